/* The part of a pupil's page that says where points were lost. */
#ifndef REPORT_HANDOUT_HANDOUT_MARKS_H
#define REPORT_HANDOUT_HANDOUT_MARKS_H

#include "grade/results/results.h"
#include "report/handout/flow.h"

/* Adds nothing for a result without deductions. */
void handout_add_deductions(Flow *flow, const Result *result, Language language);

#endif
