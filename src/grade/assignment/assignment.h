/* An assignment, read and made ready: its solutions are run before any pupil is graded.
 * docs/assignments.md has the keys. */
#ifndef GRADE_ASSIGNMENT_ASSIGNMENT_H
#define GRADE_ASSIGNMENT_ASSIGNMENT_H

#include "grade/assignment/costs.h"
#include "grade/checks/code_rules.h"
#include "grade/checks/shape_check.h"
#include "printed/texts.h"
#include "repair/repair.h"
#include "settings/keys.h"
#include "vm/script.h"

typedef enum { CHECK_DRAWING, CHECK_OUTPUT, CHECK_CODE, CHECK_SHAPE } CheckType;

/* What a failed check earns. In the order of partial_names. */
typedef enum {
    PARTIAL_NONE,
    PARTIAL_SHARE, /* By how much of the drawing, output or rules is right. */
    PARTIAL_EDITS, /* By how few edits its repair has. */
    PARTIAL_FAIR,  /* By the best true account of the whole work; see grade/fair/. */
} Partial;

extern const char *const partial_names[];

/* What one solution gives for one check. */
typedef struct {
    const Script *script;
    Trace *trace;
    Figure figure;
    const char *printed;
} Answer;

typedef SLICE(Answer) Answers;

typedef struct {
    const Json *json;
    const char *name;
    CheckType type;
    double points;
    bool is_hidden;
    Partial partial;
    RunOptions run;
    CompareOptions compare;
    bool allows_extras;
    RepairOptions repair;
    CodeRules rules;
    ShapeRules shape;
    TextMatch match;
    const char *expected_output; /* If it is given, and not the solution's. */
    Answers answers;             /* Any one will do. */
} Check;

/* A check that only the teacher marks. */
typedef struct {
    const char *name;
    double points;
    size_t checks_before; /* How many of the judged ones. */
} ManualCheck;

typedef struct Assignment {
    const Lexicon *lexicon;
    const char *title;
    const char *file_name; /* Of the program in a pupil's folder; or NULL. */
    RunOptions run;
    const char *starters[DIALECT_COUNT]; /* In the order of `dialects`. */
    ARRAY(Check) checks;
    ARRAY(ManualCheck) manual_checks;
    Strings own_files; /* Which are no pupil's, if they lie among theirs. */
    uint64_t fingerprint;
    bool is_fair; /* Some check of it is. */
    Costs costs;
    double effort;       /* It multiplies the limits on the work of judging. */
    const Script *given; /* What the pupils were handed to mend or finish; or NULL. */
    /* In a copy whose checks are adapted to one pupil's program: the one that the solutions ran by.
     */
    const struct Assignment *original;
} Assignment;

/* `path` is an assignment, or a solution that stands for one drawing check. The options are
 * the defaults for its keys. Returns NULL if any of context->reports has an error. */
const Assignment *assignment_load(const char *path, const Lexicon *lexicon, const RunOptions *run,
                                  const CompareOptions *compare, const RepairOptions *repair,
                                  Partial partial, SettingContext *context);
/* The same from JSON that is already parsed, with PARTIAL_NONE. */
const Assignment *assignment_read(const Json *json, const Lexicon *lexicon, const RunOptions *run,
                                  const CompareOptions *compare, const RepairOptions *repair,
                                  SettingContext *context);

/* The one that its solutions ran by: itself, unless it is a copy. */
static inline const Assignment *assignment_as_set(const Assignment *assignment)
{
    return assignment->original ? assignment->original : assignment;
}

/* A copy whose checks may be changed. */
Assignment *assignment_copy(Arena *arena, const Assignment *assignment);

/* That share of its points, rounded down to a hundredth. */
double check_score(const Check *check, double share);
/* How a program of some dialect is run for a check. */
RunOptions check_run_options(const Assignment *assignment, const Check *check,
                             const Dialect *dialect);

#endif
