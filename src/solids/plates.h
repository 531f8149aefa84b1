/* A plate is a convex piece of a face. */
#ifndef SOLIDS_PLATES_H
#define SOLIDS_PLATES_H

#include "solids/facets.h"

typedef ARRAY(Vec3) PlateCorners;
typedef ARRAY(PlateCorners) Plates;

/* Adds plates that cover the facet exactly. A convex facet is one. */
void facet_add_plates(Arena *arena, const Skeleton *skeleton, const Facet *facet, Plates *plates);

#endif
