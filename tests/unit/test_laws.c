/* Laws 1 to 6 of docs/comparing.md, on seeded compound figures: flat and in space, in place and
 * placed anywhere. LAW in the environment picks tests by a pattern. */
#include "rounds.h"

static Figure figure_placed(World *world, const char *program, const Transform *placing,
                            unsigned required)
{
    Trace *trace = world_run(world, "malt", program);
    assert_int_equal(trace_status(trace), STATUS_OK);
    return figure_of_trace(world->arena, place_trace(trace, placing), required);
}

/* The program, placed anywhere that the round allows, against a figure. */
static void expect_of_program(Round *round, const Figure *wanted, const char *solution,
                              const char *program, bool match)
{
    World *world = &round->world;
    Transform placing = random_placing(world, round->ignored, wanted->is_flat);
    Figure figure = figure_placed(world, program, &placing, wanted->required);
    expect_verdict(world, wanted, &figure, round->ignored, match,
                   text_format(world->arena, "%s\nagainst\n%s", solution, program));
}

static void law_1_the_same_ink_passes(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 42, PART_KINDS);) {
        World *world = &round.world;
        Style style = any_style(world);
        style.rounds = round.number % 2;
        const char *program = spell(world, &round.compound, style);
        Figure figure = figure_of(world, "malt", program);
        unsigned ignored = round.ignored | (round.number % 4 == 1 ? S : 0);
        Figure same =
            redrawn(world, &figure, (Redrawing){random_placing(world, ignored, figure.is_flat), 1});
        expect_verdict(world, &figure, &same, ignored, true, program);
    }
}

/* A ring of equal parts, of which one differs. Two such rings are the same ink when one is turned,
 * and only that part says how far. */
static void law_1_one_detail_places_a_symmetric_figure(void **state)
{
    static const char *const rings[] = {
        "repeat :n [side 600 / :n repcount rt 360 / :n]",
        "repeat :n [pu fd 20 pd side 80 repcount pu bk 100 rt 360 / :n]",
        "repeat :n [up 90 side 90 repcount pu bk 90 pd dn 90 fd 600 / :n rt 360 / :n]",
    };
    static const char *const details[] = {
        "pu fd :s pd",
        "fd :s * 0.1 pu fd :s * 0.7 pd fd :s * 0.2",
        "fd :s / 2 rt 90 fd 4 bk 4 lt 90 fd :s / 2",
        "setpencolor [255 0 0] fd :s setpencolor [0 0 0]",
    };
    static const unsigned freedoms[] = {P | R, P | R | M, P | R | S, P | R | S | M, P | R};
    for (Round round = {0}; next_round(*state, &round, 12, PART_KINDS);) {
        World *world = &round.world;
        unsigned ignored = freedoms[round.number % COUNT_OF(freedoms)];
        int count = (int)between(world, 20, 120);
        const int odd_parts[] = {1, (int)between(world, 8, count - 8), 0};
        Figure figures[COUNT_OF(odd_parts)];
        const char *program = NULL;
        for (size_t i = COUNT_OF(odd_parts); i-- > 0;) {
            program = text_format(world->arena,
                                  "to side :s :i\nifelse :i = %d [%s] [fd :s]\nend\n"
                                  "make \"n %d setpencolor [0 0 0] %s",
                                  odd_parts[i], details[round.number % COUNT_OF(details)], count,
                                  rings[round.number % COUNT_OF(rings)]);
            Transform placing =
                random_placing(world, i > 0 ? ignored : 0, round.number % COUNT_OF(rings) < 2);
            figures[i] = figure_placed(world, program, &placing, REQUIRE_COLOR);
        }
        expect_verdict(world, &figures[0], &figures[1], ignored, true, program);
        expect_verdict(world, &figures[0], &figures[2], ignored, false, program);
    }
}

static void law_2_the_same_path_passes_in_any_steps(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 84, PART_KINDS);) {
        World *world = &round.world;
        unsigned required = round.number % 2 ? REQUIRE_COLOR : 0;
        Figure plotted = figure_of_trace(world->arena, plot(world, &round.compound), required);
        const char *solution = spell(world, &round.compound, any_style(world));
        Figure walked = figure_placed(world, solution, &IDENTITY, required);
        const char *program = spell(world, &round.compound, any_style(world));
        expect_of_program(&round, &plotted, "Its true path", program, true);
        expect_of_program(&round, &walked, solution, program, true);
    }
}

static void law_3_correct_rounding_passes(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 84, PART_KINDS);) {
        World *world = &round.world;
        const char *solution = spell(world, &round.compound, (Style){.step = 5});
        Figure exact = figure_of(world, "malt", solution);
        Style style = any_style(world);
        style.rounds = true;
        expect_of_program(&round, &exact, solution, spell(world, &round.compound, style), true);
    }
}

