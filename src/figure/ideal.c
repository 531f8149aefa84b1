/* Replaces each walked run by true arcs: a regular run by one, and any other by one for each step.
 * Each move of the run becomes a stretch of its arc, and stretches in one pen are joined and cut
 * into chords anew. It takes linear time. */
#include "figure/ideal.h"

#include "figure/drift.h"

/* In degrees. Such a chord lies within a thousandth of the radius of its arc. */
static const double chord_turn = 5;

typedef struct {
    Vec3 start;
    Vec3 heading, inward; /* At its start. */
    double length, degrees;
} Arc;

typedef struct {
    Arena *arena;
    const Segments *path;
    const MoveList *moves;
    Segments ideal;
    Drift drift;
    const Segment *next; /* The first piece of the path that has not been added. */
    Arc arc;
    uint32_t curve;
    /* The moves on the arc that are not yet chords: the first, and their stretch of it. */
    const Segment *waiting;
    Stretch stretch;
} Idealizer;

static Vec3 arc_point(const Arc *arc, double distance)
{
    if (arc->degrees == 0)
        return vec3_step(arc->start, arc->heading, distance);
    double radius = arc->length / (arc->degrees * PI / 180);
    SineCosine half = maths_sine_cosine(arc->degrees * distance / arc->length / 2);
    Vec3 along = vec3_step(vec3_scale(arc->heading, half.cosine), arc->inward, half.sine);
    return vec3_step(arc->start, along, 2 * radius * half.sine);
}

/* The direction that follows two others when the turn stays the same. */
static Vec3 direction_beyond(Vec3 before, Vec3 last)
{
    return vec3_subtract(vec3_scale(last, 2 * vec3_dot(before, last)), before);
}

/* The ideal heading where a step starts. The one after the last step is the run's end. */
static Vec3 heading_at(const Run *run, size_t index)
{
    const Step *steps = run->steps.items;
    size_t last = run->steps.count - 1;
    if (run->has_half_ends && (index == 0 || index > last))
        return steps[index == 0 ? 0 : last].direction;
    Vec3 before = index > 0 ? steps[index - 1].direction
                            : direction_beyond(steps[1].direction, steps[0].direction);
    Vec3 after = index <= last ? steps[index].direction
                               : direction_beyond(steps[last - 1].direction, steps[last].direction);
    return vec3_unit(vec3_blend(after, before, run->lead));
}

/* The arc for `count` steps from `first` on, which all bend alike. */
static Arc arc_of_steps(const Run *run, size_t first, size_t count, Vec3 start)
{
    Arc arc = {start, heading_at(run, first)};
    Vec3 onward = heading_at(run, first + 1);
    arc.inward = vec3_unit(vec3_step(onward, arc.heading, -vec3_dot(onward, arc.heading)));
    for (size_t i = first; i < first + count; i++)
        arc.length += run->steps.items[i].length;
    arc.degrees =
        degrees_between(arc.heading, onward) * arc.length / run->steps.items[first].length;
    return arc;
}

/* Cuts the waiting moves into chords. Each gets the mark of the move in which it about ends. */
static void add_chords(Idealizer *idealizer)
{
    if (!idealizer->waiting)
        return;
    const Arc *arc = &idealizer->arc;
    Stretch stretch = idealizer->stretch;
    double degrees = arc->degrees * fabs(stretch.end - stretch.start) / arc->length;
    size_t chords = (size_t)greater(ceil(degrees / chord_turn - ROUNDOFF), 1);
    size_t moves = (size_t)(idealizer->next - idealizer->waiting);
    Vec3 from = arc_point(arc, stretch.start);
    for (size_t i = 1; i <= chords; i++) {
        Vec3 to = arc_point(arc, blend(stretch.start, stretch.end, (double)i / (double)chords));
        const Mark *mark = idealizer->waiting[(i * moves - 1) / chords].mark;
        PUSH(idealizer->arena, &idealizer->ideal, (Segment){from, to, mark, idealizer->curve});
        from = to;
    }
    idealizer->waiting = NULL;
}

