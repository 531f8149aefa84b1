/* Judges one check: runs the program as the check says, compares or measures what it drew or
 * printed, and gathers the feedback. That costs one run and a comparison with each solution; a
 * call without a name costs as much for each procedure that it may mean. Explaining a failure is
 * a separate, later step. */
#include "grade/checks/judge.h"

#include "base/number.h"
#include "base/unicode.h"
#include "grade/checks/any_inputs.h"
#include "grade/checks/calls.h"
#include "grade/checks/extras.h"

#include <string.h>

/* Feedback is a few sentences that a pupil will read. A quote is counted in characters. */
enum { MOST_HINTS_SHOWN = 3, MOST_MEASURES_SHOWN = 4, LONGEST_QUOTE = 80 };

const char *trace_printed(Arena *arena, const Trace *trace)
{
    Buffer text = {.arena = arena};
    buffer_add(&text, buffer_text(&trace->output));
    for (size_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.items[i].kind == MARK_TEXT)
            buffer_format(&text, "%s%s", text.length > 0 ? "\n" : "",
                          trace->marks.items[i].text.characters);
    return buffer_text(&text);
}

const Script *script_for_assignment(Arena *arena, const Assignment *assignment,
                                    const Script *script)
{
    const Dialect *starters = NULL;
    for (size_t i = 0; dialects[i] && script->is_unsure; i++)
        if (assignment->starters[i] && (!starters || dialects[i] == script->dialect))
            starters = dialects[i];
    Script *settled = NEW(arena, Script);
    *settled = *script;
    settled->dialect = starters ? starters : script->dialect;
    return settled;
}

static void fail_with_error(Arena *arena, Verdict *verdict, const Diagnostic *error)
{
    verdict->status = error->is_limit ? STATUS_LIMIT : STATUS_ERROR;
    verdict->feedback = feedback_of_error(arena, verdict->file, error);
}

static void fail_with_hints(Arena *arena, Verdict *verdict, const Hint *hints, size_t count)
{
    size_t most = verdict->shape ? MOST_MEASURES_SHOWN : MOST_HINTS_SHOWN;
    verdict->feedback = feedback_of_hints(arena, verdict->file, hints, count < most ? count : most);
}

static void judge_drawing(Arena *arena, const Check *check, Verdict *verdict)
{
    Figure *actual = NEW(arena, Figure);
    Comparison *best = NEW(arena, Comparison);
    const Answer *nearest = NULL;
    bool is_hidden = false;
    *actual = figure_of_trace(arena, verdict->trace, check->compare.required);
    for (size_t i = 0; i < check->answers.count && !best->difference.is_match; i++) {
        const Figure *expected = &check->answers.items[i].figure;
        bool hides = false;
        Comparison comparison =
            check->allows_extras
                ? compare_allowing_extras(arena, expected, actual, check->compare, &hides)
                : compare_figures(arena, expected, actual, check->compare);
        if (!nearest || comparison.difference.score > best->difference.score) {
            *best = comparison;
            is_hidden = hides;
            nearest = &check->answers.items[i];
        }
    }
    verdict->comparison = best;
    verdict->passes = best->difference.is_match;
    verdict->share = best->difference.score;
    verdict->nearest = nearest;
    if (is_hidden)
        fail_with_hints(arena, verdict, &(Hint){SAY(MSG_FIGURE_HIDDEN)}, 1);
    else if (!verdict->passes) /* This stands if there is no time to explain. */
        fail_with_hints(arena, verdict, &(Hint){SAY(MSG_DRAWING_DIFFERS)}, 1);
}

static void judge_shape(Arena *arena, const Check *check, Verdict *verdict)
{
    ShapeVerdict *shape = NEW(arena, ShapeVerdict);
    *shape = shape_judge(arena, &check->shape, verdict->trace);
    verdict->shape = shape;
    verdict->passes = shape->passes;
    verdict->share = shape->share;
    fail_with_hints(arena, verdict, shape->faults.items, shape->faults.count);
}

/* The start of a text, on one line. */
static const char *quote(Arena *arena, const char *text)
{
    const char *start = unicode_shorten(arena, text + strspn(text, " \n"), LONGEST_QUOTE);
    char *line = text_copy(arena, start, strlen(start));
    for (char *end = line; (end = strchr(end, '\n'));)
        *end = end[1] ? ' ' : '\0';
    return line;
}

