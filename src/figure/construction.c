/* From a trace to a figure: its path is read for curves, and its strokes are erased, clipped to the
 * canvas, and joined where they lie on one line. Each step takes about n log n. */
#include "figure/figure.h"

#include "base/work.h"
#include "figure/blobs.h"
#include "figure/collinear.h"
#include "figure/covering.h"
#include "figure/ideal.h"

#include <string.h>

/* Of its size. A figure that is no deeper is flat: a tilt of a tenth of a degree cannot be seen. */
static const double deepest_flat = 1e-3;
/* In steps. An edge of ink must reach this far onto the canvas to fill a pixel's middle. */
static const double least_overlap = 0.5;
/* So many spots would weigh half as much as all the lines. However many there are, they weigh less
 * than the lines. */
enum { SPOTS_TO_THE_LINES = 20 };
/* For a piece of the path (see base/work.h): reading it, and joining it with those on its line. */
enum { WORK_OF_READING = 200, WORK_OF_JOINING = 300 };

/* A line weighs as much as it is long, and every spot `spot_weight`. */
static Vec3 centre_of_gravity(const Figure *figure, double spot_weight, double weight)
{
    Vec3 centre = {0};
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        centre = vec3_step(centre, segment_point(line, 0.5), segment_length(line) / weight);
    }
    for (size_t i = 0; i < figure->spots.count; i++)
        centre =
            vec3_step(centre, segment_point(&figure->spots.items[i], 0.5), spot_weight / weight);
    return centre;
}

/* Sets the figure's length, centre, spread, size and flatness. */
static void measure_extent(Figure *figure)
{
    figure->length = segments_length(&figure->lines);
    double spot_count = (double)figure->spots.count;
    double spot_weight =
        figure->length > 0 ? figure->length / (SPOTS_TO_THE_LINES + spot_count) : 1;
    double weight = figure->length + spot_weight * spot_count;
    Vec3 centre = centre_of_gravity(figure, spot_weight, weight);
    double squares = 0;
    double farthest = 0;
    double depth = 0;
    const Segments *all[] = {&figure->lines, &figure->spots};
    for (size_t list = 0; list < COUNT_OF(all); list++) {
        for (size_t i = 0; i < all[list]->count; i++) {
            const Segment *piece = &all[list]->items[i];
            double length = segment_length(piece);
            double middle = vec3_distance(segment_point(piece, 0.5), centre);
            double own_weight = all[list] == &figure->spots ? spot_weight : length;
            /* The moment of inertia of a rod, about a point that is `middle` from its middle. */
            squares += (middle * middle + length * length / 12) * own_weight / weight;
            farthest = greater(farthest, greater(vec3_distance(piece->from, centre),
                                                 vec3_distance(piece->to, centre)));
            depth = greater(depth,
                            greater(fabs(piece->from.z - centre.z), fabs(piece->to.z - centre.z)));
        }
    }
    figure->centre = centre;
    figure->spread = sqrt(squares);
    figure->size = 2 * farthest;
    figure->is_flat = depth <= deepest_flat * figure->size;
}

static void measure_allowances(Figure *figure)
{
    figure->widest_allowance = figure->widest_uncertainty = 0;
    for (size_t i = 0; i < figure->curves.count; i++) {
        const Curve *curve = &figure->curves.items[i];
        double allowance =
            curve->sagitta + curve->slack + curve_sagitta_of_step(curve, curve_longest_step(curve));
        figure->widest_allowance =
            greater(figure->widest_allowance, allowance * figure->placing.scale);
    }
    for (size_t i = 0; i < figure->lines.count; i++)
        figure->widest_uncertainty =
            greater(figure->widest_uncertainty, figure->lines.items[i].uncertainty);
}

static void finish(Arena *arena, Figure *figure)
{
    measure_extent(figure);
    measure_allowances(figure);
    figure->line_tree = segment_tree_new(arena, &figure->lines);
    figure->spot_tree = segment_tree_new(arena, &figure->spots);
}

/* Cuts a stroke to the canvas, and returns false if nothing is left. One that runs just outside
 * still shows with its edge. */
