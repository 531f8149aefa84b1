#include "support.h"

#include "compare/ball.h"
#include "compare/compare.h"

enum { P = FREE_POSITION, R = FREE_ROTATION, S = FREE_SCALE, M = FREE_MIRROR };

static const char *const figures[] = {
    "repeat 4 [fd 100 rt 90]",
    "repeat 360 [fd 1 rt 1]",
    "repeat 5 [fd 100 rt 144]",
    "repeat 100 [repeat 4 [fd 80 rt 90] rt 3.6]",
    "repeat 400 [fd 100 bk 100 rt 0.9]",
    "repeat 400 [fd 100 bk 100 pu setx xcor + 1 pd]",
    "repeat 360 [fd 1 rt 1] rt 90 fd 10",
    "repeat 12 [repeat 30 [fd 1 rt 1] if repcount > 1 [rt 90 fd 6 bk 6 lt 90]]",
    "repeat 4 [repeat 4 [fd 100 rt 90] fd 100 dn 90]",
    "repeat 300 [fd 3 rt 10 rr 2]",
    "repeat 9 [repeat 36 [fd 10 rt 10] rr 20]",
    "repeat 12 [fd 20 + random 60\nrt random 360]",
    "repeat 12 [fd 20 + random 60\nrt random 360\nup random 360]",
};

static double between(World *world, double low, double high)
{
    return random_between(&world->random, low, high);
}

static Transform random_placing(World *world, unsigned freedoms, bool is_flat)
{
    Vec3 random[2];
    for (size_t i = 0; i < 2; i++) {
        random[i].x = between(world, -200, 200);
        random[i].y = between(world, -200, 200);
        random[i].z = between(world, -200, 200);
    }
    Transform placing = transform_rotation(is_flat ? (Vec3){0, 0, 1} : vec3_unit(random[0]),
                                           freedoms & R ? between(world, 0, 360) : 0);
    placing.axes[0] = vec3_scale(placing.axes[0], freedoms & M ? -1 : 1);
    placing.scale = freedoms & S ? between(world, 0.2, 5) : 1;
    placing.shift = freedoms & P ? random[1] : (Vec3){0};
    return placing;
}

/* The same ink, placed elsewhere: shuffled, reversed, split with overlaps, and partly retraced. */
static Figure redrawn(World *world, const Figure *figure, const Transform *placing, size_t left_out,
                      double stretch)
{
    Trace *trace = trace_new(world->arena);
    for (size_t i = 0; i < figure->lines.count; i++) {
        double cut = between(world, 0.2, 0.8);
        const double shares[][2] = {{0, cut}, {1, cut - 0.1}, {cut, 0.1}};
        for (size_t j = 0; j < 2 + i % 2 && i != left_out; j++) {
            Vec3 ends[2];
            for (size_t end = 0; end < 2; end++) {
                ends[end] = segment_point(&figure->lines.items[i], shares[j][end]);
                ends[end].x *= stretch;
            }
            Mark mark = {.from = transform_point(placing, ends[0]),
                         .to = transform_point(placing, ends[1])};
            size_t place = random_bits(&world->random) % (trace->marks.count + 1);
            PUSH(world->arena, &trace->marks, mark);
            LAST(&trace->marks) = trace->marks.items[place];
            trace->marks.items[place] = mark;
        }
    }
    return figure_of_trace(world->arena, trace, 0);
}

static void expect(const World *world, const Figure *one, const Figure *other, unsigned ignored,
                   bool match, const char *what)
{
    for (int order = 0; order < 2; order++) {
        Arena *scratch = arena_child(world->arena);
        Difference difference = compare_figures(scratch, order ? other : one, order ? one : other,
                                                (CompareOptions){ignored, 0, AUTOMATIC})
                                    .difference;
        if (difference.is_match != match || (difference.score == 1) != match)
            fail_msg("%s, ignoring %u, order %d: score %g", what, ignored, order, difference.score);
        arena_free(scratch);
    }
}

