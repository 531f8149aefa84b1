/* The pages of feedback for one pupil. */
#ifndef REPORT_HANDOUT_HANDOUT_H
#define REPORT_HANDOUT_HANDOUT_H

#include "grade/results/results.h"
#include "view/picture.h"

/* A PDF in the pupil's language. It tells nothing of a hidden check but its name and score, and no
 * more of a repair than the check's feedback does. */
Buffer handout_pdf(Arena *arena, const Ruler *ruler, const Heading *heading, const Result *result);

#endif
