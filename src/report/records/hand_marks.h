/* Puts the teacher's decisions into a result. All that was automatic stays in it, so that other
 * decisions can take their place later. */
#ifndef REPORT_RECORDS_HAND_MARKS_H
#define REPORT_RECORDS_HAND_MARKS_H

#include "report/records/manual_grades.h"

/* Replaces any earlier decisions in it. `grades` may be NULL for none, and otherwise gets a warning
 * if a decision was about another version of the file. */
Result result_with_hand_marks(Arena *arena, const Heading *heading, Result result,
                              ManualGrades *grades);

/* The review that it asked for before any decision. */
Review result_automatic_review(const Result *result);
/* Whether it says what the teacher decided, or has yet to decide, and is about no slip. */
bool deduction_is_teachers(const Deduction *deduction);

#endif
