/* Mutation testing. Each edit of a solution is made in its text, and the mutant is graded until
 * it fails a check. One that fails none is given the probes, until one of them tells it from the
 * solution. If none does, it is taken for an equivalent mutant, which means the same. A probe
 * that has caught one mutant is tried first on the next, so that few checks catch them all.
 *
 * It costs about one run for each edit, and one for each pair of a probe and a mutant with full
 * marks. Most of that goes to equivalent mutants, so they all meet the likeliest probes before
 * any meets the rest. The work is counted, and each solution gets an equal share of it. */
#include "audit/audit.h"

#include "audit/mutations.h"
#include "audit/other_inputs.h"
#include "base/work.h"
#include "repair/edit/wording.h"
#include "repair/hash_set.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    ProbeCheck *probe;
    /* The same check with the sample's own inputs, or NULL. A mutant that fails this too differs
     * in what the assignment leaves free, such as the way that a helper turns. */
    ProbeCheck *control;
    bool is_likely; /* It is the first of its sample. */
} Experiment;

typedef ARRAY(Experiment) Experiments;

typedef struct {
    size_t part; /* Of the solution's file. */
    const Edit *edit;
} Mutation;

typedef ARRAY(Mutation) Mutations;

typedef enum { ROUND_LIKELY, ROUND_THOROUGH } Round;

typedef struct {
    LimitedTask task;
    Subject subject;
    const Defaults *defaults;
    Samples samples;
    Mutations mutations;
    bool has_no_probe;
    Experiments experiments;
    size_t catcher_count; /* Those that have caught a mutant come first. */
    HashSet texts;        /* Of the mutants so far. */
    Mutations uncaught;   /* By the likely probes. They earn full marks. */
    Audit *audit;
} Auditor;

static void add_experiments(Auditor *auditor, const Samples *samples)
{
    const Subject *subject = &auditor->subject;
    Map seen = {0};
    for (size_t i = 0; i < samples->count; i++) {
        const Sample *sample = samples->items[i];
        InputLists lists = other_inputs(subject, sample);
        ProbeCheck *own = probe_new(subject, sample, lists.items[0]);
        if (sample->kind == SAMPLE_UNJUDGED)
            PUSH(subject->arena, &auditor->experiments, (Experiment){own, .is_likely = true});
        map_set(subject->arena, &seen, own->json, 0);
        for (size_t j = 1; j < lists.count; j++) {
            ProbeCheck *probe = probe_new(subject, sample, lists.items[j]);
            if (!map_find(&seen, probe->json, NULL))
                PUSH(subject->arena, &auditor->experiments, (Experiment){probe, own, j == 1});
            map_set(subject->arena, &seen, probe->json, 0);
        }
    }
}

/* Whether the solution can pass any probe at all. */
static bool has_sound_probe(const Auditor *auditor)
{
    for (size_t i = 0; i < auditor->experiments.count; i++)
        if (budget_is_spent(auditor->subject.budget) ||
            probe_prepare(&auditor->subject, auditor->defaults,
                          auditor->experiments.items[i].probe))
            return true;
    return false;
}

static bool earns_full_marks(const Subject *subject, const Script *mutant)
{
    for (size_t i = 0; i < subject->checks.count; i++) {
        Check check = check_with_near_limits(subject->checks.items[i]);
        if (!subject_passes(subject, &check, mutant))
            return false;
    }
    return true;
}

static bool catches(const Auditor *auditor, const Experiment *experiment, const Script *mutant)
{
    const Subject *subject = &auditor->subject;
    const Check *check = probe_prepare(subject, auditor->defaults, experiment->probe);
    if (!check || subject_passes(subject, check, mutant))
        return false;
    if (!experiment->control)
        return true;
    const Check *control = probe_prepare(subject, auditor->defaults, experiment->control);
    return control && subject_passes(subject, control, mutant);
}

/* The first probe that catches the mutant; NULL if none does, or if the budget ran out. */
static const ProbeCheck *find_catcher(Auditor *auditor, const Script *mutant, Round round)
{
    Experiment *experiments = auditor->experiments.items;
    for (size_t i = 0; i < auditor->experiments.count; i++) {
        Experiment experiment = experiments[i];
        if (budget_is_spent(auditor->subject.budget))
            return NULL;
        bool is_due = i < auditor->catcher_count || experiment.is_likely == (round == ROUND_LIKELY);
        if (!is_due || !catches(auditor, &experiment, mutant))
            continue;
        if (i >= auditor->catcher_count) {
            Experiment *next = &experiments[auditor->catcher_count];
            memmove(next + 1, next, (i - auditor->catcher_count++) * sizeof(Experiment));
            *next = experiment;
        }
        return experiment.probe;
    }
    return NULL;
}

/* Edits of two kinds can come to the same text. */
static bool is_new(Auditor *auditor, size_t part, const char *text)
{
    uint64_t hash = hash_mix(hash_bytes(text, strlen(text)) + part);
    return hash_set_add(auditor->subject.arena, &auditor->texts, hash);
}

