/* The search for the facets that make a closed surface which has all their edges. */
#ifndef SOLIDS_SURFACES_H
#define SOLIDS_SURFACES_H

#include "solids/facets.h"

/* Facets or edges, by their places. */
typedef ARRAY(uint32_t) Members;

/* Facets that are linked by the edges which they share. */
typedef struct {
    Members facets, edges;
} Cluster;

/* Facets, and which of them meet at each edge. */
typedef struct {
    const Skeleton *skeleton;
    const Facets *facets;
    Members *at_edges;
} Complex;

typedef enum {
    SURFACE_CREASED, /* It folds at every edge. It may touch itself, as two cubes do at an edge. */
    SURFACE_SIMPLE,  /* It never touches itself. Edges may lie flat in it, as a diagonal does. */
} SurfaceKind;

typedef enum { SURFACES_NONE, SURFACES_ONE, SURFACES_SEVERAL } SurfaceCount;

typedef struct SurfaceSearch SurfaceSearch;

SurfaceSearch *surface_search_new(Arena *arena, const Complex *complex);
/* If there is just one surface, it sets `is_face` for each facet of the cluster. The work is
 * bounded, and what was not found within the bound does not count. */
SurfaceCount surfaces_find(SurfaceSearch *search, const Cluster *cluster, SurfaceKind kind,
                           bool *is_face);

/* Of two facets that share an edge. */
bool facets_lie_flat(const Facet *one, const Facet *other);

#endif
