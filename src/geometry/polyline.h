/* A line through many points, and the few of them that keep its course. */
#ifndef GEOMETRY_POLYLINE_H
#define GEOMETRY_POLYLINE_H

#include "geometry/segment.h"

/* A caller's own line starts with this structure. */
typedef struct Polyline {
    Vec3 (*point)(const struct Polyline *line, size_t index);
    /* Is told of each point that stays, in order. No earlier point is asked for after that. */
    void (*keep)(struct Polyline *line, size_t index);
} Polyline;

/* The point between `first` and `last` that is farthest from their chord, and how far that is. It
 * is `first` if all lie on the chord. */
size_t polyline_farthest(const Polyline *line, size_t first, size_t last, double *distance);

/* Keeps `last`, and enough of the points between `first` and it that none of the others is farther
 * than `tolerance` from what remains. */
void polyline_simplify(Polyline *line, size_t first, size_t last, double tolerance);

#endif
