/* Works out the paper, the pen's width and the colour of each stroke as the pupil saw them. */
#include "figure/page.h"

/* A drawing without a canvas is fitted to the screen. One that is smaller than this many steps is
 * magnified so much that its pen is far thinner than a step. */
static const double smallest_unmagnified = 50;
/* In steps. A pen of one step leaves a single pixel, which nobody takes for a dot. */
static const double narrowest_dot = 2;

/* The usual pen of every dialect is one step wide, and each unit beyond it adds a step. */
static double width_in_steps(const Look *look, double width)
{
    return greater(width - look->pen_width + 1, lesser(width, 1));
}

/* The end of a mark that is farthest from a point, or the first that is `enough` away. */
static Vec3 farthest_mark(const Trace *trace, Vec3 from, double enough)
{
    Vec3 farthest = from;
    for (size_t i = 0; i < 2 * trace->marks.count && vec3_distance(from, farthest) < enough; i++) {
        const Mark *mark = &trace->marks.items[i / 2];
        Vec3 end = i % 2 && mark->kind == MARK_LINE ? mark->to : mark->from;
        if (vec3_distance(from, end) > (1 + ROUNDOFF) * vec3_distance(from, farthest))
            farthest = end;
    }
    return farthest;
}

/* The step of a drawing without a canvas. It goes by distances, which are the same however the
 * drawing is turned. A text has a size of its own, and is never magnified. */
static double magnified_step(const Trace *trace)
{
    if (trace->marks.count == 0)
        return 1;
    Vec3 rim = farthest_mark(trace, trace->marks.items->from, smallest_unmagnified);
    double across = vec3_distance(rim, farthest_mark(trace, rim, smallest_unmagnified));
    double widest = 0;
    for (size_t i = 0; i < trace->marks.count && across + widest < smallest_unmagnified; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (mark->kind == MARK_TEXT)
            return 1;
        widest = greater(widest, mark->kind == MARK_CIRCLE ? 2 * mark->circle.radius : 0);
        widest = greater(widest, width_in_steps(&trace->look, mark->width) - 1);
    }
    return across + widest > NEAR_ZERO ? lesser((across + widest) / smallest_unmagnified, 1) : 1;
}

Page page_of_trace(const Trace *trace)
{
    Bounds canvas = bounds_around(NO_BOUNDS, trace_world(trace, (Vec3){0, 0, -1}),
                                  trace_world(trace, (Vec3){trace->canvas.x, trace->canvas.y, 1}));
    return (Page){trace->look,
                  trace->has_background ? trace->background : trace->look.original_background,
                  trace->has_background,
                  trace->look.original_pen,
                  trace->has_canvas ? 1 : magnified_step(trace),
                  trace->has_canvas,
                  canvas};
}

double page_pen_width(const Page *page, const Mark *mark)
{
    return page->step * width_in_steps(&page->look, mark->width);
}

/* Going to the place where the turtle already is, as `home` often does, is no move; only some
 * dialects leave ink then. */
bool mark_is_pen_dot(const Look *look, const Mark *mark)
{
    return mark->kind == MARK_LINE && !mark_has_ink(mark) &&
           (look->standing_pen_leaves_dot || !mark->ends_placed) &&
           width_in_steps(look, mark->width) >= narrowest_dot;
}

StrokeKind stroke_kind(const Segment *stroke)
{
    const Mark *mark = stroke->mark;
    if (!vec3_equal(stroke->from, stroke->to))
        return STROKE_LINE;
    switch (mark->kind) {
    case MARK_TEXT:
        return STROKE_TEXT;
    case MARK_CIRCLE:
        return mark->circle.radius > 0 && mark->circle.fill != COLOR_NONE ? STROKE_FILLING
                                                                          : STROKE_DOT;
    case MARK_LINE:
    case MARK_DOT:
        break;
    }
    return STROKE_DOT;
}

/* May be COLOR_DEFAULT_PEN. */
static Color given_color(const Segment *stroke)
{
    const Mark *mark = stroke->mark;
    return stroke_kind(stroke) == STROKE_FILLING ? mark->circle.fill : mark->color;
}

Color stroke_color(const Segment *stroke)
{
    Color color = given_color(stroke);
    return color == COLOR_DEFAULT_PEN ? COLOR_BLACK : color;
}

bool stroke_erases(const Page *page, const Segment *stroke)
{
    Color color = given_color(stroke);
    return colors_look_alike(color == COLOR_DEFAULT_PEN ? page->default_ink : color, page->paper);
}

Body stroke_body(const Page *page, const Segment *stroke)
{
    const Mark *mark = stroke->mark;
    Body body = {stroke->from,
                 {1, 0, 0},
                 0,
                 page_pen_width(page, mark) / 2,
                 page->look.square_caps && mark->kind == MARK_LINE};
    switch (stroke_kind(stroke)) {
    case STROKE_LINE:
        body.length = segment_length(stroke);
        body.along = segment_direction(stroke);
        break;
    case STROKE_DOT: /* The command for a dot makes it a step wider than the pen. */
        body.radius += mark->kind == MARK_LINE ? 0 : page->step / 2;
        break;
    case STROKE_FILLING:
        body.radius = mark->circle.radius;
        break;
    case STROKE_TEXT:
        body.radius = 0;
        break;
    }
    return body;
}