/* Adds the pieces before `end` as they are, but shifted. */
static void add_pieces_before(Idealizer *idealizer, const Segment *end)
{
    if (idealizer->next < end)
        add_chords(idealizer);
    for (; idealizer->next < end; idealizer->next++) {
        const Segment *piece = idealizer->next;
        Segment moved = drift_carry(&idealizer->drift, piece);
        /* A line home that the shift has left without length was only closing a gap. */
        if (!piece_is_move(piece) || segment_length(&moved) > ROUNDOFF)
            PUSH(idealizer->arena, &idealizer->ideal, moved);
    }
}

/* `stretch` is where the move lies on the arc. It runs backward if the move does. */
static void add_move_on_arc(Idealizer *idealizer, const Segment *move, Stretch stretch)
{
    add_pieces_before(idealizer, move);
    Stretch *waiting = &idealizer->stretch;
    if (idealizer->waiting && marks_have_one_pen(idealizer->waiting->mark, move->mark) &&
        waiting->start < waiting->end &&
        stretch.end >= waiting->start - ROUNDOFF * idealizer->arc.length) {
        waiting->end = greater(waiting->end, stretch.end);
    } else {
        add_chords(idealizer);
        idealizer->waiting = move;
        *waiting = stretch;
    }
    idealizer->next = move + 1;
    drift_note(&idealizer->drift, move, arc_point(&idealizer->arc, stretch.end));
}

static void add_arc(Idealizer *idealizer, const Run *run, size_t first, size_t count)
{
    Segment *const *moves = idealizer->moves->items;
    const Step *steps = &run->steps.items[first];
    const Segment *start = moves[steps->first];
    add_pieces_before(idealizer, start);
    idealizer->arc = arc_of_steps(run, first, count,
                                  vec3_add(start->from, drift_at_start(&idealizer->drift, start)));
    double walked = 0;
    for (const Step *step = steps; step < steps + count; step++) {
        for (size_t i = step->first; i < step->end; i++) {
            double length = vec3_dot(vec3_subtract(moves[i]->to, moves[i]->from), step->direction);
            add_move_on_arc(idealizer, moves[i], (Stretch){walked, walked + length});
            walked += length;
        }
    }
    add_chords(idealizer);
}

static void add_run(Idealizer *idealizer, const Run *run, Curves *curves)
{
    if (!run->curve)
        PUSH(idealizer->arena, curves, curve_of_run(idealizer->moves, run));
    idealizer->curve = run->curve ? run->curve : (uint32_t)curves->count;
    size_t steps_in_an_arc = run->is_regular ? run->steps.count : 1;
    for (size_t first = 0; first < run->steps.count; first += steps_in_an_arc)
        add_arc(idealizer, run, first, steps_in_an_arc);
    Curve *curve = &curves->items[idealizer->curve - 1];
    const Arc *arc = &idealizer->arc;
    curve->is_arc = run->is_regular;
    if (curve->is_arc) {
        curve->radius = arc->length / (arc->degrees * PI / 180);
        curve->centre = vec3_step(arc->start, arc->inward, curve->radius);
        curve->sagitta = curve->radius * (1 - maths_cos(lesser(arc->degrees, chord_turn) / 2));
    }
}

Segments ideal_path(Arena *arena, const Segments *path, const MoveList *moves, const Runs *runs,
                    Curves *curves)
{
    size_t walked = 0;
    for (size_t i = 0; i < runs->count; i++)
        walked += runs->items[i].is_walked;
    if (walked == 0)
        return (Segments){0};
    Idealizer idealizer = {arena, path, moves, .drift = drift_new(arena_child(arena), path),
                           .next = path->items};
    for (size_t i = 0; i < runs->count; i++) {
        if (runs->items[i].is_walked)
            add_run(&idealizer, &runs->items[i], curves);
        arena_tick_lightly(arena);
    }
    add_pieces_before(&idealizer, path->items + path->count);
    arena_free(idealizer.drift.arena);
    return idealizer.ideal;
}
