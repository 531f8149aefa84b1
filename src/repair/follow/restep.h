/* A solution's drawing as it would be in the pupil's steps. A pupil who draws a circle in 360 steps
 * is then led to the right step for those, and not to the solution's 36. */
#ifndef REPAIR_FOLLOW_RESTEP_H
#define REPAIR_FOLLOW_RESTEP_H

#include "figure/figure.h"

typedef struct {
    const Trace *trace; /* NULL if it is the same, or if the pupil's turn does not divide an arc. */
    bool is_the_same;   /* The pupil's steps are the figure's own. */
} Restepping;

/* Each arc of the figure is walked as the pupil's arc of the same rank is, or else as the pupil's
 * last. */
Restepping restep(Arena *arena, const Figure *figure, const Trace *pupils);

/* How far the figure's walked curves turn in all, in degrees. */
double figure_curved_degrees(const Figure *figure);

#endif
