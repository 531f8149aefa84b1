#include "compare/figure.h"

#include "base/maths.h"
#include "compare/collinear.h"

const char *const requirement_names[] = {"color", "width", NULL};

Color mark_main_color(const Mark *mark)
{
    return mark->kind == MARK_CIRCLE && mark->circle.fill != COLOR_NONE ? mark->circle.fill
                                                                        : mark_color(mark);
}

static bool are_near(double one, double other)
{
    return fabs(one - other) <= 0.1 * greater(one, other);
}

bool marks_look_alike(const Figure *figure, const Mark *mark, const Figure *other_figure,
                      const Mark *other)
{
    enum { SAME_TO_THE_EYE = 12 };
    if (figure->required & REQUIRE_COLOR &&
        color_difference(mark_color(mark), mark_color(other)) > SAME_TO_THE_EYE)
        return false;
    /* Two pupils who left the pen alone agree, although their dialects start with different ones.
     */
    return !(figure->required & REQUIRE_WIDTH) || mark->kind == MARK_TEXT ||
           are_near(mark->width, other->width) ||
           (mark->width == figure->usual_width && other->width == other_figure->usual_width);
}

/* Ink of the background's colour is how some pupils lift the pen. */
static bool shows(const Trace *trace, const Mark *mark)
{
    Color paper = trace->has_background ? trace->background : trace->look.original_background;
    Color ink = mark->color == COLOR_DEFAULT_PEN ? trace->look.original_pen : mark->color;
    return mark_has_ink(mark) &&
           (ink != paper || (mark->kind == MARK_CIRCLE && mark->circle.fill != COLOR_NONE));
}

static void add_circle(Arena *arena, Segments *lines, Vec3 centre, const Mark *mark,
                       size_t mark_count)
{
    int sides = mark_count > 20000 ? 24 : mark_count > 1000 ? 72 : 180;
    Vec3 last = vec3_step(centre, (Vec3){1, 0, 0}, mark->circle.radius);
    for (int side = 1; side <= sides; side++) {
        SineCosine angle = maths_sine_cosine(360.0 * side / sides);
        Vec3 next = vec3_step(centre, (Vec3){angle.cosine, angle.sine, 0}, mark->circle.radius);
        PUSH(arena, lines, (Segment){last, next, mark});
        last = next;
    }
}

static void measure(Figure *figure)
{
    const Segments *all[] = {&figure->lines, &figure->spots};
    figure->length = segments_length(&figure->lines);
    double spot_weight =
        figure->length > 0 ? figure->length / (20 + (double)figure->spots.count) : 1;
    double weight = figure->length + spot_weight * (double)figure->spots.count;
    Vec3 centre = {0};
    for (size_t list = 0; list < COUNT_OF(all); list++)
        for (size_t i = 0; i < all[list]->count; i++)
            centre =
                vec3_step(centre, segment_point(&all[list]->items[i], 0.5),
                          (list ? spot_weight : segment_length(&all[list]->items[i])) / weight);
    double squares = 0;
    double farthest = 0;
    double depth = 0;
    for (size_t list = 0; list < COUNT_OF(all); list++) {
        for (size_t i = 0; i < all[list]->count; i++) {
            const Segment *piece = &all[list]->items[i];
            double length = segment_length(piece);
            double middle = vec3_distance(segment_point(piece, 0.5), centre);
            squares +=
                (middle * middle + length * length / 12) * (list ? spot_weight : length) / weight;
            farthest = greater(farthest, greater(vec3_distance(piece->from, centre),
                                                 vec3_distance(piece->to, centre)));
            depth = greater(depth,
                            greater(fabs(piece->from.z - centre.z), fabs(piece->to.z - centre.z)));
        }
    }
    figure->centre = centre;
    figure->spread = sqrt(squares);
    figure->size = 2 * farthest;
    figure->is_flat = depth <= 1e-3 * figure->size;
}

Figure figure_with_lines(Arena *arena, const Trace *trace, unsigned required, const Segments *lines)
{
    Figure figure = {.required = required, .usual_width = trace->look.pen_width, .scale = 1};
    Segments drawn = {0};
    for (size_t i = 0; lines && i < lines->count; i++)
        if (shows(trace, lines->items[i].mark))
            PUSH(arena, &drawn, lines->items[i]);
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        Vec3 at = trace_world(trace, mark->from);
        bool is_round = mark->kind == MARK_CIRCLE && mark->circle.radius > 0;
        if (!shows(trace, mark) || (lines && mark->kind == MARK_LINE))
            continue;
        if (mark->kind == MARK_LINE)
            PUSH(arena, &drawn, (Segment){at, trace_world(trace, mark->to), mark});
        else if (!is_round || mark->circle.fill != COLOR_NONE)
            PUSH(arena, &figure.spots, (Segment){at, at, mark});
        if (is_round)
            add_circle(arena, &drawn, at, mark, trace->marks.count);
    }
    figure.lines = collinear_merge(arena, &figure, &drawn);
    arena_release(drawn.items);
    measure(&figure);
    return figure;
}

Figure figure_of_trace(Arena *arena, const Trace *trace, unsigned required)
{
    return figure_with_lines(arena, trace, required, NULL);
}

static Segments segments_transformed(Arena *arena, const Segments *segments,
                                     const Transform *transform)
{
    Segments moved = {NEW_ARRAY(arena, Segment, segments->count), segments->count, segments->count};
    for (size_t i = 0; i < segments->count; i++) {
        const Segment *old = &segments->items[i];
        moved.items[i] = (Segment){transform_point(transform, old->from),
                                   transform_point(transform, old->to), old->mark};
    }
    return moved;
}

Figure figure_transformed(Arena *arena, const Figure *figure, const Transform *transform)
{
    Figure moved = *figure;
    moved.lines = segments_transformed(arena, &figure->lines, transform);
    moved.spots = segments_transformed(arena, &figure->spots, transform);
    moved.scale *= transform->scale;
    measure(&moved);
    return moved;
}

bool figure_is_empty(const Figure *figure)
{
    return figure->lines.count + figure->spots.count == 0;
}
