/* The account of a program that is a few edits from right. */
#ifndef GRADE_FAIR_EDITS_ACCOUNT_H
#define GRADE_FAIR_EDITS_ACCOUNT_H

#include "grade/fair/rereading.h"

/* The account of each check, if the repair of the rereading's script is made and charged. `plain`
 * has the accounts without it. Returns NULL where those already name all that is wrong, in no more
 * slips than the repair has. */
Account *edits_accounts(Arena *arena, const Rereading *rereading, const Account *plain,
                        const Repair *repair);

#endif