/* Returns the right output that is most like `printed`, and sets how like it is. */
static const char *nearest_output(const Check *check, const char *printed, double *share)
{
    const char *nearest = check->expected_output;
    *share = nearest ? texts_match(check->match, nearest, printed, check->compare.tolerance) : -1;
    for (size_t i = 0; i < check->answers.count && !check->expected_output; i++) {
        double likeness = texts_match(check->match, check->answers.items[i].printed, printed,
                                      check->compare.tolerance);
        nearest = likeness > *share ? check->answers.items[i].printed : nearest;
        *share = greater(*share, likeness);
    }
    return nearest;
}

double check_likeness(Arena *arena, const Check *check, const Trace *trace)
{
    double share = 0;
    if (check->type == CHECK_SHAPE)
        return shape_judge(arena, &check->shape, trace).likeness;
    if (check->type == CHECK_OUTPUT) {
        nearest_output(check, trace_printed(arena, trace), &share);
        return share;
    }
    Figure actual = figure_of_trace(arena, trace, check->compare.required);
    for (size_t i = 0; i < check->answers.count && share < 1; i++) {
        const Figure *expected = &check->answers.items[i].figure;
        bool hides = false;
        share = check->allows_extras
                    ? greater(share, compare_allowing_extras(arena, expected, &actual,
                                                             check->compare, &hides)
                                         .difference.score)
                    : figures_match(arena, expected, &actual, check->compare);
    }
    return share;
}

static void judge_output(Arena *arena, const Check *check, Verdict *verdict)
{
    static const MessageId faults[] = {[MATCH_EXACT] = MSG_WRONG_OUTPUT,
                                       [MATCH_NUMBERS] = MSG_WRONG_NUMBERS,
                                       [MATCH_CONTAINS] = MSG_TEXT_NOT_CONTAINED};
    const char *printed = trace_printed(arena, verdict->trace);
    const char *nearest = nearest_output(check, printed, &verdict->share);
    verdict->passes = verdict->share == 1;
    if (verdict->passes || !nearest)
        return;
    const char *got = quote(arena, printed);
    const char *wanted =
        quote(arena, check->match == MATCH_NUMBERS ? text_numbers(arena, nearest) : nearest);
    Hint hint = {*got ? SAY(faults[check->match], got, wanted) : SAY(MSG_NO_OUTPUT, wanted)};
    fail_with_hints(arena, verdict, &hint, 1);
}

/* The first statement that could not be read, or NULL. An unknown or unset name is left for a
 * run to find. So is anything in a saved file with a scene, whose editor may hold prose. */
static const Diagnostic *syntax_error_of(const Program *program, const Script *script,
                                         const RunOptions *options)
{
    for (size_t i = 0; i < program->statements.count && !options->keeps_going; i++) {
        const Node *statement = program->statements.items[i];
        if (statement->kind == NODE_REPORT && statement->count > 0 && !script->source->has_scene)
            return statement->diagnostic;
    }
    return NULL;
}

CodeRuns assignment_runs(Arena *arena, const Assignment *assignment, const Script *script)
{
    CodeRuns runs = {0};
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (check->type == CHECK_CODE)
            continue;
        CodeRun run = {check_run_options_for(arena, assignment, check, script), check->is_hidden,
                       true};
        Place place = NOWHERE;
        if (!run.options.procedure_call.procedure ||
            (!run.options.procedure_call.takes_any_inputs &&
             call_candidates(arena, script, &run.options, &place).count > 0))
            PUSH(arena, &runs, run);
    }
    return runs;
}

/* A statement or procedure with an error has no tree, so a rule cannot see what it holds. Returns
 * the error that may hide what the rules miss, or NULL. An unknown name hides too little for that,
 * unless nothing else could be read. */
static const Diagnostic *error_that_hides_code(const Program *program, const Script *script,
                                               const Hints *faults)
{
    const Diagnostic *error = diagnostics_first_error(&program->findings);
    for (size_t i = 0; error && !script->source->has_scene && i < faults->count; i++) {
        MessageId fault = faults->items[i].saying.id;
        if (fault == MSG_CODE_EMPTY || (fault == MSG_CODE_LACKS && error->id != MSG_UNKNOWN_NAME))
            return error;
    }
    return NULL;
}

