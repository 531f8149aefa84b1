/* Which of many placings lays one figure best over another. */
#ifndef COMPARE_PLACE_RANKING_H
#define COMPARE_PLACE_RANKING_H

#include "compare/match/sameness.h"
#include "compare/place/placings.h"

typedef struct Ranking Ranking;

Ranking *ranking_new(const FigurePair *pair, Placings placings);

/* Adds the point at which a placing failed, so that placings that fail there too rank lower. */
void ranking_add_stray(Ranking *ranking, const Transform *failed, Stray stray);

/* Takes the best placing that is left; of equal ones, the first. Returns its residual, which says
 * how badly it fits, from 0 to about 1. That is infinite if none is left. */
double ranking_take(Ranking *ranking, Transform *placing);

#endif
