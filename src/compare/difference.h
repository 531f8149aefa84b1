/* The ink that two figures, lying as they do, do not share. */
#ifndef COMPARE_DIFFERENCE_H
#define COMPARE_DIFFERENCE_H

#include "compare/figure.h"

typedef struct {
    double distance;
    /* Also refuses a whole line, or a hole in one, that has no counterpart of its own: in a fine
     * drawing a neighbour is within `distance` of anything. */
    bool counts_lines;
} Tolerance;

enum { EXPECTED, ACTUAL };

typedef struct {
    /* By EXPECTED and ACTUAL: what is missing, and what is extra. */
    Segments lines[2];
    Segments spots[2];
    bool is_match;
    double score;
    double exact_share; /* Of the expected lines. */
} Difference;

Difference difference_of(Arena *arena, const Figure *expected, const Figure *actual,
                         Tolerance tolerance);

/* Whether two texts say the same, give or take spaces; and numbers, give or take `tolerance` and
 * the digits that a dialect does not print. Returns the share of their items that agree. */
double texts_likeness(const char *one, const char *other, double tolerance);

#endif
