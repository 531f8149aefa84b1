/* Ink that lies exactly on one line. Both functions keep the order of their segments. */
#ifndef FIGURE_COLLINEAR_H
#define FIGURE_COLLINEAR_H

#include "figure/figure.h"

/* Joins what overlaps or touches, and adds it to `merged`. Where `figure` requires a look, the
 * later segment's shows. */
void collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn, Segments *merged);

/* Each figure's lines without what the other has exactly too. */
void collinear_cancel(Arena *arena, const Figure *const figures[2], Segments remainders[2]);

#endif
