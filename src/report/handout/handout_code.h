/* A pupil's program on the pages of feedback, with the mistake marked. */
#ifndef REPORT_HANDOUT_HANDOUT_CODE_H
#define REPORT_HANDOUT_HANDOUT_CODE_H

#include "grade/results/results.h"
#include "report/handout/flow.h"

/* A program that would run past the second page is shown only around its mistakes. */
void handout_add_code(Flow *flow, const Heading *heading, const Result *result, Language language);

#endif
