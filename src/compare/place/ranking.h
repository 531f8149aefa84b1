/* Which of many placings lays one figure best over another. */
#ifndef COMPARE_PLACE_RANKING_H
#define COMPARE_PLACE_RANKING_H

#include "compare/place/placings.h"

typedef struct Ranking Ranking;

Ranking *ranking_new(Arena *arena, const Figure *expected, const Figure *actual, Placings placings,
                     double tolerance);

/* Adds a point at which a placing failed, so that placings that fail there too rank lower. It is a
 * point of the expected figure, or of the actual one before any placing. */
void ranking_add_fault(Ranking *ranking, Vec3 point, bool is_expected, bool is_spot);

/* Takes the best placing that is left; of equal ones, the first. `residual` becomes how badly it
 * fits, from 0 to about 1. Returns false if none is left. */
bool ranking_take(Ranking *ranking, Transform *placing, double *residual);

#endif
