/* Paints the shapes of a picture with Cairo, in their order.
 *
 * Lines that follow each other with one pen are gathered into one stroke. On a raster a stroke is
 * kept short, because Cairo's time grows faster than the number of edges in it, and runs of lines
 * far shorter than a pixel are simplified first. The time is then linear in the length of the ink.
 * Where such lines are dense, as in a fractal, fine_detail.c paints them instead. */
#include "draw/painter.h"

#include "draw/fine_detail.h"
#include "draw/gradient.h"
#include "draw/holes.h"
#include "draw/insets.h"
#include "draw/labels.h"
#include "geometry/polyline.h"

#include <errno.h>

/* Cairo is quickest on a raster with short strokes; a vector file is smallest with long ones. */
enum { RASTER_STROKE = 16, VECTOR_STROKE = 4096, STROKES_BETWEEN_CLOCKS = 16 };
/* A few short lines among long ones are not worth breaking a stroke for. */
enum { FEWEST_STAMPED_LINES = 8 };

/* In pixels: how far a path of sub-pixel lines may be moved by dropping points, and the pen below
 * which square caps at a corner look the same as a join. */
static const double raster_tolerance = 1.0 / 3;
static const double thin_pen = 1.5;
/* In pixels: the longest chord that may stand for several lines. */
static const double longest_chord = 1.2;

typedef struct {
    const Canvas *canvas;
    Pen pen;
    size_t lines; /* In the path that Cairo holds. */
    size_t strokes;
    bool is_late;
    Stamper *stamper; /* NULL until it is needed. */
} Stroker;

