/* Turns marks and travels into pieces in one pass. A circle becomes a regular polygon, whose chords
 * are numbered as one curve. */
#include "figure/path.h"

/* 180 chords lie within a thousandth of the radius of their circle. A drawing of very many circles
 * gets fewer, to bound its time and memory; 24 still turn gently enough to count as a curve. */
static int chords_per_circle(size_t mark_count)
{
    enum { MANY_MARKS = 1000, VERY_MANY_MARKS = 20000 };
    if (mark_count > VERY_MANY_MARKS)
        return 24;
    return mark_count > MANY_MARKS ? 72 : 180;
}

static void add_circle(Arena *arena, Segments *strokes, Segment centre, size_t mark_count,
                       Curves *curves)
{
    int sides = chords_per_circle(mark_count);
    double radius = centre.mark->circle.radius;
    if (curves)
        PUSH(arena, curves, curve_of_circle(centre.from, radius, sides));
    Vec3 last = circle_point(centre.from, radius, 0);
    for (int side = 1; side <= sides; side++) {
        Vec3 next = circle_point(centre.from, radius, 360.0 * side / sides);
        if (!vec3_equal(last, next))
            PUSH(arena, strokes,
                 (Segment){last, next, centre.mark, curves ? (uint32_t)curves->count : 0});
        last = next;
    }
}

/* A circle without a radius is a dot. */
static void add_mark(Arena *arena, const Trace *trace, const Mark *mark, Segments *strokes,
                     Curves *curves)
{
    Vec3 at = trace_world(trace, mark->from);
    Segment spot = {at, at, mark};
    switch (mark->kind) {
    case MARK_LINE:
        if (mark_has_ink(mark))
            PUSH(arena, strokes, (Segment){at, trace_world(trace, mark->to), mark});
        else if (mark_is_pen_dot(&trace->look, mark))
            PUSH(arena, strokes, spot);
        break;
    case MARK_CIRCLE:
        if (mark->circle.radius > 0 ? mark->circle.fill != COLOR_NONE : mark_has_ink(mark))
            PUSH(arena, strokes, spot);
        if (mark->circle.radius > 0)
            add_circle(arena, strokes, spot, trace->marks.count, curves);
        break;
    case MARK_DOT:
    case MARK_TEXT:
        if (mark_has_ink(mark))
            PUSH(arena, strokes, spot);
        break;
    }
}

Segments path_of_trace(Arena *arena, const Trace *trace, Curves *curves)
{
    Segments path = segments_with_room(arena, trace->marks.count + trace->travels.count);
    for (size_t i = 0, next = 0; i <= trace->marks.count; i++) {
        for (; next < trace->travels.count && trace->travels.items[next].marks_before <= i; next++)
            add_mark(arena, trace, &trace->travels.items[next].move, &path, curves);
        if (i < trace->marks.count)
            add_mark(arena, trace, &trace->marks.items[i], &path, curves);
        if (i % 4096 == 4095)
            arena_tick(arena);
    }
    return path;
}

static bool goes_back_along(const Segment *piece, const Segment *earlier)
{
    double noise = ROUNDOFF * vec3_reach(vec3_subtract(piece->to, piece->from));
    return noise > 0 && !piece->curve && !earlier->curve &&
           vec3_reach(vec3_subtract(piece->to, earlier->from)) < noise &&
           vec3_reach(vec3_subtract(piece->from, earlier->to)) < noise;
}

/* A turtle comes back the way it went, as in `fd 50 bk 50` or from each branch of a tree. So the
 * strokes of its present pen are kept on a stack. */
Segments path_strokes(Arena *arena, const Segments *path)
{
    bool *adds_ink = NEW_ARRAY(arena, bool, path->count);
    ARRAY(const Segment *) way = {0};
    ARRAY_RESERVE(arena, &way, path->count);
    size_t count = 0;
    for (size_t i = 0; i < path->count; i++) {
        const Segment *piece = &path->items[i];
        if (piece->mark->is_travel)
            continue;
        if (way.count > 0 && !marks_have_one_pen(LAST(&way)->mark, piece->mark))
            way.count = 0;
        adds_ink[i] = way.count == 0 || !goes_back_along(piece, LAST(&way));
        if (adds_ink[i])
            way.items[way.count++] = piece;
        else
            way.count--;
        count += adds_ink[i];
    }
    arena_release(way.items);
    if (count == path->count)
        return *path;
    Segments strokes = segments_with_room(arena, count);
    for (size_t i = 0; i < path->count; i++)
        if (adds_ink[i])
            PUSH(arena, &strokes, path->items[i]);
    return strokes;
}

MoveList path_moves(Arena *arena, const Segments *path)
{
    MoveList moves = {0};
    ARRAY_RESERVE(arena, &moves, path->count);
    for (size_t i = 0; i < path->count; i++)
        if (piece_is_move(&path->items[i]))
            PUSH(arena, &moves, &path->items[i]);
    return moves;
}

Segments strokes_of_trace(Arena *arena, const Trace *trace)
{
    Segments strokes = segments_with_room(arena, trace->marks.count);
    for (size_t i = 0; i < trace->marks.count; i++) {
        add_mark(arena, trace, &trace->marks.items[i], &strokes, NULL);
        arena_tick_lightly(arena);
    }
    return strokes;
}

const SegmentTree *strokes_tree(Arena *arena, const Page *page, const Segments *strokes)
{
    double *reaches = NEW_ARRAY(arena, double, strokes->count);
    for (size_t i = 0; i < strokes->count; i++) {
        Body body = stroke_body(page, &strokes->items[i]);
        reaches[i] = body_reach(&body);
    }
    return segment_tree_with_reaches(arena, strokes, reaches);
}
