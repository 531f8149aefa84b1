/* Numbers points from 0, so that points which round to the same multiple of a cell share a number.
 */
#ifndef GEOMETRY_POINT_INDEX_H
#define GEOMETRY_POINT_INDEX_H

#include "base/array.h"
#include "base/vector.h"

#include <stdint.h>

typedef struct {
    double cell;
    ARRAY(Vec3) rounded; /* By number, in cells. */
    uint32_t *slots;     /* A hash table of numbers plus one; 0 is empty. */
    size_t slot_count;
} PointIndex;

/* It has room for `most` different points. */
PointIndex point_index_new(Arena *arena, double cell, size_t most);
/* A point that is new gets the next number. */
uint32_t point_index_add(PointIndex *index, Vec3 point);

#endif
