/* The best account of what a program printed, where that does not pass its check. */
#ifndef GRADE_FAIR_OUTPUT_ACCOUNT_H
#define GRADE_FAIR_OUTPUT_ACCOUNT_H

#include "grade/assignment/assignment.h"
#include "grade/fair/account.h"

Account output_account(Arena *arena, const Assignment *assignment, const Check *check,
                       const Script *script, const char *printed);

#endif
