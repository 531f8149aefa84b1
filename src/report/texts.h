/* A result's score and feedback as plain text, for the reports that have no layout of their own. */
#ifndef REPORT_TEXTS_H
#define REPORT_TEXTS_H

#include "grade/results/results.h"

/* "7/10" */
const char *score_text(Arena *arena, double score, double max_score);
/* The same, but "–/2" for a check that the teacher has not marked. */
const char *check_score_text(Arena *arena, const CheckResult *check);

/* All that is said beside the checks' feedback: the teacher's comment, the deductions, the comments
 * on checks, and the note. NULL if there is nothing. */
const char *remarks_text(Arena *arena, const Result *result);
/* The same for a report that has no scores. One that was changed by hand is said first. */
const char *remarks_with_score(Arena *arena, const Result *result);
/* The remarks, with a line for each check that failed after the teacher's comment. */
const char *feedback_text(Arena *arena, const Result *result);

#endif
