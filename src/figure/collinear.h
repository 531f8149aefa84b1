/* Ink that lies exactly on one line. */
#ifndef FIGURE_COLLINEAR_H
#define FIGURE_COLLINEAR_H

#include "figure/figure.h"

/* Joins what overlaps or touches, and adds it to `merged`. Where `figure` requires a look, the
 * later segment's shows. The order of the segments is kept. */
void collinear_merge(Arena *arena, const Figure *figure, const Segments *drawn, Segments *merged);

#endif
