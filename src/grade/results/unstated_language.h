/* The results of a whole run, and the shards of turtlepress 1.0.0, have no key for a pupil's
 * language: they hold only the sentences that the pupil was told. Their format is released, so the
 * language is made good as such a file is read, and no report has to ask where a result is from. */
#ifndef GRADE_RESULTS_UNSTATED_LANGUAGE_H
#define GRADE_RESULTS_UNSTATED_LANGUAGE_H

#include "grade/results/results.h"

/* Sets the result's language, if it is from such a file and is not in the teacher's. */
void result_supply_language(Result *result, const Heading *heading);

#endif
