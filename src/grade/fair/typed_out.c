/* Both faults are shown by experiment, with a few more runs. A number is typed in if the output
 * changes with it when it is changed in the text. Inputs are ignored if the output stays the same
 * for others, for which the right output does not. */
#include "grade/fair/typed_out.h"

#include "base/number.h"
#include "grade/checks/judge.h"
#include "grade/fair/printed_items.h"
#include "grade/fair/trial_runs.h"

/* A wrong answer of fewer numbers may be typed in by chance, as a 1 that a loop starts from. */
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

/* What it prints for other inputs; the text is NULL after an error. */
static Printer printer_with(const Printer *printer, RunOptions options)
{
    Printer changed = *printer;
    const Trace *trace = run_cleanly(printer->arena, printer->script, &options);
    changed.options = options;
    changed.printed = trace ? trace_printed(printer->arena, trace) : NULL;
    return changed;
}

/* The numbers that it prints, but for those that it was given. */
static PrintedItems own_numbers(const Printer *printer)
{
    PrintedItems given = numbers_given(printer->arena, &printer->options);
    PrintedItems all = printed_numbers(printer->arena, printer->printed);
    return printed_items_without(printer->arena, &all, &given);
}

/* Repeating the input does not make an answer another. */
static bool say_the_same(const Printer *one, const Printer *other)
{
    if (!one->printed || !other->printed)
        return false;
    if (text_equal(one->printed, other->printed))
        return true;
    PrintedItems numbers[] = {own_numbers(one), own_numbers(other)};
    bool is_same =
        numbers[0].count == numbers[1].count &&
        (one->check->match == MATCH_NUMBERS || text_equal(words_alone(one->arena, one->printed),
                                                          words_alone(one->arena, other->printed)));
    for (size_t i = 0; is_same && i < numbers[0].count; i++)
        is_same = printed_items_agree(&numbers[0].items[i], &numbers[1].items[i],
                                      one->check->compare.tolerance);
    return is_same;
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
        if (is_number &&
            (printed_items_have(numbers, &item) || printed_items_have(numbers, &negated)))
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
    PrintedItems own = own_numbers(printer);
    PrintedItems typed = numbers_typed(arena, printer->script);
    if (own.count == 0 || printed_items_without(arena, &own, &typed).count > 0)
        return 0;
    const Script *changed = printer->script;
    const Parts *parts = &printer->script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++)
        changed =
            script_with_text(arena, changed, i, with_nines(arena, parts->items[i].text, &own));
    const Trace *trace = run_cleanly(arena, changed, &printer->options);
    PrintedItems after = printed_numbers(arena, trace ? trace_printed(arena, trace) : "");
    PrintedItems expected = printed_numbers(arena, with_nines(arena, printer->printed, &own));
    return printed_items_without(arena, &expected, &after).count == 0 ? own.count : 0;
}

static Printer solution_of(const Printer *pupil)
{
    const Assignment *as_set = assignment_as_set(pupil->assignment);
    const Check *check = &as_set->checks.items[pupil->check - pupil->assignment->checks.items];
    const Answer *answer = &check->answers.items[0];
    return (Printer){pupil->arena,
                     as_set,
                     check,
                     answer->script,
                     check_run_options(as_set, check, answer->script->dialect),
                     answer->printed};
}

static bool has_solution(const Check *check)
{
    return check->answers.count > 0 && !check->expected_output;
}

static Printer try_inputs(const Printer *printer, double factor, double shift)
{
    return printer_with(printer,
                        run_with_other_inputs(printer->arena, printer->options, factor, shift));
}

/* What shows that a program ignores its inputs. Made-up ones may be outside the task. */
typedef enum { NO_EVIDENCE, BY_MADE_UP_INPUTS, BY_OTHER_CHECKS } Evidence;

