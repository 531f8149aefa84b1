/* Makes a placing that nearly fits exact. */
#ifndef COMPARE_PLACE_SNAP_H
#define COMPARE_PLACE_SNAP_H

#include "compare/match/sameness.h"
#include "compare/place/placings.h"

typedef struct {
    Placings placings;
    bool is_by_a_line; /* One of the sides shows as a line, and is no mere stroke of paint. */
} Snaps;

/* Placings near a refined one, each of which lays one side exactly along its counterpart. There are
 * none if no long side has a counterpart. */
Snaps placing_snap(Arena *arena, Transform placing, FigurePair *pair, unsigned freedoms);

#endif
