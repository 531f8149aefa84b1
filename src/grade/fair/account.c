/* Makes charges, and sums up an account. */
#include "grade/fair/account.h"

Charge charge_of(Arena *arena, CostKind cost, double amount, Saying reason)
{
    Charge charge = {cost, amount, {.cause = reason.id}};
    feedback_add(arena, &charge.reason, REMARK_FINDING, reason);
    return charge;
}

bool charge_is_portion(const Charge *charge)
{
    return charge->cost == COST_UNDONE || charge->cost == COST_BY_EYE;
}

bool charges_are_one(const Charge *one, const Charge *other)
{
    const Feedback *reason = &one->reason;
    bool are_one = one->cost == other->cost && reason->line == other->reason.line &&
                   reason->remarks.count == other->reason.remarks.count;
    for (size_t i = 0; are_one && i < reason->remarks.count; i++)
        are_one =
            sayings_equal(&reason->remarks.items[i].saying, &other->reason.remarks.items[i].saying);
    return are_one;
}

void account_add(Arena *arena, Account *account, CostKind cost, double amount, Saying reason)
{
    if (amount > 0)
        PUSH(arena, &account->charges, charge_of(arena, cost, amount, reason));
}

void account_add_all(Arena *arena, Account *account, const Charges *charges)
{
    for (size_t i = 0; i < charges->count; i++)
        PUSH(arena, &account->charges, charges->items[i]);
}

static double share_left(const Account *account, const Costs *costs, bool of_portions)
{
    double left = 1;
    for (size_t i = 0; i < account->charges.count; i++) {
        const Charge *charge = &account->charges.items[i];
        if (charge_is_portion(charge) == of_portions)
            left -= charge->amount * costs->shares[charge->cost];
    }
    return greater(left, 0);
}

double account_done(const Account *account, const Costs *costs)
{
    return share_left(account, costs, true);
}

double account_worth(const Account *account)
{
    return share_left(account, &usual_costs, true) * share_left(account, &usual_costs, false);
}
