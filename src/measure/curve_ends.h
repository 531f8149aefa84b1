/* Where a figure's curves end. A circle that is left open differs from a closed one in this. */
#ifndef MEASURE_CURVE_ENDS_H
#define MEASURE_CURVE_ENDS_H

#include "figure/figure.h"

/* As short lines that lead on from the ends. At a loose end, no ink goes on at all. */
typedef struct {
    Segments all, loose;
} CurveEnds;

CurveEnds curve_ends_of(Arena *arena, const Figure *figure);

/* The chord of the same curve, next to it in the list, that shares this end; or NULL. */
const Segment *chord_neighbour_at(const Segments *lines, size_t index, Vec3 end);

#endif
