/* Charges a repair for three things: each mistake, how much of the result the mistakes spoil, and
 * the code that the repair had to write for the pupil. */
#include "grade/fair/edits_account.h"

#include "base/number.h"
#include "grade/checks/judge.h"
#include "grade/fair/check_accounts.h"
#include "repair/credit.h"
#include "repair/edit/outline.h"

/* Each mistake after the first is charged at this rate. */
static const double further_mistake = 0.8;
/* Of the mended program's words. If the repair wrote no more than the first, it put a slip right.
 * If it wrote the second, the program is the repair's and not the pupil's. */
static const double few_words = 0.1;
static const double most_words = 0.65;
/* To be off by one changes a whole answer, and is still a small mistake. */
static const double most_spoiled_by_one = 0.3;
/* So many mistakes can be made up for in ways that the pupil never meant. */
enum { DOUBTFUL_MISTAKES = 3 };

/* Names, numbers and operators, counted in any dialect alike. */
static size_t count_words(const char *text)
{
    size_t count = 0;
    bool is_in_word = false;
    for (; *text; text++) {
        bool is_operator = strchr("+-*/%<>", *text);
        bool is_letter = !is_operator && !strchr(" \t\n[](){},;=\"'", *text);
        count += is_operator || (is_letter && !is_in_word);
        is_in_word = is_letter;
    }
    return count;
}

static size_t count_tokens(const Program *program)
{
    size_t count = 0;
    for (size_t part = 0; part < program->reading.parts.count; part++) {
        const Tokens *tokens = &program->tokens[part];
        for (size_t i = 0;
             i + 1 < tokens->count && !part_is_teachers(program->reading.parts.items[part].kind);
             i++) {
            const Token *token = &tokens->items[i];
            count += !token_opens(token) && !token_closes(token) && token->kind != TOKEN_COMMA &&
                     token->kind != TOKEN_SEMICOLON && token->kind != TOKEN_ASSIGN;
        }
    }
    return count;
}

/* The share of the program that is the repair's. It is reckoned on the solution where that is
 * shorter, so that padding a program gains nothing. */
static double share_unwritten(Arena *arena, const Rereading *rereading, const Check *check,
                              const Repair *repair, size_t mistakes)
{
    const Assignment *assignment = rereading->assignment;
    RunOptions run = check_run_options_for(arena, assignment, check, rereading->script);
    if (!repair_keeps_something(arena, repair, rereading->script, &run))
        return 1;
    double added = mistakes > 1 ? (double)mistakes - 1 : 0; /* Each takes a word of the pupil's. */
    for (size_t i = 0; i < repair->changes.count; i++) {
        const Change *change = &repair->changes.items[i];
        if (change->kind != EDIT_SYNTAX)
            added += greater(
                (double)count_words(change->new_text) - (double)count_words(change->old_text), 0);
    }
    double words = (double)count_tokens(script_read(arena, repair->mended, &run));
    if (check->answers.count > 0) {
        const Script *solution = check->answers.items[0].script;
        RunOptions own = check_run_options(assignment, check, solution->dialect);
        words = lesser(words, (double)count_tokens(script_read(arena, solution, &own)));
    }
    return clamp((added / greater(words, 1) - few_words) / (most_words - few_words), 0, 1);
}

/* The same wrong number in two places is one mistake, and so are a pen that is not lifted and not
 * put down again. */
static bool repeats(const Repair *repair, size_t index)
{
    const Change *change = &repair->changes.items[index];
    for (size_t i = 0; i < index; i++) {
        const Change *earlier = &repair->changes.items[i];
        bool is_pair = change->kind == EDIT_INSERT && count_words(change->new_text) == 1 &&
                       count_words(earlier->new_text) == 1;
        if (earlier->kind == change->kind &&
            (is_pair || (text_equal(earlier->old_text, change->old_text) &&
                         text_equal(earlier->new_text, change->new_text))))
            return true;
    }
    return false;
}

/* Charges the repair's typos, or else its other changes. As in feedback, only the first is told.
 * Returns how many slips they are. */
static size_t charge_changes(Arena *arena, Account *account, const Rereading *rereading,
                             const Check *check, const Repair *repair, bool of_typos)
{
    Repair some = {repair->part};
    size_t slips = 0;
    for (size_t i = 0; i < repair->changes.count; i++) {
        if ((repair->changes.items[i].kind == EDIT_SYNTAX) == of_typos) {
            PUSH(arena, &some.changes, repair->changes.items[i]);
            slips += !repeats(repair, i);
        }
    }
    if (slips == 0)
        return 0;
    RunOptions run = check_run_options_for(arena, rereading->assignment, check, rereading->script);
    const Diagnostics *file = &script_read(arena, rereading->script, &run)->findings;
    Hint hint = repair_hint(arena, &some, file, check->repair.reveal);
    PUSH(arena, &account->charges,
         (Charge){of_typos ? COST_TYPO : COST_MISTAKE,
                  1 + (double)(slips - 1) * (of_typos ? FURTHER_SLIP : further_mistake),
                  feedback_of_hints(arena, file, &hint, 1)});
    return slips;
}

static bool is_visible_run(const Check *check)
{
    return check->type != CHECK_CODE && !check->is_hidden && check->partial == PARTIAL_FAIR;
}

/* Without a solution to follow, a repair can make any lines pass for a part such as a sun. */
static bool is_open_to_taste(const Check *check)
{
    return check->type == CHECK_SHAPE && check->shape.parts.count > 0 && check->answers.count == 0;
}

