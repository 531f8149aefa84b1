/* Sorting positions in a list by a number. */
#ifndef GEOMETRY_KEYED_H
#define GEOMETRY_KEYED_H

#include "base/array.h"

#include <stdint.h>

typedef struct {
    double key; /* Finite. */
    uint32_t index;
} Keyed;

typedef ARRAY(Keyed) KeyedList;

/* From the lowest key up. Equal keys keep their order, so the result is the same everywhere. */
void keyed_sort(Arena *arena, KeyedList *list);

#endif
