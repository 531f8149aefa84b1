/* The steps from a trace to a still picture: choosing its size, framing the drawing, painting it
 * with its annotations, and reporting what could not be shown. */
#include "draw/render.h"

#include "base/number.h"
#include "draw/crop.h"
#include "view/visibility.h"

enum {
    LONGEST_SIDE = 32767,    /* Cairo makes no larger image. */
    SIDE_AFTER_LIMIT = 2000, /* A picture that is too large is drawn this large instead. */
    PAPER_DPI = 300,
    SCREEN_DPI = 96,
};

/* On paper the picture's units are points, so its pixels follow from the dpi. A picture in pixels
 * needs a dpi too, if anything in it is measured in points. */
Resolution render_resolution(const RenderOptions *options)
{
    const ViewOptions *view = &options->view;
    bool needs_dpi = options->dpi == 0 && (view->font_size > 0 || view->line_width > 0);
    if (!view_is_on_paper(view))
        return (Resolution){options->scale, needs_dpi ? SCREEN_DPI : options->dpi};
    double dpi = options->dpi > 0 ? options->dpi : PAPER_DPI;
    return (Resolution){options->scale * dpi / POINTS_PER_INCH, dpi};
}

static bool is_too_large(Vec2 pixels, const RenderOptions *options)
{
    return round(pixels.x) * round(pixels.y) > (double)options->most_pixels ||
           greater(pixels.x, pixels.y) > LONGEST_SIDE;
}

View *render_view(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options)
{
    Resolution resolution = render_resolution(options);
    double units_in_point = resolution.dpi / POINTS_PER_INCH / resolution.scale;
    ViewOptions *on_page = NEW(arena, ViewOptions);
    *on_page = options->view;
    on_page->font_size *= units_in_point;
    on_page->line_width *= units_in_point;
    View *view = view_new(arena, trace, ruler, on_page);
    annotations_make_room(arena, &options->annotations, view);
    return view;
}

static double side_after_limit(const RenderOptions *options)
{
    return lesser(SIDE_AFTER_LIMIT, floor(sqrt((double)options->most_pixels)));
}

/* Keeps the picture's shape, and gives up its true scale. */
static void shrink(Arena *arena, Framing *framing, const RenderOptions *options)
{
    double side = side_after_limit(options);
    Vec2 size = vec2_scale(framing->size, side / greater(framing->size.x, framing->size.y));
    framing->size = (Vec2){greater(round(size.x), 1), greater(round(size.y), 1)};
    framing->resolution = (Resolution){.scale = 1};
    ViewOptions *shrunk = NEW(arena, ViewOptions);
    *shrunk = *framing->view->options;
    shrunk->size = framing->size;
    shrunk->unit = 0;
    shrunk->size_is_in_points = false;
    framing->view->options = shrunk;
}

/* `annotations` is as for crop_focus(). */
static Framing frame_view(Arena *arena, View *view, const RenderOptions *options,
                          const Annotations *annotations)
{
    Framing framing = {view, view->options->view_count > 0 ? views_size(view) : view_size(view),
                       render_resolution(options)};
    View cropped = *view;
    bool crops = view->options->crops && view->options->view_count == 0;
    if (crops)
        framing.size = crop_focus(arena, &cropped, annotations, crop_room(view->options));
    Vec2 pixels = vec2_scale(framing.size, framing.resolution.scale);
    if (is_too_large(pixels, options)) {
        framing.refused_pixels = pixels;
        shrink(arena, &framing, options);
        crops = false;
    }
    if (crops)
        *view = cropped;
    else
        view_focus(view, (Box){0, 0, framing.size.x, framing.size.y}, 0);
    return framing;
}

Framing render_frame(Arena *arena, View *view, const RenderOptions *options)
{
    return frame_view(arena, view, options, NULL);
}

Picture *render_paint(Arena *arena, View *view, Vec2 size, const RenderOptions *options)
{
    const Scene *scene = &view->scene;
    Picture *picture = picture_new(arena, size, view->background);
    if (view->options->view_count > 0) {
        annotations_paint_views(&options->annotations, picture, scene->trace, scene->ruler,
                                view->options, scene->lens.frame);
    } else {
        view->scene.ink.makes_holes = view->background == COLOR_NONE && scene_has_eraser(scene);
        annotations_paint(&options->annotations, view, picture);
    }
    return picture;
}

static void report_texts(Trace *trace, const Ruler *ruler)
{
    TextFaults told = {0};
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (mark->kind == MARK_TEXT)
            fonts_warn_of_faults(ruler->fonts, mark->text.characters, &trace->diagnostics,
                                 mark_place(mark), &told);
    }
}

void render_report_texts(Trace *trace, const Ruler *ruler, const Annotations *annotations)
{
    TextFaults told = {0};
    Diagnostics *diagnostics = &trace->diagnostics;
    for (size_t i = 0; i < annotations->names.count; i++)
        fonts_warn_of_faults(ruler->fonts, annotations->names.items[i], diagnostics, NOWHERE,
                             &told);
    for (size_t i = 0; i < annotations->texts.count; i++)
        fonts_warn_of_faults(ruler->fonts, annotations->texts.items[i].text, diagnostics, NOWHERE,
                             &told);
    if (annotations->length_unit)
        fonts_warn_of_faults(ruler->fonts, annotations->length_unit, diagnostics, NOWHERE, &told);
}

void render_report_size(Trace *trace, Vec2 refused_pixels, const RenderOptions *options)
{
    if (refused_pixels.x > 0)
        diagnostics_limit(&trace->diagnostics, NOWHERE,
                          SAY(MSG_PICTURE_LIMIT, number_text(trace->arena, round(refused_pixels.x)),
                              number_text(trace->arena, round(refused_pixels.y)),
                              count_text(trace->arena, options->most_pixels)));
}

Resolution render_within_limit(Trace *trace, Vec2 size, Resolution resolution,
                               const RenderOptions *options)
{
    Vec2 pixels = vec2_scale(size, resolution.scale);
    if (!is_too_large(pixels, options))
        return resolution;
    render_report_size(trace, pixels, options);
    return (Resolution){.scale = side_after_limit(options) / greater(size.x, size.y)};
}

Rendering render_trace(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options)
{
    View *view = render_view(arena, trace, ruler, options);
    Framing framing = frame_view(arena, view, options, &options->annotations);
    Picture *picture = render_paint(arena, view, framing.size, options);
    if (!view->is_canvas) {
        arena_release(view->points.items);
        view->points = (Points){0};
    }
    if (trace->has_written)
        report_texts(trace, ruler);
    render_report_texts(trace, ruler, &options->annotations);
    render_report_size(trace, framing.refused_pixels, options);
    return (Rendering){picture, framing.resolution, view->scene.camera, view};
}

Camera render_camera(Arena *arena, Trace *trace, const Ruler *ruler, const RenderOptions *options)
{
    View *view = render_view(arena, trace, ruler, options);
    Vec2 size = view_size(view);
    if (view->options->crops)
        crop_focus(arena, view, &options->annotations, crop_room(view->options));
    else
        view_focus(view, (Box){0, 0, size.x, size.y}, 0);
    return view->scene.camera;
}
