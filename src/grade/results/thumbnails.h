/* The pictures in a result: what was wanted, what the pupil drew, and the overlay of the two. All
 * solids are seen from one side, so that they can be compared by eye. */
#ifndef GRADE_RESULTS_THUMBNAILS_H
#define GRADE_RESULTS_THUMBNAILS_H

#include "grade/checks/judge.h"
#include "grade/results/results.h"

/* Adds the details that a check has in a Heading. A hidden check has none. */
void thumbnails_add_expected(Arena *arena, const Check *check, const Ruler *ruler,
                             CheckResult *result);
/* Adds the pupil's drawing, and the solution that it was compared with if the Heading lacks that.
 */
void thumbnails_add(Arena *arena, const Ruler *ruler, bool is_for_print, const Verdict *verdict,
                    CheckResult *result);
/* For a check that fails. An overlay has no legend: each report writes it in its own language. */
void thumbnails_add_overlay(Arena *arena, const Ruler *ruler, bool is_for_print,
                            const Verdict *verdict, CheckResult *result);
/* A drawing that is compared with none. */
Thumbnail thumbnail_of_drawing(Arena *arena, const Ruler *ruler, bool is_for_print,
                               const Trace *trace);

#endif
