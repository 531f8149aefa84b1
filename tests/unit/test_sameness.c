/* Seeded properties of comparing: a drawing equals itself after any change that keeps its look, and
 * differs after any change that shows. */
#include "verdicts.h"

#include "base/number.h"

static const unsigned freedoms[] = {0, P, R, S, M, P | R, P | S | M, P | R | S | M};

static void order_splitting_and_retracing_never_matter(void **state)
{
    static const char *const programs[] = {
        "repeat 4 [fd 100 rt 90]",
        "repeat 360 [fd 1 rt 1]",
        "repeat 5 [fd 100 rt 144]",
        "repeat 50 [repeat 4 [fd 160 rt 90] rt 7.2]",
        "repeat 150 [fd 100 bk 100 rt 2.4]",
        "repeat 60 [fd 100 bk 100 pu setx xcor + 4 pd]",
        "repeat 360 [fd 1 rt 1] rt 90 fd 10",
        "repeat 12 [repeat 30 [fd 1 rt 1] if repcount > 1 [rt 90 fd 6 bk 6 lt 90]]",
        "repeat 4 [repeat 4 [fd 100 rt 90] fd 100 dn 90]",
        "repeat 300 [fd 3 rt 10 rr 2]",
        "repeat 9 [repeat 36 [fd 10 rt 10] rr 20]",
        "repeat 12 [fd 20 + random 60\nrt random 360]",
        "repeat 12 [fd 20 + random 60\nrt random 360\nup random 360]",
    };
    World *world = *state;
    /* Each program meets a third of the freedoms, and each freedom a third of the programs. */
    for (size_t i = 0; i < COUNT_OF(programs) * COUNT_OF(freedoms); i += 3) {
        const char *program = programs[i / COUNT_OF(freedoms)];
        unsigned free = freedoms[i % COUNT_OF(freedoms)];
        world->options.seed = i;
        Figure figure = figure_of(world, "malt", program);
        Redrawing same = {random_placing(world, free, figure.is_flat), 1};
        Redrawing holed = same;
        const Segment *line = &figure.lines.items[random_bits(&world->random) % figure.lines.count];
        holed.hole = segment_point(line, 0.5);
        holed.hole_radius = line->curve ? 3 : 1e-6;
        Redrawing stretched = same;
        stretched.stretch = 1.15;
        Redrawing larger = same;
        larger.placing.scale *= 1.1;
        const struct {
            const char *name;
            Redrawing how;
            bool match;
        } changes[] = {{"redrawn", same, true},
                       {"a piece less of", holed, false},
                       {"stretched", stretched, false},
                       {"larger", larger, free & S}};
        for (size_t j = 0; j < COUNT_OF(changes); j++) {
            Figure other = redrawn(world, &figure, changes[j].how);
            expect_verdict(world, &figure, &other, free, changes[j].match,
                           text_format(world->arena, "%s %s", changes[j].name, program));
        }
    }
}

typedef struct {
    int width;
    bool is_in_rows;
} Hatching;

static Hatching any_hatching(World *world)
{
    int width = whole_between(world, 0, 1) ? 1 : whole_between(world, 2, 9);
    return (Hatching){width, whole_between(world, 0, 1)};
}

/* A rectangle of ink. */
static const char *filled_box(const World *world, Box box, const char *color, Hatching hatching)
{
    int width = hatching.width;
    bool is_in_rows = hatching.is_in_rows;
    Box inner = box_grow(box, -width / 2.0);
    double across = is_in_rows ? box_height(inner) : box_width(inner);
    int gaps = (int)ceil(across / width);
    Buffer code = {.arena = world->arena};
    buffer_format(&code, "pc %s pw %d dir %d\n", color, width, is_in_rows ? 90 : 180);
    for (int i = 0; i <= gaps; i++)
        buffer_format(&code, "go %f, %f fw %f\n", inner.left + !is_in_rows * across * i / gaps,
                      inner.top + is_in_rows * across * i / gaps,
                      is_in_rows ? box_width(inner) : box_height(inner));
    return buffer_text(&code);
}

static Figure box_with_hole(World *world, Box box, Box hole, Hatching ink, Hatching eraser)
{
    return figure_of(world, "kturtle",
                     text_format(world->arena, "%s%s", filled_box(world, box, "200,0,0", ink),
                                 filled_box(world, hole, "255,255,255", eraser)));
}

static Figure holed_box(World *world, Box box, Box hole)
{
    Hatching ink = any_hatching(world);
    return box_with_hole(world, box, hole, ink, any_hatching(world));
}

static void how_an_area_is_painted_never_matters(void **state)
{
    World *world = *state;
    for (size_t round = 0; round < 12; round++) {
        Box box = {100, 100};
        box.right = whole_between(world, 170, 220);
        box.bottom = whole_between(world, 170, 220);
        Box hole = {120, 120};
        hole.right = whole_between(world, 132, 150);
        hole.bottom = whole_between(world, 132, 150);
        Figure one = holed_box(world, box, hole);
        Figure same = holed_box(world, box, hole);
        if (round % 2)
            box.right += 8;
        else
            hole.bottom += 8;
        Figure other = holed_box(world, box, hole);
        expect_verdict(world, &one, &same, 0, true, count_text(world->arena, round));
        expect_verdict(world, &one, &other, 0, false, count_text(world->arena, round));
    }
}

