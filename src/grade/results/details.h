/* The details of a whole run, its pictures and programs, are kept in a file beside its results.
 * More reports can then be made later, with other grades by hand, without grading again. */
#ifndef GRADE_RESULTS_DETAILS_H
#define GRADE_RESULTS_DETAILS_H

#include "grade/results/results.h"

#define DETAILS_FILE "details.json"

/* What that file holds of a result. It tells nothing of hidden checks, and has the forms for print
 * only `if_printed`, so it is the same whether one run or shards gave the result. */
Result result_for_details(Arena *arena, const Result *result, bool if_printed);
/* Whether `detailed` is of the same file and the same verdicts. */
bool result_has_details_in(const Result *result, const Result *detailed);
void result_take_details(Result *result, const Result *detailed);

#endif
