/* Makes curves of runs. Lines that are not in drawing order are first chained end to end: their
 * ends are sorted so that those at one point lie together, and each is linked to the line that goes
 * on most nearly straight. */
#include "figure/curves.h"

#include "geometry/keyed.h"

/* In degrees. A run that turns less in all looks like a straight line. */
static const double least_total_turn = 10;
/* Of a step or a turn: those of an arc that was given by coordinates differ by no more. */
static const double arc_noise = 1e-3;
/* In radii. A long coil or a wide spiral is judged by the size of its turns, not of the whole. */
static const double most_extent = 3;

Curve curve_of_circle(Vec3 centre, double radius, int chord_count)
{
    double sagitta = radius * (1 - maths_cos(180.0 / chord_count));
    return (Curve){2 * radius, radius, sagitta, 0, radius, true, centre, {0, 0, 1}};
}

Vec3 circle_point(Vec3 centre, double radius, double degrees)
{
    SineCosine angle = maths_sine_cosine(degrees);
    return vec3_step(centre, (Vec3){angle.cosine, angle.sine, 0}, radius);
}

Curve curve_transformed(Curve curve, const Transform *transform)
{
    curve.extent *= transform->scale;
    curve.radius *= transform->scale;
    curve.sagitta *= transform->scale;
    curve.slack *= transform->scale;
    curve.centre = transform_point(transform, curve.centre);
    curve.axis = transform_direction(transform, curve.axis);
    return curve;
}

size_t curve_run_length(const Segments *lines, size_t first)
{
    const Segment *run = &lines->items[first];
    size_t count = 1;
    while (run->curve && first + count < lines->count && run[count].curve == run->curve)
        count++;
    return count;
}

Curve curve_of_run(const MoveList *moves, const Run *run)
{
    const Step *steps = run->steps.items + run->has_half_ends;
    size_t count = run->steps.count - 2 * (size_t)run->has_half_ends;
    const Step *middle = &steps[count / 2];
    Vec3 usual_turn = steps_turn(middle - 1, middle);
    Vec3 start = moves->items[run->steps.items->first]->from;
    Curve curve = {.step = middle->length, .is_arc = true, .axis = vec3_unit(usual_turn)};
    double bends = 0; /* Each is twice the sine of half a turn, which is about its angle. */
    double length = 0;
    for (const Step *step = steps + 1; step < steps + count; step++) {
        double bend = vec3_distance(step[-1].direction, step->direction);
        curve.is_arc &= fabs(step[-1].length / middle->length - 1) <= arc_noise &&
                        vec3_distance(steps_turn(step - 1, step), usual_turn) <= arc_noise * bend;
        curve.sagitta = greater(curve.sagitta, step->length * bend / 8);
        curve.extent = greater(curve.extent, vec3_distance(start, moves->items[step->end - 1]->to));
        bends += bend;
        length += step->length;
    }
    curve.radius = length / bends;
    curve.extent = lesser(curve.extent, most_extent * curve.radius);
    if (run->is_walked && !run->is_regular)
        curve.slack = CURVE_SLACK * curve.extent;
    else if (!curve.is_arc) /* Its coordinates may be rounded. */
        curve.slack = lesser(CURVE_SLACK * curve.extent, ROUNDING_GAP);
    Vec3 inward = vec3_subtract(middle->direction, middle[-1].direction);
    curve.centre = vec3_step(moves->items[middle->first]->from, inward,
                             middle->length / vec3_dot(inward, inward));
    return curve;
}

void curves_add_runs(Arena *arena, const MoveList *moves, Runs *runs, Curves *curves)
{
    for (size_t i = 0; i < runs->count; i++) {
        Run *run = &runs->items[i];
        Curve curve = curve_of_run(moves, run);
        double length = 0;
        for (size_t step = 1; step < run->steps.count; step++)
            length += run->steps.items[step].length;
        if (run->steps.count == 2 || length / curve.radius * 180 / PI < least_total_turn)
            continue;
        PUSH(arena, curves, curve);
        run->curve = (uint32_t)curves->count;
        for (size_t move = run->steps.items->first; move < LAST(&run->steps).end; move++)
            moves->items[move]->curve = run->curve;
    }
}

/* An end is numbered twice its line's place, plus one for `to`. */
enum { UNLINKED = UINT32_MAX };

/* The line of that end, directed away from it. */
static Segment leaving(const Segments *lines, uint32_t end)
{
    return end % 2 ? segment_reversed(lines->items[end / 2]) : lines->items[end / 2];
}

/* For each end, the end at the same point whose line goes on most nearly straight. Returns NULL if
 * no line goes on gently from another. */
