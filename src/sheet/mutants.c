/* Writes edits into a copy of the program's text, and runs that copy. What a pupil is shown is thus
 * exactly what was run. */
#include "sheet/mutants.h"

#include "repair/edit/splice.h"

#include <string.h>

/* A run that needs this many times the right program's steps or marks is taken to have run away.
 * The spare ones are for small programs, where one wrong count can multiply the work. */
enum { RUNAWAY_FACTOR = 4, SPARE_STEPS = 20000, SPARE_MARKS = 2000 };
/* Work is counted in steps of a program. The most for one item takes about a second. */
enum { WORK_OF_A_MARK = 100, WORK_OF_A_BYTE = 20, MOST_WORK = 100 * 1000 * 1000 };

static uint64_t near_limit(uint64_t limit, uint64_t used, uint64_t spare)
{
    uint64_t near = used * RUNAWAY_FACTOR + spare;
    return limit > 0 && limit < near ? limit : near;
}

Mutator mutator_new(const Task *task)
{
    const Script *script = task->item->script;
    Mutator mutator = {task, task->run, .imprint = imprint_of(task->arena, task, task->trace)};
    Limits *limits = &mutator.run.limits;
    limits->steps = near_limit(limits->steps, task->trace->steps, SPARE_STEPS);
    limits->marks = near_limit(limits->marks, task->trace->moves, SPARE_MARKS);
    const Parts *parts = &script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++) {
        const Outline *outline = outline_for_run(task->arena, script, &mutator.run, i);
        PartKind kind = outline->program->reading.parts.items[outline->part].kind;
        bool is_listed =
            kind == parts->items[i].kind && kind != PART_HIDDEN && kind != PART_STARTER;
        PUSH(task->arena, &mutator.outlines, is_listed ? outline : NULL);
    }
    return mutator;
}

bool mutator_is_spent(const Mutator *mutator)
{
    return mutator->work > MOST_WORK;
}

const Script *mutant_script(Arena *arena, const Mutator *mutator, Mutation mutation,
                            const Edit *second)
{
    const Edit *edits[] = {mutation.edit, second};
    Revision revision =
        edits_write(arena, mutator->outlines.items[mutation.part], edits, second ? 2 : 1);
    return script_with_text(arena, mutator->task->item->script, mutation.part, revision.text);
}

Mutant mutant_run(Arena *arena, Mutator *mutator, const Script *script)
{
    arena_set_deadline(arena, mutator->run.limits.timeout);
    Trace *trace = script_run(arena, script, &mutator->run);
    trace_rethrow(arena, trace);
    mutator->work += trace->steps + trace->moves * WORK_OF_A_MARK;
    for (size_t i = 0; i < trace->diagnostics.parts.count; i++)
        mutator->work += strlen(trace->diagnostics.parts.items[i].text) * WORK_OF_A_BYTE;
    bool is_clean = trace_status(trace) == STATUS_OK &&
                    trace->diagnostics.list.count <= mutator->task->trace->diagnostics.list.count;
    return (Mutant){script, is_clean ? trace : NULL};
}

const Program *mutant_listed(const Task *task, const Script *script)
{
    return task_translate(task, script_read(task->arena, script, &task->run));
}

Random item_random(const Task *task, uint64_t round)
{
    const char *text = task->program->reading.parts.items[0].text;
    return (Random){hash_mix(hash_mix(hash_bytes(text, strlen(text)) + task->item->salt) + round)};
}

/* Fisher and Yates's shuffle, inside out. */
size_t *shuffled_indices(Arena *arena, Random *random, size_t count)
{
    size_t *indices = NEW_ARRAY(arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        size_t other = (size_t)(random_bits(random) % (i + 1));
        indices[i] = indices[other];
        indices[other] = i;
    }
    return indices;
}
