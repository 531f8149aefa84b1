/* Writes a PNG with libpng, with one byte a pixel where that loses nothing. It is several times
 * quicker than Cairo's own writer, and smaller. */
#ifndef DRAW_PNG_FILE_H
#define DRAW_PNG_FILE_H

#include "base/buffer.h"
#include "draw/formats.h"

#include <cairo.h>

/* A surface of alpha alone shows the picture's only colour on its background. A `dpi` of 0 is not
 * recorded. */
void png_file_write(Buffer *out, cairo_surface_t *surface, const Picture *picture,
                    Resolution resolution);

#endif
