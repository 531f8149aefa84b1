#include "verdicts.h"

#include "compare/compare.h"
#include "compare/place/ball.h"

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
        expect_verdict(world, &one, &other, pairs[i].ignored, pairs[i].match, pairs[i].other);
    }
}

static void hints_describe_the_picture(void **state)
{
    World *world = *state;
    static const char square[] = "repeat 4 [fd 100 rt 90]";
    static const struct {
        const char *expected, *actual;
        unsigned ignored, required;
        uint32_t line;
        const char *hint;
    } cases[] = {
        {"repeat 5 [fd 9 pu fd 9 pd]", "repeat 5 [fd 9\nfd 9]", 0, 0, 2,
         "The pen was down at line 2, where the turtle should move without drawing."},
        {square, "fd 100\nfd 20 bk 20 rt 90 repeat 3 [fd 100 rt 90]", 0, 0, 2,
         "The drawing first leaves the figure at line 2."},
        {"tr 0 print \"Hi\"", "tr 180\nprint \"Hi\"", 0, 0, 2,
         "At line 2, the turtle writes “Hi” in the wrong direction."},
        {square, "fw 50 pc 255,255,255 bw 50", 0, 0, 0,
         "Nothing shows: all of it is drawn, or painted over, in the colour of the background."},
        {"repeat 360 [fd 1 rt 1]", "repeat 36 [fd 10 lt 10]", 0, 0, 0,
         "Mirror image: left and right are swapped."},
        {square, "repeat 4 [fd 50 rt 90]", P, 0, 0, "Right shape, half the size."},
        {square, "repeat 4 [fd 100\nlt 90]", 0, 0, 0, "Mirror image: left and right are swapped."},
        {square, "lt 90\nrepeat 4 [fd 100 rt 90]", 0, 0, 0,
         "Right shape, but it is turned 90° to the left."},
        {"repeat 4 [fd 300 rt 90]", "up 0.7 repeat 4 [fd 300 rt 90]", 0, 0, 0,
         "Right shape, but it is turned."},
        {square, "pu setxy -100 20 pd\nrepeat 4 [fd 100 rt 90]", 0, 0, 0,
         "Right shape, in the wrong place: it lies 100 too far left, 20 too high."},
        {square, "\nrepeat 3 [fd 100 rt 90]", 0, 0, 0, "One side is missing."},
        {square, "pu fd 7 pd rt 20 repeat 3 [fd 100 rt 90]", P | R, 0, 0, "One side is missing."},
        {square, "repeat 3 [fd 100 rt 90] pu\nfd 100", 0, 0, 2,
         "The pen was up at line 2, where the figure needs a line."},
        {"fd 300 rt 90 fd 50", "fd 299 pu lt 90 fd 9 setxy 0 300 rt 180 pd fd 50", 0, 0, 0,
         "About 1% of the figure is missing."},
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
        TEST(the_smallest_ball_is_found),
        TEST(pairs_get_their_verdicts),
        TEST(hints_describe_the_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
