/* Equal lengths and angles are found by sorting them and sliding a window. Corners are groups of
 * ends, and parallel sides are groups of directions, both gathered from a tree of points. All of it
 * takes n log n. */
#include "measure/corners.h"

#include "geometry/keyed.h"

/* In steps. Two roundings of one length differ by less than a whole step. */
static const double widest_rounding = 0.99;
/* Of a side's length: its end is less than a quarter of that from a corner that it is part of. */
static const double widest_gap = 0.2499;

/* Where more ends meet, each is paired only with its neighbours round the point. */
enum { MOST_ENDS_PAIRED = 16 };

/* `values` are keyed by place in `places`. Two are equal within `slack`, or within `share` of them
 * if that is less. */
static Evenness evenness_of(Arena *arena, KeyedList values, const Segments *places, double slack,
                            double share)
{
    Evenness evenness = {values.count};
    if (places->count == 0)
        return evenness;
    keyed_sort(arena, &values);
    size_t best = 0;
    for (size_t first = 0, end = 0; first < values.count; first++) {
        double lowest = values.items[first].key;
        while (end < values.count &&
               values.items[end].key - lowest <= lesser(slack, share * lowest))
            end++;
        if (end - first > evenness.most_equal) {
            evenness.most_equal = end - first;
            best = first;
        }
    }
    if (values.count > 0)
        evenness.odd = evenness.usual = values.items[best + evenness.most_equal / 2].key;
    for (size_t i = 0; i < values.count; i++) {
        double value = values.items[i].key;
        if (i >= best && i < best + evenness.most_equal)
            continue;
        PUSH(arena, &evenness.others, places->items[values.items[i].index]);
        if (fabs(value - evenness.usual) > fabs(evenness.odd - evenness.usual))
            evenness.odd = value;
    }
    return evenness;
}

Evenness sides_evenness(const Linework *linework)
{
    KeyedList lengths = {0};
    double uncertainty = 0;
    for (uint32_t i = 0; i < linework->side_count; i++) {
        PUSH(linework->arena, &lengths, (Keyed){segment_length(&linework->lines.items[i]), i});
        uncertainty = greater(uncertainty, linework->lines.items[i].uncertainty);
    }
    return evenness_of(linework->arena, lengths, &linework->lines,
                       widest_rounding + uncertainty + 2 * linework->blur,
                       linework->blur > 0 ? 1 : LARGEST_LENGTH_ROUNDING);
}

/* Gathers the points near a seed that no earlier seed took. */
typedef struct {
    Visitor visitor;
    const Linework *linework;
    const Segments *points;
    bool *is_taken;
    Vec3 seed;
    double reach;
    bool is_gap; /* The distance is a gap between ends, and not one between directions. */
    ARRAY(uint32_t) members;
} Gathering;

static bool gather(Visitor *visitor, const Segment *point)
{
    Gathering *group = (Gathering *)visitor;
    uint32_t index = (uint32_t)(point - group->points->items);
    double distance = vec3_distance(point->from, group->seed);
    if (!group->is_taken[index] && distance <= group->reach &&
        (!group->is_gap ||
         linework_closes_gap(group->linework, greater(distance - point->uncertainty, 0)))) {
        group->is_taken[index] = true;
        PUSH(group->linework->arena, &group->members, index);
    }
    return true;
}

static void gather_around(Gathering *group, const SegmentTree *tree, Vec3 seed, double reach)
{
    group->seed = seed;
    group->reach = reach;
    segment_tree_walk(tree, &(Segment){seed, seed}, reach, &group->visitor);
    arena_tick(group->linework->arena);
}

/* An end is numbered twice its side's place, plus one for `to`. */
static Vec3 leaving(const Linework *linework, uint32_t end)
{
    return vec3_scale(segment_direction(&linework->lines.items[end / 2]), end % 2 ? -1 : 1);
}

typedef struct {
    const Linework *linework;
    KeyedList angles;
    Segments points;
    /* For each end that meets just one other, that end plus one, and the place of their corner. */
    uint32_t *partners, *corners;
    double shortest_side;
} CornerList;

static void add_corner(CornerList *list, Segment point, uint32_t one, uint32_t other)
{
    const Linework *linework = list->linework;
    double angle = vec3_angle(leaving(linework, one), leaving(linework, other));
    PUSH(linework->arena, &list->angles, (Keyed){angle, (uint32_t)list->points.count});
    PUSH(linework->arena, &list->points, point);
}

static void add_corners_at(CornerList *list, Segment point, const uint32_t *ends, size_t count)
{
    const Linework *linework = list->linework;
    for (size_t i = 0; i < 2 && count == 2; i++) {
        list->partners[ends[i]] = ends[1 - i] + 1;
        list->corners[ends[i]] = (uint32_t)list->points.count;
    }
    if (count <= MOST_ENDS_PAIRED) {
        for (size_t i = 0; i < count; i++)
            for (size_t j = i + 1; j < count; j++)
                add_corner(list, point, ends[i], ends[j]);
        return;
    }
    KeyedList round = {0};
    for (size_t i = 0; i < count; i++) {
        Vec3 direction = leaving(linework, ends[i]);
        PUSH(linework->arena, &round, (Keyed){maths_arctan2(direction.y, direction.x), ends[i]});
    }
    keyed_sort(linework->arena, &round);
    for (size_t i = 0; i < count; i++)
        add_corner(list, point, round.items[i].index, round.items[(i + 1) % count].index);
    arena_release(round.items);
}

static double turn_at(const CornerList *list, uint32_t end)
{
    return vec3_cross(leaving(list->linework, list->partners[end] - 1),
                      leaving(list->linework, end))
        .z;
}

/* Walks round each polygon. The corners that turn against most of its others point inward. A
 * figure of eight makes no whole turn either way, and has none. */
