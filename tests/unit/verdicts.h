/* What the tests of comparing share. */
#ifndef TESTS_VERDICTS_H
#define TESTS_VERDICTS_H

#include "support.h"

#include "compare/compare.h"

#include <stdio.h>

enum { P = FREE_POSITION, R = FREE_ROTATION, S = FREE_SCALE, M = FREE_MIRROR };

static inline double between(World *world, double low, double high)
{
    return random_between(&world->random, low, high);
}

static inline Figure figure_of(const World *world, const char *dialect, const char *program)
{
    const Trace *trace = world_run(world, dialect, program);
    assert_int_equal(trace_status(trace), STATUS_OK);
    return figure_of_trace(world->arena, trace, 0);
}

static inline Transform random_placing(World *world, unsigned free, bool is_flat)
{
    Vec3 random[2];
    for (size_t i = 0; i < 2; i++) {
        random[i].x = between(world, -200, 200);
        random[i].y = between(world, -200, 200);
        random[i].z = between(world, -200, 200);
    }
    Transform placing = transform_rotation(is_flat ? (Vec3){0, 0, 1} : vec3_unit(random[0]),
                                           free & R ? between(world, 0, 360) : 0);
    placing.axes[0] = vec3_scale(placing.axes[0], free & M ? -1 : 1);
    placing.scale = free & S ? between(world, 0.5, 5) : 1;
    placing.shift = free & P ? random[1] : (Vec3){0};
    return placing;
}

typedef struct {
    Transform placing;
    double stretch; /* Along x. */
    Vec3 hole;      /* Lines whose middle is near it are left out. */
    double hole_radius;
} Redrawing;

/* The same ink, placed elsewhere: shuffled, reversed, split with overlaps, and partly retraced. */
static inline Figure redrawn(World *world, const Figure *figure, Redrawing how)
{
    Trace *trace = trace_new(world->arena);
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        double cut = between(world, 0.2, 0.8);
        const double shares[][2] = {{0, cut}, {1, cut - 0.1}, {cut, 0.1}};
        bool is_left_out = vec3_distance(segment_point(line, 0.5), how.hole) < how.hole_radius;
        for (size_t j = 0; j < 2 + i % 2 && !is_left_out; j++) {
            Vec3 ends[2];
            for (size_t end = 0; end < 2; end++) {
                ends[end] = segment_point(line, shares[j][end]);
                ends[end].x *= how.stretch;
            }
            Mark mark = {.from = transform_point(&how.placing, ends[0]),
                         .to = transform_point(&how.placing, ends[1]),
                         .width = 1};
            size_t place = random_bits(&world->random) % (trace->marks.count + 1);
            PUSH(world->arena, &trace->marks, mark);
            LAST(&trace->marks) = trace->marks.items[place];
            trace->marks.items[place] = mark;
        }
    }
    return figure_of_trace(world->arena, trace, 0);
}

/* A message of cmocka's own would cut a long program short. */
#define fail_on(program, ...)                                                                      \
    do {                                                                                           \
        (void)fprintf(stderr, "%s\n", program);                                                    \
        fail_msg(__VA_ARGS__);                                                                     \
    } while (0)

/* The verdict is the same whichever figure is expected, and with or without the difference. */
static inline void expect_verdict(const World *world, const Figure *one, const Figure *other,
                                  unsigned ignored, bool match, const char *what)
{
    CompareOptions options = {ignored, one->required, AUTOMATIC};
    for (int order = 0; order < 2; order++) {
        const Figure *expected = order ? other : one;
        const Figure *actual = order ? one : other;
        Arena *scratch = arena_child(world->arena);
        Difference difference = compare_figures(scratch, expected, actual, options).difference;
        if (difference.is_match != match || (difference.score == 1) != match ||
            figures_match(scratch, expected, actual, options) != match)
            fail_on(what, "ignoring %u, order %d: score %g, missing %g, extra %g", ignored, order,
                    difference.score, segments_length(&difference.lines[EXPECTED]),
                    segments_length(&difference.lines[ACTUAL]));
        arena_free(scratch);
    }
}

#endif
