/* Both faults are shown by experiment, with a few more runs. A number is typed in if the output
 * changes with it when it is changed in the text. Inputs are ignored if the output stays the same
 * for others, for which the right output does not. */
#include "grade/fair/typed_out.h"

#include "base/number.h"
#include "grade/checks/judge.h"
#include "grade/fair/printed_items.h"

/* A program that reads its input may rightly have fewer numbers typed in, as the 1 of 0!. */
enum { FEWEST_FOR_A_TABLE = 3 };
/* Of the other checks, whose inputs are tried. */
enum { MOST_OTHER_CHECKS = 4 };

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const Check *check;
    const Script *script;
    RunOptions options;
    const char *printed;
} Printer;

/* NULL after an error. */
static const char *printed_by(Arena *arena, const Script *script, const RunOptions *options)
{
    const Trace *trace = script_run(arena, script, options);
    trace_rethrow(arena, trace);
    return trace_status(trace) == STATUS_OK ? trace_printed(arena, trace) : NULL;
}

static bool says_the_same(const Check *check, const char *one, const char *other)
{
    TextMatch match = check->match == MATCH_NUMBERS ? MATCH_NUMBERS : MATCH_EXACT;
    return one && other && texts_match(match, one, other, check->compare.tolerance) == 1;
}

/* The text with a 9 before each of those numbers. */
static const char *with_nines(Arena *arena, const char *text, const PrintedItems *numbers)
{
    Buffer changed = {.arena = arena};
    while (*text) {
        size_t length = strcspn(text, "0123456789");
        buffer_add_bytes(&changed, text, length);
        text += length;
        length = strspn(text, "0123456789.");
        PrintedItem item = {text_copy(arena, text, length), true};
        PrintedItem negated = item;
        bool is_number = number_parse(item.text, &item.number);
        negated.number = -item.number;
        if (is_number && (printed_items_have(numbers, &item) || printed_items_have(numbers, &negated)))
            buffer_add_byte(&changed, '9');
        buffer_add(&changed, item.text);
        text += length;
    }
    return buffer_text(&changed);
}

/* How many numbers it prints, if they are all typed in; else 0. Those that it was given do not
 * count. */
static size_t count_typed_in(const Printer *printer)
{
    Arena *arena = printer->arena;
    PrintedItems given = numbers_given(arena, printer->check);
    PrintedItems all = printed_numbers(arena, printer->printed);
    PrintedItems own = printed_items_without(arena, &all, &given);
    PrintedItems typed = numbers_typed(arena, printer->script);
    if (own.count == 0 || printed_items_without(arena, &own, &typed).count > 0)
        return 0;
    const Script *changed = printer->script;
    const Parts *parts = &printer->script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++)
        changed = script_with_text(arena, changed, i, with_nines(arena, parts->items[i].text, &own));
    const char *printed = printed_by(arena, changed, &printer->options);
    PrintedItems after = printed_numbers(arena, printed ? printed : "");
    PrintedItems expected = printed_numbers(arena, with_nines(arena, printer->printed, &own));
    return printed_items_without(arena, &expected, &after).count == 0 ? own.count : 0;
}

static Strings inputs_changed(Arena *arena, const Strings *inputs, double factor)
{
    Strings changed = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        double number = 0;
        PUSH(arena, &changed,
             number_parse(inputs->items[i], &number) ? number_text(arena, factor * number + 1)
                                                     : inputs->items[i]);
    }
    return changed;
}

static RunOptions options_changed(Arena *arena, RunOptions options, double factor)
{
    options.inputs = inputs_changed(arena, &options.inputs, factor);
    options.procedure_call.inputs = inputs_changed(arena, &options.procedure_call.inputs, factor);
    return options;
}

static Printer solution_of(const Printer *pupil)
{
    const Assignment *as_set = pupil->assignment->original ? pupil->assignment->original : pupil->assignment;
    const Check *check = &as_set->checks.items[pupil->check - pupil->assignment->checks.items];
    const Answer *answer = &check->answers.items[0];
    return (Printer){pupil->arena, as_set, check, answer->script,
                     check_run_options(as_set, check, answer->script->dialect), answer->printed};
}

