/* The counts of work: they follow what is really done, and a limit ends a task at the same place
 * every time. */
#include "verdicts.h"

#include "base/work.h"
#include "measure/measure.h"

static uint64_t work_of_reading(World *world, const char *dialect, const char *program)
{
    const Trace *trace = world_run(world, dialect, program);
    uint64_t before = *work_count(world->arena);
    figure_of_trace(world->arena, trace, 0);
    return *work_count(world->arena) - before;
}

/* Ten times the marks take n log n, which is less than twenty times the work. */
static void piles_are_read_in_about_linear_work(void **state)
{
    static const char *const piles[][2] = {{"kturtle", "for $i = 1 to %d { print $i }"},
                                           {"kturtle", "repeat %d { print 1 }"},
                                           {"malt", "setpensize 9 repeat %d [fd 0]"},
                                           {"malt", "repeat %d [fd 100 bk 100]"}};
    World *world = *state;
    for (size_t i = 0; i < COUNT_OF(piles); i++) {
        uint64_t few =
            work_of_reading(world, piles[i][0], text_format(world->arena, piles[i][1], 500));
        uint64_t many =
            work_of_reading(world, piles[i][0], text_format(world->arena, piles[i][1], 5000));
        assert_in_range(many, 5 * few, 20 * few);
    }
}

static uint64_t work_of_regions(World *world, int lines)
{
    const Trace *trace = world_run(world, "malt",
                                   text_format(world->arena,
                                               "repeat %d [pu setxy 10*repcount 0 pd sety 1000 "
                                               "pu setxy 0 10*repcount pd setx 1000]",
                                               lines));
    Figure figure = figure_of_trace(world->arena, trace, 0);
    uint64_t before = *work_count(world->arena);
    assert_near(survey_measure(survey_new(world->arena, trace, &figure), MEASURE_REGIONS)->number,
                (lines - 1) * (lines - 1), 0);
    return *work_count(world->arena) - before;
}

/* Four times the lines of a grid have sixteen times the crossings. */
static void crossings_are_charged_and_not_lines(void **state)
{
    uint64_t few = work_of_regions(*state, 20);
    assert_in_range(work_of_regions(*state, 80), 8 * few, 20 * few);
}

typedef struct {
    LimitedTask task;
    Arena *arena;
    size_t rounds;
    LimitedTask *inner; /* It is tried in each round; may be NULL. */
} Counting;

static void count_rounds(LimitedTask *task)
{
    Counting *own = (Counting *)task;
    for (;; own->rounds++) {
        if (own->inner)
            assert_false(work_within(own->arena, 95, own->inner));
        work_charge(own->arena, 10);
        arena_tick_lightly(own->arena);
    }
}

static void a_limit_ends_a_task_whatever_came_before_and_bounds_those_inside_it(void **state)
{
    World *world = *state;
    for (size_t earlier = 0; earlier < 3; earlier++) {
        Counting inner = {{count_rounds}, world->arena};
        Counting outer = {{count_rounds}, world->arena, .inner = &inner.task};
        assert_false(work_within(world->arena, 250, &outer.task));
        /* Two whole rounds of 100 and 10, and then the 30 that are left. */
        assert_int_equal(outer.rounds, 2);
        assert_int_equal(inner.rounds, 9 + 9 + 3);
        assert_true(work_left(world->arena) == UINT64_MAX);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(piles_are_read_in_about_linear_work), TEST(crossings_are_charged_and_not_lines),
        TEST(a_limit_ends_a_task_whatever_came_before_and_bounds_those_inside_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
