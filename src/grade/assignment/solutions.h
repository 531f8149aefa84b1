/* Running an assignment's solutions, to learn its answers and to find what is wrong with it. */
#ifndef GRADE_ASSIGNMENT_SOLUTIONS_H
#define GRADE_ASSIGNMENT_SOLUTIONS_H

#include "grade/assignment/assignment.h"

/* Fills in each check's answers, and sets how many steps a pupil may take. It stops at the first
 * check that a solution fails, which is an error in `diagnostics`. */
void solutions_run(Assignment *assignment, SettingContext *context, Diagnostics *diagnostics);

#endif