static bool has_solution(const Check *check)
{
    return check->answers.count > 0 && !check->expected_output;
}

/* What a program and the solution print for inputs that no check has. */
typedef struct {
    const char *pupils, *right;
} Trial;

static Trial try_other_inputs(const Printer *printer, double factor)
{
    Arena *arena = printer->arena;
    Printer solution = solution_of(printer);
    RunOptions own = options_changed(arena, printer->options, factor);
    RunOptions solutions = options_changed(arena, solution.options, factor);
    return (Trial){printed_by(arena, printer->script, &own),
                   printed_by(arena, solution.script, &solutions)};
}

static bool calls_the_same(const RunOptions *one, const RunOptions *other)
{
    const char *name = one->procedure_call.procedure;
    const char *other_name = other->procedure_call.procedure;
    return !one->call == !other->call && (name && other_name ? text_equal(name, other_name) : name == other_name) &&
           one->procedure_call.inputs.count == other->procedure_call.inputs.count;
}

static bool ignores_inputs(const Printer *printer)
{
    const Check *check = printer->check;
    bool should_differ = false;
    for (int factor = 1; factor <= 2 && has_solution(check); factor++) {
        Trial trial = try_other_inputs(printer, factor);
        if (trial.right && !says_the_same(check, trial.pupils, printer->printed))
            return false;
        should_differ |= trial.right && !says_the_same(check, trial.right, output_wanted(check));
    }
    size_t tried = 0;
    for (size_t i = 0; i < printer->assignment->checks.count && tried < MOST_OTHER_CHECKS; i++) {
        const Check *other = &printer->assignment->checks.items[i];
        if (other->type != CHECK_OUTPUT || other->is_hidden || !calls_the_same(&check->run, &other->run) ||
            texts_match(other->match, output_wanted(other), printer->printed, other->compare.tolerance) == 1 ||
            says_the_same(check, output_wanted(other), output_wanted(check)))
            continue;
        tried++;
        RunOptions options = check_run_options_for(printer->arena, printer->assignment, other, printer->script);
        if (!says_the_same(check, printed_by(printer->arena, printer->script, &options), printer->printed))
            return false;
        should_differ = true;
    }
    return should_differ;
}

static bool is_typed_out(const Printer *printer, bool has_inputs, bool ignores_them)
{
    size_t count = count_typed_in(printer);
    if (count == 0 || ignores_them || !has_solution(printer->check))
        return count > 0 && ignores_them;
    Printer solution = solution_of(printer);
    if (count_typed_in(&solution) > 0)
        return false;
    if (!has_inputs)
        return true;
    Trial trial = try_other_inputs(printer, 1);
    return count >= FEWEST_FOR_A_TABLE && trial.right &&
           !says_the_same(printer->check, trial.pupils, trial.right);
}

void typed_out_charge(Arena *arena, Account *account, const Assignment *assignment,
                      const Check *check, const Script *script, const RunOptions *options,
                      const char *printed)
{
    Printer printer = {arena, assignment, check, script, *options, printed};
    bool has_inputs = options->inputs.count + options->procedure_call.inputs.count > 0 || options->call;
    bool ignores_them = has_inputs && ignores_inputs(&printer);
    bool is_typed = is_typed_out(&printer, has_inputs, ignores_them);
    /* One word for every input is no more worked out than a number that is typed in. */
    if (is_typed || (ignores_them && printed_numbers(arena, printed).count == 0)) {
        *account = (Account){.doubt = account->charges.count == 0 && !ignores_them ? MSG_REVIEW_TYPED_OUT : MSG_NONE};
        account_add(arena, account, COST_UNDONE, 1, SAY(is_typed ? MSG_MARK_TYPED_OUT : MSG_MARK_IGNORED_INPUT));
    } else if (ignores_them) {
        account_add(arena, account, COST_IGNORED_INPUT, 1, SAY(MSG_MARK_IGNORED_INPUT));
    }
}
