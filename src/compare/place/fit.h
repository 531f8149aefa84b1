/* One figure laid over another, as well as its freedoms allow. */
#ifndef COMPARE_PLACE_FIT_H
#define COMPARE_PLACE_FIT_H

#include "compare/match/sameness.h"
#include "compare/place/placings.h"

/* With VERDICT_ONLY, a fit that is no match holds nothing else. If the figures are known to
 * differ where they lie, that placing is not judged again. */
Fit fit_figures(Arena *arena, const Figure *expected, const Figure *actual, unsigned freedoms,
                Tolerance tolerance, Detail detail, bool differs_in_place);

#endif