static Evidence evidence_of_ignoring(const Printer *printer)
{
    const Check *check = printer->check;
    Evidence evidence = NO_EVIDENCE;
    for (int factor = 1; factor <= 2 && has_solution(check); factor++) {
        Printer solution = solution_of(printer);
        Printer right = try_inputs(&solution, factor, 1);
        Printer own = try_inputs(printer, factor, 1);
        if (right.printed && !say_the_same(&own, printer))
            return NO_EVIDENCE;
        if (right.printed && !say_the_same(&right, &solution))
            evidence = BY_MADE_UP_INPUTS;
    }
    Printer wanted = *printer;
    wanted.printed = output_wanted(check);
    for (size_t i = 0, tried = 0;
         i < printer->assignment->checks.count && tried < MOST_OTHER_CHECKS; i++) {
        const Check *other = &printer->assignment->checks.items[i];
        if (other->type != CHECK_OUTPUT || other->is_hidden ||
            !runs_ask_alike(&check->run, &other->run))
            continue;
        Printer right = wanted;
        right.options = other->run;
        right.printed = output_wanted(other);
        /* Checks with the same inputs ask for different parts of one answer. */
        if (say_the_same(&right, &wanted) ||
            text_equal(run_inputs_text(printer->arena, &check->run),
                       run_inputs_text(printer->arena, &other->run)))
            continue;
        tried++;
        Printer own =
            printer_with(printer, check_run_options_for(printer->arena, printer->assignment, other,
                                                        printer->script));
        if (!say_the_same(&own, printer))
            return NO_EVIDENCE;
        evidence = BY_OTHER_CHECKS;
    }
    return evidence;
}

static bool is_wrong_beside(const Printer *printer, const Printer *solution, double shift)
{
    Printer right = try_inputs(solution, 1, shift);
    Printer own = try_inputs(printer, 1, shift);
    return right.printed &&
           (!own.printed || texts_match(printer->check->match, right.printed, own.printed,
                                        printer->check->compare.tolerance) < 1);
}

/* A program that looks its answers up in a table is typed out if the table has only the checks'. */
static bool is_typed_out(const Printer *printer, bool ignores_inputs, bool is_right)
{
    size_t count = count_typed_in(printer);
    if (count == 0 || ignores_inputs || !has_solution(printer->check))
        return count > 0 && ignores_inputs;
    Printer solution = solution_of(printer);
    if (count_typed_in(&solution) > 0)
        return false;
    return !run_has_inputs(&printer->options) ||
           ((is_right || count >= FEWEST_FOR_A_TABLE) && is_wrong_beside(printer, &solution, 1) &&
            is_wrong_beside(printer, &solution, -1));
}

void typed_out_charge(Arena *arena, Account *account, const Assignment *assignment,
                      const Check *check, const Script *script, const RunOptions *options,
                      const char *printed)
{
    Printer printer = {arena, assignment, check, script, *options, printed};
    bool is_right = account->charges.count == 0;
    Evidence evidence = run_has_inputs(options) ? evidence_of_ignoring(&printer) : NO_EVIDENCE;
    if (is_typed_out(&printer, evidence != NO_EVIDENCE, is_right)) {
        *account = (Account){0};
        account_add(arena, account, COST_UNDONE, 1, SAY(MSG_MARK_TYPED_OUT));
    } else if (evidence != NO_EVIDENCE && own_numbers(&printer).count == 0) {
        /* One word for every input is no more worked out, but it may come of a wrong test. */
        *account = (Account){.doubt = MSG_REVIEW_UNEXPLAINED};
        account_add(arena, account, COST_UNDONE, 1, SAY(MSG_MARK_IGNORED_INPUT));
    } else if (evidence != NO_EVIDENCE) {
        account_add(arena, account, COST_IGNORED_INPUT, 1, SAY(MSG_MARK_IGNORED_INPUT));
    }
    if (is_right && account->charges.count > 0 && evidence != BY_OTHER_CHECKS)
        account->doubt = MSG_REVIEW_TYPED_OUT;
}
