/* Makes the best patch a better hint. Each change is kept only if the patch still passes. */
#ifndef REPAIR_SEARCH_POLISH_H
#define REPAIR_SEARCH_POLISH_H

#include "repair/search/search_state.h"

/* After a diagonal that was rounded to 141, the length that reaches the next corner is 100.3. The
 * judge accepts 100 too, and that is the better hint. */
void polish_lengths(SearchState *search, const Guide *guide);

/* The figure asks for a turn of 110, but the lesson is the solution's `180 - :y`. */
void polish_formulas(SearchState *search, const Model *model);

#endif
