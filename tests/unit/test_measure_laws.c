/* Law 7 of docs/comparing.md, on seeded figures: measures do not depend on where a drawing lies,
 * and are those that its construction gives. */
#include "rounds.h"

#include "measure/measure.h"

static FigureSurvey *survey_placed(World *world, const char *dialect, const char *program,
                                   const Transform *placing)
{
    Trace *trace = world_run(world, dialect, program);
    assert_int_equal(trace_status(trace), STATUS_OK);
    Figure *figure = NEW(world->arena, Figure);
    *figure = figure_of_trace(world->arena, place_trace(trace, placing), 0);
    return survey_new(world->arena, trace, figure);
}

static FigureSurvey *survey_anywhere(World *world, const char *program, bool stays_in_page)
{
    Transform placing = random_placing(world, P | R, stays_in_page);
    return survey_placed(world, "malt", program, &placing);
}

static void expect_measure(FigureSurvey *survey, MeasureId id, double wanted, const char *program)
{
    double found = survey_measure(survey, id)->number;
    /* Lengths are rounded to two decimals. */
    if (fabs(found - wanted) > 0.011 || isnan(found) != isnan(wanted))
        fail_on(program, "%s is %g, and should be %g", measure_name(id), found, wanted);
}

static void expect_same_anywhere(World *world, const char *program, bool stays_in_page)
{
    FigureSurvey *in_place = survey_placed(world, "malt", program, &IDENTITY);
    FigureSurvey *placed = survey_anywhere(world, program, stays_in_page);
    for (MeasureId id = 0; id < MEASURE_COUNT; id++)
        if (id < MEASURE_WIDTH || id > MEASURE_DEPTH)
            expect_measure(placed, id, survey_measure(in_place, id)->number, program);
}

static void lines_measure_the_same_anywhere(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 24, PART_KINDS);) {
        Style style = any_style(&round.world);
        style.rounds = round.number % 2;
        style.step = 10;
        expect_same_anywhere(&round.world, spell(&round.world, &round.compound, style),
                             round.number % 4 > 0);
    }
}

/* A box that is painted in rows, and a fan that is painted in rays, on a stalk. */
static void paint_measures_the_same_anywhere(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 12, 1);) {
        World *world = &round.world;
        int pen = whole_between(world, 1, 6);
        int rows = whole_between(world, 20, 60) / pen;
        int height = whole_between(world, 20, 60);
        int rays = 45 * whole_between(world, 0, 4);
        const char *program =
            text_format(world->arena,
                        "setpensize %d repeat %d [fd %d bk %d pu rt 90 fd %d lt 90 pd]\n"
                        "setpensize 3 rt 135 fd 60 setpensize 4 repeat %d [fd 25 bk 25 rt 2]",
                        pen + 2, rows, height, height, pen, rays);
        expect_same_anywhere(world, program, true);
    }
}

/* Each starts and ends at the hub of a wheel. */
static const struct {
    const char *code;
    bool has_mirror;
} spokes[] = {
    {"pu fd 90 pd fd 90 pu bk 180 pd", true},
    {"pu fd 90 pd fd 90 rt 30 fd 5 pu bk 5 lt 30 bk 180 pd", false},
    {"pu fd 170 pd lt 90 repeat 18 [fd 0.7 rt 20] rt 90 pu bk 170 pd", true},
    {"pu fd 90 pd fd 90 up 90 fd 30 pu bk 30 dn 90 bk 180 pd", true},
    {"pu fd 90 pd fd 90 up 90 fd 30 rt 60 fd 4 pu bk 4 lt 60 bk 30 dn 90 bk 180 pd", false},
};

/* A whole wheel has as many turns as spokes. Without one spoke it keeps only the mirror through the
 * gap, and with a tick beside one it keeps nothing. */
static void a_wheel_has_the_symmetries_that_it_was_given(void **state)
{
    static const int counts[] = {5, 7, 12, 17, 36, 60, 90};
    for (Round round = {0}; next_round(*state, &round, 45, 1);) {
        World *world = &round.world;
        int count = counts[whole_between(world, 0, (int)COUNT_OF(counts) - 1)];
        size_t kind = round.number % COUNT_OF(spokes);
        bool is_whole = round.number % 3 == 0;
        bool has_tick = round.number % 3 == 1;
        const char *program = text_format(
            world->arena, "repeat %d [%s rt 360 / %d] %s", is_whole || has_tick ? count : count - 1,
            spokes[kind].code, count, has_tick ? "rt 1 pu fd 60 pd rt 50 fd 6" : "");
        FigureSurvey *survey = survey_anywhere(world, program, round.number % 2);
        int turns = is_whole ? count : 1;
        expect_measure(survey, MEASURE_ROTATIONS, turns, program);
        expect_measure(survey, MEASURE_MIRRORS, spokes[kind].has_mirror && !has_tick ? turns : 0,
                       program);
    }
}

