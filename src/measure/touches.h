/* Where a corner or a curve touches another line, up to rounding, as a circle does the square
 * around it. */
#ifndef MEASURE_TOUCHES_H
#define MEASURE_TOUCHES_H

#include "measure/linework.h"

/* Bridges over the gaps that are left there. */
Segments linework_touches(const Linework *linework);

#endif
