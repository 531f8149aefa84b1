/* Checks that only the teacher marks. Nothing judges them, so they are kept apart from an
 * assignment's other checks, and take their places among them only in the results. */
#ifndef GRADE_MARKING_MANUAL_CHECKS_H
#define GRADE_MARKING_MANUAL_CHECKS_H

#include "grade/assignment/assignment.h"
#include "grade/results/results.h"

/* `judged` are the results of the other checks. The first manual check gets the picture. */
CheckResults checks_with_manual(Arena *arena, const Assignment *assignment,
                                const CheckResults *judged, Thumbnail picture);
/* Whether the teacher has something to mark, and no other check shows the drawing. */
bool manual_checks_need_picture(const Assignment *assignment);

#endif
