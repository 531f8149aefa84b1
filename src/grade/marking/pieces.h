/* Between grade.c, whose steps save the pieces of a result, and pieces.c, which takes them in. */
#ifndef GRADE_MARKING_PIECES_H
#define GRADE_MARKING_PIECES_H

#include "grade/marking/grade.h"

/* After the step of each check come these two. */
enum { STEP_READING, STEP_FIRST_CHECK };
size_t repair_step(const Assignment *assignment);
size_t marks_step(const Assignment *assignment);

CheckResult blank_result(const Check *check);
/* For a check that could not be judged. The pupil's language is then not known, so the teacher's is
 * spoken. */
CheckOutcome outcome_of_fault(Arena *arena, const Assignment *assignment, size_t index,
                              const Diagnostic *fault);

/* `outcome` is NULL for a piece that tells of no check. */
void save_piece(const Grading *grading, Arena *scratch, Result piece, Status status,
                const CheckOutcome *outcome);
void save_check(const Grading *grading, Arena *scratch, size_t index, const CheckOutcome *outcome);

#endif
