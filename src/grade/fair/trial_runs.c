/* Changes the inputs of a run, and compares what it then draws mark by mark. */
#include "grade/fair/trial_runs.h"

#include "base/number.h"

bool run_has_inputs(const RunOptions *options)
{
    return options->inputs.count + options->procedure_call.inputs.count > 0 || options->call;
}

const char *run_inputs_text(Arena *arena, const RunOptions *run)
{
    const Strings *call = &run->procedure_call.inputs;
    return text_format(
        arena, "%s\n%s\n%s", text_join(arena, run->inputs.items, run->inputs.count, "\n"),
        text_join(arena, call->items, call->count, "\n"), run->call ? run->call : "");
}

bool runs_ask_alike(const RunOptions *one, const RunOptions *other)
{
    const char *name = one->procedure_call.procedure;
    const char *other_name = other->procedure_call.procedure;
    return !one->call == !other->call &&
           (name && other_name ? text_equal(name, other_name) : name == other_name) &&
           one->procedure_call.inputs.count == other->procedure_call.inputs.count;
}

static Strings inputs_changed(Arena *arena, const Strings *inputs, double factor, double shift)
{
    Strings changed = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        double number = 0;
        PUSH(arena, &changed,
             number_parse(inputs->items[i], &number) ? number_text(arena, factor * number + shift)
                                                     : inputs->items[i]);
    }
    return changed;
}

RunOptions run_with_other_inputs(Arena *arena, RunOptions options, double factor, double shift)
{
    options.inputs = inputs_changed(arena, &options.inputs, factor, shift);
    options.procedure_call.inputs =
        inputs_changed(arena, &options.procedure_call.inputs, factor, shift);
    return options;
}

const Trace *run_cleanly(Arena *arena, const Script *script, const RunOptions *options)
{
    const Trace *trace = script_run(arena, script, options);
    trace_rethrow(arena, trace);
    return trace_status(trace) == STATUS_OK ? trace : NULL;
}

static bool are_the_same(const Mark *one, const Mark *other)
{
    return one->kind == other->kind && vec3_equal(one->from, other->from) &&
           (one->kind != MARK_LINE || vec3_equal(one->to, other->to)) &&
           (one->kind != MARK_CIRCLE || one->circle.radius == other->circle.radius) &&
           one->kind != MARK_TEXT && one->color == other->color && one->width == other->width;
}

bool run_draws_the_same(Arena *arena, const Script *script, const RunOptions *options,
                        const Trace *trace)
{
    Arena *scratch = arena_child(arena);
    RunOptions changed = run_with_other_inputs(scratch, *options, 1, 1);
    const Trace *other = run_cleanly(scratch, script, &changed);
    bool is_same = other && other->marks.count == trace->marks.count;
    for (size_t i = 0; is_same && i < trace->marks.count; i++)
        is_same = are_the_same(&trace->marks.items[i], &other->marks.items[i]);
    arena_free(scratch);
    return is_same;
}
