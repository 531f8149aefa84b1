/* Whether a program uses a feature when it runs. */
#ifndef GRADE_CHECKS_FEATURE_USE_H
#define GRADE_CHECKS_FEATURE_USE_H

#include "grade/checks/features.h"
#include "vm/script.h"

typedef struct {
    RunOptions options;
    bool is_secret;  /* Its inputs are hidden or made up, so a pupil is told nothing of it. */
    bool is_checked; /* It is a check's, which fails if it ends in an error. */
} CodeRun;

typedef ARRAY(CodeRun) CodeRuns;

typedef struct {
    const Feature *feature;
    bool is_required;
    const Token *written; /* Where the text has it. If that is NULL, no run is made for it. */
    bool is_reachable;    /* From the top level or a check's call. */
    bool is_used;
    Place place; /* Of a forbidden use, unless only a secret run has one. */
} FeatureUse;

typedef ARRAY(FeatureUse) FeatureUses;

typedef struct {
    const Diagnostic *first; /* Of the runs that are not secret; or NULL. */
    bool fail_all_checks;    /* Each run of a check has one, which is not a limit. */
} RunErrors;

/* Sets `is_used` and `place`. */
RunErrors feature_uses_find(Arena *arena, const Script *script, const CodeRuns *runs,
                            FeatureUses *uses);

#endif
