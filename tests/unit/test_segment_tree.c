/* The tree of segments, against a search of every segment; and the sort that it is built with. */
#include "support.h"

#include "geometry/keyed.h"
#include "geometry/segment.h"

#include <stdlib.h>

enum { ROUNDS = 120, QUESTIONS = 25, MOST_SEGMENTS = 300 };

/* Whole coordinates make many segments touch, repeat each other, or lie along an axis. */
static Vec3 any_point(World *world, int round)
{
    int reach = round % 3 == 0 ? 3 : 200;
    double scale = round % 5 == 0 && whole_between(world, 0, 50) == 0 ? 1e9 : 1;
    return vec3_scale((Vec3){whole_between(world, -reach, reach),
                             whole_between(world, -reach, reach),
                             round % 2 == 0 ? 0 : whole_between(world, -reach, reach)},
                      scale);
}

static Segment any_segment(World *world, int round)
{
    Vec3 from = any_point(world, round);
    return (Segment){from,
                     vec3_blend(from, any_point(world, round), whole_between(world, 0, 2) / 2.0)};
}

static Segments any_segments(World *world, int round)
{
    Segments segments = {0};
    for (int left = round < 6 ? round : whole_between(world, 6, MOST_SEGMENTS); left > 0; left--)
        PUSH(world->arena, &segments, any_segment(world, round));
    return segments;
}

static bool rises(const Probe *probe, const Segment *segment)
{
    (void)probe;
    return segment->to.y > segment->from.y;
}

static void a_search_finds_the_nearest_that_it_accepts(void **state)
{
    World *world = *state;
    size_t found_count = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Segments segments = any_segments(world, round);
        const SegmentTree *tree = segment_tree_new(world->arena, &segments);
        for (int question = 0; question < QUESTIONS; question++) {
            Probe probe = {any_point(world, round),
                           question == 0 ? INFINITY : random_between(&world->random, 0, 40),
                           question % 2 == 0, rises};
            double least = INFINITY;
            for (size_t i = 0; i < segments.count; i++)
                if (rises(&probe, &segments.items[i]))
                    least = lesser(least, segment_distance(&segments.items[i], probe.point));
            const Segment *found = segment_tree_find(tree, &probe);
            assert_int_equal(found != NULL, isfinite(least) && least <= probe.radius);
            if (found && probe.wants_nearest)
                assert_near(segment_distance(found, probe.point), least, 1e-3);
            found_count += found != NULL;
        }
    }
    assert_in_range(found_count, ROUNDS * QUESTIONS / 4, ROUNDS * QUESTIONS * 9 / 10);
}

typedef struct {
    Visitor visitor;
    const Segment *first;
    bool is_seen[MOST_SEGMENTS];
} Sightings;

static bool note_sighting(Visitor *visitor, const Segment *segment)
{
    Sightings *sightings = (Sightings *)visitor;
    sightings->is_seen[segment - sightings->first] = true;
    return true;
}

static bool comes_within(const Segment *path, const Segment *segment, double radius)
{
    enum { PARTS = 16 };
    for (int i = 0; i <= PARTS; i++)
        if (segment_distance(segment, segment_point(path, (double)i / PARTS)) <= radius)
            return true;
    return false;
}

static void a_walk_visits_all_that_are_near_and_few_others(void **state)
{
    World *world = *state;
    size_t near_count = 0;
    size_t far_count = 0;
    size_t far_seen = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Segments segments = any_segments(world, round);
        const SegmentTree *tree = segment_tree_new(world->arena, &segments);
        for (int question = 0; question < QUESTIONS; question++) {
            Segment path = any_segment(world, round);
            double radius = whole_between(world, 0, 2);
            Sightings sightings = {{note_sighting}, segments.items};
            segment_tree_walk(tree, &path, radius, &sightings.visitor);
            for (size_t i = 0; i < segments.count; i++) {
                bool is_near = comes_within(&path, &segments.items[i], radius);
                assert_true(sightings.is_seen[i] || !is_near);
                near_count += is_near;
                far_count += !is_near;
                far_seen += !is_near && sightings.is_seen[i];
            }
        }
    }
    assert_true(near_count > 1000);
    assert_true(far_seen < far_count / 2);
}

/* The tree's boxes are floats, which are too coarse for these figures or too short in range. */
static void the_size_and_place_of_a_figure_lose_no_segment(void **state)
{
    static const struct {
        double scale, shift;
    } placings[] = {{1e-3, 1e6}, {1e-60, 0}, {1e60, 0}, {0.1, 0}};
    World *world = *state;
    for (int round = 1; round < ROUNDS; round++) {
        double scale = placings[(size_t)round % COUNT_OF(placings)].scale;
        Vec3 shift = {placings[(size_t)round % COUNT_OF(placings)].shift};
        Segments segments = any_segments(world, round);
        for (Segment *each = segments.items; each < segments.items + segments.count; each++)
            *each =
                (Segment){vec3_step(shift, each->from, scale), vec3_step(shift, each->to, scale)};
        const SegmentTree *tree = segment_tree_new(world->arena, &segments);
        for (size_t i = 0; i < segments.count; i++) {
            Segment start = segment_at_point(segments.items[i].from);
            assert_non_null(segment_tree_find(tree, &(Probe){start.from, 0}));
            Sightings sightings = {{note_sighting}, segments.items};
            segment_tree_walk(tree, &start, 0, &sightings.visitor);
            assert_true(sightings.is_seen[i]);
        }
    }
}

static int compare_keyed(const void *left, const void *right)
{
    const Keyed *one = left;
    const Keyed *other = right;
    return one->key != other->key ? (one->key > other->key) - (one->key < other->key)
                                  : (one->index > other->index) - (one->index < other->index);
}

/* The keys cluster at several scales, and many are equal. */
static void sorting_by_key_is_stable_and_agrees_with_qsort(void **state)
{
    World *world = *state;
    for (uint32_t count = 1; count < 20000; count += count / 2 + 1) {
        KeyedList list = {0};
        Keyed *wanted = NEW_ARRAY(world->arena, Keyed, count);
        for (uint32_t i = 0; i < count; i++) {
            wanted[i] =
                (Keyed){ldexp(whole_between(world, -99, 99), 20 * whole_between(world, -3, 3)), i};
            PUSH(world->arena, &list, wanted[i]);
        }
        keyed_sort(world->arena, &list);
        qsort(wanted, count, sizeof(Keyed), compare_keyed);
        for (size_t i = 0; i < count; i++)
            assert_int_equal(list.items[i].index, wanted[i].index);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(a_search_finds_the_nearest_that_it_accepts),
                                       TEST(a_walk_visits_all_that_are_near_and_few_others),
                                       TEST(the_size_and_place_of_a_figure_lose_no_segment),
                                       TEST(sorting_by_key_is_stable_and_agrees_with_qsort)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
