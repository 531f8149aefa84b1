/* The account of each check, for one reading of a submission. */
#ifndef GRADE_FAIR_CHECK_ACCOUNTS_H
#define GRADE_FAIR_CHECK_ACCOUNTS_H

#include "grade/fair/rereading.h"

/* What the program achieves in one check, without the slips of its reading. For a hidden check this
 * is not fit to be shown. */
Account check_account(Arena *arena, const Rereading *rereading, size_t index);

/* That of each check, fit to be shown. */
Account *check_accounts(Arena *arena, const Rereading *rereading);
/* Lowers what the `code` checks earn where little of the task is done. It comes last. */
void accounts_weigh_code(Arena *arena, const Assignment *assignment, Account *accounts);

/* That of a check which has the score and the feedback of its outcome. */
Account account_of_outcome(Arena *arena, const CheckOutcome *outcome);

#endif
