/* Every end of a line is a point, and so is every crossing. Each point cuts the lines that it lies
 * on, points at one place are joined into a corner, and an edge runs from each cut to the next. The
 * cost is about n log n in the number of lines and cuts. */
#include "solids/skeleton.h"

#include "geometry/keyed.h"
#include "geometry/point_index.h"
#include "geometry/sets.h"

/* Of the shortest line at a point. An angle that is rounded to whole degrees moves the end of a
 * line by up to 0.9% of its length, and two such lines may miss each other in opposite ways. */
static const double widest_miss = 0.015;
/* Of the drawing's size. */
static const double exactness = 4e-7;
/* The sine of 3 degrees. Lines that cross at less are one line that was drawn twice, roughly. */
static const double flattest_crossing = 0.05;
/* In reaches. A crossing that is no farther from an end is that end's own meeting with the line. */
static const double end_zone = 5;
/* A lattice of 30 by 30 by 30 cubes has about as many. */
enum { MOST_CUTS = 100 * 1000 };
/* Looking at so many pairs of lines takes about a second. */
enum { MOST_VISITS = 30 * 1000 * 1000 };
/* A corner of a solid has three lines at least. With fewer, some may have missed it. */
enum { LINES_AT_CORNER = 3 };

typedef struct {
    Vec3 at;
    double reach; /* How far a line may miss it. */
    uint32_t line_count;
} Point;

typedef struct {
    uint32_t line, point;
    double share;
    double reach;
} Cut;

typedef struct {
    Visitor visitor;
    Arena *arena;
    const Segments *lines;
    const SegmentTree *tree;
    Skeleton *skeleton;
    ARRAY(Point) points;
    uint32_t *ends; /* The points of line n are at 2n and 2n + 1. */
    Sets parts;     /* The points that lines link exactly. */
    ARRAY(Cut) cuts;
    uint32_t own;       /* The point or line whose neighbours are being visited. */
    uint32_t *last_met; /* By line: the last walk that visited it. */
    uint32_t walks;
    size_t visits;
} Joiner;

static void find_ends(Joiner *joiner)
{
    const Segments *lines = joiner->lines;
    PointIndex index = point_index_new(joiner->arena, joiner->skeleton->noise, 2 * lines->count);
    ARRAY_START(joiner->arena, &joiner->points);
    ARRAY_START(joiner->arena, &joiner->cuts);
    joiner->ends = NEW_ARRAY(joiner->arena, uint32_t, 2 * lines->count);
    joiner->parts = sets_new(joiner->arena, 2 * lines->count);
    for (uint32_t end = 0; end < 2 * lines->count; end++) {
        const Segment *line = &lines->items[end / 2];
        Vec3 at = end % 2 ? line->to : line->from;
        uint32_t number = joiner->ends[end] = point_index_add(&index, at);
        if (number == joiner->points.count)
            PUSH(joiner->arena, &joiner->points, (Point){at, INFINITY});
        Point *point = &joiner->points.items[number];
        point->reach = lesser(point->reach, widest_miss * segment_length(line));
        point->line_count++;
        sets_join(&joiner->parts, number, joiner->ends[end & ~1U]);
        PUSH(joiner->arena, &joiner->cuts, (Cut){end / 2, number, end % 2});
    }
}

/* The place of a line that this walk has not met before; or UINT32_MAX. */
static uint32_t first_meeting(Joiner *joiner, const Segment *line)
{
    uint32_t index = (uint32_t)(line - joiner->lines->items);
    joiner->visits++;
    if (joiner->last_met[index] == joiner->walks)
        return UINT32_MAX;
    joiner->last_met[index] = joiner->walks;
    return index;
}

/* A line that runs through a point counts as the two edges that it becomes. */
static bool count_passing(Visitor *visitor, const Segment *line)
{
    Joiner *joiner = (Joiner *)visitor;
    Point *point = &joiner->points.items[joiner->own];
    double noise = joiner->skeleton->noise;
    if (first_meeting(joiner, line) != UINT32_MAX && segment_distance(line, point->at) <= noise &&
        lesser(vec3_distance(line->from, point->at), vec3_distance(line->to, point->at)) > noise)
        point->line_count += 2;
    return true;
}

