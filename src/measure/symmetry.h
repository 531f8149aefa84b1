/* The turns and mirrors under which a drawing looks the same. */
#ifndef MEASURE_SYMMETRY_H
#define MEASURE_SYMMETRY_H

#include "measure/self_fit.h"

/* What a circle counts as having, of either. */
enum { CIRCLE_SYMMETRY = 360 };

typedef struct {
    size_t order; /* How often it looks the same in a full turn about the axis that gives most. */
    Vec3 axis;
    bool is_round; /* It looks the same after any turn. */
    bool is_solid;
    SelfFit *fit; /* NULL for a drawing without extent. */
} Turning;

Turning linework_turning(const Linework *linework, const LineEnds *ends);
/* The axes of a flat drawing, or the planes of a solid. */
size_t turning_mirrors(const Turning *turning);

#endif
