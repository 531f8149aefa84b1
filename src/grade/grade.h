/* One submission against a whole assignment. */
#ifndef GRADE_GRADE_H
#define GRADE_GRADE_H

#include "grade/class.h"
#include "grade/results.h"

/* With a `ruler`, the result has its details: pictures and listings. */
Result grade_submission(Arena *arena, const Assignment *assignment, const Submission *submission,
                        const Ruler *ruler);
/* The result of one that could not be graded at all, for the reason in `error`. */
Result grade_as_failed(Arena *arena, const Assignment *assignment, const Submission *submission,
                       const Diagnostic *error);
/* The assignment's checks, for a Heading. */
CheckResults grade_heading_checks(Arena *arena, const Assignment *assignment, const Ruler *ruler);

#endif
