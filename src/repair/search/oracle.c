/* Runs candidates under a limit on steps, asks the judge about them, and charges both to the
 * budget. */
#include "repair/search/oracle.h"

#include "base/work.h"
#include "repair/follow/restep.h"

#include <string.h>

/* A candidate may take this many times the steps of the solution or of the pupil's program. Without
 * a solution, a program that never ends is given the least. */
enum { STEP_FACTOR = 4, FEWEST_STEPS = 600, STEPS_WITHOUT_MODEL = 20000 };
/* A pupil's program that needs more than this many times the solution's steps has run away. */
enum { RUNAWAY_FACTOR = 50 };

static uint64_t at_most(uint64_t number, uint64_t most)
{
    return number < most ? number : most;
}

static Trace *run(const Oracle *oracle, Arena *arena, const Script *script,
                  const RunOptions *options)
{
    const Parts *parts = &script->source->diagnostics.parts;
    size_t bytes = options->starter ? strlen(options->starter) : 0;
    for (size_t i = 0; i < parts->count; i++)
        bytes += strlen(parts->items[i].text);
    Trace *trace = script_run(arena, script, options);
    budget_spend(oracle->budget,
                 WORK_OF_A_RUN + bytes * WORK_OF_READING + trace->steps * WORK_OF_A_STEP);
    trace_rethrow(arena, trace);
    return trace;
}

/* How many times a solution's moves it takes to walk its curves a degree at a time. A program that
 * does not run yet may do so. */
static double finest_walk_factor(const Goal *goal)
{
    double factor = 1;
    for (size_t i = 0; i < goal->models.count; i++) {
        const Model *model = &goal->models.items[i];
        if (model->figure && model->figure->ideal)
            factor =
                greater(factor, figure_curved_degrees(model->figure) / (double)model->trace->moves);
    }
    return factor;
}

static uint64_t steps_for(const Oracle *oracle, const Goal *goal, const Script *script)
{
    uint64_t steps = goal->models.count > 0 ? 0 : STEPS_WITHOUT_MODEL;
    for (size_t i = 0; i < goal->models.count; i++)
        if (goal->models.items[i].trace->steps > steps)
            steps = goal->models.items[i].trace->steps;
    RunOptions options = goal->run;
    if (goal->kind == GOAL_MEND)
        options.limits.steps = at_most(steps * RUNAWAY_FACTOR + FEWEST_STEPS, options.limits.steps);
    Arena *scratch = arena_child(oracle->arena);
    const Trace *trace = script_run(scratch, script, &options);
    trace_rethrow(scratch, trace);
    if (trace_status(trace) == STATUS_OK && trace->steps > steps)
        steps = trace->steps;
    else if (trace_status(trace) != STATUS_OK)
        steps = (uint64_t)((double)steps * finest_walk_factor(goal));
    arena_free(scratch);
    return at_most(steps * STEP_FACTOR + FEWEST_STEPS, goal->run.limits.steps);
}

static bool has_wide_marks(const Trace *trace)
{
    /* Twice the widest pen that a dialect starts with. */
    static const double wide = 6;
    for (size_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.items[i].width >= wide || trace->marks.items[i].kind == MARK_CIRCLE)
            return true;
    return false;
}

uint64_t judging_work(const Goal *goal, const Trace *trace)
{
    /* How many times the work it is to find a placing, for straight lines and for anything else. */
    enum { PLACING_PLAIN = 4, PLACING_OTHER = 12 };
    if (!trace || trace->marks.count == 0)
        return WORK_OF_JUDGING_NO_INK;
    uint64_t work =
        WORK_OF_JUDGING + goal->run_work + trace->marks.count * (WORK_OF_A_MARK + goal->mark_work);
    const Figure *figure = goal->models.count > 0 ? goal->models.items[0].figure : NULL;
    if (!figure)
        return work;
    bool is_plain = figure_is_plain(figure);
    if (!is_plain)
        work += figure->lines.count * WORK_OF_A_CHORD;
    if (has_wide_marks(trace) || (!is_plain && figure_may_have_paint(figure)))
        work += WORK_OF_PAINT;
    return goal->compare.ignored ? work * (is_plain ? PLACING_PLAIN : PLACING_OTHER) : work;
}

Oracle oracle_new(Arena *arena, const Judge *judge, const Script *script, Budget *budget)
{
    Oracle oracle = {arena, judge, budget, NEW_ARRAY(arena, RunOptions, judge->goals.count)};
    for (size_t i = 0; i < judge->goals.count; i++) {
        const Goal *goal = &judge->goals.items[i];
        oracle.runs[i] = goal->run;
        if (goal->runs)
            oracle.runs[i].limits.steps = steps_for(&oracle, goal, script);
    }
    return oracle;
}

typedef struct {
    LimitedTask task;
    const Judge *judge;
    Arena *arena;
    const Goal *goal;
    const Script *script;
    Trace *trace;
    double likeness;
} Question;

static void ask_judge(LimitedTask *task)
{
    Question *own = (Question *)task;
    own->likeness =
        own->judge->likeness(own->judge, own->arena, own->goal, own->script, own->trace);
}

/* A judging costs the work that it counts, and no less than the usual for such a drawing. One that
 * takes far more than the usual is abandoned at the budget's end, and is no pass. */
double oracle_likeness(const Oracle *oracle, Arena *arena, size_t goal, const Script *script,
                       Trace *trace)
{
    enum { LEAST_MILLISECONDS = 30, TIMES_THE_USUAL = 4 };
    const Judge *judge = oracle->judge;
    Question question = {{ask_judge}, judge, arena, &judge->goals.items[goal], script, trace};
    if (trace && trace_status(trace) != STATUS_OK)
        return 0;
    uint64_t usual = judging_work(question.goal, trace);
    uint64_t left =
        budget_is_spent(oracle->budget) ? 0 : oracle->budget->limit - oracle->budget->spent;
    uint64_t before = *work_count(arena);
    work_within(arena, left + TIMES_THE_USUAL * usual + MILLISECONDS_OF_WORK(LEAST_MILLISECONDS),
                &question.task);
    uint64_t counted = *work_count(arena) - before;
    budget_spend(oracle->budget, counted > usual ? counted : usual);
    return question.likeness;
}

bool oracle_passes(const Oracle *oracle, size_t goal, const Script *script)
{
    Arena *scratch = arena_child(oracle->arena);
    Trace *trace = oracle->judge->goals.items[goal].runs
                       ? run(oracle, scratch, script, &oracle->runs[goal])
                       : NULL;
    bool passes = oracle_likeness(oracle, scratch, goal, script, trace) >= 1;
    const Goal *asked = &oracle->judge->goals.items[goal];
    if (passes && asked->other_runs > 0) {
        budget_spend(oracle->budget, asked->other_runs * judging_work(asked, trace));
        passes = oracle_likeness(oracle, scratch, goal, script, NULL) >= 1;
    }
    arena_free(scratch);
    return passes;
}