static void judge_code(Arena *arena, const Assignment *assignment, const Check *check,
                       const Script *script, const RunOptions *options, Verdict *verdict)
{
    Program *program = script_read(arena, script, options);
    verdict->file = &program->findings;
    const Diagnostic *error = syntax_error_of(program, script, options);
    if (error) {
        fail_with_error(arena, verdict, error);
        return;
    }
    CodeFindings findings = code_rules_judge(&check->rules, script, program, options,
                                             assignment_runs(arena, assignment, script));
    Hints faults = findings.faults;
    bool is_empty = faults.count > 0 && faults.items[0].saying.id == MSG_CODE_EMPTY;
    verdict->passes = faults.count == 0;
    verdict->share =
        is_empty ? 0 : 1 - (double)findings.broken / (double)code_rules_count(&check->rules);
    /* It would mislead to call a loop idle when an error kept it from running. */
    error = findings.error ? findings.error : error_that_hides_code(program, script, &faults);
    if (error && error->place.part < program->reading.parts.count)
        fail_with_error(arena, verdict, error);
    else
        fail_with_hints(arena, verdict, faults.items, faults.count);
}

static Verdict judge_run(Arena *arena, const Check *check, Trace *trace)
{
    Verdict verdict = {.trace = trace, .file = &trace->diagnostics};
    if (diagnostics_first_error(verdict.file))
        fail_with_error(arena, &verdict, diagnostics_first_error(verdict.file));
    else if (check->type == CHECK_DRAWING)
        judge_drawing(arena, check, &verdict);
    else if (check->type == CHECK_SHAPE)
        judge_shape(arena, check, &verdict);
    else
        judge_output(arena, check, &verdict);
    return verdict;
}

/* The verdict on a program that lacks the procedure. The call is not in the pupil's file, so the
 * error of running it would only puzzle. */
static Verdict lack_procedure(Arena *arena, const Script *script, const RunOptions *options,
                              Place place)
{
    const ProcedureCall *call = &options->procedure_call;
    Verdict verdict = {.file = &script_read(arena, script, options)->findings};
    const char *count = count_text(arena, call->inputs.count);
    bool has_name = !text_equal(call->procedure, ANY_PROCEDURE);
    Hint hint = {has_name ? SAY(MSG_NO_SUCH_PROCEDURE, call->procedure, count)
                          : SAY(MSG_NO_PROCEDURE_TAKING, count),
                 place};
    if (call->takes_any_inputs)
        hint.saying =
            SAY(has_name ? MSG_NO_SUCH_PROCEDURE_WITH_INPUTS : MSG_NO_PROCEDURE_WITH_INPUTS,
                call->procedure);
    fail_with_hints(arena, &verdict, &hint, 1);
    return verdict;
}

static void tell_which_was_called(Arena *arena, Verdict *verdict)
{
    if (verdict->passes || verdict->candidates.count < 2)
        return;
    feedback_add(arena, &verdict->feedback, REMARK_ASIDE,
                 SAY(MSG_PROCEDURE_JUDGED, verdict->options.procedure_call.procedure));
}

/* Of several procedures that a call may mean, the one that comes nearest is judged. */
static Verdict judge_call(Arena *arena, const Check *check, const Script *script,
                          RunOptions options, Trace *trace)
{
    Place place = NOWHERE;
    Strings names = call_candidates(arena, script, &options, &place);
    if (names.count == 0)
        return lack_procedure(arena, script, &options, place);
    Verdict best = {0};
    for (size_t i = 0; i < (trace ? 1 : names.count) && !best.passes; i++) {
        Arena *own = arena_child(arena);
        options.procedure_call.procedure = names.items[i];
        Verdict verdict = judge_run(own, check, trace ? trace : script_run(own, script, &options));
        verdict.options = options;
        if (i == 0 || verdict.passes || verdict.share > best.share)
            best = verdict;
        else
            arena_free(own);
    }
    best.candidates = names;
    tell_which_was_called(arena, &best);
    return best;
}

/* The verdict is that of the worst call, unless all pass and an input makes no difference. */
static Verdict judge_any_inputs(Arena *arena, const Check *check, const Script *script,
                                RunOptions options)
{
    AnyInputsTrial trial = any_inputs_try(arena, &check->shape, script, &options);
    if (!trial.call.procedure)
        return lack_procedure(arena, script, &options, NOWHERE);
    options.procedure_call = trial.call;
    Verdict verdict = judge_run(arena, check, script_run(arena, script, &options));
    verdict.options = options;
    verdict.share = trial.share;
    if (!verdict.passes) {
        feedback_add(arena, &verdict.feedback, REMARK_ASIDE,
                     SAY(MSG_CALLED_AS, procedure_call_code(arena, script->dialect, &trial.call)));
    } else if (trial.idle_input) {
        Hint hint = {SAY(MSG_IDLE_INPUT, trial.idle_input, trial.call.procedure), trial.idle_place};
        verdict.passes = false;
        fail_with_hints(arena, &verdict, &hint, 1);
    }
    return verdict;
}

