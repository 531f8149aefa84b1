/* The colour of a brush, which changes evenly from one end to the other. */
#ifndef DRAW_GRADIENT_H
#define DRAW_GRADIENT_H

#include "draw/canvas.h"

/* Makes it Cairo's source, at least wherever the brush paints. The brush must have a length. */
void canvas_set_gradient(const Canvas *canvas, const Brush *brush);

#endif
