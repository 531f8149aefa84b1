/* Holes in a vector file. Cairo can take ink away only from a raster, so the ink that lies under
 * later holes is clipped instead. */
#ifndef DRAW_HOLES_H
#define DRAW_HOLES_H

#include "draw/canvas.h"

typedef struct Holes Holes;

/* Returns NULL for a raster, for a picture without holes, and for holes that clipping cannot make:
 * letters, or very many. Those are painted as on a raster, which Cairo then embeds. */
const Holes *holes_find(const Canvas *canvas);
bool shape_is_hole(const Picture *picture, const Shape *shape);
/* Adds to Cairo's clip, so that it leaves out the holes that come after the shape at `first` and
 * touch the ink from there up to the next hole. */
void holes_clip(const Holes *holes, const Canvas *canvas, size_t first);

#endif