static void open_inward_corners(CornerList *list)
{
    size_t sides = list->linework->side_count;
    bool *is_walked = NEW_ARRAY(list->linework->arena, bool, sides + 1);
    for (uint32_t start = 0; start < 2 * sides; start += 2) {
        double total = 0;
        uint32_t end = start;
        bool is_polygon = false;
        while (!is_walked[end / 2] && list->partners[end ^ 1]) {
            is_walked[end / 2] = true;
            total += copysign(180 - list->angles.items[list->corners[end ^ 1]].key,
                              turn_at(list, end ^ 1));
            end = list->partners[end ^ 1] - 1;
            is_polygon = end == start;
        }
        while (is_polygon) {
            Keyed *angle = &list->angles.items[list->corners[end ^ 1]];
            if (turn_at(list, end ^ 1) * round(total / 360) < 0)
                angle->key = 360 - angle->key;
            end = list->partners[end ^ 1] - 1;
            is_polygon = end != start;
        }
    }
}

static CornerList corners_of(const Linework *linework)
{
    Arena *arena = linework->arena;
    size_t count = 2 * linework->side_count;
    CornerList list = {linework, .partners = NEW_ARRAY(arena, uint32_t, count + 1),
                       .corners = NEW_ARRAY(arena, uint32_t, count + 1), .shortest_side = INFINITY};
    Segments ends = segments_with_room(arena, count);
    for (size_t i = 0; i < count; i++) {
        const Segment *side = &linework->lines.items[i / 2];
        PUSH(arena, &ends, segment_part(side, (double)(i % 2), (double)(i % 2)));
    }
    const SegmentTree *tree = segment_tree_new(arena, &ends);
    Gathering group = {
        {gather}, linework, &ends, NEW_ARRAY(arena, bool, count + 1), .is_gap = true};
    for (size_t i = 0; i < count; i++) {
        double length = segment_length(&linework->lines.items[i / 2]);
        list.shortest_side = lesser(list.shortest_side, length);
        if (group.is_taken[i])
            continue;
        group.members.count = 0;
        gather_around(
            &group, tree, ends.items[i].from,
            lesser(linework_widest_gap(linework) + ends.items[i].uncertainty, widest_gap * length));
        add_corners_at(&list, ends.items[i], group.members.items, group.members.count);
    }
    return list;
}

CornerAngles corners_measure(const Linework *linework, bool is_closed)
{
    Arena *arena = linework->arena;
    CornerList list = corners_of(linework);
    double slack = LARGEST_ANGLE_ROUNDING + linework->blur / list.shortest_side * 180 / PI;
    CornerAngles corners = {0};
    for (size_t i = 0; i < list.angles.count; i++) {
        if (fabs(list.angles.items[i].key - 90) <= slack)
            PUSH(arena, &corners.right, list.points.items[i]);
        else
            PUSH(arena, &corners.not_right, list.points.items[i]);
    }
    if (is_closed && !linework->is_solid && list.angles.count > 0)
        open_inward_corners(&list);
    corners.evenness = evenness_of(arena, list.angles, &list.points, 2 * slack, 1);
    return corners;
}

static double pairs_among(size_t count)
{
    return (double)count * ((double)count - 1) / 2;
}

/* The pairs among some parallel sides that do not lie on one line. Seen along their direction, the
 * sides are points, and those of one line are one point. */
static double pairs_apart(const Linework *linework, const uint32_t *sides, size_t count,
                          Vec3 direction)
{
    if (count < 2)
        return 0;
    Arena *scratch = arena_child(linework->arena);
    KeyedList in_order = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(scratch, &in_order, (Keyed){sides[i], sides[i]});
    keyed_sort(scratch, &in_order);
    Segments points = segments_with_room(scratch, count);
    for (size_t i = 0; i < count; i++) {
        Vec3 middle = segment_point(&linework->lines.items[in_order.items[i].index], 0.5);
        PUSH(scratch, &points,
             segment_at_point(vec3_step(middle, direction, -vec3_dot(middle, direction))));
    }
    const SegmentTree *tree = segment_tree_new(scratch, &points);
    Gathering line = {{gather}, linework, &points, NEW_ARRAY(scratch, bool, count)};
    double pairs = pairs_among(count);
    for (size_t i = 0; i < count; i++) {
        if (line.is_taken[i])
            continue;
        line.members.count = 0;
        gather_around(&line, tree, points.items[i].from, HAIR * linework->step);
        pairs -= pairs_among(line.members.count);
    }
    arena_release(line.members.items);
    arena_free(scratch);
    return pairs;
}

double sides_parallel_pairs(const Linework *linework)
{
    Arena *arena = linework->arena;
    size_t count = linework->side_count;
    Segments directions = segments_with_room(arena, count);
    double shortest = INFINITY;
    for (size_t i = 0; i < count; i++) {
        Vec3 direction = segment_direction(&linework->lines.items[i]);
        PUSH(arena, &directions, (Segment){direction, direction});
        shortest = lesser(shortest, segment_length(&linework->lines.items[i]));
    }
    double reach = LARGEST_ANGLE_ROUNDING * PI / 180 + linework->blur / shortest;
    const SegmentTree *tree = segment_tree_new(arena, &directions);
    Gathering group = {{gather}, linework, &directions, NEW_ARRAY(arena, bool, count + 1)};
    double pairs = 0;
    for (size_t i = 0; i < count; i++) {
        if (group.is_taken[i])
            continue;
        Vec3 direction = directions.items[i].from;
        group.members.count = 0;
        gather_around(&group, tree, direction, reach);
        gather_around(&group, tree, vec3_scale(direction, -1), reach);
        pairs += pairs_apart(linework, group.members.items, group.members.count, direction);
    }
    return pairs;
}
