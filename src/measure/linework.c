/* Lays a figure in its plane, replaces paint by its edges, and joins the sides that only rounding
 * keeps apart. Each side looks in a tree at its two ends, so the cost is n log n. */
#include "measure/linework.h"

#include "compare/place/ball.h"
#include "geometry/gaps.h"
#include "geometry/offsets.h"
#include "geometry/sets.h"
#include "measure/contours.h"
#include "measure/own_frame.h"

/* The cosine of half a degree, the most that one rounded angle is off. */
static const double same_side_cosine = 0.999962;
/* Of the shorter side's length: finer detail is not taken for a doubled side. */
static const double most_offset = 0.05;
/* A side that is shorter than a step, and than this share of the longest, cannot be seen. */
static const double smallest_side = 0.01;
/* In steps. The pen makes a smaller drawing a dot. */
static const double smallest_drawing = 3;

double linework_widest_gap(const Linework *linework)
{
    return gap_widest(linework->step, linework->size) + linework->blur;
}

bool linework_closes_gap(const Linework *linework, double gap)
{
    return gap_is_rounding(gap, linework->step, linework->size, linework->blur);
}

/* Turns a figure that lies in some other plane into that of the page, or else notes that it is
 * solid. */
static void lay_flat(Linework *linework)
{
    const Figure *figure = linework->figure;
    if (figure->is_flat || figure->lines.count == 0)
        return;
    Vec3 origin = figure_farthest_point(figure, figure->centre);
    Transform frame = IDENTITY;
    frame.axes[0] = vec3_unit(vec3_subtract(figure_farthest_point(figure, origin), origin));
    Vec3 across = segments_farthest_offset(&figure->lines, origin, frame.axes, 1);
    frame.axes[1] = vec3_length(across) > ROUNDOFF * figure->size
                        ? vec3_unit(across)
                        : segment_normal(&(Segment){{0}, frame.axes[0]});
    frame.axes[2] = vec3_cross(frame.axes[0], frame.axes[1]);
    double thickness = vec3_length(segments_farthest_offset(&figure->lines, origin, frame.axes, 2));
    linework->is_solid = thickness > ROUNDING_GAP * figure->step;
    if (linework->is_solid)
        return;
    Transform onto_page = transform_pinned(transform_inverse(&frame), origin, (Vec3){0});
    Figure *flat = NEW(linework->arena, Figure);
    *flat = figure_transformed(linework->arena, figure, &onto_page);
    linework->figure = flat;
}

typedef struct {
    Visitor visitor;
    const Linework *linework;
    const Segments *lines;
    Sets sets;
    const Segment *own;
    Vec3 end;
    size_t visits;
} Joining;

static double distance_from_line(const Segment *line, Vec3 point)
{
    return vec3_distance(segment_point(line, segment_share(line, point)), point);
}

static bool join_if_same_side(Visitor *visitor, const Segment *other)
{
    Joining *joining = (Joining *)visitor;
    const Segment *own = joining->own;
    if (other != own && !other->curve &&
        segment_is_parallel(other, segment_direction(own), same_side_cosine)) {
        bool is_shorter = segment_length(own) < segment_length(other);
        const Segment *shorter = is_shorter ? own : other;
        const Segment *longer = is_shorter ? other : own;
        double gap =
            lesser(ROUNDING_GAP * joining->linework->step, most_offset * segment_length(shorter));
        if (segment_distance(other, joining->end) <= gap &&
            distance_from_line(longer, shorter->from) <= gap &&
            distance_from_line(longer, shorter->to) <= gap)
            sets_join(&joining->sets, (size_t)(own - joining->lines->items),
                      (size_t)(other - joining->lines->items));
    }
    return ++joining->visits < MOST_LINES_AT_A_POINT;
}

static void stretch_over(Segment *side, const Segment *other)
{
    double one = segment_share(side, other->from);
    double two = segment_share(side, other->to);
    *side = segment_part(side, lesser(lesser(one, two), 0), greater(greater(one, two), 1));
}

/* Each set holds the lines that are one side but for rounding. */
static Sets find_same_sides(const Linework *linework, const Segments *lines,
                            const SegmentTree *tree)
{
    Arena *arena = linework->arena;
    Joining joining = {{join_if_same_side}, linework, lines, sets_new(arena, lines->count)};
    for (size_t i = 0; i < 2 * lines->count; i++) {
        joining.own = &lines->items[i / 2];
        joining.end = i % 2 ? joining.own->to : joining.own->from;
        joining.visits = 0;
        double gap =
            lesser(ROUNDING_GAP * linework->step, most_offset * segment_length(joining.own));
        if (!joining.own->curve)
            segment_tree_walk(tree, &(Segment){joining.end, joining.end}, gap, &joining.visitor);
        if (i % 1024 == 0)
            arena_tick(arena);
    }
    return joining.sets;
}