static void use_pen(const Canvas *canvas, Pen pen)
{
    static const cairo_line_cap_t caps[] = {[CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE,
                                            [CAP_FLAT] = CAIRO_LINE_CAP_BUTT};
    canvas_set_color(canvas, pen.color);
    cairo_set_line_width(canvas->cairo, pen.width);
    cairo_set_line_cap(canvas->cairo, caps[pen.cap]);
    cairo_set_line_join(canvas->cairo,
                        pen.cap == CAP_ROUND ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_MITER);
    cairo_set_dash(canvas->cairo, (const double[]){pen.dash, pen.dash * GAP_PER_DASH},
                   pen.dash > 0 ? 2 : 0, 0);
}

static void count_stroke(Stroker *stroker)
{
    if (++stroker->strokes % STROKES_BETWEEN_CLOCKS == 0 && arena_is_late(stroker->canvas->arena))
        stroker->is_late = true;
}

static void flush(Stroker *stroker)
{
    if (stroker->lines == 0)
        return;
    use_pen(stroker->canvas, stroker->pen);
    cairo_stroke(stroker->canvas->cairo);
    stroker->lines = 0;
    count_stroke(stroker);
}

static void add_line(Stroker *stroker, Vec2 from, Vec2 to, bool joins)
{
    const Canvas *canvas = stroker->canvas;
    if (stroker->lines >=
        (canvas->pixel > 0 && stroker->pen.dash == 0 ? RASTER_STROKE : VECTOR_STROKE))
        flush(stroker);
    /* Cairo draws no square cap on a line without length, but KTurtle does. */
    static const double least_length = 0.02;
    if (stroker->pen.cap == CAP_SQUARE && !joins && vec2_distance(from, to) < least_length)
        to = (Vec2){from.x + least_length, from.y};
    if (!joins || stroker->lines == 0)
        cairo_move_to(canvas->cairo, from.x, from.y);
    cairo_line_to(canvas->cairo, to.x, to.y);
    stroker->lines++;
}

/* A path whose points that stay are stroked. */
typedef struct {
    Polyline line;
    Stroker *stroker;
    const Vec2 *points;
    size_t reached;
    bool has_joins;
} StrokedPath;

static Vec3 path_point(const Polyline *line, size_t index)
{
    Vec2 point = ((const StrokedPath *)line)->points[index];
    return (Vec3){point.x, point.y, 0};
}

static void stroke_to(Polyline *line, size_t index)
{
    StrokedPath *path = (StrokedPath *)line;
    add_line(path->stroker, path->points[path->reached], path->points[index],
             path->has_joins && path->reached > 0);
    path->reached = index;
}

/* Where the lines end that are simplified together: on a raster, lines far below a pixel are taken
 * a pixel or so at once. */
static size_t end_of_chord(const Canvas *canvas, const Vec2 *points, size_t first, size_t count)
{
    enum { MOST_DROPPED = 256 };
    double longest = longest_chord * canvas->pixel;
    size_t last = first + 1;
    while (last + 1 < count && last - first < MOST_DROPPED) {
        Vec2 reach = vec2_subtract(points[last + 1], points[first]);
        if (vec2_dot(reach, reach) >= longest * longest)
            break;
        last++;
    }
    return last;
}

static void stamp_run(Stroker *stroker, const FineRun *run)
{
    flush(stroker);
    if (!stroker->stamper)
        stroker->stamper = stamper_new(stroker->canvas);
    stamper_paint(stroker->stamper, run, stroker->pen);
    count_stroke(stroker);
}

static void add_path(Stroker *stroker, const Shape *shape)
{
    const Canvas *canvas = stroker->canvas;
    const Vec2 *points = canvas->picture->points.items + shape->first;
    Pen pen = shape->pen;
    if (pen.color != stroker->pen.color || pen.width != stroker->pen.width ||
        pen.cap != stroker->pen.cap || pen.dash != stroker->pen.dash)
        flush(stroker);
    stroker->pen = pen;
    bool is_thin = pen.width <= thin_pen * (canvas->pixel > 0 ? canvas->pixel : 1);
    bool has_joins = pen.cap != CAP_SQUARE || is_thin;
    size_t line_count = shape->count - 1;
    bool has_fine_detail =
        (pen.cap == CAP_ROUND || is_thin) && path_has_fine_detail(canvas, pen, points, line_count);
    StrokedPath path = {{path_point, stroke_to}, stroker, points, 0, has_joins};
    while (path.reached < line_count && !stroker->is_late) {
        size_t i = path.reached;
        FineRun run =
            has_fine_detail ? fine_run_at(canvas, points + i, line_count - i) : (FineRun){0};
        if (run.line_count >= FEWEST_STAMPED_LINES) {
            path.reached += run.line_count;
            stamp_run(stroker, &run);
        } else {
            polyline_simplify(&path.line, i, end_of_chord(canvas, points, i, shape->count),
                              raster_tolerance * canvas->pixel);
        }
    }
}

/* A quarter of a circle, as a Bézier curve, from `centre + from` to `centre + to`. Cairo's own arcs
 * use the C library's sine, which differs between processors. */
static void add_quarter(cairo_t *cairo, Vec2 centre, Vec2 from, Vec2 to)
{
    const double pull = 0.26521648983954410; /* 4/3 tan(45° / 4), for each half of it. */
    const Vec2 stops[] = {from, vec2_scale(vec2_add(from, to), sqrt(0.5)), to};
    const Vec2 tangents[] = {to, vec2_scale(vec2_subtract(to, from), sqrt(0.5)),
                             vec2_scale(from, -1)};
    for (size_t i = 0; i < 2; i++) {
        Vec2 first = vec2_step(vec2_add(centre, stops[i]), tangents[i], pull);
        Vec2 end = vec2_add(centre, stops[i + 1]);
        Vec2 second = vec2_step(end, tangents[i + 1], -pull);
        cairo_curve_to(cairo, first.x, first.y, second.x, second.y, end.x, end.y);
    }
}

static void add_circle(cairo_t *cairo, Vec2 centre, Vec2 radius)
{
    cairo_move_to(cairo, centre.x + radius.x, centre.y);
    for (int quarter = 0; quarter < 4; quarter++, radius = vec2_perpendicular(radius))
        add_quarter(cairo, centre, radius, vec2_perpendicular(radius));
}

/* Closes the path that Cairo holds, and gives it the shape's fill and outline. */
static void paint_closed(const Canvas *canvas, const Shape *shape)
{
    cairo_t *cairo = canvas->cairo;
    cairo_close_path(cairo);
    if (shape->fill != COLOR_NONE) {
        canvas_set_color(canvas, shape->fill);
        cairo_fill_preserve(cairo);
    }
    if (shape->pen.color != COLOR_NONE) {
        use_pen(canvas, shape->pen);
        cairo_stroke(cairo);
    }
    cairo_new_path(cairo);
}

static void paint_brush(const Canvas *canvas, const Brush *brush)
{
    cairo_t *cairo = canvas->cairo;
    Vec2 along = vec2_subtract(brush->points[1], brush->points[0]);
    bool has_length = vec2_length(along) > 0.05;
    along = vec2_length(along) > 0 ? vec2_unit(along) : (Vec2){1, 0};
    for (size_t end = 0; end < 2; end++) {
        Vec2 out = vec2_scale(along, brush->widths[end] / (end ? 2 : -2));
        Vec2 side = vec2_perpendicular(out);
        Vec2 centre = vec2_step(brush->points[end], out, brush->caps[end] == CAP_SQUARE);
        cairo_line_to(cairo, centre.x + side.x, centre.y + side.y);
        if (brush->caps[end] == CAP_ROUND) {
            add_quarter(cairo, centre, side, out);
            add_quarter(cairo, centre, out, vec2_scale(side, -1));
        } else {
            cairo_line_to(cairo, centre.x - side.x, centre.y - side.y);
        }
    }
    if (brush->colors[0] != brush->colors[1] && has_length)
        canvas_set_gradient(canvas, brush);
    else
        canvas_set_color(canvas, brush->colors[0]);
    cairo_fill(cairo);
}

static void paint_shape(Stroker *stroker, const Shape *shape)
{
    const Canvas *canvas = stroker->canvas;
    const Picture *picture = canvas->picture;
    const Vec2 *points = picture->points.items;
    size_t first = shape->first;
    if (shape->kind != SHAPE_PATH) {
        flush(stroker);
        count_stroke(stroker);
    }
    switch (shape->kind) {
    case SHAPE_PATH:
        add_path(stroker, shape);
        break;
    case SHAPE_POLYGON:
        for (size_t i = first; i < first + shape->count; i++)
            cairo_line_to(canvas->cairo, points[i].x, points[i].y);
        paint_closed(canvas, shape);
        break;
    case SHAPE_CIRCLE:
        add_circle(canvas->cairo, points[first], points[first + 1]);
        paint_closed(canvas, shape);
        break;
    case SHAPE_BRUSH:
        paint_brush(canvas, &picture->brushes.items[first]);
        break;
    case SHAPE_LABEL:
        canvas_paint_label(canvas, &picture->labels.items[first]);
        break;
    case SHAPE_CLIP: {
        Vec2 size = vec2_subtract(points[first + 1], points[first]);
        cairo_rectangle(canvas->cairo, points[first].x, points[first].y, size.x, size.y);
        cairo_clip(canvas->cairo);
        break;
    }
    case SHAPE_UNCLIP:
        cairo_reset_clip(canvas->cairo);
        break;
    }
}

/* Each run of ink is clipped by the holes after it. The picture's own clips end a run. */
static void paint_around_holes(Stroker *stroker, const Holes *holes)
{
    const Canvas *canvas = stroker->canvas;
    const Picture *picture = canvas->picture;
    bool is_in_run = false;
    for (size_t i = 0; i < picture->shapes.count && !stroker->is_late; i++) {
        const Shape *shape = &picture->shapes.items[i];
        bool is_hole = shape_is_hole(picture, shape);
        bool is_ink = !is_hole && shape->kind != SHAPE_CLIP && shape->kind != SHAPE_UNCLIP;
        if (is_ink && !is_in_run) {
            cairo_save(canvas->cairo);
            holes_clip(holes, canvas, i);
        } else if (is_in_run && !is_ink) {
            flush(stroker);
            cairo_restore(canvas->cairo);
        }
        is_in_run = is_ink;
        if (!is_hole)
            paint_shape(stroker, shape);
    }
    flush(stroker);
    if (is_in_run)
        cairo_restore(canvas->cairo);
}

bool canvas_paint(const Canvas *canvas)
{
    const Picture *picture = canvas->picture;
    Stroker stroker = {canvas};
    cairo_set_miter_limit(canvas->cairo, 1.5); /* A right angle is sharp, as under square caps. */
    bool is_mask =
        cairo_surface_get_content(cairo_get_target(canvas->cairo)) == CAIRO_CONTENT_ALPHA;
    if (picture->background != COLOR_NONE && !is_mask) {
        canvas_set_color(canvas, picture->background);
        cairo_paint(canvas->cairo);
    }
    canvas_paint_insets(canvas);
    const Holes *holes = holes_find(canvas);
    if (holes)
        paint_around_holes(&stroker, holes);
    for (size_t i = 0; !holes && i < picture->shapes.count && !stroker.is_late; i++)
        paint_shape(&stroker, &picture->shapes.items[i]);
    flush(&stroker);
    stamper_free(stroker.stamper);
    cairo_reset_clip(canvas->cairo);
    return !stroker.is_late;
}

void surface_destroy(void *surface)
{
    cairo_surface_destroy(surface);
}

cairo_surface_t *surface_of_pixels(Arena *arena, uint32_t *pixels, cairo_format_t format, int width,
                                   int height)
{
    Cleanup *cleanup = arena_defer(arena, surface_destroy);
    cleanup->object = cairo_image_surface_create_for_data((unsigned char *)pixels, format, width,
                                                          height, width * (int)sizeof *pixels);
    return cleanup->object;
}

static void destroy_context(void *cairo)
{
    cairo_destroy(cairo);
}

Canvas canvas_new(Arena *arena, cairo_surface_t *surface, double scale, Fonts *fonts)
{
    Cleanup *cleanup = arena_defer(arena, destroy_context);
    cairo_t *cairo = cleanup->object = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    bool is_raster = cairo_surface_get_type(surface) == CAIRO_SURFACE_TYPE_IMAGE;
    return (Canvas){arena, cairo, NULL, fonts, is_raster ? 1 / scale : 0};
}

/* Sizes and matrices were checked, so only memory can have run out. Cairo does not always say so:
 * it may just leave a shape out. */
void canvas_check(const Canvas *canvas)
{
    if (errno == ENOMEM || cairo_status(canvas->cairo) != CAIRO_STATUS_SUCCESS ||
        cairo_surface_status(cairo_get_target(canvas->cairo)) != CAIRO_STATUS_SUCCESS)
        arena_fail(canvas->arena, FAILURE_MEMORY);
}
