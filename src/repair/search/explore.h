/* The search from the figure, for a program that need not be like any solution. */
#ifndef REPAIR_SEARCH_EXPLORE_H
#define REPAIR_SEARCH_EXPLORE_H

#include "repair/propose/sources.h"
#include "repair/search/search_state.h"

/* Follows the search's present strategy. Single edits may take most of the budget, and patches of
 * several `share` of what they leave. */
void explore(SearchState *search, const Sources *sources, double share);

#endif
