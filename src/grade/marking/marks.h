/* The last step of grading a submission: its fair marks, the file that was given, and the saved
 * scene that is not what its code draws. */
#ifndef GRADE_MARKING_MARKS_H
#define GRADE_MARKING_MARKS_H

#include "grade/fair/ledger.h"
#include "grade/marking/outcome.h"

typedef struct {
    const Assignment *assignment;
    const Script *script;         /* It is readable. */
    const CheckOutcome *outcomes; /* Of strict grading. */
    const Repair *repair;         /* That this found, or NULL. */
    double given_share;           /* From marks_of_given(). */
} Marking;

typedef struct {
    bool has_ledger; /* Otherwise the strict scores stand. */
    Ledger ledger;
    MessageId note; /* Which part of a saved file was graded, or MSG_NONE. */
} Marks;

Marks marks_of(Arena *arena, const Marking *marking);
/* The share of the fair points that the assignment's given file would earn as a pupil's; or 0. */
double marks_of_given(Arena *arena, const Assignment *assignment);

/* Words the ledger into the result's deductions and review. */
void result_take_ledger(Arena *arena, Result *result, const Assignment *assignment,
                        const Ledger *ledger, Language pupils);

#endif