Verdict judge_check(Arena *arena, const Assignment *assignment, const Check *check,
                    const Script *script, Trace *trace)
{
    Verdict verdict = {.file = &script->source->diagnostics};
    RunOptions options = check_run_options(assignment, check, script->dialect);
    if (!script_is_readable(script))
        fail_with_error(arena, &verdict, diagnostics_first_error(verdict.file));
    else if (check->type == CHECK_CODE)
        judge_code(arena, assignment, check, script, &options, &verdict);
    else if (options.procedure_call.takes_any_inputs)
        verdict = judge_any_inputs(arena, check, script, options);
    else if (options.procedure_call.procedure)
        verdict = judge_call(arena, check, script, options, trace);
    else
        verdict = judge_run(arena, check, trace ? trace : script_run(arena, script, &options));
    verdict.check = check;
    verdict.script = script;
    return verdict;
}

RunOptions check_run_options_for(Arena *arena, const Assignment *assignment, const Check *check,
                                 const Script *script)
{
    RunOptions options = check_run_options(assignment, check, script->dialect);
    if (options.procedure_call.takes_any_inputs && script_is_readable(script)) {
        ProcedureCall worst = any_inputs_try(arena, &check->shape, script, &options).call;
        options.procedure_call = worst.procedure ? worst : options.procedure_call;
        return options;
    }
    const char **name = &options.procedure_call.procedure;
    if (!*name || !text_equal(*name, ANY_PROCEDURE) || !script_is_readable(script))
        return options;
    Place place = NOWHERE;
    Strings names = call_candidates(arena, script, &options, &place);
    if (names.count == 1)
        *name = names.items[0];
    return names.count > 1 ? judge_call(arena, check, script, options, NULL).options : options;
}

static bool passes_with(Arena *arena, const Verdict *verdict, const RunOptions *options)
{
    Arena *scratch = arena_child(arena);
    const Trace *trace = script_run(scratch, verdict->script, options);
    bool passes =
        trace_status(trace) == STATUS_OK && check_likeness(scratch, verdict->check, trace) == 1;
    arena_free(scratch);
    return passes;
}

/* If the call passes with its inputs in another order, says so and returns true. */
static bool explain_order(Arena *arena, Verdict *verdict)
{
    RunOptions options = verdict->options;
    ProcedureCall asked = options.procedure_call;
    InputOrders orders = call_other_orders(arena, &asked.inputs);
    for (size_t name = 0; name < verdict->candidates.count; name++) {
        asked.procedure = verdict->candidates.items[name];
        for (size_t i = 0; i < orders.count && !arena_is_late(arena); i++) {
            options.procedure_call = (ProcedureCall){asked.procedure, orders.items[i]};
            if (!passes_with(arena, verdict, &options))
                continue;
            const Dialect *dialect = verdict->script->dialect;
            Program *program = script_read(arena, verdict->script, &options);
            const Binding *binding =
                program_binding(program, program_symbol(program, asked.procedure), NULL);
            Hint hint = {SAY(MSG_INPUT_ORDER, procedure_call_code(arena, dialect, &asked),
                             procedure_call_code(arena, dialect, &options.procedure_call)),
                         binding->last->name->place};
            fail_with_hints(arena, verdict, &hint, 1);
            return true;
        }
    }
    return false;
}

bool verdict_explain(Arena *arena, Verdict *verdict)
{
    if (verdict->passes)
        return false;
    if (explain_order(arena, verdict))
        return true;
    if (!verdict->nearest || verdict->feedback.cause == MSG_FIGURE_HIDDEN)
        return false;
    Hints hints =
        comparison_explain(arena, verdict->comparison, verdict->nearest->trace, verdict->trace);
    if (hints.count == 0)
        return false;
    fail_with_hints(arena, verdict, hints.items, hints.count);
    tell_which_was_called(arena, verdict);
    return true;
}
