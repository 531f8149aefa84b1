/* Judges each check anew, and has the account of a failure written by its type. It also keeps the
 * secret of hidden checks, and lets rules about code pay only for work on the task. */
#include "grade/fair/check_accounts.h"

#include "grade/checks/judge.h"
#include "grade/fair/drawing_account.h"
#include "grade/fair/output_account.h"
#include "grade/fair/trial_runs.h"
#include "grade/fair/typed_out.h"

/* A hidden check that comes this near to the worst of the others has failed as they did. */
static const double same_failure = 0.2;
/* Of the task. With less done, the rules about code earn less in proportion. */
static const double enough_done = 0.5;

/* So many broken rules cost a `code` check all its points, however many it has. */
static const double rules_worth_all = 2;

static Account account_of_share(Arena *arena, double share, Feedback reason)
{
    Account account = {0};
    if (share < 1)
        PUSH(arena, &account.charges, (Charge){COST_UNDONE, 1 - share, reason});
    return account;
}

Account account_of_outcome(Arena *arena, const CheckOutcome *outcome)
{
    const CheckResult *result = &outcome->result;
    return account_of_share(arena, result->max_score > 0 ? result->score / result->max_score : 1,
                            outcome->feedback);
}

static Account shape_account(Arena *arena, const Check *check, const Verdict *verdict)
{
    ShapeVerdict shape =
        verdict->shape ? *verdict->shape : shape_judge(arena, &check->shape, verdict->trace);
    Account account = account_of_share(
        arena, shape.share,
        feedback_of_hints(arena, verdict->file, shape.faults.items, shape.faults.count > 0));
    if (check->run.procedure_call.takes_any_inputs && verdict->status == STATUS_OK)
        account = account_of_share(arena, verdict->share, verdict->feedback); /* Of all its runs. */
    if (account.charges.count > 0 && trace_has_ink(verdict->trace))
        account.doubt = MSG_REVIEW_OPEN_TASK;
    return account;
}

/* What was done before the error counts. */
static void charge_error(Arena *arena, Account *account, const Verdict *verdict)
{
    Charge error = {COST_ERROR, 1, verdict->feedback};
    if (verdict->status == STATUS_LIMIT)
        error = charge_of(arena, COST_ERROR, 1, SAY(MSG_MARK_ENDLESS));
    if (account_done(account, &usual_costs) == 0)
        *account = account_of_share(arena, 0, error.reason);
    else
        PUSH(arena, &account->charges, error);
    account->doubt = MSG_REVIEW_ERROR;
    account->is_scribble = false; /* It was not meant to go on. */
}

/* Whatever a drawing that does not depend on its inputs shares with the right one is chance. */
static Account account_of_drawing(Arena *arena, const Rereading *rereading, const Verdict *verdict)
{
    const Check *check = verdict->check;
    const Assignment *as_set = assignment_as_set(rereading->assignment);
    const Check *own = &as_set->checks.items[check - rereading->assignment->checks.items];
    const Answer *answer = &own->answers.items[0];
    if (!check->is_hidden && verdict->status == STATUS_OK && run_has_inputs(&check->run) &&
        trace_has_ink(verdict->trace)) {
        RunOptions pupils =
            check_run_options_for(arena, rereading->assignment, check, rereading->script);
        RunOptions solutions = check_run_options(as_set, own, answer->script->dialect);
        if (run_draws_the_same(arena, rereading->script, &pupils, verdict->trace) &&
            !run_draws_the_same(arena, answer->script, &solutions, answer->trace)) {
            Account account = {0};
            account_add(arena, &account, COST_UNDONE, 1, SAY(MSG_MARK_SAME_DRAWING));
            return account;
        }
    }
    return drawing_account(arena, check, verdict->trace);
}

static Account account_of_run(Arena *arena, const Rereading *rereading, const Verdict *verdict,
                              bool passes)
{
    const Check *check = verdict->check;
    if (check->type == CHECK_DRAWING)
        return passes ? (Account){0} : account_of_drawing(arena, rereading, verdict);
    if (check->type == CHECK_SHAPE)
        return passes ? (Account){0} : shape_account(arena, check, verdict);
    const char *printed = trace_printed(arena, verdict->trace);
    Account account = {0};
    if (!passes && check_likeness(arena, check, verdict->trace) < 1)
        account = output_account(arena, rereading->assignment, check, rereading->script, printed);
    if (!check->is_hidden && *printed && verdict->status != STATUS_LIMIT) {
        RunOptions options =
            check_run_options_for(arena, rereading->assignment, check, rereading->script);
        typed_out_charge(arena, &account, rereading->assignment, check, rereading->script, &options,
                         printed);
    }
    return account;
}

