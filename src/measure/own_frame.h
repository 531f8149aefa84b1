/* A drawing's own axes, which move and turn with it. Work that needs axes, such as painting on a
 * grid, is done along these, so that its result is the same wherever the drawing lies. */
#ifndef MEASURE_OWN_FRAME_H
#define MEASURE_OWN_FRAME_H

#include "figure/figure.h"

typedef struct {
    Figure figure;
    Transform back; /* To where it lay. */
} Upright;

/* Lays a figure along its own axes. */
Upright figure_upright(Arena *arena, const Figure *figure, bool stays_in_page);

#endif
