/* Output that is right without having been worked out. */
#ifndef GRADE_FAIR_TYPED_OUT_H
#define GRADE_FAIR_TYPED_OUT_H

#include "grade/assignment/assignment.h"
#include "grade/fair/account.h"

/* Charges a program that has its answer typed in, or that prints the same for any input, unless the
 * solution does so too. The check must not be hidden. `options` are those of the run that printed.
 */
void typed_out_charge(Arena *arena, Account *account, const Assignment *assignment,
                      const Check *check, const Script *script, const RunOptions *options,
                      const char *printed);

#endif
