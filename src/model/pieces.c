/* Counts the sets of tubes that overlap, by union and find.
 *
 * Tubes that share a node are joined first, which settles most drawings in linear time. Then each
 * segment that is not yet in the largest set is tested against those near it, which a tree of boxes
 * finds. That is quadratic only if many loose tubes crowd in one place. */
#include "model/pieces.h"

#include "geometry/sets.h"

/* Of the sum of two radii. Tubes that only graze each other would break apart. */
static const double least_overlap = 0.02;

typedef struct {
    Visitor visitor;
    Arena *arena;
    Sets sets; /* Of tubes. */
    Segments segments;
    ARRAY(double) radii;      /* By segment. */
    ARRAY(uint32_t) tubes_of; /* By segment. */
    size_t current;           /* The segment whose neighbours are being visited. */
} Contacts;

/* The nearest points are inside both segments, or one of them is an end. */
static double distance_between(const Segment *one, const Segment *other)
{
    double distance =
        lesser(lesser(segment_distance(one, other->from), segment_distance(one, other->to)),
               lesser(segment_distance(other, one->from), segment_distance(other, one->to)));
    Vec3 along = vec3_subtract(other->to, other->from);
    Vec3 normal = vec3_cross(vec3_subtract(one->to, one->from), along);
    double squared = vec3_dot(normal, normal);
    if (squared == 0)
        return distance;
    double share =
        vec3_dot(vec3_cross(vec3_subtract(other->from, one->from), along), normal) / squared;
    return lesser(distance, segment_distance(other, segment_point(one, clamp(share, 0, 1))));
}

static bool join_if_overlapping(Visitor *visitor, const Segment *near)
{
    Contacts *contacts = (Contacts *)visitor;
    size_t one = contacts->current;
    size_t other = (size_t)(near - contacts->segments.items);
    const uint32_t *tubes_of = contacts->tubes_of.items;
    double reach =
        (contacts->radii.items[one] + contacts->radii.items[other]) * (1 - least_overlap);
    if (sets_find(&contacts->sets, tubes_of[one]) != sets_find(&contacts->sets, tubes_of[other]) &&
        distance_between(&contacts->segments.items[one], near) < reach)
        sets_join(&contacts->sets, tubes_of[one], tubes_of[other]);
    return true;
}

/* A disc counts as a ball of its radius, which is the same for whatever lies in its plane. */
static void add_segments(Contacts *contacts, const Tube *tube, uint32_t index)
{
    size_t last = tube->count - 1;
    for (size_t i = 0; i == 0 || i < last; i++) {
        PUSH(contacts->arena, &contacts->segments,
             (Segment){tube->points[i].at, tube->points[i < last ? i + 1 : i].at});
        PUSH(contacts->arena, &contacts->radii, tube->radius);
        PUSH(contacts->arena, &contacts->tubes_of, index);
    }
}

static void join_at_nodes(Arena *arena, const Sets *sets, const Tubes *tubes)
{
    size_t *tubes_at = NEW_ARRAY(arena, size_t, tubes->node_count); /* A tube plus one, or 0. */
    for (size_t i = 0; i < tubes->list.count; i++) {
        const Tube *tube = &tubes->list.items[i];
        for (size_t j = 0; j < tube->count; j++) {
            size_t *other = &tubes_at[tube->points[j].node];
            if (*other)
                sets_join(sets, i, *other - 1);
            *other = i + 1;
        }
    }
}

/* A tube of the set with the most segments. */
static size_t largest_set(const Contacts *contacts, size_t tube_count)
{
    size_t *sizes = NEW_ARRAY(contacts->arena, size_t, tube_count);
    size_t largest = 0;
    for (size_t i = 0; i < contacts->segments.count; i++) {
        size_t set = sets_find(&contacts->sets, contacts->tubes_of.items[i]);
        if (++sizes[set] > sizes[largest])
            largest = set;
    }
    return largest;
}

static void join_overlapping(Arena *arena, const Sets *sets, const Tubes *tubes)
{
    Contacts contacts = {{join_if_overlapping}, arena, *sets};
    for (uint32_t i = 0; i < tubes->list.count; i++)
        add_segments(&contacts, &tubes->list.items[i], i);
    size_t largest = largest_set(&contacts, tubes->list.count);
    const SegmentTree *tree =
        segment_tree_with_reaches(arena, &contacts.segments, contacts.radii.items);
    for (size_t i = 0; i < contacts.segments.count; i++) {
        if (sets_find(sets, contacts.tubes_of.items[i]) == sets_find(sets, largest))
            continue;
        contacts.current = i;
        segment_tree_walk(tree, &contacts.segments.items[i], contacts.radii.items[i],
                          &contacts.visitor);
        arena_tick_lightly(arena);
    }
}

static const Mark *earliest_mark(const Tube *tube)
{
    const Mark *earliest = tube->points[0].rod->mark;
    for (size_t i = 1; i < tube->count; i++)
        if (tube->points[i].rod->mark < earliest)
            earliest = tube->points[i].rod->mark;
    return earliest;
}

Pieces pieces_of_tubes(Arena *arena, const Tubes *tubes)
{
    const Tube *list = tubes->list.items;
    Sets sets = sets_new(arena, tubes->list.count);
    join_at_nodes(arena, &sets, tubes);
    join_overlapping(arena, &sets, tubes);
    size_t first = 0;
    const Mark *first_mark = earliest_mark(&list[0]);
    for (size_t i = 1; i < tubes->list.count; i++) {
        if (earliest_mark(&list[i]) < first_mark) {
            first = i;
            first_mark = earliest_mark(&list[i]);
        }
    }
    Pieces pieces = {0};
    for (size_t i = 0; i < tubes->list.count; i++) {
        pieces.count += sets_find(&sets, i) == i;
        if (sets_find(&sets, i) != sets_find(&sets, first) &&
            (!pieces.second || earliest_mark(&list[i]) < pieces.second))
            pieces.second = earliest_mark(&list[i]);
    }
    return pieces;
}