static uint32_t *link_ends(Arena *arena, const Segments *lines)
{
    /* Where more lines meet, as at the hub of a rosette, not all are tried. */
    enum { MOST_AT_A_POINT = 32 };
    KeyedList ends = {0};
    ARRAY_RESERVE(arena, &ends, 2 * lines->count);
    for (uint32_t end = 0; end < 2 * lines->count; end++)
        PUSH(arena, &ends, (Keyed){vec3_dot(leaving(lines, end).from, UNLIKELY_DIRECTION), end});
    keyed_sort(arena, &ends);
    uint32_t *links = arena_resize(arena, NULL, ends.count, sizeof(uint32_t));
    for (size_t i = 0; i < ends.count; i++)
        links[i] = UNLINKED;
    bool has_links = false;
    for (size_t i = 0; i < ends.count; i++) {
        uint32_t end = ends.items[i].index;
        Segment arriving = segment_reversed(leaving(lines, end));
        double last_key = ends.items[i].key + JOINT_GAP * segment_length(&arriving);
        double straightest = INFINITY;
        uint32_t best = UNLINKED;
        for (size_t j = i + 1; j < ends.count && j < i + MOST_AT_A_POINT; j++) {
            if (ends.items[j].key > last_key || links[end] != UNLINKED)
                break;
            Segment onward = leaving(lines, ends.items[j].index);
            double bend = vec3_distance(segment_direction(&arriving), segment_direction(&onward));
            if (links[ends.items[j].index] == UNLINKED && bend < straightest &&
                lines_may_be_steps(&arriving, &onward)) {
                straightest = bend;
                best = ends.items[j].index;
            }
        }
        if (best != UNLINKED) {
            links[end] = best;
            links[best] = end;
            has_links = true;
        }
    }
    return has_links ? links : NULL;
}

/* Adds the lines that are linked on from the end `start`, each directed away from it. */
static void add_chain(Arena *arena, const Segments *lines, const uint32_t *links, uint32_t start,
                      bool *is_taken, Segments *chained)
{
    for (uint32_t end = start; end != UNLINKED && !is_taken[end / 2]; end = links[end ^ 1]) {
        is_taken[end / 2] = true;
        PUSH(arena, chained, leaving(lines, end));
    }
}

/* Whether every two lines are parallel or at a sharp angle, as in a drawing that turns only by 60
 * or 90 degrees. No joint can then be gentle. It gives up, with false, if there are many
 * directions. */
static bool has_only_sharp_angles(const Segments *lines)
{
    enum { MOST_DIRECTIONS = 12 };
    /* Two lines that are this near to one direction are nearer to each other than a turn is. */
    const double parallel_sine = JOINT_GAP / 4;
    Vec3 directions[MOST_DIRECTIONS];
    size_t count = 0;
    for (size_t i = 0; i < lines->count; i++) {
        Vec3 direction = segment_direction(&lines->items[i]);
        size_t near = 0;
        while (near < count && fabs(vec3_dot(direction, directions[near])) < SMOOTH_COSINE)
            near++;
        if (near == MOST_DIRECTIONS)
            return false;
        if (near == count)
            directions[count++] = direction;
        else if (vec3_length(vec3_cross(direction, directions[near])) > parallel_sine)
            return false;
    }
    return true;
}

void curves_find_by_shape(Arena *arena, Segments *lines, Curves *curves)
{
    if (has_only_sharp_angles(lines))
        return;
    Arena *scratch = arena_child(arena);
    const uint32_t *links = link_ends(scratch, lines);
    if (links) {
        Segments chained = segments_with_room(scratch, lines->count);
        bool *is_taken = NEW_ARRAY(scratch, bool, lines->count);
        /* Open chains first, each from one of its ends; what is left then are rings. */
        for (uint32_t start = 0; start < 2 * lines->count; start++)
            if (links[start] == UNLINKED)
                add_chain(scratch, lines, links, start, is_taken, &chained);
        for (uint32_t start = 0; start < 2 * lines->count; start++)
            add_chain(scratch, lines, links, start, is_taken, &chained);
        MoveList moves = {0};
        for (size_t i = 0; i < lines->count; i++)
            PUSH(scratch, &moves, &chained.items[i]);
        Runs runs = runs_find(scratch, &moves, NULL);
        size_t known = curves->count;
        curves_add_runs(arena, &moves, &runs, curves);
        /* Where lines fork, the chains depend on how the drawing lies, and its own order does not.
         */
        for (size_t i = 0; i < lines->count && curves->count > known; i++)
            lines->items[i] = chained.items[i];
    }
    arena_free(scratch);
}
