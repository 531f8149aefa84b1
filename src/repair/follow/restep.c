/* Walks the solution's ideal path again, with steps for its arcs, and carries the shift that this
 * makes along it. It takes linear time. */
#include "repair/follow/restep.h"

#include "figure/drift.h"

/* Of a step: a count of steps that is this near to a whole number is that number. */
static const double count_noise = 0.01;

/* Lines. A search could not follow a drawing of more within its budget. */
enum { MOST_RESTEPPED = 100 * 1000 };

/* How an arc is walked. */
typedef struct {
    double degrees; /* Of each turn. */
    double lead;    /* As a run's. */
} Gait;

typedef ARRAY(Gait) Gaits;

static Gaits gaits_of(Arena *arena, const Trace *trace)
{
    Segments path = path_of_trace(arena, trace, NULL);
    MoveList moves = path_moves(arena, &path);
    Runs runs = runs_find(arena, &moves, &trace->steering);
    Gaits gaits = {0};
    for (size_t i = 0; i < runs.count; i++) {
        const Run *run = &runs.items[i];
        const Step *steps = run->steps.items;
        if (run->is_walked && run->is_regular)
            PUSH(arena, &gaits,
                 (Gait){degrees_between(steps[0].direction, steps[1].direction), run->lead});
    }
    return gaits;
}

static void add_piece(Trace *trace, Segment piece)
{
    Mark mark = *piece.mark;
    mark.from = piece.from;
    mark.steering = (Steering){0};
    if (mark.kind == MARK_LINE)
        mark.to = piece.to;
    if (!mark.is_travel)
        PUSH(trace->arena, &trace->marks, mark);
}

/* Returns false if the gait's turn does not divide the arc that these chords span. */
static bool add_steps(Trace *trace, Drift *drift, SegmentSlice chords, const Curve *arc, Gait gait)
{
    Vec3 outward = vec3_unit(vec3_subtract(chords.items->from, arc->centre));
    double degrees = 0;
    for (size_t i = 0; i < chords.count; i++)
        degrees += degrees_between(vec3_unit(vec3_subtract(chords.items[i].from, arc->centre)),
                                   vec3_unit(vec3_subtract(chords.items[i].to, arc->centre)));
    size_t count = (size_t)lesser(round(degrees / gait.degrees), (double)MOST_RESTEPPED);
    if (count == 0 || fabs(degrees / gait.degrees - (double)count) > count_noise)
        return false;
    Vec3 heading = vec3_cross(arc->axis, outward);
    Segment step = *chords.items;
    step.to = vec3_add(step.from, drift_at_start(drift, chords.items));
    for (size_t i = 0; i < count; i++) {
        SineCosine turn = maths_sine_cosine(((double)i + gait.lead) * gait.degrees);
        step.from = step.to;
        step.to =
            vec3_step(step.from, vec3_step(vec3_scale(heading, turn.cosine), outward, -turn.sine),
                      arc->radius * gait.degrees * PI / 180);
        add_piece(trace, step);
    }
    drift_note(drift, &LAST(&chords), step.to);
    return trace->marks.count < MOST_RESTEPPED;
}

/* How many pieces from `first` on are of one curve, and all with the pen up or all with it down. */
static size_t stretch_length(const Segments *path, size_t first)
{
    const Segment *pieces = &path->items[first];
    size_t count = 1;
    while (pieces->curve && first + count < path->count && pieces[count].curve == pieces->curve &&
           pieces[count].mark->is_travel == pieces->mark->is_travel)
        count++;
    return count;
}

static bool walk_again(Trace *trace, const Figure *ideal, const Gaits *gaits)
{
    const Segments *path = &ideal->path;
    Drift drift = drift_new(trace->arena, path);
    size_t rank = 0;
    for (size_t i = 0, count = 0; i < path->count; i += count) {
        const Segment *first = &path->items[i];
        const Curve *curve = first->curve ? &ideal->curves.items[first->curve - 1] : NULL;
        count = stretch_length(path, i);
        if (first->mark->kind == MARK_CIRCLE && curve) {
            Vec3 centre = vec3_add(curve->centre, drift_at_start(&drift, first));
            add_piece(trace, (Segment){centre, centre, first->mark});
        } else if (curve && curve->is_arc && !first->mark->ends_placed) {
            if (!add_steps(trace, &drift, (SegmentSlice){first, count}, curve, gaits->items[rank]))
                return false;
            bool is_arc_done = i + count == path->count || first[count].curve != first->curve;
            rank += is_arc_done && rank + 1 < gaits->count;
        } else {
            for (size_t j = 0; j < count && first->mark->kind != MARK_CIRCLE; j++)
                add_piece(trace, drift_carry(&drift, first + j));
        }
    }
    return true;
}

static bool have_same_lines(const Trace *trace, const Figure *figure)
{
    size_t count = 0;
    for (size_t i = 0; i < figure->path.count; i++) {
        const Segment *piece = &figure->path.items[i];
        if (piece->mark->is_travel)
            continue;
        if (count == trace->marks.count ||
            vec3_distance(trace->marks.items[count].from, piece->from) > HAIR)
            return false;
        count++;
    }
    return count == trace->marks.count;
}

Restepping restep(Arena *arena, const Figure *figure, const Trace *pupils)
{
    Gaits gaits = gaits_of(arena, pupils);
    if (!figure->ideal || gaits.count == 0)
        return (Restepping){0};
    Trace *trace = trace_new(arena);
    trace->look = figure->page.look;
    trace->look.y_grows_down = false;
    trace->has_background = figure->page.has_chosen_paper;
    trace->background = figure->page.paper;
    if (!walk_again(trace, figure->ideal, &gaits))
        return (Restepping){0};
    return have_same_lines(trace, figure) ? (Restepping){NULL, true} : (Restepping){trace, false};
}

double figure_curved_degrees(const Figure *figure)
{
    double radians = 0;
    for (size_t i = 0; figure->ideal && i < figure->ideal->path.count; i++) {
        const Segment *piece = &figure->ideal->path.items[i];
        if (piece->curve && piece_is_move(piece))
            radians += segment_length(piece) / figure->ideal->curves.items[piece->curve - 1].radius;
    }
    return radians * 180 / PI;
}
