/* Whether two figures are the same when one is laid on the other in a given way. */
#ifndef COMPARE_MATCH_SAMENESS_H
#define COMPARE_MATCH_SAMENESS_H

#include "compare/match/landmarks.h"
#include "compare/match/screening.h"

typedef struct {
    Arena *arena; /* For what all placings share. */
    const Figure *figures[2];
    Tolerance tolerance;
    bool may_be_paint;      /* Either figure. It is set when placings are ranked. */
    Landmarks landmarks[2]; /* See pair_landmarks(). */
} FigurePair;

typedef struct {
    Transform placing;
    Figure placed; /* The actual figure after it, with its rounding taken out. */
    Difference difference;
    bool is_unrounded;
    bool is_screened_out; /* It is no match, and holds nothing but the stray point. */
    Stray stray;
} Fit;

/* They are listed on first use. */
const Landmarks *pair_landmarks(FigurePair *pair, size_t role);

/* Only a VERDICT_ONLY may be screened out. */
Fit pair_judge(Arena *arena, FigurePair *pair, const Transform *placing, Detail detail);
/* Asks only whether it is the same ink, which a placing that is a little off cannot pass for. */
Fit pair_judge_ink(Arena *arena, const FigurePair *pair, const Transform *placing, Detail detail);

#endif
