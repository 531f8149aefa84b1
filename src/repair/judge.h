/* What a repair has to achieve. Whoever asks for one fills this in; the search knows no check. */
#ifndef REPAIR_JUDGE_H
#define REPAIR_JUDGE_H

#include "compare/compare.h"
#include "vm/script.h"

/* A right program, to take candidates from. */
typedef struct {
    const Script *script;
    RunOptions run;
    const Trace *trace;
    const Figure *figure; /* NULL unless the drawing is what is judged. */
} Model;

typedef SLICE(const Model) Models;

/* Of a goal's solutions, candidates come from the first so many. */
enum { MOST_MODELS = 4 };

typedef enum {
    GOAL_MEND, /* The program fails it, and the mended one must not. */
    GOAL_KEEP, /* The program passes it, and so must the mended one. Nothing else is taken from it.
                */
} GoalKind;

typedef struct {
    GoalKind kind;
    size_t index; /* For the judge's own use. */
    bool runs;    /* False for one that only reads the program. */
    RunOptions run;
    CompareOptions compare;
    Models models;
    const char
        *wanted_text; /* Whose numbers are worth trying: what should be printed, say. Or NULL. */
    /* Many drawings meet it, some by a way round the task. So it gets only the plainest repairs. */
    bool is_open;
    /* Beside `run`, the judge makes about so many runs of its own when it is given no trace. */
    size_t other_runs;
    /* What judging takes beyond a drawing's, for each run and each mark; see budget.h. */
    uint64_t run_work, mark_work;
} Goal;

typedef SLICE(const Goal) Goals;

/* A caller's own judge starts with this structure. */
typedef struct Judge {
    Goals goals;
    /* Returns 1 for a pass, and for a failure anything from 0 up that is greater the nearer it
     * came. `trace` is a run for that goal which had no error, or NULL if the goal needs none. For
     * a goal to mend it may be that of an edited tree, which `script` does not show. */
    double (*likeness)(const struct Judge *judge, Arena *arena, const Goal *goal,
                       const Script *script, Trace *trace);
    uint64_t work; /* The budget (see budget.h); 0 for the usual one. */
} Judge;

#endif
