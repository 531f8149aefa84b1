/* A facet is a flat region that edges enclose and no edge divides. Each face of a solid is one, but
 * so are the ceiling under a roof and the opening of a well. */
#ifndef SOLIDS_FACETS_H
#define SOLIDS_FACETS_H

#include "solids/skeleton.h"

typedef struct {
    /* Its outline, anticlockwise about the normal, and then those of its holes. */
    ARRAY(Side) sides;
    Vec3 centre; /* A point of its plane. */
    Vec3 normal;
    double area;      /* With that of its holes. */
    double thickness; /* The farthest that a corner is from its plane. */
} Facet;

typedef ARRAY(Facet) Facets;

/* Returns false if that would take too long. */
bool facets_find(Arena *arena, const Skeleton *skeleton, Facets *facets);

/* How far a point is in front of its plane. */
static inline double facet_height(const Facet *facet, Vec3 point)
{
    return vec3_dot(vec3_subtract(point, facet->centre), facet->normal);
}

/* A point that is no farther from the facet's plane lies in it. */
static inline double facet_tolerance(const Skeleton *skeleton, const Facet *facet)
{
    return skeleton->noise + skeleton->slop + 2 * facet->thickness;
}

/* Whether the point is in the facet, and not on its border. */
bool facet_contains(const Skeleton *skeleton, const Facet *facet, Vec3 point);

#endif