static void close_strokes_and_narrow_holes_are_the_same_paint(void **state)
{
    static const struct {
        const char *name;
        Box box, hole;
        Hatching one[2], other[2];
    } pairs[] = {
        {"strokes between the other's",
         {100, 100, 183, 186},
         {120, 120, 144, 132},
         {{1, true}, {6, false}},
         {{2, true}, {3, true}}},
        {"erasers between the other's",
         {100, 100, 185, 205},
         {120, 120, 144, 145},
         {{1, false}, {1, false}},
         {{1, true}, {2, false}}},
        {"a narrow hole in wide strokes",
         {100, 100, 210, 177},
         {120, 120, 132, 140},
         {{1, true}, {1, false}},
         {{8, true}, {1, true}}},
    };
    World *world = *state;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        Box box = pairs[i].box;
        Figure one = box_with_hole(world, box, pairs[i].hole, pairs[i].one[0], pairs[i].one[1]);
        Figure other =
            box_with_hole(world, box, pairs[i].hole, pairs[i].other[0], pairs[i].other[1]);
        expect_verdict(world, &one, &other, 0, true, pairs[i].name);
    }
}

static void a_rounded_length_passes_and_the_next_number_fails(void **state)
{
    World *world = *state;
    for (size_t round = 0; round < 200; round++) {
        int legs[2];
        for (size_t i = 0; i < 2; i++)
            legs[i] = whole_between(world, 20, 100);
        double exact = hypot(legs[0], legs[1]);
        const double lengths[] = {exact, nearbyint(exact), nearbyint(exact) + (round % 2 ? 1 : -1)};
        const char *programs[3];
        Figure figures[3];
        for (size_t i = 0; i < 3; i++) {
            programs[i] = text_format(world->arena, "fd %d rt 90 fd %d rt 50 fd %.9f rt 70 fd 30",
                                      legs[0], legs[1], lengths[i]);
            figures[i] = figure_of(world, "malt", programs[i]);
        }
        CompareOptions options = {freedoms[round % 3], 0, AUTOMATIC};
        if (!figures_match(world->arena, &figures[0], &figures[1], options) ||
            figures_match(world->arena, &figures[0], &figures[2], options))
            fail_msg("%s", programs[0]);
    }
}

static void what_is_erased_leaves_no_trace(void **state)
{
    World *world = *state;
    for (size_t round = 0; round < 60; round++) {
        Buffer scribble = {.arena = world->arena};
        buffer_add(&scribble, "go 200,200 dir 0\n");
        for (int i = 0; i < 5; i++) {
            buffer_format(&scribble, "tr %d ", whole_between(world, 0, 359));
            buffer_format(&scribble, "fw %d\n", whole_between(world, 1, 40));
        }
        const char *walk = buffer_text(&scribble);
        const char *shape = "pc 0,0,0 pw 1 go 180,220 dir 0 repeat 5 { fw 60 tr 72 }";
        int width = whole_between(world, 1, 6);
        int eraser = width + whole_between(world, 0, 4);
        const char *erased = text_format(world->arena, "pw %d %s pc 255,255,255 pw %d %s %s", width,
                                         walk, eraser, walk, shape);
        Figure figures[] = {
            figure_of(world, "kturtle", shape), figure_of(world, "kturtle", erased),
            figure_of(world, "kturtle", text_format(world->arena, "%s %s", walk, shape))};
        expect_verdict(world, &figures[0], &figures[1], 0, true, erased);
        expect_verdict(world, &figures[0], &figures[2], 0, false, walk);
    }
}

static void a_wrong_drawing_is_shown_where_most_of_it_fits(void **state)
{
    World *world = *state;
    Figure stairs =
        figure_of(world, "malt", "fd 50 rt 90 fd 50 repeat 3 [lt 90 fd 50 rt 90 fd 50]");
    Figure askew = figure_of(world, "malt", "fd 50 rt 91 fd 50 repeat 3 [lt 90 fd 50 rt 90 fd 50]");
    CompareOptions options = {P | R, 0, AUTOMATIC};
    Difference difference = compare_figures(world->arena, &stairs, &askew, options).difference;
    assert_true(difference.score > 0.7);
    /* Laid by a middle side, this one would seem to be off by only half as much. */
    Figure hexagon = figure_of(world, "malt", "repeat 6 [fd 60 rt 60]");
    Figure open = figure_of(world, "malt", "repeat 6 [fd 60 rt 362 / 6]");
    assert_false(compare_figures(world->arena, &hexagon, &open, options).difference.is_match);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(order_splitting_and_retracing_never_matter),
        TEST(how_an_area_is_painted_never_matters),
        TEST(close_strokes_and_narrow_holes_are_the_same_paint),
        TEST(a_rounded_length_passes_and_the_next_number_fails),
        TEST(what_is_erased_leaves_no_trace),
        TEST(a_wrong_drawing_is_shown_where_most_of_it_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
