/* Whether a pupil's number is the right one, rounded, or another number. */
#ifndef COMPARE_MATCH_ROUNDING_H
#define COMPARE_MATCH_ROUNDING_H

#include "geometry/precision.h"

#include "base/vector.h"

#include <stddef.h>

/* Half of the last place that a typed number has; 0 if it has more than three decimals. */
double half_last_place(double number);
bool number_is_whole(double number);

/* Whether a typed length, which was walked in so many moves, serves for the exact one. */
bool length_is_rounded(double typed, size_t moves, double exact);
/* No length that serves for this one differs from it by more. */
double length_most_rounding(double length);
/* Whether the typed step or radius of an arc serves for the exact one. */
bool arc_size_is_rounded(double typed, double exact);

#endif