static void no_false_pass_and_no_false_fail(void **state)
{
    World *world = *state;
    static const unsigned freedoms[] = {0, P, R, S, M, P | R, P | S | M, P | R | S | M};
    for (size_t i = 0; i < COUNT_OF(figures) * COUNT_OF(freedoms); i++) {
        const char *program = figures[i / COUNT_OF(freedoms)];
        unsigned free = freedoms[i % COUNT_OF(freedoms)];
        world->options.seed = i;
        Figure figure = figure_of_trace(world->arena, world_run(world, "malt", program), 0);
        Transform placing = random_placing(world, free, figure.is_flat);
        Figure other = redrawn(world, &figure, &placing, SIZE_MAX, 1);
        expect(world, &figure, &other, free, true,
               text_format(world->arena, "redrawn %s", program));
        other =
            redrawn(world, &figure, &placing, random_bits(&world->random) % figure.lines.count, 1);
        expect(world, &figure, &other, free, false,
               text_format(world->arena, "a side less of %s", program));
        other = redrawn(world, &figure, &placing, SIZE_MAX, 1.15);
        expect(world, &figure, &other, free, false,
               text_format(world->arena, "stretched %s", program));
        placing.scale *= 1.1;
        other = redrawn(world, &figure, &placing, SIZE_MAX, 1);
        expect(world, &figure, &other, free, free & S,
               text_format(world->arena, "larger %s", program));
    }
}