/* A placing that is turned by half a degree would share the error between the two parts. */
static void law_3_a_whole_degree_is_no_rounding(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 24, 1);) {
        World *world = &round.world;
        round.ignored = P | R;
        int pen = whole_between(world, 3, 12);
        int side = whole_between(world, 60, 150);
        const char *first =
            text_format(world->arena, "setpensize %d repeat 4 [fd %d rt 90]", pen, side);
        int corners = whole_between(world, 3, 4);
        const char *second = text_format(world->arena, "repeat %d [fd %d rt %d]", corners,
                                         whole_between(world, 60, 150), 360 / corners);
        const char *solution = text_format(world->arena, "%s rt 180 %s", first, second);
        Figure wanted = figure_of(world, "malt", solution);
        expect_of_program(&round, &wanted, solution,
                          text_format(world->arena, "%s rt 181 %s", first, second), false);
    }
}

/* Whether a point of one figure's ideal ink is well away from all of the other's. It tries them
 * all, and knows none of the rules. */
static bool strays_by(const Trace *one, const Trace *other, double distance)
{
    for (size_t i = 0; i < 2 * one->marks.count; i++) {
        Vec3 point = i % 2 ? one->marks.items[i / 2].to : one->marks.items[i / 2].from;
        double nearest = INFINITY;
        for (size_t j = 0; j < other->marks.count && nearest > distance; j++)
            nearest = lesser(nearest, segment_distance(&(Segment){other->marks.items[j].from,
                                                                  other->marks.items[j].to},
                                                       point));
        if (nearest > distance)
            return true;
    }
    return false;
}

/* Makes one move a few whole steps longer, with the pen up or down. */
static void lengthen_a_move(World *world, Acts *acts)
{
    size_t index = 0;
    while (acts->items[index].kind != ACT_MOVE)
        index = (size_t)whole_between(world, 0, (int)acts->count - 1);
    acts->items[index].amount += copysign(whole_between(world, 3, 6), acts->items[index].amount);
}

static void law_4_a_circle_lends_no_allowance(void **state)
{
    size_t tried = 0;
    for (Round round = {0}; next_round(*state, &round, 84, STRAIGHT_KINDS);) {
        World *world = &round.world;
        Compound *compound = &round.compound;
        round.ignored &= P;
        compound->count = 3;
        compound->parts[2] = (Acts){0};
        REPEAT(world, &compound->parts[2], 1, ARC(whole_between(world, 60, 150), 360));
        Acts straight = compound->parts[0];
        compound->parts[0] = compound->parts[2];
        compound->parts[2] = straight;
        const Trace *plotted = plot(world, compound);
        const char *solution = spell(world, compound, any_style(world));
        Figure wanted = figure_of(world, "malt", solution);
        lengthen_a_move(world, &straight);
        const Trace *wrong = plot(world, compound);
        if (!strays_by(wrong, plotted, 2.5) && !strays_by(plotted, wrong, 2.5))
            continue;
        Style style = any_style(world);
        style.rounds = round.number % 2;
        expect_of_program(&round, &wanted, solution, spell(world, compound, style), false);
        tried++;
    }
    assert_true(tried > rounds(84) / 2);
}

static void law_5_a_dot_or_a_blob_counts(void **state)
{
    static const char *const specks[] = {"setpensize %d fd 0 setpensize 3",
                                         "setpensize %d fd 1 bk 1 setpensize 3",
                                         "setpensize %d bk 2 fd 2 setpensize 3"};
    for (Round round = {0}; next_round(*state, &round, 21, PART_KINDS);) {
        World *world = &round.world;
        const char *plain = spell(world, &round.compound, (Style){.step = 10});
        const char *speck = text_format(world->arena, specks[whole_between(world, 0, 2)],
                                        whole_between(world, 8, 16));
        /* It lies on a line of the figure, so that only its width shows. */
        const char *tail = "rt 37 fd 320 bk 20";
        const char *with = text_format(world->arena, "%s pd %s %s", plain, tail, speck);
        Figure wanted = figure_of(world, "malt", with);
        expect_of_program(&round, &wanted, with, with, true);
        expect_of_program(&round, &wanted, with, text_format(world->arena, "%s pd %s", plain, tail),
                          false);
    }
}

/* A square of paint, in one wide stroke or in columns. */
static const char *square_of_paint(World *world, Vec2 middle, int side, const char *color)
{
    if (whole_between(world, 0, 1))
        return text_format(world->arena, "pc %s pw %d go %g,%g dir 0 fw 0\n", color, side, middle.x,
                           middle.y);
    return text_format(world->arena, "pc %s pw 1 dir 0 for $i = 0 to %d { go %g + $i,%g fw %d }\n",
                       color, side - 1, middle.x - side / 2.0 + 0.5, middle.y + side / 2.0 - 0.5,
                       side - 1);
}

