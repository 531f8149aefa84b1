/* Runs the solution with one input changed at a time, and gives each run that comes out differently
 * to the checks as they are. A check that depends on the input refuses most of those runs. It costs
 * a few runs for each input, and ends at the first input that a check depends on. */
#include "audit/unchecked_inputs.h"

#include "audit/other_inputs.h"

/* Of the changed runs, the checks refuse more than this share if they depend on the input. They may
 * refuse a few by chance, as where an angle makes a figure fall flat. */
static const double most_refused_by_chance = 0.25;

typedef struct {
    const Subject *subject;
    const Samples *samples;
    const Sample *sample;
    const Trace *trace; /* Of its own inputs. */
} Trial;

static bool go_to_one_place(const Sample *one, const Sample *other)
{
    return one->kind != SAMPLE_UNJUDGED && one->inputs.count > 0 &&
           text_equal(one->inputs.items[0].role, other->inputs.items[0].role);
}

/* Whether the run passes every check that gives such inputs. */
static bool passes_checks(Arena *arena, const Trial *trial, const Trace *trace)
{
    for (size_t i = 0; i < trial->samples->count; i++) {
        const Sample *sample = trial->samples->items[i];
        if (!go_to_one_place(sample, trial->sample))
            continue;
        subject_charge_judging(trial->subject, sample->check, trace);
        if (check_likeness(arena, sample->check, trace) < 1)
            return false;
    }
    return true;
}

static bool draw_the_same(Arena *arena, const Trace *one, const Trace *other, unsigned freedoms)
{
    const Figure figures[] = {figure_of_trace(arena, one, 0), figure_of_trace(arena, other, 0)};
    return (figure_is_empty(&figures[0]) && figure_is_empty(&figures[1])) ||
           figures_match(arena, &figures[0], &figures[1], (CompareOptions){freedoms, 0, AUTOMATIC});
}

static bool changes_only(const Sample *sample, const char *const *inputs, size_t index)
{
    for (size_t i = 0; i < sample->inputs.count; i++)
        if (text_equal(inputs[i], sample->inputs.items[i].text) == (i == index))
            return false;
    return true;
}

typedef struct {
    size_t different; /* Runs that draw or print something else, */
    size_t refused;   /* and those of them that fail a check. */
} Tally;

static Tally tally_of_input(const Trial *trial, const InputLists *lists, size_t index)
{
    const Subject *subject = trial->subject;
    Tally tally = {0};
    for (size_t i = 0; i < lists->count && !budget_is_spent(subject->budget); i++) {
        if (!changes_only(trial->sample, lists->items[i], index))
            continue;
        Arena *scratch = arena_child(subject->arena);
        const Trace *trace = probe_run(
            scratch, subject, &(ProbeCheck){trial->sample, lists->items[i]}, subject->script);
        if (trace &&
            !(text_equal(trace_printed(scratch, trace), trace_printed(scratch, trial->trace)) &&
              draw_the_same(scratch, trace, trial->trace, 0))) {
            tally.different++;
            tally.refused += !passes_checks(scratch, trial, trace);
        }
        arena_free(scratch);
    }
    return tally;
}

/* A procedure that draws only a piece of the picture may be the solution's own way to it. */
static bool is_the_task(Arena *arena, const Trial *trial)
{
    const Check *check = trial->sample->check;
    const Trace *whole = check->answers.items[subject_answer(trial->subject, check)].trace;
    return trial->sample->kind == SAMPLE_OF_CHECK ||
           draw_the_same(arena, whole, trial->trace, FREE_POSITION | FREE_ROTATION);
}

static bool is_unchecked(Arena *arena, const Trial *trial, const InputLists *lists)
{
    if (!trial->trace || !passes_checks(arena, trial, trial->trace) || !is_the_task(arena, trial))
        return false;
    bool has_effect = false;
    for (size_t i = 0; i < trial->sample->inputs.count; i++) {
        Tally tally = tally_of_input(trial, lists, i);
        if ((double)tally.refused > most_refused_by_chance * (double)tally.different)
            return false;
        has_effect |= tally.different > 0;
    }
    return has_effect && !budget_is_spent(trial->subject->budget);
}

static bool is_first_of_its_place(const Samples *samples, size_t index)
{
    const Sample *sample = samples->items[index];
    if (sample->kind == SAMPLE_UNJUDGED || sample->inputs.count == 0)
        return false;
    for (size_t i = 0; i < index; i++)
        if (go_to_one_place(samples->items[i], sample))
            return false;
    return true;
}

void unchecked_inputs_find(const Subject *subject, const Samples *samples, UncheckedList *found)
{
    for (size_t i = 0; i < subject->checks.count; i++)
        if (subject->checks.items[i]->run.procedure_call.takes_any_inputs)
            return;
    Samples all = samples_with_open_calls(subject, samples);
    for (size_t i = 0; i < all.count; i++) {
        if (!is_first_of_its_place(&all, i))
            continue;
        Arena *scratch = arena_child(subject->arena);
        InputLists lists = other_inputs(subject, all.items[i]);
        const ProbeCheck *own = probe_new(subject, all.items[i], lists.items[0]);
        Trial trial = {subject, &all, all.items[i],
                       probe_run(scratch, subject, own, subject->script)};
        if (is_unchecked(scratch, &trial, &lists))
            PUSH(subject->arena, found,
                 (UncheckedInputs){subject->script->source->diagnostics.file, own});
        arena_free(scratch);
    }
}
