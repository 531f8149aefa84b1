/* The tree of segments, against a search of every segment. */
#include "support.h"

#include "geometry/segment.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(a_search_finds_the_nearest_that_it_accepts),
                                       TEST(a_walk_visits_all_that_are_near_and_few_others)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