static void the_smallest_ball_is_found(void **state)
{
    const World *world = *state;
    static const struct {
        const char *program;
        Ball ball;
    } cases[] = {
        {"fd 10", {{0, 5, 0}, 5}},
        {"fd 100 rt 170 fd 20", {{0, 50, 0}, 50}},
        {"setxy 6 0 setxy 3 4 home", {{3, 0.875, 0}, 3.125}},
        {"setpos [2 2 0] setpos [2 0 2] setpos [0 2 2] setpos [1 1 1]", {{1, 1, 1}, 1.7320508}},
        {"repeat 4 [repeat 4 [fd 2 rt 90] fd 2 up 90]", {{1, 1, 1}, 1.7320508}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Figure figure =
            figure_of_trace(world->arena, world_run(world, "malt", cases[i].program), 0);
        Ball ball = figure_ball(&figure);
        if (vec3_distance(ball.centre, cases[i].ball.centre) +
                fabs(ball.radius - cases[i].ball.radius) >
            1e-6)
            fail_msg("%s: radius %g", cases[i].program, ball.radius);
    }
}

static void pairs_get_their_verdicts(void **state)
{
    const World *world = *state;
    static const struct {
        const char *one, *other;
        unsigned ignored;
        bool match;
    } pairs[] = {
        {"repeat 360 [fd 1 rt 1]", "repeat 180 {fw 2 tr 2}", 0, true},
        {"repeat 360 [fd 1 rt 1]", "pt 57.3, 0, 57.3;", 0, true},
        {"repeat 360 [fd 1 rt 1]", "pt 20;", P | S, true},
        {"repeat 360 [fd 1 rt 1]", "up 40 rr 25 repeat 180 [fd 2 rt 2]", P | R, true},
        {"repeat 360 [fd 1 rt 1]", "repeat 36 [fd 10 lt 10]", P, true},
        {"repeat 180 [fd 1 rt 1]", "repeat 90 [fd 2 rt 2]", P, true},
        {"repeat 360 [fd 1 rt 1]", "repeat 179 [fd 2 rt 2]", P, false},
        {"repeat 360 [fd 1 rt 1]", "repeat 12 [fd 30 rt 30]", P | R | S, false},
        {"repeat 7 [fd 100 rt 360/7]", "repeat 7 [fd 100 rt 51.4]", 0, true},
        {"fd 100 rt 90 fd 100 rt 135 fd 100 * sqrt 2", "fd 100 rt 90 fd 100 rt 135 fd 141", 0,
         true},
        {"repeat 7 [fd 100 rt 360/7]", "pu fd 9 rt 20 pd repeat 10 [fd 33 rt 51.43]", P | R | S,
         true},
        {"repeat 7 [fd 100 rt 360/7]", "pu fd 9 rt 20 up 50 pd repeat 10 [fd 100 rt 51.43]", P | R,
         true},
        {"repeat 11 [repeat 4 [fd 100 rt 90] rr 720/11]",
         "repeat 22 [repeat 4 [fd 100 rt 90] rr 65.45]", 0, true},
        {"repeat 17 [fd 100 bk 100 rt 360/17]", "repeat 34 [fd 57 bk 57 rt 21.18]", P | R | S,
         true},
        {"repeat 4 [fd 100 rt 90]", "repeat 4 [fd 100 rt 90] setx 1 fd 100", 0, false},
        {"fd 100 rt 90 fd 30", "fd 100 lt 90 fd 30", P | R | S, false},
        {"fd 90 rt 90 fd 60 up 90 fd 30", "fd 90 rt 90 fd 60 dn 90 fd 30", P | R, false},
        {"fd 90 rt 90 fd 60 up 90 fd 30", "fd 90 rt 90 fd 60 dn 90 fd 30", M, true},
        {"pu fd 9", "pu fd 9", P | R | S | M, false},
        {"fw 50 tr 0\nprint 1/3", "fd 50; drawtext(1/3);", 0, true},
        {"fw 50 tr 0\nprint \"a\"", "fd 50; drawtext(\"b\");", 0, false},
        {"fd 50; pt;", "fd 50;", 0, false},
        {"pt 9, red;", "pt 9;", 0, false},
        {"pt 0, 0; pt 10, 0; pt 0, 30;", "pt 5, 5; pt 5, 25; pt -55, 5;", P | R | S, true},
        {"pc 255,255,255\nfw 9\npc 0,0,0\nfw 9", "pu fd 9 pd fd 9", 0, true},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        Figure one = figure_of_trace(world->arena, world_run(world, NULL, pairs[i].one), 0);
        Figure other = figure_of_trace(world->arena, world_run(world, NULL, pairs[i].other), 0);
        expect(world, &one, &other, pairs[i].ignored, pairs[i].match, pairs[i].other);
    }
}

static void the_likeliest_cause_comes_first(void **state)
{
    World *world = *state;
    static const char square[] = "repeat 4 [fd 100 rt 90]";
    static const struct {
        const char *expected, *actual;
        unsigned ignored, required;
        uint32_t line;
        const char *hint;
    } cases[] = {
        {"repeat 3 [fd 100 rt 120]", "repeat 3 [\nfd 100\nrt 60]", 0, 0, 3,
         "At line 3, the turtle turns 60°; the figure needs 120°."},
        {"repeat 3 [fd 100 rt 120]", "fw 50\ntl 60\nfw 50\ntl 60\nfw 50", P | R | S, 0, 2,
         "At line 2, the turtle turns 60°; the figure needs 120°."},
        {"fd 50 rt 90 fd 20 lt 90 fd 70", "fd 50 rt 90 fd 20\nrt 90 fd 70", 0, 0, 2,
         "At line 2, the turtle turns 90°; the figure needs 90° the other way."},
        {"repeat 4 [repeat 4 [fd 9 rt 90] fd 9 dn 90]",
         "repeat 4 [repeat 4 [fd 9 rt 90] fd 9\ndn 60]", 0, 0, 2,
         "At line 2, the turtle turns 60°; the figure needs 90°."},
        {square, "repeat 2 [fd 100 rt 90\nfd 70 rt 90]", 0, 0, 2,
         "At line 2, the turtle moves 70 steps; the figure needs 100."},
        {"repeat 6 [fd 50 rt 60]", "repeat 5 [fd 50\nrt 72]", 0, 0, 2,
         "At line 2, the turtle turns 72°; the figure needs 60°."},
        {"repeat 6 [fd 50 rt 60]", "repeat 5 [fd 50\nlt 72]", 0, 0, 2,
         "At line 2, the turtle turns 72°; the figure needs 60° the other way."},
        {"repeat 6 [fd 50 rt 60]", "repeat 6 [\nfd 60 rt 50]", 0, 0, 2,
         "At line 2, the turtle moves 60 steps; the figure needs 50."},
        {"repeat 5 [fd 9 pu fd 9 pd]", "repeat 5 [fd 9\nfd 9]", 0, 0, 2,
         "The pen was down at line 2, where the turtle should move without drawing."},
        {"repeat 11 [repeat 4 [fd 100 rt 90] rt 720/11]",
         "repeat 22 [repeat 4 [fd 100 rt 90]\nrt 65.5]", 0, 0, 2,
         "At line 2, the turtle turns 65.5°; the figure needs 65.45°."},
        {square, "repeat 4 [fd 50 rt 90]", P, 0, 1, "Right shape, half the size."},
        {square, "repeat 4 [fd 100\nlt 90]", 0, 0, 2, "Mirror image: left and right are swapped."},
        {square, "lt 90\nrepeat 4 [fd 100 rt 90]", 0, 0, 1,
         "Right shape, but it is turned 90° to the left."},
        {square, "pu setxy -100 20 pd\nrepeat 4 [fd 100 rt 90]", 0, 0, 1,
         "Right shape, in the wrong place: it lies 100 too far left, 20 too high."},
        {square, "\nrepeat 3 [fd 100 rt 90]", 0, 0, 2, "One side is missing."},
        {square, "pu fd 7 pd rt 20 repeat 3 [fd 100 rt 90]", P | R, 0, 1, "One side is missing."},
        {square, "repeat 3 [fd 100 rt 90] pu\nfd 100", 0, 0, 2,
         "The pen was up at line 2, where the figure needs a line."},
        {"fd 9 pu fd 9 pd fd 9", "fd 27", 0, 0, 1,
         "The pen was down at line 1, where the turtle should move without drawing."},
        {square, "repeat 4 [fd 100 rt 90]\nrt 45 fd 100", 0, 0, 2,
         "The drawing first leaves the figure at line 2."},
        {square, "pu repeat 4 [fd 100 rt 90]", 0, 0, 0, "The program draws nothing."},
        {square, "repeat 4 [fd 100 rt 90]\nsetpencolor [255 0 0] fd 100", 0, REQUIRE_COLOR, 2,
         "Right shape, but line 2 draws in #ff0000; the figure needs #000000."},
        {square, "pw 8 repeat 4 {fw 100 tr 90}", 0, REQUIRE_WIDTH, 1,
         "Right shape, but line 1 draws with a pen of 8; the figure needs 3."},
    };
    world->options.keeps_travels = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Trace *traces[] = {world_run(world, NULL, cases[i].expected),
                                 world_run(world, NULL, cases[i].actual)};
        Figure expected = figure_of_trace(world->arena, traces[EXPECTED], cases[i].required);
        Figure actual = figure_of_trace(world->arena, traces[ACTUAL], cases[i].required);
        Comparison comparison =
            compare_figures(world->arena, &expected, &actual,
                            (CompareOptions){cases[i].ignored, cases[i].required, AUTOMATIC});
        Hints hints =
            comparison_explain(world->arena, &comparison, traces[EXPECTED], traces[ACTUAL]);
        assert_string_equal(
            hints.count > 0 ? message_render(world->arena, LANGUAGE_ENGLISH, hints.items[0].saying)
                            : "",
            cases[i].hint);
        assert_int_equal(hints.count > 0 ? hints.items[0].place.line : 0, cases[i].line);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(no_false_pass_and_no_false_fail),
        TEST(the_smallest_ball_is_found),
        TEST(pairs_get_their_verdicts),
        TEST(the_likeliest_cause_comes_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