static bool clip_stroke(const Page *page, Segment *stroke)
{
    const Mark *mark = stroke->mark;
    double radius = stroke_body(page, stroke).radius;
    if (mark->kind == MARK_TEXT) /* A bound on its size, since fonts are not known here. */
        radius = mark->text.size * (double)(1 + strlen(mark->text.characters));
    Stretch inside = segment_inside(stroke, bounds_grown(page->canvas, ROUNDOFF));
    if (stretch_is_empty(inside))
        inside =
            segment_inside(stroke, bounds_grown(page->canvas, greater(radius - least_overlap, 0)));
    if (inside.start == 0 && inside.end == 1)
        return true;
    if (stretch_is_empty(inside) || (inside.end - inside.start) * segment_length(stroke) < HAIR)
        return false;
    *stroke = segment_part(stroke, inside.start, inside.end);
    stroke->uncertainty += (float)(ROUNDING_GAP * ((inside.start > 0) + (inside.end < 1)));
    return true;
}

static void clip_all(const Page *page, Segments *strokes)
{
    size_t kept = 0;
    for (size_t i = 0; i < strokes->count; i++)
        if (clip_stroke(page, &strokes->items[i]))
            strokes->items[kept++] = strokes->items[i];
    strokes->count = kept;
}

static void note_pens(Figure *figure)
{
    for (size_t i = 0; i < figure->strokes.count; i++) {
        const Segment *stroke = &figure->strokes.items[i];
        StrokeKind kind = stroke_kind(stroke);
        figure->has_erasers |= stroke_erases(&figure->page, stroke);
        figure->has_fillings |= kind == STROKE_FILLING;
        if (kind == STROKE_LINE || kind == STROKE_DOT)
            figure->widest_pen =
                greater(figure->widest_pen, page_pen_width(&figure->page, stroke->mark));
    }
}

static bool is_line_of_kind(const Segment *stroke, bool is_chord)
{
    return (stroke->curve != 0) == is_chord && !vec3_equal(stroke->from, stroke->to);
}

/* Either the sides or the chords among some strokes. They may share the strokes' memory. */
static Segments lines_among(Arena *arena, const Segments *strokes, bool are_chords)
{
    size_t count = 0;
    for (size_t i = 0; i < strokes->count; i++)
        count += is_line_of_kind(&strokes->items[i], are_chords);
    if (count == strokes->count)
        return *strokes;
    Segments lines = segments_with_room(arena, count);
    for (size_t i = 0; lines.count < count; i++)
        if (is_line_of_kind(&strokes->items[i], are_chords))
            PUSH(arena, &lines, strokes->items[i]);
    return lines;
}

/* Sides and chords are joined apart, so that a curve takes nothing from a side that it touches. */
static void join_lines(Arena *arena, Figure *figure)
{
    Arena *scratch = arena_child(arena);
    Segments drawn = figure->has_erasers || figure->is_clipped
                         ? lines_not_erased(scratch, &figure->page, &figure->strokes)
                         : figure->strokes;
    if (figure->is_clipped)
        clip_all(&figure->page, &drawn);
    Segments sides = lines_among(scratch, &drawn, false);
    Segments chords = lines_among(scratch, &drawn, true);
    figure->lines = segments_with_room(arena, drawn.count);
    collinear_merge(arena, figure, &sides, &figure->lines);
    curves_find_by_shape(arena, &figure->lines, &figure->curves);
    collinear_merge(arena, figure, &chords, &figure->lines);
    arena_free(scratch);
}

Figure figure_transformed(Arena *arena, const Figure *figure, const Transform *transform)
{
    Figure moved = *figure;
    moved.lines = segments_transformed(arena, &figure->lines, transform);
    moved.spots = segments_transformed(arena, &figure->spots, transform);
    moved.placing = transform_then(&figure->placing, transform);
    moved.step *= transform->scale;
    moved.widest_pen *= transform->scale;
    moved.ideal = moved.clipped = NULL;
    finish(arena, &moved);
    return moved;
}

static const Figure *reading_moved(Arena *arena, const Figure *reading, const Transform *transform)
{
    if (!reading)
        return NULL;
    Figure *moved = NEW(arena, Figure);
    *moved = figure_moved(arena, reading, transform);
    return moved;
}

Figure figure_moved(Arena *arena, const Figure *figure, const Transform *transform)
{
    Figure moved = figure_transformed(arena, figure, transform);
    moved.ideal = reading_moved(arena, figure->ideal, transform);
    moved.clipped = reading_moved(arena, figure->clipped, transform);
    return moved;
}

/* A path that is past the budget is given up before the work is done. */
static void afford_pieces(Arena *arena, size_t count, uint64_t work_of_each)
{
    work_charge(arena, work_of_each * count);
    arena_tick(arena);
}

