/* The turns and mirrors under which a drawing is the same as itself, by the rules of comparing. */
#ifndef MEASURE_SYMMETRY_H
#define MEASURE_SYMMETRY_H

#include "measure/connections.h"

/* A circle has no end of them; this stands for that. */
enum { CIRCLE_SYMMETRY = 360 };

/* In how many positions of a whole turn it looks the same; for a solid, about its best axis. */
size_t linework_rotations(const Linework *linework, const LineEnds *ends);
/* Its axes of symmetry; for a solid, its planes. */
size_t linework_mirrors(const Linework *linework, const LineEnds *ends, size_t rotations);

#endif
