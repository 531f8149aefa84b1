/* An account says how a program falls short of one check, as a list of charges. A charge is either
 * a portion of the work that is not done, or a slip in the work that is. Portions come off first,
 * and slips are charged on what is left. */
#ifndef GRADE_FAIR_ACCOUNT_H
#define GRADE_FAIR_ACCOUNT_H

#include "grade/assignment/costs.h"
#include "grade/checks/feedback.h"

typedef struct {
    CostKind cost;
    double amount; /* So many times that cost. */
    Feedback reason;
} Charge;

typedef ARRAY(Charge) Charges;

/* A zeroed one is that of a check that passes. */
typedef struct {
    Charges charges;
    MessageId doubt;  /* Why the teacher should look, or MSG_NONE. */
    bool is_scribble; /* Many times the ink that is wanted, and next to nothing of the figure. */
} Account;

/* The first slip of a kind is charged in full, and each other one at this rate. */
#define FURTHER_SLIP (1.0 / 3)

/* With a reason that names no line. */
Charge charge_of(Arena *arena, CostKind cost, double amount, Saying reason);
bool charge_is_portion(const Charge *charge);
/* Whether they tell of one fault, which may have spoiled several checks. */
bool charges_are_one(const Charge *one, const Charge *other);

/* Adds nothing for an amount of 0. */
void account_add(Arena *arena, Account *account, CostKind cost, double amount, Saying reason);
void account_add_all(Arena *arena, Account *account, const Charges *charges);
/* The share of the work that is done. */
double account_done(const Account *account, const Costs *costs);
/* What is left of that after the slips, at the usual costs. Accounts are chosen by this, so that a
 * teacher's own cost cannot be got round by another account of the same work. */
double account_worth(const Account *account);

#endif