/* `plan` has the page, the path and its curves, and what is required. The result is not finished.
 */
static Figure draw_path(Arena *arena, const Figure *plan)
{
    afford_pieces(arena, plan->path.count, WORK_OF_JOINING);
    Figure figure = {.page = plan->page,
                     .path = plan->path,
                     .strokes = path_strokes(arena, &plan->path),
                     .path_curve_count = plan->path_curve_count,
                     .placing = IDENTITY,
                     .required = plan->required,
                     .step = plan->page.step,
                     .is_clipped = plan->is_clipped};
    for (size_t i = 0; i < plan->path_curve_count; i++)
        PUSH(arena, &figure.curves, plan->curves.items[i]);
    note_pens(&figure);
    Segments blobs = figure_has_wide_ink(&figure) ? blobs_of(arena, &figure.page, &figure.strokes)
                                                  : (Segments){0};
    figure.spots = spots_that_show(arena, &figure.page, &figure.strokes, &blobs);
    if (figure.is_clipped)
        clip_all(&figure.page, &figure.spots);
    join_lines(arena, &figure);
    return figure;
}

Figure figure_redrawn(Arena *arena, const Figure *figure, Segments path, const Transform *transform)
{
    Figure plan = *figure;
    plan.path = path;
    Figure redrawn = draw_path(arena, &plan);
    Transform placing = transform_then(&figure->placing, transform);
    return figure_transformed(arena, &redrawn, &placing);
}

/* `plans` are for the figure as it was drawn, and for its ideal, whose path may be empty. */
static Figure figure_with_ideal(Arena *arena, const Figure plans[2])
{
    Figure figure = draw_path(arena, &plans[0]);
    finish(arena, &figure);
    if (plans[1].path.count > 0) {
        Figure *ideal = NEW(arena, Figure);
        *ideal = draw_path(arena, &plans[1]);
        finish(arena, ideal);
        figure.ideal = ideal;
    }
    return figure;
}

/* Finds the curves of the first plan's path, and makes the second plan. */
static void read_curves(Arena *arena, const Trace *trace, Figure plans[2])
{
    Arena *scratch = arena_child(arena);
    Figure *drawn = &plans[0];
    MoveList moves = path_moves(scratch, &drawn->path);
    Runs runs = runs_find(scratch, &moves, &trace->steering);
    curves_add_runs(arena, &moves, &runs, &drawn->curves);
    drawn->path_curve_count = drawn->curves.count;
    Figure *ideal = &plans[1];
    *ideal = (Figure){.page = drawn->page, .required = drawn->required};
    for (size_t i = 0; i < drawn->curves.count; i++)
        PUSH(arena, &ideal->curves, drawn->curves.items[i]);
    ideal->path = ideal_path(arena, &drawn->path, &moves, &runs, &ideal->curves);
    ideal->path_curve_count = ideal->curves.count;
    arena_free(scratch);
}

static bool leaves_canvas(const Figure *figure)
{
    const Bounds all[] = {segments_bounds(&figure->lines), segments_bounds(&figure->spots)};
    double overhang = figure_has_wide_ink(figure) ? figure->widest_pen / 2 : 0;
    Bounds canvas = bounds_grown(figure->page.canvas, ROUNDOFF - overhang);
    bool leaves = false;
    for (size_t i = 0; i < COUNT_OF(all); i++)
        leaves |= all[i].low.x < canvas.low.x || all[i].low.y < canvas.low.y ||
                  all[i].high.x > canvas.high.x || all[i].high.y > canvas.high.y;
    return leaves;
}

Figure figure_of_trace(Arena *arena, const Trace *trace, unsigned required)
{
    afford_pieces(arena, trace->marks.count + trace->travels.count, WORK_OF_READING);
    Figure plans[2] = {{.page = page_of_trace(trace), .required = required}};
    plans[0].path = path_of_trace(arena, trace, &plans[0].curves);
    read_curves(arena, trace, plans);
    Figure figure = figure_with_ideal(arena, plans);
    if (figure.page.has_canvas && leaves_canvas(&figure)) {
        Figure *clipped = NEW(arena, Figure);
        plans[0].is_clipped = plans[1].is_clipped = true;
        *clipped = figure_with_ideal(arena, plans);
        figure.clipped = clipped;
        figure.is_off_canvas = figure_is_empty(clipped);
    }
    return figure;
}
