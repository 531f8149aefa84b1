/* The parts of grading that compare or measure, each under a limit on its counted work. No drawing
 * can then make the class wait, and what is cut short is the same on any machine. */
#ifndef GRADE_MARKING_BUDGETS_H
#define GRADE_MARKING_BUDGETS_H

#include "grade/checks/judge.h"
#include "grade/marking/marks.h"

/* `is_undecided` is set if the points may be too few, because not all of the drawing was judged. */
Verdict judge_within_budget(Arena *arena, const Assignment *assignment, const Check *check,
                            const Script *script, bool *is_undecided);
/* As verdict_explain(). Where that takes too much, the verdict stays as it is. */
bool explain_within_budget(Arena *arena, const Assignment *assignment, Verdict *verdict);
/* As thumbnails_add(). Where that takes too much, the overlay is left out. */
void thumbnails_within_budget(Arena *arena, const Assignment *assignment, const Ruler *ruler,
                              bool is_for_print, const Verdict *verdict, CheckResult *result);
/* Returns false if marking takes too much. */
bool marks_within_budget(Arena *arena, const Marking *marking, Marks *marks);

#endif