/* A whole corner beside another solid has not missed it: there is a thin wall or a gap between. */
static bool cut_at_point(Visitor *visitor, const Segment *line)
{
    Joiner *joiner = (Joiner *)visitor;
    uint32_t index = first_meeting(joiner, line);
    if (index == UINT32_MAX)
        return true;
    const uint32_t *ends = joiner->ends + 2 * (size_t)index;
    if (ends[0] == joiner->own || ends[1] == joiner->own)
        return true;
    const Point *point = &joiner->points.items[joiner->own];
    bool may_miss = point->line_count < LINES_AT_CORNER ||
                    sets_find(&joiner->parts, joiner->own) == sets_find(&joiner->parts, ends[0]);
    double reach = greater(may_miss ? lesser(point->reach, widest_miss * segment_length(line)) : 0,
                           joiner->skeleton->noise);
    double distance = segment_distance(line, point->at);
    if (distance <= reach) {
        PUSH(joiner->arena, &joiner->cuts,
             (Cut){index, joiner->own, clamp(segment_share(line, point->at), 0, 1), reach});
        joiner->skeleton->slop = greater(joiner->skeleton->slop, distance);
    }
    return true;
}

static bool is_within_limits(const Joiner *joiner)
{
    arena_tick_lightly(joiner->arena);
    return joiner->visits <= MOST_VISITS &&
           joiner->cuts.count <= 2 * joiner->lines->count + MOST_CUTS;
}

static bool cut_at_ends(Joiner *joiner)
{
    for (joiner->own = 0; joiner->own < joiner->points.count && is_within_limits(joiner);
         joiner->own++) {
        const Point *point = &joiner->points.items[joiner->own];
        Segment place = segment_at_point(point->at);
        joiner->walks++;
        joiner->visitor.visit = count_passing;
        if (point->line_count < LINES_AT_CORNER)
            segment_tree_walk(joiner->tree, &place, joiner->skeleton->noise, &joiner->visitor);
        joiner->walks++;
        joiner->visitor.visit = cut_at_point;
        segment_tree_walk(joiner->tree, &place, point->reach + joiner->skeleton->noise,
                          &joiner->visitor);
    }
    return is_within_limits(joiner);
}

/* Lines that cross miss each other by no more than their ends do. */
static double crossing_reach(const Skeleton *skeleton)
{
    return skeleton->noise + 2 * skeleton->slop;
}

static bool cut_at_crossing(Visitor *visitor, const Segment *other)
{
    Joiner *joiner = (Joiner *)visitor;
    uint32_t index = first_meeting(joiner, other);
    if (index == UINT32_MAX || index <= joiner->own)
        return true;
    const Segment *own = &joiner->lines->items[joiner->own];
    Vec3 along = vec3_subtract(own->to, own->from);
    Vec3 others = vec3_subtract(other->to, other->from);
    Vec3 between = vec3_subtract(other->from, own->from);
    Vec3 normal = vec3_cross(along, others);
    double squared = vec3_dot(normal, normal);
    if (squared <=
        flattest_crossing * flattest_crossing * vec3_dot(along, along) * vec3_dot(others, others))
        return true;
    double shares[] = {vec3_dot(vec3_cross(between, others), normal) / squared,
                       vec3_dot(vec3_cross(between, along), normal) / squared};
    if (lesser(shares[0], shares[1]) <= 0 || greater(shares[0], shares[1]) >= 1)
        return true;
    double lengths[] = {vec3_length(along), vec3_length(others)};
    double reach =
        lesser(crossing_reach(joiner->skeleton), widest_miss * lesser(lengths[0], lengths[1]));
    Vec3 at = segment_point(own, shares[0]);
    bool is_at_end = false;
    for (size_t i = 0; i < COUNT_OF(shares); i++)
        is_at_end |= lesser(shares[i], 1 - shares[i]) * lengths[i] <= end_zone * reach;
    if (is_at_end || vec3_distance(at, segment_point(other, shares[1])) > reach)
        return true;
    uint32_t point = (uint32_t)joiner->points.count;
    PUSH(joiner->arena, &joiner->points, (Point){at});
    PUSH(joiner->arena, &joiner->cuts, (Cut){joiner->own, point, shares[0], reach});
    PUSH(joiner->arena, &joiner->cuts, (Cut){index, point, shares[1], reach});
    return true;
}

static bool cut_at_crossings(Joiner *joiner)
{
    joiner->visitor.visit = cut_at_crossing;
    for (joiner->own = 0; joiner->own < joiner->lines->count && is_within_limits(joiner);
         joiner->own++) {
        joiner->walks++;
        segment_tree_walk(joiner->tree, &joiner->lines->items[joiner->own],
                          crossing_reach(joiner->skeleton), &joiner->visitor);
    }
    return is_within_limits(joiner);
}

