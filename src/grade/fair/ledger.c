/* Prices each charge, and takes it from the checks that it spoiled. Points are rounded as they are
 * taken, so that the debits and the scores agree exactly. */
#include "grade/fair/ledger.h"

/* A slip costs its share of the points for all the work that is done. If the checks that it spoiled
 * are worth little, it is charged as a share of this many times their points, so that they still
 * earn something. */
static const double most_stretch = 2;

static bool has_charge(const Account *account, const Charge *charge)
{
    for (size_t i = 0; i < account->charges.count; i++)
        if (charges_are_one(&account->charges.items[i], charge))
            return true;
    return false;
}

/* By how much a slip's share must grow, for it to be taken from the checks that it spoiled alone.
 */
static double stretch_of(const Assignment *assignment, const Account *accounts,
                         const Charge *charge, const Costs *costs)
{
    double all = 0;
    double spoiled = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        double earned = assignment->checks.items[i].points * account_done(&accounts[i], costs);
        all += earned;
        spoiled += has_charge(&accounts[i], charge) ? earned : 0;
    }
    return spoiled > 0 ? lesser(all / spoiled, most_stretch) : 1;
}

static Debit *debit_for(Arena *arena, Ledger *ledger, size_t check, const Charge *charge)
{
    for (size_t i = 0; i < ledger->debits.count; i++) {
        Debit *debit = &ledger->debits.items[i];
        if (charges_are_one(&debit->charge, charge)) {
            debit->check = debit->check == check ? check : SIZE_MAX;
            return debit;
        }
    }
    PUSH(arena, &ledger->debits, (Debit){*charge, .check = check});
    return &LAST(&ledger->debits);
}

/* Takes about `loss` from a check. It is the whole debit that is rounded to a hundredth, so that a
 * fifth of 10 is 2 however many checks share it. */
static void take(Arena *arena, Ledger *ledger, size_t check, const Charge *charge, double loss,
                 bool is_exact)
{
    static const double hundredth = 0.01;
    double *score = &ledger->scores[check];
    bool takes_all = is_exact ? loss > *score - NEAR_ZERO : loss > *score - 2 * hundredth;
    if (loss < (is_exact || loss > *score - NEAR_ZERO ? NEAR_ZERO : hundredth) ||
        *score < NEAR_ZERO)
        return;
    Debit *debit = debit_for(arena, ledger, check, charge);
    debit->unrounded += takes_all ? *score : loss;
    double rounded = greater(round(debit->unrounded * 100) / 100 - debit->points, 0);
    double points = takes_all ? *score : is_exact ? loss : rounded;
    debit->points += points;
    *score -= points;
}

Ledger ledger_of(Arena *arena, const Assignment *assignment, const Account *accounts,
                 const Costs *costs)
{
    Ledger ledger = {NEW_ARRAY(arena, double, assignment->checks.count)};
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Account *account = &accounts[i];
        double points = assignment->checks.items[i].points;
        double done = account_done(account, costs);
        ledger.scores[i] = points;
        for (size_t j = 0; j < account->charges.count; j++) {
            const Charge *charge = &account->charges.items[j];
            double weight = charge_is_portion(charge)
                                ? 1
                                : done * stretch_of(assignment, accounts, charge, costs);
            take(arena, &ledger, i, charge,
                 points * weight * charge->amount * costs->shares[charge->cost],
                 assignment->checks.items[i].partial != PARTIAL_FAIR);
        }
        if (ledger.doubt == MSG_NONE && points > 0)
            ledger.doubt = account->doubt;
    }
    return ledger;
}

double ledger_fair_share(const Ledger *ledger, const Assignment *assignment)
{
    double earned = 0;
    double all = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        if (assignment->checks.items[i].partial == PARTIAL_FAIR) {
            earned += ledger->scores[i];
            all += assignment->checks.items[i].points;
        }
    }
    return all > 0 ? earned / all : 1;
}

void ledger_discount(Arena *arena, Ledger *ledger, const Assignment *assignment, double share,
                     Saying reason)
{
    Charge charge = charge_of(arena, COST_UNDONE, 1 - share, reason);
    for (size_t i = 0; i < assignment->checks.count; i++)
        if (assignment->checks.items[i].partial == PARTIAL_FAIR)
            take(arena, ledger, i, &charge, ledger->scores[i] * (1 - share), false);
}
