/* Ink that lies exactly on one line. Segments are sorted by a number that is the same all along a
 * line, so this takes n log n however often they cross. */
#ifndef COMPARE_COLLINEAR_H
#define COMPARE_COLLINEAR_H

#include "compare/figure.h"

/* Joins what overlaps or touches. Where `figure` requires a look, the later segment's shows. */
Segments collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn);

/* A figure's lines without what the other has exactly too. */
typedef struct {
    Segments pieces;
    /* For each: it is most of its line or a hole in it, rather than a bit of overhang. */
    ARRAY(bool) stands_alone;
} Rest;

void collinear_cancel(Arena *arena, const Figure *const figures[2], Rest rests[2]);

#endif
