/* The hints for one comparison while they are gathered. explain.c and explain_placing.c add to
 * them. */
#ifndef COMPARE_EXPLAIN_EXPLANATION_H
#define COMPARE_EXPLAIN_EXPLANATION_H

#include "compare/compare.h"
#include "trace/moves.h"

typedef struct {
    Arena *arena;
    const Comparison *comparison;
    const Trace *traces[2]; /* By EXPECTED and ACTUAL. */
    Moves moves[2];         /* See explanation_moves(). */
    Hints hints;
} Explanation;

/* Returns true, so that a search for a cause can end with it. */
static inline bool explanation_add(Explanation *explanation, Place place, Saying saying)
{
    PUSH(explanation->arena, &explanation->hints, (Hint){saying, place});
    return true;
}

/* The moves of one of the two programs. They are listed on first use, as a large drawing has many
 * and most explanations need none. */
static inline const Moves *explanation_moves(Explanation *explanation, size_t role)
{
    if (!explanation->moves[role].items)
        explanation->moves[role] = trace_moves(explanation->arena, explanation->traces[role]);
    return &explanation->moves[role];
}

/* If the shape is right, but moved, turned, scaled or mirrored, says so and returns true. */
bool explain_by_placing(Explanation *explanation);

#endif
