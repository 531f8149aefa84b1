/* The best account of a drawing that does not pass its check. */
#ifndef GRADE_FAIR_DRAWING_ACCOUNT_H
#define GRADE_FAIR_DRAWING_ACCOUNT_H

#include "grade/assignment/assignment.h"
#include "grade/fair/account.h"

/* The trace may have ended in an error. */
Account drawing_account(Arena *arena, const Check *check, const Trace *trace);

#endif
