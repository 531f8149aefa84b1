/* The strategies that a search should try; see Strategy. */
#ifndef REPAIR_SEARCH_STRATEGIES_H
#define REPAIR_SEARCH_STRATEGIES_H

#include "repair/follow/trial.h"
#include "repair/judge.h"

/* One for each strategy. A NULL among them stands for going without a guide, and asking the judge
 * about every candidate. */
typedef ARRAY(Tracker *) Trackers;

/* The guide need not be complete. */
Tracker *strategy_in_order(Arena *arena, const Guide *guide, unsigned freedoms, Budget *budget);

/* `guides` has a guide or NULL for each model, and this completes them. `restepped` is a
 * complete guide in the pupil's own steps, or NULL. The strategies come in the
 * order in which to try them, from the strictest rule down. If the judge looks at more than a guide
 * shows, such as colours, the last is NULL. */
Trackers strategies_for(Arena *arena, const Runner *runner, const Goal *goal,
                        Guide *const guides[MOST_MODELS], const Guide *restepped);

#endif
