/* A trace as a finished picture, as `render` makes it. */
#ifndef DRAW_RENDER_H
#define DRAW_RENDER_H

#include "draw/fonts.h"
#include "draw/formats.h"
#include "label/annotations.h"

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
    Camera camera;    /* The one that was used; the first, of several views. */
    const View *view; /* Without its points, unless they are the corners of a canvas. */
} Rendering;

/* What cannot be shown is added to the trace's diagnostics. */
Rendering render_trace(Arena *arena, Trace *trace, const Ruler *ruler,
                       const RenderOptions *options);
/* Just the camera that it would use. */
Camera render_camera(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options);

/* What a file of a picture with these options measures. */
Resolution render_resolution(const RenderOptions *options);
/* A coarser resolution if a finished picture is beyond the limit on pixels, which the trace is
 * told. */
Resolution render_within_limit(Trace *trace, Vec2 size, Resolution resolution,
                               const RenderOptions *options);

/* The steps of render_trace(), for an animation, which paints many pictures in one framing. */

typedef struct {
    View *view; /* It is focused. */
    Vec2 size;
    Resolution resolution;
    Vec2 refused_pixels; /* The size that was beyond the limit, or zero. */
} Framing;

View *render_view(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options);
/* Chooses the picture's size, and focuses the view on it. */
Framing render_frame(Arena *arena, View *view, const RenderOptions *options);
Picture *render_paint(Arena *arena, View *view, Vec2 size, const RenderOptions *options);
/* Warns of characters in the author's own labels that cannot be printed. */
void render_report_texts(Trace *trace, const Ruler *ruler, const Annotations *annotations);
/* Tells the trace if a size was beyond the limit. */
void render_report_size(Trace *trace, Vec2 refused_pixels, const RenderOptions *options);

#endif
