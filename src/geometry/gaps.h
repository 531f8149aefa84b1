/* Which gaps between two points of a drawing are only what rounding left. */
#ifndef GEOMETRY_GAPS_H
#define GEOMETRY_GAPS_H

#include "base/vector.h"
#include "geometry/precision.h"

/* In a drawing of that size, whose usual pen is `step` wide. */
static inline double gap_widest(double step, double size)
{
    return greater(ROUNDING_GAP * step, LARGEST_DRIFT * size);
}

/* A gap of a whole number of steps is a wrong number; any other may be what rounding added up to,
 * if it is small for the drawing. `blur` is how inexact the points themselves are. Coordinates of
 * six decimals leave a whole number off by a few times ROUNDOFF. */
static inline bool gap_is_rounding(double gap, double step, double size, double blur)
{
    return gap <= ROUNDING_GAP * step + blur ||
           (gap <= gap_widest(step, size) + blur && fabs(gap - round(gap)) > 10 * ROUNDOFF);
}

#endif
