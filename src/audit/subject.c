/* Runs and judges a solution and its mutants as grading would, but for the verdict alone and
 * under tighter limits. Each step is charged to the budget by an estimate of its cost, so an
 * audit ends at the same point on every machine. */
#include "audit/subject.h"

#include "grade/checks/any_inputs.h"
#include "grade/checks/calls.h"

#include <string.h>

/* A run that needs this many times the solution's steps or marks is taken to have run away. The
 * spare ones are for small programs, where one wrong count can multiply the work. */
enum { RUNAWAY_FACTOR = 10, SPARE_STEPS = 20000, SPARE_MARKS = 2000 };
/* Measuring a drawing, or finding how it is turned, takes about this many times as long as
 * comparing it where it lies. */
enum { SEARCHING_FACTOR = 5 };
/* A run that is followed for the rules about code takes about this many times as long. */
enum { FOLLOWING_FACTOR = 4 };

static const char *file_of(const Script *script)
{
    return script->source->diagnostics.file;
}

size_t subject_answer(const Subject *subject, const Check *check)
{
    for (size_t i = 0; i < check->answers.count; i++)
        if (text_equal(file_of(check->answers.items[i].script), file_of(subject->script)))
            return i;
    return SIZE_MAX;
}

static void lower_limit(uint64_t *limit, uint64_t used, uint64_t spare)
{
    uint64_t near = used * RUNAWAY_FACTOR + spare;
    if (near < *limit)
        *limit = near;
}

Check check_with_near_limits(const Check *check)
{
    Check near = *check;
    uint64_t steps = 0;
    uint64_t marks = 0;
    for (size_t i = 0; i < check->answers.count; i++) {
        const Trace *trace = check->answers.items[i].trace;
        if (trace && trace->steps > steps)
            steps = trace->steps;
        if (trace && trace->moves > marks)
            marks = trace->moves;
    }
    if (steps > 0) {
        lower_limit(&near.run.limits.steps, steps, SPARE_STEPS);
        lower_limit(&near.run.limits.marks, marks, SPARE_MARKS);
    }
    return near;
}

static void charge_run(const Subject *subject, const Parts *parts, uint64_t steps)
{
    uint64_t work = WORK_OF_A_RUN + steps * WORK_OF_A_STEP;
    for (size_t i = 0; i < parts->count; i++)
        work += strlen(parts->items[i].text) * WORK_OF_READING;
    budget_spend(subject->budget, work);
}

Trace *subject_run(Arena *arena, const Subject *subject, const Check *check, const Script *script)
{
    RunOptions options = check_run_options(subject->assignment, check, script->dialect);
    Trace *trace = script_run(arena, script, &options);
    trace_rethrow(arena, trace);
    charge_run(subject, &trace->diagnostics.parts, trace->steps);
    return trace;
}

void subject_charge_judging(const Subject *subject, const Check *check, const Trace *trace)
{
    uint64_t work = WORK_OF_JUDGING + trace->output.length * WORK_OF_A_STEP;
    bool searches = check->type == CHECK_SHAPE || check->compare.ignored & FREE_ROTATION;
    if (check->type != CHECK_OUTPUT)
        work += trace->marks.count * WORK_OF_A_MARK * (searches ? SEARCHING_FACTOR : 1);
    if (check->type == CHECK_DRAWING && figure_may_have_paint(&check->answers.items[0].figure))
        work += WORK_OF_PAINT;
    budget_spend(subject->budget, work);
}

/* Rules about code follow the runs of all other checks again, which are as long as the solution's.
 */
static bool passes_rules(Arena *arena, const Subject *subject, const Check *check,
                         const Script *script)
{
    const Parts *parts = &script->source->diagnostics.parts;
    charge_run(subject, parts, 0);
    for (size_t i = 0; i < subject->assignment->checks.count; i++) {
        const Check *other = &subject->assignment->checks.items[i];
        if (other->answers.count > 0 && other->answers.items[0].trace)
            charge_run(subject, parts, other->answers.items[0].trace->steps * FOLLOWING_FACTOR);
    }
    Verdict verdict = judge_check(arena, subject->assignment, check, script, NULL);
    if (feedback_has_code(&verdict.feedback, MSG_OUT_OF_MEMORY))
        arena_fail(arena, FAILURE_MEMORY);
    return verdict.passes;
}

static bool passes_run(Arena *arena, const Subject *subject, const Check *check,
                       const Script *script)
{
    const Trace *trace = subject_run(arena, subject, check, script);
    if (trace_status(trace) != STATUS_OK)
        return false;
    subject_charge_judging(subject, check, trace);
    return check_likeness(arena, check, trace) == 1;
}

/* A call without a name passes if any procedure that it may mean does. */
static bool passes_call(Arena *arena, const Subject *subject, const Check *check,
                        const Script *script)
{
    RunOptions options = check_run_options(subject->assignment, check, script->dialect);
    Place place = NOWHERE;
    Strings names = call_candidates(arena, script, &options, &place);
    charge_run(subject, &script->source->diagnostics.parts, 0);
    Check named = *check;
    for (size_t i = 0; i < names.count; i++) {
        named.run.procedure_call.procedure = names.items[i];
        if (passes_run(arena, subject, &named, script))
            return true;
    }
    return false;
}

/* It makes a run for each set of values, and about as many again to see that the inputs matter. */
static bool passes_any_inputs(Arena *arena, const Subject *subject, const Check *check,
                              const Script *script)
{
    Verdict verdict = judge_check(arena, subject->assignment, check, script, NULL);
    for (size_t i = 0; i < 2 * (size_t)VALUE_SETS && verdict.trace; i++) {
        trace_rethrow(arena, verdict.trace);
        charge_run(subject, &script->source->diagnostics.parts, verdict.trace->steps);
        subject_charge_judging(subject, check, verdict.trace);
    }
    return verdict.passes;
}

bool subject_passes(const Subject *subject, const Check *check, const Script *script)
{
    Arena *scratch = arena_child(subject->arena);
    bool passes = false;
    if (check->type == CHECK_CODE)
        passes = passes_rules(scratch, subject, check, script);
    else if (check->run.procedure_call.takes_any_inputs)
        passes = passes_any_inputs(scratch, subject, check, script);
    else if (check->run.procedure_call.procedure)
        passes = passes_call(scratch, subject, check, script);
    else
        passes = passes_run(scratch, subject, check, script);
    arena_free(scratch);
    return passes;
}

static void add_checks(Subject *subject, bool about_code)
{
    const Assignment *assignment = subject->assignment;
    double total = 0;
    for (size_t i = 0; i < assignment->checks.count; i++)
        total += assignment->checks.items[i].points;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if ((check->type == CHECK_CODE) != about_code || (check->points == 0 && total > 0))
            continue;
        if (subject_answer(subject, check) != SIZE_MAX ||
            subject_passes(subject, check, subject->script))
            PUSH(subject->arena, &subject->checks, check);
    }
}

Subject subject_new(Arena *arena, const Assignment *assignment, const Script *script,
                    Budget *budget)
{
    Subject subject = {arena, assignment, script, budget};
    add_checks(&subject, false);
    add_checks(&subject, true);
    /* Without a call, so that the top level is read too. */
    Check whole = {.run = assignment->run};
    whole.run.call = NULL;
    whole.run.procedure_call = (ProcedureCall){0};
    RunOptions options = check_run_options(assignment, &whole, script->dialect);
    for (size_t part = 0; part < script->source->diagnostics.parts.count; part++)
        PUSH(arena, &subject.outlines, outline_for_run(arena, script, &options, part));
    return subject;
}
