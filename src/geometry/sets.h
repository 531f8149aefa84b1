/* Disjoint sets of the numbers from 0, by union and find with path halving. */
#ifndef GEOMETRY_SETS_H
#define GEOMETRY_SETS_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    uint32_t *parents;
} Sets;

/* Each number starts alone. */
static inline Sets sets_new(Arena *arena, size_t count)
{
    Sets sets = {NEW_ARRAY(arena, uint32_t, count + 1)};
    for (uint32_t i = 0; i < count; i++)
        sets.parents[i] = i;
    return sets;
}

/* The lowest number of its set. */
static inline size_t sets_find(const Sets *sets, size_t member)
{
    uint32_t *parents = sets->parents;
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

static inline void sets_join(const Sets *sets, size_t one, size_t other)
{
    one = sets_find(sets, one);
    other = sets_find(sets, other);
    if (one < other)
        sets->parents[other] = (uint32_t)one;
    else
        sets->parents[one] = (uint32_t)other;
}

#endif
