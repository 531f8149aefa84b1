/* Ways to lay a pupil's ink on the wanted ink, and what is wrong with a drawing that needs one. */
#ifndef GRADE_FAIR_LAYING_H
#define GRADE_FAIR_LAYING_H

#include "compare/place/placings.h"
#include "grade/fair/account.h"
#include "grade/fair/overlap.h"

/* Any line can be moved, turned and scaled onto any other. So a placing that the check does not
 * allow counts only if it finds this share of the figure. */
#define LEAST_MISPLACED_SHARE 0.6

/* A few that are worth a closer look. Unlike the search of compare/, which asks whether two figures
 * are the same, this one looks for the most that they share. `ignored` has Freedom bits. */
Placings laying_candidates(Arena *arena, const InkPair *pair, unsigned ignored);

/* Adds a slip for each freedom that the placing takes and that is not ignored. */
void laying_charge(Arena *arena, Account *account, const InkPair *pair, const Transform *placing,
                   unsigned ignored);

#endif