/* The most slips in any account, or SIZE_MAX if one leaves something unnamed. */
static size_t count_named_slips(const Assignment *assignment, const Account *plain)
{
    size_t most = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Charges *charges = &plain[i].charges;
        for (size_t j = 0; j < charges->count && is_visible_run(&assignment->checks.items[i]);
             j++) {
            if (charge_is_portion(&charges->items[j]) || charges->items[j].cost == COST_ERROR)
                return SIZE_MAX;
            most = charges->count > most ? charges->count : most;
        }
    }
    return most;
}

/* The mean over the checks that fall short. */
static double share_spoiled(const Assignment *assignment, const Account *plain)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        if (is_visible_run(&assignment->checks.items[i]) && plain[i].charges.count > 0) {
            sum += 1 - account_worth(&plain[i]);
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

/* Whether each edit only moves a count or a bound by one. */
static bool is_off_by_one(const Repair *repair)
{
    for (size_t i = 0; i < repair->changes.count; i++) {
        const Change *change = &repair->changes.items[i];
        double wrong = 0;
        double right = 0;
        bool is_count = change->kind == EDIT_NUMBER && number_parse(change->old_text, &wrong) &&
                        number_parse(change->new_text, &right) && fabs(wrong - right) == 1 &&
                        lesser(wrong, right) > 1;
        bool is_bound = change->kind == EDIT_COMPARISON && *change->old_text == *change->new_text &&
                        strchr("<>", *change->new_text);
        if (!is_count && !is_bound)
            return false;
    }
    return true;
}

/* The procedure, if all that the repair does is to add the only call of it; else NULL. */
static const char *procedure_left_uncalled(Arena *arena, const Rereading *rereading,
                                           const Check *check, const Repair *repair)
{
    if (repair->changes.count > 1 || repair->changes.items[0].kind != EDIT_INSERT ||
        check->run.call || check->run.procedure_call.procedure)
        return NULL;
    RunOptions run = check_run_options(rereading->assignment, check, rereading->script->dialect);
    Program *program = script_read(arena, rereading->script, &run);
    CallGraph graph = call_graph_of(program);
    for (size_t i = 0; i < program->statements.count; i++)
        call_graph_reach_calls(&graph, program->statements.items[i]);
    const char *added = repair->changes.items[0].new_text;
    added += strspn(added, " \t\n");
    const char *name = text_copy(arena, added, strcspn(added, " (;\n"));
    const Binding *binding = program_binding(program, program_symbol(program, name), NULL);
    bool is_own =
        binding && part_is_main(program->reading.parts.items[binding->last->name->place.part].kind);
    return is_own && !graph.is_reached[binding->index] ? name : NULL;
}

/* A few numbers turn any scribble into any simple figure. Only taking it out shows work below it.
 */
static bool tames_a_scribble(const Account *plain, const Repair *repair)
{
    for (size_t i = 0; i < repair->changes.count && plain->is_scribble; i++)
        if (repair->changes.items[i].kind != EDIT_REMOVE)
            return true;
    return false;
}

/* A repair can set to work a loop that the pupil wrote. It cannot earn a rule by writing one. */
static bool is_about_the_text(const Account *code)
{
    MessageId cause = code->charges.count > 0 ? code->charges.items[0].reason.cause : MSG_NONE;
    return cause == MSG_NONE || cause == MSG_CODE_LACKS || cause == MSG_CODE_FORBIDDEN ||
           cause == MSG_CODE_FORBIDDEN_SOMEWHERE || cause == MSG_CODE_TOO_LONG;
}

Account *edits_accounts(Arena *arena, const Rereading *rereading, const Account *plain,
                        const Repair *repair)
{
    const Assignment *assignment = rereading->assignment;
    const Check *first = NULL;
    for (size_t i = 0; i < assignment->checks.count && !first; i++)
        if (rereading_is_open(rereading, i) && is_visible_run(&assignment->checks.items[i]) &&
            plain[i].charges.count > 0 &&
            repair->changes.count <= assignment->checks.items[i].repair.most_edits)
            first = &assignment->checks.items[i];
    if (!first || tames_a_scribble(&plain[first - assignment->checks.items], repair))
        return NULL;
    Account edits = {0};
    size_t typos = charge_changes(arena, &edits, rereading, first, repair, true);
    size_t mistakes = charge_changes(arena, &edits, rereading, first, repair, false);
    if (count_named_slips(assignment, plain) <= typos + mistakes)
        return NULL;
    double spoiled =
        lesser(share_spoiled(assignment, plain), is_off_by_one(repair) ? most_spoiled_by_one : 1);
    account_add(arena, &edits, COST_SPOILED, mistakes > 0 ? spoiled : 0, SAY(MSG_MARK_SPOILED));
    const char *uncalled = procedure_left_uncalled(arena, rereading, first, repair);
    if (uncalled) {
        edits = (Account){0};
        account_add(arena, &edits, COST_UNCALLED, 1, SAY(MSG_MARK_UNCALLED, uncalled));
    }
    double unwritten = uncalled ? 0 : share_unwritten(arena, rereading, first, repair, mistakes);
    Rereading mended = *rereading;
    mended.script = repair->mended;
    Account *accounts = check_accounts(arena, &mended);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if ((check->type == CHECK_CODE && is_about_the_text(&plain[i])) || is_open_to_taste(check))
            accounts[i] = plain[i];
        if (check->type == CHECK_CODE || account_worth(&accounts[i]) <= account_worth(&plain[i]))
            continue;
        account_add_all(arena, &accounts[i], &edits.charges);
        account_add(arena, &accounts[i], COST_UNDONE,
                    unwritten * account_done(&accounts[i], &usual_costs), SAY(MSG_MARK_UNWRITTEN));
        if (mistakes >= DOUBTFUL_MISTAKES)
            accounts[i].doubt = MSG_REVIEW_MANY_EDITS;
    }
    return accounts;
}
