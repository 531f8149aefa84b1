/* What the teacher's report shows of a program's text. */
#ifndef GRADE_RESULTS_LISTINGS_H
#define GRADE_RESULTS_LISTINGS_H

#include "grade/assignment/assignment.h"
#include "grade/results/results.h"

/* Adds the result's listings, caveats and language. `keywords` is the code of a language to
 * translate the listings into, where the dialect has it; or NULL. */
void listings_add(Arena *arena, Result *result, const Script *script, const RunOptions *options,
                  const char *keywords);

Starters starters_of(Arena *arena, const Assignment *assignment);

#endif
