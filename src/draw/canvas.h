/* What the painters of shapes and of labels both work on. */
#ifndef DRAW_CANVAS_H
#define DRAW_CANVAS_H

#include "draw/fonts.h"

typedef struct {
    Arena *arena;
    cairo_t *cairo;
    const Picture *picture;
    Fonts *fonts;
    double pixel; /* Its size in the picture's units; 0 for a vector format. */
    /* An ARGB32 image of a raster's size, which makes gradients quicker; or NULL. */
    cairo_surface_t *spare;
} Canvas;

/* As an ARGB32 image holds it. */
static inline uint32_t opaque_pixel(Color color)
{
    return color | 0xFF000000;
}

static inline void canvas_set_color(const Canvas *canvas, Color color)
{
    ColorParts parts = color_parts(color == COLOR_HOLE ? COLOR_BLACK : color);
    cairo_set_operator(canvas->cairo,
                       color == COLOR_HOLE ? CAIRO_OPERATOR_DEST_OUT : CAIRO_OPERATOR_OVER);
    cairo_set_source_rgb(canvas->cairo, parts.red, parts.green, parts.blue);
}

#endif