/* A globe of so many circles has twice as many meridians, a plane through or between each two, and
 * its equator's. A gap in one meridian leaves only that meridian's plane. */
static void a_globe_has_the_symmetries_that_it_was_given(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 8, 1);) {
        World *world = &round.world;
        int circles = whole_between(world, 3, 14);
        bool has_gap = round.number % 2;
        const char *program = text_format(
            world->arena,
            "repeat %d [make \"circle repcount pu fd 100 rt 95 pd\n"
            "  repeat 36 [if and :circle = 1 repcount = %d [pu] fd 200 * sin 5 pd rt 10]\n"
            "  pu lt 95 bk 100 rr 180 / %d]",
            circles, has_gap ? whole_between(world, 2, 7) : 0, circles);
        FigureSurvey *survey = survey_anywhere(world, program, false);
        expect_measure(survey, MEASURE_ROTATIONS, has_gap ? 1 : 2 * circles, program);
        expect_measure(survey, MEASURE_MIRRORS, has_gap ? 1 : 2 * circles + 1, program);
    }
}

/* However its points were rounded, an arc is one curve, and its mirror runs through its middle. */
static void an_arc_of_coordinates_is_one_curve(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 30, 1);) {
        World *world = &round.world;
        int steps = whole_between(world, 24, 72);
        int drawn = round.number % 2 ? steps : whole_between(world, 8, steps - 1);
        int decimals = whole_between(world, 2, 8);
        double start = round.number % 3 ? between(world, 0, 360) : 0;
        Buffer code = {.arena = world->arena};
        for (int i = 0; i <= drawn; i++) {
            Vec3 point = circle_point((Vec3){0}, 100, start + 360.0 * i / steps);
            buffer_format(&code, "%s setpos [%.*f %.*f 0]\n", i ? "pd" : "pu", decimals, point.x,
                          decimals, point.y);
        }
        const char *program = buffer_text(&code);
        FigureSurvey *survey = survey_placed(world, "malt", program, &IDENTITY);
        expect_measure(survey, MEASURE_SIDES, 0, program);
        expect_measure(survey, MEASURE_CURVES, 1, program);
        expect_measure(survey, MEASURE_MIRRORS, drawn == steps ? 360 : 1, program);
    }
}

/* A circle inside a regular polygon cuts off its corners, and so do the lines between the middles
 * of its sides, although their length is cut to one decimal. */
static void what_touches_a_side_closes_a_region(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 24, 1);) {
        World *world = &round.world;
        int sides = whole_between(world, 3, 8);
        int length = whole_between(world, 60, 120);
        SineCosine half_turn = maths_sine_cosine(180.0 / sides);
        const char *polygon =
            text_format(world->arena, "rt %d; repeat %d { fd %d; rt 360 / %d; } fd %d / 2;",
                        whole_between(world, 0, 359), sides, length, sides, length);
        double radius = length / 2.0 * half_turn.cosine / half_turn.sine;
        const char *program =
            round.number % 2
                ? text_format(world->arena, "%s pu; rt 90; fd %f; pd; pt %f;", polygon, radius,
                              radius)
                : text_format(world->arena, "%s rt 180 / %d; repeat %d { fd %g; rt 360 / %d; }",
                              polygon, sides, sides, floor(10 * length * half_turn.cosine) / 10,
                              sides);
        expect_measure(survey_placed(world, "xlogo", program, &IDENTITY), MEASURE_REGIONS,
                       sides + 1, program);
    }
}

/* Lines from edge to edge of a square, of which no three meet, cut it into as many regions as
 * Euler's formula says. A strip of one step is among them. */
static void thin_regions_count(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 30, 1);) {
        World *world = &round.world;
        int counts[2] = {0};
        Buffer code = {.arena = world->arena};
        buffer_add(&code, "repeat 4 [fd 200 rt 90]\n");
        for (size_t axis = 0; axis < 2; axis++)
            for (int at = 1; at < 200; at += whole_between(world, 20, 90), counts[axis]++)
                buffer_format(&code,
                              axis ? "pu setxy %d 0 pd sety 200\n" : "pu setxy 0 %d pd setx 200\n",
                              at);
        const char *program = buffer_text(&code);
        FigureSurvey *survey = survey_anywhere(world, program, round.number % 2);
        expect_measure(survey, MEASURE_REGIONS, (counts[0] + 1) * (counts[1] + 1), program);
        expect_measure(survey, MEASURE_AREA, 200 * 200, program);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lines_measure_the_same_anywhere),
        TEST(paint_measures_the_same_anywhere),
        TEST(a_wheel_has_the_symmetries_that_it_was_given),
        TEST(a_globe_has_the_symmetries_that_it_was_given),
        TEST(an_arc_of_coordinates_is_one_curve),
        TEST(what_touches_a_side_closes_a_region),
        TEST(thin_regions_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
