/* A trace as a finished picture, as `render` makes it. */
#ifndef DRAW_RENDER_H
#define DRAW_RENDER_H

#include "draw/annotations.h"
#include "draw/fonts.h"
#include "draw/formats.h"
#include "view/view.h"

typedef struct {
    ViewOptions view;
    Annotations annotations;
    double scale;
    double dpi; /* 0 for none; at true scale there is a default. */
    uint64_t most_pixels;
} RenderOptions;

#define DEFAULT_RENDER_OPTIONS                                                                     \
    ((RenderOptions){.view = DEFAULT_VIEW_OPTIONS, .scale = 1, .most_pixels = 50000000})

typedef struct {
    Picture *picture;
    Resolution resolution;
    Camera camera; /* The one that was used; the first, of several views. */
} Rendering;

/* What cannot be shown is added to the trace's diagnostics. */
Rendering render_trace(Arena *arena, Trace *trace, const Ruler *ruler,
                       const RenderOptions *options);
/* Just the camera that it would use. */
Camera render_camera(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options);

#endif
