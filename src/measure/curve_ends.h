/* Where a figure's curves end. A circle that is left open differs from a closed one in this. */
#ifndef MEASURE_CURVE_ENDS_H
#define MEASURE_CURVE_ENDS_H

#include "figure/figure.h"

/* As short lines that lead on from the ends. At a loose end, no ink goes on at all. */
typedef struct {
    Segments all, loose;
} CurveEnds;

CurveEnds curve_ends_of(Arena *arena, const Figure *figure);

/* Whether two chords are of one curve, and share an end. */
bool chords_are_joined(const Segment *one, const Segment *next);

#endif
