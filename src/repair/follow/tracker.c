/* Tests each mark of a running program against the guide. In order, a mark is compared with the
 * next line of the solution's path, at a constant cost. Otherwise it is looked up among all the
 * lines (coverage.c). */
#include "repair/follow/tracker.h"

/* The share of the guide that must be covered before the judge is asked. With a loose strategy a
 * line may stand for its neighbour, which then seems to be missing. */
static const double tightly_complete = 0.999;
static const double loosely_complete = 0.97;
/* Two directions whose cross product is shorter lie on one line, and give no axis to turn about. */
static const double shortest_axis = 1e-9;

Tracker *tracker_new(Arena *arena, Strategy strategy, Budget *budget)
{
    Tracker *tracker = NEW(arena, Tracker);
    *tracker =
        (Tracker){strategy, budget,
                  strategy.rule == RULE_LOOSE ? strategy.guide->loose : strategy.guide->tight};
    if (strategy.rule != RULE_IN_ORDER)
        tracker->coverage = coverage_new(arena, strategy.guide, tracker->tolerance, budget);
    tracker_clear(tracker);
    return tracker;
}

void tracker_clear(Tracker *tracker)
{
    *tracker = (Tracker){tracker->strategy, tracker->budget, tracker->tolerance,
                         .placing = IDENTITY, .coverage = tracker->coverage};
    if (tracker->coverage)
        coverage_clear(tracker->coverage);
}

static Transform rotation_between(Vec3 from, Vec3 to, bool is_flat)
{
    Vec3 axis = vec3_cross(from, to);
    if (is_flat || vec3_length(axis) < shortest_axis)
        axis = (Vec3){0, 0, axis.z < 0 ? -1 : 1};
    return transform_rotation(vec3_unit(axis), vec3_angle(from, to));
}

static void place(Tracker *tracker, Vec3 from, Vec3 to)
{
    const Strategy *strategy = &tracker->strategy;
    Transform placing = {
        {{strategy->mirror.x, 0, 0}, {0, strategy->mirror.y, 0}, {0, 0, strategy->mirror.z}}, 1};
    Vec3 along = transform_direction(&placing, vec3_subtract(to, from));
    if (strategy->freedoms & FREE_ROTATION) {
        Transform rotation = rotation_between(
            vec3_unit(along), segment_direction(&strategy->anchor), strategy->guide->is_flat);
        placing = transform_then(&placing, &rotation);
    }
    if (strategy->freedoms & FREE_SCALE)
        placing.scale = segment_length(&strategy->anchor) / vec3_length(along);
    if (strategy->freedoms & FREE_POSITION)
        placing = transform_pinned(placing, from, strategy->anchor.from);
    tracker->placing = placing;
    tracker->is_placed = true;
}

bool tracker_expects(const Tracker *tracker, Segment *line)
{
    const Segments *path = &tracker->strategy.guide->path;
    if (tracker->strategy.rule != RULE_IN_ORDER || tracker->lines_done == path->count)
        return false;
    *line = path->items[tracker->lines_done];
    if (tracker->part_done > 0)
        line->from = vec3_step(line->from, segment_direction(line), tracker->part_done);
    return true;
}

/* Several numbers may have to be right before a line is: those that lead the turtle to its start,
 * and the one that turns it there. Each of them brings the mark nearer. */
static double nearness(const Tracker *tracker, const Segment *wanted, const Segment *mark)
{
    static const double least_cosine_of_parallel = 1 - 1e-6; /* That of 0.08°. */
    /* A miss of so many loose tolerances, which is a quarter of a straight figure, halves what the
     * mark's start earns. */
    static const double halving_miss = 20;
    double miss = vec3_distance(mark->from, wanted->from);
    bool faces_right =
        vec3_dot(segment_direction(mark), segment_direction(wanted)) > least_cosine_of_parallel;
    bool is_as_long = fabs(segment_length(mark) - segment_length(wanted)) <= tracker->tolerance;
    double scale = tracker->strategy.guide->loose * halving_miss;
    return ((miss <= tracker->tolerance ? 2 : scale / (scale + miss)) + faces_right + is_as_long) /
           4;
}

static bool draw_in_order(Tracker *tracker, const Segment *mark)
{
    Segment wanted;
    if (!tracker_expects(tracker, &wanted))
        return false;
    double tolerance = tracker->tolerance;
    bool starts_right = vec3_reach(vec3_subtract(mark->from, wanted.from)) <= tolerance;
    if (starts_right && vec3_reach(vec3_subtract(mark->to, wanted.to)) <= tolerance) {
        tracker->lines_done++;
        tracker->part_done = 0;
        return true;
    }
    if (starts_right && segment_share(&wanted, mark->to) > 0 &&
        vec3_distance(segment_nearest(&wanted, mark->to), mark->to) <= tolerance) {
        tracker->part_done += segment_length(mark);
        return true;
    }
    tracker->nearness = nearness(tracker, &wanted, mark);
    return false;
}

bool tracker_draw(Tracker *tracker, const Segment *drawn)
{
    const Segment *mark = drawn;
    Segment placed;
    if (tracker->strategy.freedoms) {
        if (!tracker->is_placed)
            place(tracker, drawn->from, drawn->to);
        placed = (Segment){transform_point(&tracker->placing, drawn->from),
                           transform_point(&tracker->placing, drawn->to)};
        mark = &placed;
    }
    tracker->walked += segment_length(mark);
    budget_spend(tracker->budget, WORK_OF_FOLLOWING);
    switch (tracker->strategy.rule) {
    case RULE_IN_ORDER:
        return draw_in_order(tracker, mark);
    case RULE_TIGHT:
        return coverage_add_along(tracker->coverage, mark);
    case RULE_LOOSE:
        break;
    }
    return coverage_add_near(tracker->coverage, mark);
}

static bool follows_spots(const Tracker *tracker)
{
    return tracker->coverage && !tracker->strategy.freedoms;
}

bool tracker_spot(Tracker *tracker, Vec3 at)
{
    return !follows_spots(tracker) || coverage_add_spot(tracker->coverage, at);
}

static double length_to_cover(const Tracker *tracker)
{
    const Guide *guide = tracker->strategy.guide;
    size_t count = follows_spots(tracker) ? guide->lines.count : guide->line_count;
    return guide->length * (double)count / (double)guide->line_count;
}

double tracker_progress(const Tracker *tracker)
{
    /* A mark that only stops short is as near as one that only runs too far. */
    static const double begun = 0.75;
    if (tracker->coverage)
        return coverage_fitness(tracker->coverage) / length_to_cover(tracker);
    double next = tracker->part_done > 0 ? begun : tracker->nearness;
    return ((double)tracker->lines_done + next) / (double)tracker->strategy.guide->path.count;
}

bool tracker_is_complete(const Tracker *tracker)
{
    if (!tracker->coverage)
        return tracker->lines_done == tracker->strategy.guide->path.count;
    return coverage_length(tracker->coverage) / length_to_cover(tracker) >=
           (tracker->strategy.rule == RULE_LOOSE ? loosely_complete : tightly_complete);
}