static void law_5_a_patch_in_paint_and_the_background_count(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 14, 1);) {
        World *world = &round.world;
        unsigned required = round.number % 4 == 3 ? REQUIRE_COLOR : 0;
        Vec2 middle = {200 + whole_between(world, -30, 30), 200};
        int side = 2 * whole_between(world, 3, 6);
        const char *layers[2][3];
        for (size_t i = 0; i < 2; i++) {
            layers[i][0] = square_of_paint(world, (Vec2){200, 200}, 160, "255,200,0");
            layers[i][1] = square_of_paint(world, middle, side + 8, "0,0,255");
            layers[i][2] = square_of_paint(world, middle, side, "0,0,0");
        }
        const char *const backgrounds[] = {"cc 0,255,0", "cc 0,255,0", "cc 0,255,0", "cc 255,0,0"};
        Figure figures[COUNT_OF(backgrounds)];
        for (size_t i = 0; i < COUNT_OF(backgrounds); i++) {
            const char *const *own = layers[i > 0];
            const char *program = text_format(world->arena, "%s %s%s%s", backgrounds[i], own[0],
                                              own[1], i == 2 ? "" : own[2]);
            figures[i] =
                figure_of_trace(world->arena, world_run(world, "kturtle", program), required);
            if (i > 0)
                expect_verdict(world, &figures[0], &figures[i], round.ignored & P,
                               i == 1 || (i == 3 && !required),
                               text_format(world->arena, "%s%s%sand\n%s", layers[0][0],
                                           layers[0][1], layers[0][2], program));
        }
    }
}

static double number_in(MessageDetail detail)
{
    return strtod(detail.text, NULL);
}

/* What undoes the fault that a hint names. Returns false if it names no placing. */
static bool undoing_of(const Saying *hint, Transform *undoing)
{
    static const Vec3 ways[MSG_COUNT] = {
        [MSG_TO_THE_LEFT] = {1, 0, 0}, [MSG_TO_THE_RIGHT] = {-1, 0, 0}, [MSG_DOWNWARD] = {0, 1, 0},
        [MSG_UPWARD] = {0, -1, 0},     [MSG_FARTHER] = {0, 0, 1},       [MSG_NEARER] = {0, 0, -1}};
    *undoing = IDENTITY;
    switch (hint->id) {
    case MSG_HINT_MOVED_BY:
    case MSG_HINT_MOVED_BY_TWO:
    case MSG_HINT_MOVED_BY_THREE:
        for (const MessageDetail *way = hint->details; way->phrase; way++)
            undoing->shift = vec3_step(undoing->shift, ways[way->phrase->id],
                                       number_in(way->phrase->details[0]));
        return true;
    case MSG_HINT_ROTATED_RIGHT:
    case MSG_HINT_ROTATED_LEFT:
        *undoing = transform_rotation((Vec3){0, 0, hint->id == MSG_HINT_ROTATED_RIGHT ? 1 : -1},
                                      number_in(hint->details[0]));
        return true;
    case MSG_HINT_SCALED:
        undoing->scale = 1 / number_in(hint->details[0]);
        return true;
    case MSG_HINT_HALF_SIZE:
    case MSG_HINT_DOUBLE_SIZE:
        undoing->scale = hint->id == MSG_HINT_HALF_SIZE ? 2 : 0.5;
        return true;
    case MSG_HINT_MIRRORED:
        undoing->axes[0].x = -1;
        return true;
    default:
        return false;
    }
}