static void add_sides(Linework *linework, const Segments *lines, const SegmentTree *tree)
{
    Arena *arena = linework->arena;
    Sets sets = find_same_sides(linework, lines, tree);
    /* Each set becomes the line of it that was drawn first, stretched over the others. */
    uint32_t *places = NEW_ARRAY(arena, uint32_t, lines->count);
    Segments *sides = &linework->lines;
    for (size_t i = 0; i < lines->count; i++) {
        size_t first = sets_find(&sets, i);
        if (lines->items[i].curve)
            continue;
        if (first == i) {
            places[i] = (uint32_t)sides->count;
            PUSH(arena, sides, lines->items[i]);
        } else if (lines->items[i].mark < sides->items[places[first]].mark) {
            sides->items[places[first]] = lines->items[i];
        }
    }
    for (size_t i = 0; i < lines->count; i++)
        if (!lines->items[i].curve)
            stretch_over(&sides->items[places[sets_find(&sets, i)]], &lines->items[i]);
    double unseen = lesser(linework->step, smallest_side * segment_length(segments_longest(lines)));
    for (size_t i = 0; i < sides->count; i++)
        if (segment_length(&sides->items[i]) >= unseen * (1 - JOINT_GAP))
            sides->items[linework->side_count++] = sides->items[i];
    sides->count = linework->side_count;
}

/* Adds the lines, curves and dots of its figure. */
static Linework with_ink(Linework linework)
{
    Arena *arena = linework.arena;
    const Figure *figure = linework.figure;
    linework.curve_ends = curve_ends_of(arena, figure);
    for (uint32_t i = 0; i < figure->curves.count; i++)
        PUSH(arena, &linework.curves, figure_curve(figure, &(Segment){.curve = i + 1}));
    for (size_t i = 0; i < figure->spots.count; i++)
        if (stroke_kind(&figure->spots.items[i]) == STROKE_DOT)
            PUSH(arena, &linework.dots, figure->spots.items[i]);
    Segments lines = figure->lines;
    const SegmentTree *tree = figure->line_tree;
    if (figure_may_have_paint(figure) && contours_replace_paint(&linework, &lines)) {
        tree = segment_tree_new(arena, &lines);
        linework.size = greater(linework.size, bounds_diagonal(segments_bounds(&lines)));
    }
    if (lines.count > 0 && linework.size < (smallest_drawing - HAIR) * linework.step) {
        PUSH(arena, &linework.dots, (Segment){figure->centre, figure->centre, lines.items->mark});
        lines.count = 0;
    }
    linework.lines = segments_with_room(arena, lines.count);
    if (lines.count > 0)
        add_sides(&linework, &lines, tree);
    for (size_t i = 0; i < lines.count; i++)
        if (lines.items[i].curve)
            PUSH(arena, &linework.lines, lines.items[i]);
    linework.tree = segment_tree_new(arena, &linework.lines);
    return linework;
}

/* Gives it the ink of its figure, once that is laid along its own axes. */
static Linework upright_with_ink(Linework linework)
{
    Upright *upright = NEW(linework.arena, Upright);
    *upright = figure_upright(linework.arena, linework.figure, !linework.is_solid);
    linework.in_place = linework.figure;
    linework.back = upright->back;
    linework.figure = &upright->figure;
    return with_ink(linework);
}

static Linework laid_flat(Arena *arena, const Figure *figure)
{
    Linework linework = {arena, figure, .step = figure->step, .size = figure->size};
    lay_flat(&linework);
    return linework;
}

Linework linework_upright(Arena *arena, const Figure *figure)
{
    return upright_with_ink(laid_flat(arena, figure));
}

Linework linework_put_back(const Linework *upright)
{
    Arena *arena = upright->arena;
    const Transform *back = &upright->back;
    Linework moved = *upright;
    moved.figure = upright->in_place;
    moved.in_place = NULL;
    moved.lines = segments_transformed(arena, &upright->lines, back);
    moved.dots = segments_transformed(arena, &upright->dots, back);
    moved.curve_ends = (CurveEnds){segments_transformed(arena, &upright->curve_ends.all, back),
                                   segments_transformed(arena, &upright->curve_ends.loose, back)};
    moved.curves = (Curves){0};
    for (size_t i = 0; i < upright->curves.count; i++)
        PUSH(arena, &moved.curves, curve_transformed(upright->curves.items[i], back));
    moved.tree = segment_tree_new(arena, &moved.lines);
    return moved;
}

Linework linework_of(Arena *arena, const Figure *figure)
{
    Linework upright = linework_upright(arena, figure);
    return linework_put_back(&upright);
}

Linework linework_in_place(Arena *arena, const Figure *figure)
{
    Linework upright = upright_with_ink(
        (Linework){arena, figure, !figure->is_flat, .step = figure->step, .size = figure->size});
    return linework_put_back(&upright);
}

Figure figure_of_lines(Arena *arena, const Linework *linework, const Segments *lines,
                       const Segments *dots)
{
    Figure figure = {*lines,
                     *dots,
                     .page = linework->figure->page,
                     .path = *lines,
                     .strokes = *lines,
                     .curves = linework->curves,
                     .path_curve_count = linework->curves.count,
                     .placing = IDENTITY,
                     .step = linework->step,
                     .widest_pen = linework->step};
    return figure_transformed(arena, &figure, &IDENTITY); /* For its own size and trees. */
}
