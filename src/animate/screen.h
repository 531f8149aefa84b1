/* The pixels of an animation's current frame, with its layers and its overlay put together. */
#ifndef ANIMATE_SCREEN_H
#define ANIMATE_SCREEN_H

#include "animate/frames.h"
#include "draw/canvas.h"

/* A rectangle of pixels, without its right column and bottom row. Zeroed, it is empty. */
typedef struct {
    size_t left, top, right, bottom;
} Region;

typedef struct {
    Canvas canvas;
    uint32_t *pixels; /* Cairo's ARGB32, row by row. */
} PaintedImage;

typedef struct {
    size_t width, height;
    double scale;
    PaintedImage layers;
    PaintedImage whole; /* The layers with the overlay. It is made when the first overlay comes. */
    Region covered;     /* By the last overlay. */
    Region stale;       /* Where `whole` lags behind `layers`. */
    const uint32_t *pixels; /* Of the frame: those of one of the two. */
} Screen;

Screen screen_new(Arena *arena, const FileHeader *header);
/* Returns a region outside which no pixel differs from the frame before. */
Region screen_show(Screen *screen, const Frame *frame);

bool region_is_empty(Region region);
size_t region_width(Region region);
size_t region_height(Region region);
Region region_join(Region one, Region other);

#endif
