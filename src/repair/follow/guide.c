/* Prepares a solution's drawing for the search. guide_new() makes one pass over the marks.
 * guide_complete() also builds a tree of the lines, in O(n log n), and counts the commonest lengths
 * and angles. */
#include "repair/follow/guide.h"

#include "trace/moves.h"

/* Tolerances, as shares of the figure's size. Ink is this far off if only last digits differ, */
static const double tight_share = 0.001;
/* this far if a number was rounded, */
static const double rounded_share = 0.012;
/* and this far if a circle has 36 steps and not 360. */
static const double curved_share = 0.05;
/* In degrees. A smaller turn between two moves is an error of the arithmetic. */
static const double least_angle = 1e-3;

/* Lengths and angles are gathered from the start of a drawing; a long one repeats itself. */
enum { MOST_MEASURED = 4000, MOST_KEPT = 24 };

bool ink_shows(const Trace *trace, Color color)
{
    Color paper = trace->has_background ? trace->background : trace->look.original_background;
    return color != COLOR_NONE &&
           (color == COLOR_DEFAULT_PEN ? trace->look.original_pen : color) != paper;
}

static bool is_line(const Trace *trace, const Mark *mark)
{
    return mark->kind == MARK_LINE && mark_has_ink(mark) && ink_shows(trace, mark->color);
}

/* The figure's lines are split by colour where that is required, and lack what was erased. A mark
 * must be found whole, so then they are made anew from the trace. */
static Segments centre_lines(Arena *arena, const Trace *trace, const Figure *figure)
{
    if (!figure->required && !figure->has_erasers)
        return figure->lines;
    Trace *plain = trace_new(arena);
    plain->look.y_grows_down = trace->look.y_grows_down;
    plain->start = trace->start;
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (is_line(trace, mark))
            PUSH(arena, &plain->marks, (Mark){mark->from, .to = mark->to, .width = 1});
    }
    return figure_of_trace(arena, plain, 0).lines;
}

static void measure_moves(Arena *arena, Guide *guide, const Trace *trace)
{
    Trace start = *trace;
    start.marks.count = trace->marks.count < MOST_MEASURED ? trace->marks.count : MOST_MEASURED;
    Moves moves = trace_moves(arena, &start);
    Numbers lengths = {0};
    Numbers angles = {0};
    const Move *previous = NULL;
    for (size_t i = 0; i < moves.count; i++) {
        const Move *move = &moves.items[i];
        if (move_length(move) < guide->tight / 10)
            continue;
        PUSH(arena, &lengths, move_length(move));
        double angle =
            vec3_angle(previous ? move_heading(previous) : (Vec3){0, 1, 0}, move_heading(move));
        if (angle > least_angle)
            PUSH(arena, &angles, angle);
        previous = move;
    }
    for (size_t i = 0; i < guide->line_count && i < MOST_MEASURED; i++)
        PUSH(arena, &lengths, segment_length(&guide->lines.items[i]));
    guide->lengths = numbers_commonest(arena, &lengths, MOST_KEPT);
    guide->angles = numbers_commonest(arena, &angles, MOST_KEPT);
    arena_release(moves.items);
}

static void add_to_path(Arena *arena, Segments *path, Segment line)
{
    /* A solution may give its coordinates to only a few decimals. */
    static const double noise = 1e-5;
    Segment *last = path->count > 0 ? &LAST(path) : NULL;
    if (segment_length(&line) < noise)
        return;
    if (last && vec3_distance(last->to, line.from) < noise &&
        vec3_distance(segment_direction(last), segment_direction(&line)) < noise)
        last->to = line.to;
    else
        PUSH(arena, path, line);
}

Guide *guide_new(Arena *arena, const Trace *trace, const Figure *figure, CompareOptions options,
                 bool has_same_steps)
{
    Guide *guide = NEW(arena, Guide);
    ARRAY_RESERVE(arena, &guide->path, trace->marks.count);
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (is_line(trace, mark))
            add_to_path(
                arena, &guide->path,
                (Segment){trace_world(trace, mark->from), trace_world(trace, mark->to), mark});
    }
    if (guide->path.count == 0)
        return NULL;
    guide->walked = segments_length(&guide->path);
    guide->is_flat = figure->is_flat;
    guide->is_all_lines = figure_is_all_lines(figure);
    guide->is_plain = figure_is_plain(figure);
    /* In a fine drawing, a line must not pass for its neighbour. */
    guide->tight =
        lesser(tight_share * figure->size, guide->walked / (double)guide->path.count / 4);
    guide->is_exact = guide->is_plain || (guide->is_all_lines && has_same_steps);
    guide->loose = greater((guide->is_exact ? rounded_share : curved_share) * figure->size,
                           options.tolerance == AUTOMATIC ? 0 : options.tolerance);
    return guide;
}

static void add_corner(Arena *arena, Guide *guide, Vec3 corner)
{
    if (guide->corners.count == 0 || !vec3_equal(LAST(&guide->corners), corner))
        PUSH(arena, &guide->corners, corner);
}

bool guide_complete(Arena *arena, Guide *guide, const Trace *trace, const Figure *figure)
{
    Segments lines = centre_lines(arena, trace, figure);
    for (size_t i = 0; i < lines.count; i++)
        if (lines.items[i].mark->kind == MARK_LINE)
            PUSH(arena, &guide->lines, lines.items[i]);
    guide->line_count = guide->lines.count;
    guide->length = segments_length(&guide->lines);
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        Vec3 from = trace_world(trace, mark->from);
        if (mark->kind != MARK_LINE) {
            PUSH(arena, &guide->lines, (Segment){from, from, mark});
            add_corner(arena, guide, from);
        } else if (is_line(trace, mark)) {
            add_corner(arena, guide, from);
            add_corner(arena, guide, trace_world(trace, mark->to));
        }
    }
    guide->tree = segment_tree_new(arena, &guide->lines);
    measure_moves(arena, guide, trace);
    return guide->length > 0;
}