/* Returns the corner of each point. A corner lies where the first of its points was drawn. */
static const uint32_t *join_points(Arena *arena, const Joiner *joiner, const KeyedList *along)
{
    const Point *points = joiner->points.items;
    Skeleton *skeleton = joiner->skeleton;
    Sets same = sets_new(joiner->arena, joiner->points.count);
    for (size_t i = 1; i < along->count; i++) {
        const Cut *one = &joiner->cuts.items[along->items[i - 1].index];
        const Cut *other = &joiner->cuts.items[along->items[i].index];
        if (one->line == other->line &&
            vec3_distance(points[one->point].at, points[other->point].at) <=
                greater(one->reach, other->reach))
            sets_join(&same, one->point, other->point);
    }
    uint32_t *corners = NEW_ARRAY(joiner->arena, uint32_t, joiner->points.count);
    for (size_t i = 0; i < joiner->points.count; i++) {
        size_t first = sets_find(&same, i);
        corners[i] = first == i ? (uint32_t)skeleton->corners.count : corners[first];
        if (first == i)
            PUSH(arena, &skeleton->corners, points[i].at);
        skeleton->slop = greater(skeleton->slop, vec3_distance(points[i].at, points[first].at));
    }
    return corners;
}

/* Of edges with the same ends, the last stays, as its ink is on top. */
static void find_edges(Arena *arena, const Joiner *joiner)
{
    Skeleton *skeleton = joiner->skeleton;
    const Cut *cuts = joiner->cuts.items;
    KeyedList along = {0};
    for (uint32_t i = 0; i < joiner->cuts.count; i++)
        PUSH(joiner->arena, &along, (Keyed){cuts[i].line + cuts[i].share / 2, i});
    keyed_sort(joiner->arena, &along);
    const uint32_t *corners = join_points(arena, joiner, &along);
    KeyedList by_ends = {0};
    ARRAY_START(arena, &skeleton->edges);
    for (size_t i = 1; i < along.count; i++) {
        const Cut *from = &cuts[along.items[i - 1].index];
        const Cut *to = &cuts[along.items[i].index];
        Edge edge = {{corners[from->point], corners[to->point]},
                     joiner->lines->items[to->line].mark};
        if (from->line != to->line || edge.ends[0] == edge.ends[1])
            continue;
        double key = lesser(edge.ends[0], edge.ends[1]) * (double)skeleton->corners.count +
                     greater(edge.ends[0], edge.ends[1]);
        PUSH(joiner->arena, &by_ends, (Keyed){key, (uint32_t)skeleton->edges.count});
        PUSH(arena, &skeleton->edges, edge);
    }
    keyed_sort(joiner->arena, &by_ends);
    for (size_t i = 1; i < by_ends.count; i++)
        if (by_ends.items[i - 1].key == by_ends.items[i].key)
            skeleton->edges.items[by_ends.items[i - 1].index].mark = NULL;
    skeleton->edges.count = 0;
    for (size_t i = 0; i < by_ends.count; i++)
        if (skeleton->edges.items[i].mark)
            skeleton->edges.items[skeleton->edges.count++] = skeleton->edges.items[i];
}

static void list_leaving(Arena *arena, Skeleton *skeleton)
{
    size_t side_count = 2 * skeleton->edges.count;
    uint32_t *first = skeleton->first_leaving =
        NEW_ARRAY(arena, uint32_t, skeleton->corners.count + 1);
    skeleton->leaving = NEW_ARRAY(arena, Side, side_count);
    for (Side side = 0; side < side_count; side++)
        first[side_start(skeleton, side)]++;
    for (size_t corner = 0; corner < skeleton->corners.count; corner++)
        first[corner + 1] += first[corner];
    for (Side side = 0; side < side_count; side++)
        skeleton->leaving[--first[side_start(skeleton, side)]] = side;
}

bool skeleton_of_lines(Arena *arena, const Segments *lines, Skeleton *skeleton)
{
    *skeleton = (Skeleton){
        .noise = greater(exactness * bounds_diagonal(segments_bounds(lines)), NEAR_ZERO)};
    Joiner joiner = {.arena = arena_child(arena), .lines = lines, .skeleton = skeleton};
    joiner.tree = segment_tree_new(joiner.arena, lines);
    joiner.last_met = NEW_ARRAY(joiner.arena, uint32_t, lines->count);
    find_ends(&joiner);
    bool is_found = cut_at_ends(&joiner) && cut_at_crossings(&joiner);
    if (is_found) {
        find_edges(arena, &joiner);
        list_leaving(arena, skeleton);
    }
    arena_free(joiner.arena);
    return is_found;
}