static void add_survivor(const Auditor *auditor, Mutation mutation, const char *text,
                         const ProbeCheck *probe)
{
    const Subject *subject = &auditor->subject;
    Arena *arena = subject->arena;
    const Diagnostics *file = &subject->script->source->diagnostics;
    PUSH(arena, &auditor->audit->survivors,
         (Survivor){file->file, &file->parts.items[mutation.part],
                    change_of_edit(arena, subject->outlines.items[mutation.part], mutation.edit),
                    text_format(arena, "%s", text), probe});
}

/* The first round grades the mutant and tries the likely probes. One with full marks that they do
 * not catch waits for the second round, and is counted there. */
static void try_mutation(Auditor *auditor, Mutation mutation, Round round)
{
    const Subject *subject = &auditor->subject;
    Audit *audit = auditor->audit;
    Arena *scratch = arena_child(subject->arena);
    const char *text =
        edits_write(scratch, subject->outlines.items[mutation.part], &mutation.edit, 1).text;
    const Script *mutant = script_with_text(scratch, subject->script, mutation.part, text);
    bool passes = round == ROUND_THOROUGH ||
                  (is_new(auditor, mutation.part, text) && earns_full_marks(subject, mutant));
    const ProbeCheck *probe = passes ? find_catcher(auditor, mutant, round) : NULL;
    if (probe)
        add_survivor(auditor, mutation, text, probe);
    if (passes && !probe && round == ROUND_LIKELY) {
        PUSH(subject->arena, &auditor->uncaught, mutation);
    } else if (!passes || probe || !budget_is_spent(subject->budget)) {
        audit->tried++;
        audit->passing += passes;
    }
    arena_free(scratch);
}

static int compare_places(const void *one, const void *other)
{
    const Survivor *first = one;
    const Survivor *second = other;
    if (first->part != second->part)
        return first->part < second->part ? -1 : 1;
    if (first->change.range.start != second->change.range.start)
        return first->change.range.start < second->change.range.start ? -1 : 1;
    return strcmp(first->program, second->program);
}

static void try_mutations(LimitedTask *task)
{
    Auditor *auditor = (Auditor *)task;
    const Subject *subject = &auditor->subject;
    unchecked_inputs_find(subject, &auditor->samples, &auditor->audit->unchecked);
    add_experiments(auditor, &auditor->samples);
    auditor->has_no_probe = !has_sound_probe(auditor) && !budget_is_spent(subject->budget);
    if (auditor->has_no_probe)
        return;
    for (size_t i = 0; i < auditor->mutations.count && !budget_is_spent(subject->budget); i++)
        try_mutation(auditor, auditor->mutations.items[i], ROUND_LIKELY);
    for (size_t i = 0; i < auditor->uncaught.count && !budget_is_spent(subject->budget); i++)
        try_mutation(auditor, auditor->uncaught.items[i], ROUND_THOROUGH);
}

/* The budget is charged what runs and ordinary drawings take. An intricate drawing takes far more,
 * so the work that is counted as it is done has the same limit. */
static void audit_solution(Auditor *auditor, uint64_t work)
{
    const Subject *subject = &auditor->subject;
    Audit *audit = auditor->audit;
    size_t first = audit->survivors.count;
    auditor->samples = samples_find(subject);
    for (size_t part = 0; part < subject->outlines.count; part++) {
        Edits edits =
            mutations_of(subject->arena, subject->outlines.items[part], &auditor->samples);
        for (size_t i = 0; i < edits.count; i++)
            PUSH(subject->arena, &auditor->mutations, (Mutation){part, edits.items[i]});
    }
    work_within(subject->arena, work, &auditor->task);
    if (auditor->has_no_probe)
        return;
    audit->has_inputs = true;
    audit->edits += auditor->mutations.count;
    if (audit->survivors.count > first)
        qsort(audit->survivors.items + first, audit->survivors.count - first, sizeof(Survivor),
              compare_places);
}

typedef ARRAY(const Script *) Scripts;

static Scripts solutions_of(Arena *arena, const Assignment *assignment)
{
    Scripts solutions = {0};
    Map seen = {0};
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        for (size_t j = 0; j < check->answers.count; j++) {
            const Script *script = check->answers.items[j].script;
            if (!map_find(&seen, script->source->diagnostics.file, NULL))
                PUSH(arena, &solutions, script);
            map_set(arena, &seen, script->source->diagnostics.file, 0);
        }
    }
    return solutions;
}

Audit audit_assignment(Arena *arena, const Assignment *assignment, const Defaults *defaults,
                       uint64_t work)
{
    Scripts solutions = solutions_of(arena, assignment);
    Audit audit = {.language = assignment->run.language, .solutions = solutions.count};
    Budget budget = {.limit = work};
    for (size_t i = 0; i < solutions.count; i++) {
        uint64_t limit = budget_allow(&budget, 1 / (double)(solutions.count - i));
        Auditor auditor = {{try_mutations},
                           subject_new(arena, assignment, solutions.items[i], &budget),
                           defaults,
                           .audit = &audit};
        if (i == 0)
            audit.language = auditor.subject.outlines.items[0]->program->findings.language;
        audit_solution(&auditor, work / solutions.count);
        budget.limit = limit;
    }
    return audit;
}