static void law_6_a_hint_is_true(void **state)
{
    static const unsigned faults[] = {P, R, S, M, 0};
    for (Round round = {0}; next_round(*state, &round, 40, PART_KINDS);) {
        World *world = &round.world;
        Compound *compound = &round.compound;
        unsigned fault = faults[round.number % COUNT_OF(faults)];
        compound->goes_home = true;
        const char *solution = spell(world, compound, any_style(world));
        const Trace *traces[2] = {world_run(world, "malt", solution)};
        /* With no fault of placing, one part alone is out of place. */
        Acts moved = {0};
        REPEAT(world, &moved, !fault, PEN(0), MOVE(whole_between(world, 3, 6)), PEN(1));
        repeat_acts(world, &moved, 1, compound->parts[1].items, compound->parts[1].count);
        compound->parts[1] = moved;
        Transform placing = random_placing(world, fault, true);
        const char *program = spell(world, compound, any_style(world));
        traces[1] = place_trace(world_run(world, "malt", program), &placing);
        program = text_format(world->arena, "%s\nagainst\n%s", solution, program);
        Figure wanted = figure_of_trace(world->arena, traces[0], 0);
        Figure drawn = figure_of_trace(world->arena, traces[1], 0);
        Comparison comparison =
            compare_figures(world->arena, &wanted, &drawn, DEFAULT_COMPARE_OPTIONS);
        Hints hints = comparison_explain(world->arena, &comparison, traces[0], traces[1]);
        bool is_barely_turned = fault == R && placing.axes[0].x > PARALLEL_COSINE;
        if (comparison.difference.is_match && (fault == M || is_barely_turned))
            continue;
        if (hints.count == 0)
            fail_on(program, "no hint for fault %u, at a scale of %g", fault, placing.scale);
        Transform undoing;
        if (undoing_of(&hints.items[0].saying, &undoing) != (fault != 0))
            fail_on(program, "%s",
                    message_render(world->arena, LANGUAGE_ENGLISH, hints.items[0].saying));
        Figure undone = figure_moved(world->arena, &drawn, &undoing);
        if (fault && !figures_match(world->arena, &wanted, &undone, DEFAULT_COMPARE_OPTIONS))
            fail_on(program, "%s",
                    message_render(world->arena, LANGUAGE_ENGLISH, hints.items[0].saying));
    }
}

/* A circle's allowance would let it follow a square that is a little too large, turned or moved. */
static void law_6_one_wrong_part_is_no_right_shape(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 30, 1);) {
        World *world = &round.world;
        int side = whole_between(world, 80, 120);
        int faults[3] = {0};
        faults[round.number % 3] = round.number % 3 ? 1 : whole_between(world, 1, side / 20);
        const char *circle =
            round.number % 2 ? "repeat 360 [fd 1 rt 1]" : "repeat 36 [fd 10 rt 10]";
        const char *program =
            text_format(world->arena, "%s pu fd %d pd lt %d repeat 4 [fd %d lt 90]", circle,
                        faults[1], faults[2], side + faults[0]);
        const Trace *traces[] = {
            world_run(world, "malt",
                      text_format(world->arena, "%s repeat 4 [fd %d lt 90]", circle, side)),
            world_run(world, "malt", program)};
        Figure wanted = figure_of_trace(world->arena, traces[0], 0);
        Figure drawn = figure_of_trace(world->arena, traces[1], 0);
        Comparison comparison =
            compare_figures(world->arena, &wanted, &drawn, DEFAULT_COMPARE_OPTIONS);
        assert_false(comparison.difference.is_match);
        Hints hints = comparison_explain(world->arena, &comparison, traces[0], traces[1]);
        Transform undoing;
        if (undoing_of(&hints.items[0].saying, &undoing))
            fail_on(program, "%s",
                    message_render(world->arena, LANGUAGE_ENGLISH, hints.items[0].saying));
    }
}

static void a_partial_score_is_the_same_in_any_spelling(void **state)
{
    for (Round round = {0}; next_round(*state, &round, 28, PART_KINDS);) {
        World *world = &round.world;
        round.compound.goes_home = true;
        Figure wanted = figure_of(world, "malt", spell(world, &round.compound, (Style){.step = 5}));
        Style styles[] = {{.step = 5}, any_style(world)};
        styles[1].rounds = true;
        double scores[2];
        const char *program = NULL;
        for (size_t i = 0; i < 2; i++) {
            styles[i].left_out = 1;
            program = spell(world, &round.compound, styles[i]);
            Transform placing = random_placing(world, i ? round.ignored : 0, wanted.is_flat);
            Figure part = figure_placed(world, program, &placing, 0);
            scores[i] = compare_figures(world->arena, &wanted, &part,
                                        (CompareOptions){i ? round.ignored : 0, 0, AUTOMATIC})
                            .difference.score;
        }
        if (fabs(scores[0] - scores[1]) > 0.02)
            fail_on(program, "ignoring %u: %g and %g", round.ignored, scores[0], scores[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(law_1_the_same_ink_passes),
        TEST(law_1_one_detail_places_a_symmetric_figure),
        TEST(law_2_the_same_path_passes_in_any_steps),
        TEST(law_3_correct_rounding_passes),
        TEST(law_3_a_whole_degree_is_no_rounding),
        TEST(law_4_a_circle_lends_no_allowance),
        TEST(law_5_a_dot_or_a_blob_counts),
        TEST(law_5_a_patch_in_paint_and_the_background_count),
        TEST(law_6_a_hint_is_true),
        TEST(law_6_one_wrong_part_is_no_right_shape),
        TEST(a_partial_score_is_the_same_in_any_spelling),
    };
    if (getenv("LAW"))
        cmocka_set_test_filter(getenv("LAW"));
    return cmocka_run_group_tests(tests, NULL, NULL);
}
