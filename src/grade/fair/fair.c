/* Gathers the accounts of a submission and keeps the best. A repair is searched for once more only
 * if the rereading differs from the program and still fails, so fair marks take at most about twice
 * the work of strict ones. */
#include "grade/fair/fair.h"

#include "grade/checks/judge.h"
#include "grade/fair/check_accounts.h"
#include "grade/fair/edits_account.h"
#include "grade/marking/mending.h"

/* Of the points. A sure account that comes this near to the best one bears it out. */
static const double bears_out = 0.15;

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const Account *best; /* By check. */
    double best_share;
    double sure_share; /* The best of the accounts that leave no doubt. */
} Contest;

/* Adds the slips of the reading to each check that it has helped, and keeps the best so far. */
static void enter(Contest *contest, const Rereading *rereading, const Account *plain,
                  const Account *achieved)
{
    Arena *arena = contest->arena;
    const Assignment *assignment = contest->assignment;
    Account *accounts = NEW_ARRAY(arena, Account, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        bool is_helped = rereading_is_open(rereading, i) &&
                         (account_worth(&achieved[i]) > account_worth(&plain[i]) ||
                          (assignment->checks.items[i].type != CHECK_CODE &&
                           rereading->outcomes[i].status != STATUS_OK &&
                           !assignment->checks.items[i].is_hidden));
        if (is_helped) {
            account_add_all(arena, &accounts[i], &rereading->slips.charges);
            accounts[i].doubt = rereading->slips.doubt;
        }
        account_add_all(arena, &accounts[i], &achieved[i].charges);
        accounts[i].doubt = accounts[i].doubt != MSG_NONE ? accounts[i].doubt : achieved[i].doubt;
    }
    accounts_weigh_code(arena, assignment, accounts);
    Ledger ledger = ledger_of(arena, assignment, accounts, &usual_costs);
    double share = ledger_fair_share(&ledger, assignment);
    if (ledger.doubt == MSG_NONE)
        contest->sure_share = greater(contest->sure_share, share);
    if (!contest->best || share > contest->best_share) {
        contest->best = accounts;
        contest->best_share = share;
    }
}

static Ledger ledger_of_best(const Contest *contest)
{
    Ledger ledger =
        ledger_of(contest->arena, contest->assignment, contest->best, &contest->assignment->costs);
    if (ledger.doubt == MSG_REVIEW_UNEXPLAINED && contest->sure_share > 0 &&
        contest->best_share - contest->sure_share <= bears_out)
        ledger.doubt = MSG_NONE;
    return ledger;
}

static void enter_repair(Contest *contest, const Rereading *rereading, const Account *plain,
                         const Account *achieved, const Repair *repair)
{
    const Account *mended =
        repair ? edits_accounts(contest->arena, rereading, achieved, repair) : NULL;
    if (mended)
        enter(contest, rereading, plain, mended);
}

/* As strict grading would have them, as far as a repair and a rereading ask. */
static const CheckOutcome *outcomes_of(Arena *arena, const Assignment *assignment,
                                       const Script *script, const CheckOutcome *known)
{
    CheckOutcome *outcomes = NEW_ARRAY(arena, CheckOutcome, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (known && check->partial != PARTIAL_FAIR) {
            outcomes[i] = known[i];
            continue;
        }
        Verdict verdict = judge_check(arena, assignment, check, script, NULL);
        outcomes[i] = (CheckOutcome){true,
                                     verdict.status,
                                     {.max_score = check->points,
                                      .passed = verdict.passes,
                                      .score = verdict.passes ? check->points : 0},
                                     verdict.feedback};
    }
    return outcomes;
}

static bool falls_short(const Assignment *assignment, const Account *accounts)
{
    for (size_t i = 0; i < assignment->checks.count; i++)
        if (assignment->checks.items[i].type != CHECK_CODE && account_worth(&accounts[i]) < 1)
            return true;
    return false;
}

Ledger fair_ledger(Arena *arena, const Assignment *assignment, const Script *script,
                   const CheckOutcome *outcomes, const Repair *repair)
{
    Contest contest = {arena, assignment};
    const Rereading as_it_is = {assignment, script, outcomes};
    const Account *plain = check_accounts(arena, &as_it_is);
    Rereading kind = as_it_is;
    reread_typos(arena, &kind);
    reread_inputs(arena, &kind);
    reread_blank_page(arena, &kind);
    enter(&contest, &as_it_is, plain, plain);
    if (kind.slips.charges.count > 0) {
        const Account *achieved = check_accounts(arena, &kind);
        enter(&contest, &kind, plain, achieved);
        if (!falls_short(assignment, achieved))
            return ledger_of_best(&contest);
        const CheckOutcome *again = outcomes_of(arena, kind.assignment, kind.script, NULL);
        enter_repair(&contest, &kind, plain, achieved,
                     mending_find(arena, kind.assignment, kind.script, again, MEND_ALL));
    }
    enter_repair(&contest, &as_it_is, plain, plain, repair);
    return ledger_of_best(&contest);
}

Ledger fair_ledger_anew(Arena *arena, const Assignment *assignment, const Script *script,
                        const CheckOutcome *outcomes)
{
    outcomes = outcomes_of(arena, assignment, script, outcomes);
    return fair_ledger(arena, assignment, script, outcomes,
                       mending_find(arena, assignment, script, outcomes, MEND_ALL));
}

Ledger strict_ledger(Arena *arena, const Assignment *assignment, const CheckOutcome *outcomes)
{
    Account *accounts = NEW_ARRAY(arena, Account, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++)
        accounts[i] = account_of_outcome(arena, &outcomes[i]);
    return ledger_of(arena, assignment, accounts, &usual_costs);
}
