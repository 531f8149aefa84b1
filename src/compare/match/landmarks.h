/* The places of a figure that another program's moves may have been meant to reach: where its
 * turtle stopped, with the pen up or down, and the circles that its arcs lie on. They are in the
 * figure's own coordinates, before any placing. */
#ifndef COMPARE_MATCH_LANDMARKS_H
#define COMPARE_MATCH_LANDMARKS_H

#include "figure/figure.h"

typedef struct {
    const Figure *figure;
    Segments stops;   /* In the order of the path. Those within a curve are left out. */
    Segments centres; /* Each has the number of its arc. */
    const SegmentTree *stop_tree, *centre_tree;
} Landmarks;

Landmarks landmarks_of_figure(Arena *arena, const Figure *figure);

#endif
