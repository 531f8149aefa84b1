/* The repair of a submission: its checks as the search's goals, and what the repair adds to them.
 */
#ifndef GRADE_MARKING_MENDING_H
#define GRADE_MARKING_MENDING_H

#include "grade/assignment/assignment.h"
#include "grade/marking/outcome.h"

/* Which of the failed checks a repair must mend. The checks of one scope are never split, because
 * a repair for one call alone might only put that call's number into the program. */
typedef enum { MEND_ALL, MEND_DRAWING, MEND_PRINTING } MendingScope;

bool mending_covers(MendingScope scope, const Check *check);

/* In all of these, `outcomes` has one for each check. */

/* NULL if nothing visible fails within the scope, or no repair is found. */
const Repair *mending_find(Arena *arena, const Assignment *assignment, const Script *script,
                           const CheckOutcome *outcomes, MendingScope scope);

/* Whether both what is drawn and what is printed are to be mended. */
bool mending_has_both_scopes(const Assignment *assignment, const CheckOutcome *outcomes);

/* Adds to the feedback of the checks that a repair was sought for, that the search ended in
 * `fault`. */
void mending_tell_fault(Arena *arena, const Assignment *assignment, const Diagnostic *fault,
                        CheckOutcome *outcomes);

/* A copy of the outcomes with the repair's hint, and for MEND_ALL the credit that
 * "partial": "edits" gives. */
const CheckOutcome *mending_apply(Arena *arena, const Assignment *assignment, const Script *script,
                                  const CheckOutcome *outcomes, const Repair *repair,
                                  MendingScope scope);

#endif
