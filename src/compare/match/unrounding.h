/* Takes the rounding out of a path. Two drawings are the same up to rounding if, once that is done
 * to one of them, they have the same ink. */
#ifndef COMPARE_MATCH_UNROUNDING_H
#define COMPARE_MATCH_UNROUNDING_H

#include "compare/match/difference.h"
#include "compare/match/landmarks.h"

typedef struct {
    Segments path; /* For figure_redrawn(). It is empty if nothing moved by a hair, or the path is
                      far from the model's. */
    double largest_shift; /* As the figure lies. */
} Unrounded;

/* `role` is the figure's. `onto_model` takes it, as it lies, onto the one that has the landmarks.
 */
Unrounded figure_unrounded(Arena *arena, const Figure *figure, size_t role,
                           const Transform *onto_model, const Landmarks *landmarks);

#endif
