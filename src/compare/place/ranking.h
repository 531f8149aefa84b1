/* Which of many placings lays one figure best over another. */
#ifndef COMPARE_PLACE_RANKING_H
#define COMPARE_PLACE_RANKING_H

#include "compare/match/sameness.h"
#include "compare/place/placings.h"

/* A placing with a higher residual is no fit. */
#define MOST_RESIDUAL 0.5

typedef struct Ranking Ranking;

Ranking *ranking_new(const FigurePair *pair, Placings placings);

/* Notes a point of each figure at which a placing failed. Placings that fail there too rank lower.
 */
void ranking_note_failure(Ranking *ranking, const Fit *failed);

/* Takes the best placing that is left; of equal ones, the first. Returns its residual, which says
 * how badly it fits, from 0 to about 1. That is infinite if none is left. */
double ranking_take(Ranking *ranking, Transform *placing);

#endif