/* That of a `code` check, or of a call of a procedure that is not there. */
static Account account_without_run(Arena *arena, const Rereading *rereading, const Verdict *verdict)
{
    if (verdict->check->type == CHECK_CODE) {
        double rules = (double)code_rules_count(&verdict->check->rules);
        double broken = (1 - verdict->share) * rules;
        return account_of_share(arena, greater(1 - broken / lesser(rules, rules_worth_all), 0),
                                verdict->feedback);
    }
    Account account = account_of_share(arena, 0, verdict->feedback);
    RunOptions options = rereading->assignment->run;
    options.call = options.procedure_call.procedure = NULL;
    if (script_read(arena, rereading->script, &options)->procedures.count > 0)
        account.doubt = MSG_REVIEW_NO_CALL;
    return account;
}

Account check_account(Arena *arena, const Rereading *rereading, size_t index)
{
    const Check *check = &rereading->assignment->checks.items[index];
    bool has_passed = rereading->outcomes[index].result.passed;
    if (has_passed && (check->type != CHECK_OUTPUT || check->is_hidden))
        return (Account){0};
    Verdict verdict = judge_check(arena, rereading->assignment, check, rereading->script, NULL);
    if (!verdict.trace)
        return has_passed || verdict.passes ? (Account){0}
                                            : account_without_run(arena, rereading, &verdict);
    trace_rethrow(arena, verdict.trace);
    Account account = account_of_run(arena, rereading, &verdict, has_passed || verdict.passes);
    if (verdict.status != STATUS_OK && !has_passed)
        charge_error(arena, &account, &verdict);
    return account;
}

/* A share of its own would be a number that the program could spell its inputs in. So a hidden
 * check earns all, or nothing, or just what the worst of the others does. */
static Account hidden_account(Arena *arena, const Check *check, const Account *own,
                              const Account *worst)
{
    Account account = {0};
    double worth = account_worth(own);
    if (worth == 1)
        return account;
    if (check->type != CHECK_CODE && worst && worth >= account_worth(worst) - same_failure)
        account_add_all(arena, &account, &worst->charges);
    else
        account_add(arena, &account, COST_UNDONE, 1, SAY(MSG_MARK_HIDDEN));
    return account;
}

/* Of the fair checks of that type that are not hidden and fall short; or NULL. */
static const Account *worst_visible(const Assignment *assignment, const Account *accounts,
                                    CheckType type)
{
    const Account *worst = NULL;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (check->type == type && !check->is_hidden && check->partial == PARTIAL_FAIR &&
            account_worth(&accounts[i]) < (worst ? account_worth(worst) : 1))
            worst = &accounts[i];
    }
    return worst;
}

Account *check_accounts(Arena *arena, const Rereading *rereading)
{
    const Assignment *assignment = rereading->assignment;
    Account *accounts = NEW_ARRAY(arena, Account, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++)
        accounts[i] = assignment->checks.items[i].partial == PARTIAL_FAIR
                          ? check_account(arena, rereading, i)
                          : account_of_outcome(arena, &rereading->outcomes[i]);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (check->is_hidden && check->partial == PARTIAL_FAIR)
            accounts[i] = hidden_account(arena, check, &accounts[i],
                                         worst_visible(assignment, accounts, check->type));
    }
    return accounts;
}

void accounts_weigh_code(Arena *arena, const Assignment *assignment, Account *accounts)
{
    double done = 0;
    double all = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        all += check->type == CHECK_CODE ? 0 : check->points;
        done += check->type == CHECK_CODE
                    ? 0
                    : check->points * account_done(&accounts[i], &usual_costs);
    }
    double unearned = all > 0 ? 1 - lesser(done / all / enough_done, 1) : 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (check->type == CHECK_CODE && check->partial == PARTIAL_FAIR)
            account_add(arena, &accounts[i], COST_UNDONE,
                        unearned * account_done(&accounts[i], &usual_costs),
                        SAY(MSG_MARK_UNEARNED));
    }
}
