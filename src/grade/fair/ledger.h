/* The accounts of all checks, turned into points. */
#ifndef GRADE_FAIR_LEDGER_H
#define GRADE_FAIR_LEDGER_H

#include "grade/assignment/assignment.h"
#include "grade/fair/account.h"

/* One fault, with what it cost in all the checks together. */
typedef struct {
    Charge charge;
    double points;
    double unrounded;
    size_t check; /* That it was taken from, or SIZE_MAX for several. */
} Debit;

/* The debits add up to what the scores lack of the checks' points. */
typedef struct {
    double *scores; /* By check. */
    ARRAY(Debit) debits;
    MessageId doubt;
} Ledger;

/* `accounts` has one for each check. */
Ledger ledger_of(Arena *arena, const Assignment *assignment, const Account *accounts,
                 const Costs *costs);
/* The share of their points that the fair checks have earned. */
double ledger_fair_share(const Ledger *ledger, const Assignment *assignment);
/* Leaves each fair check that share of its score. */
void ledger_discount(Arena *arena, Ledger *ledger, const Assignment *assignment, double share,
                     Saying reason);

#endif
