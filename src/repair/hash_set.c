/* Open addressing, at most half full. An empty slot is 0, which therefore stands as 1. */
#include "repair/hash_set.h"

#include "base/map.h"

#include <string.h>

static uint64_t *slot_of(const HashSet *set, uint64_t hash)
{
    size_t index = hash & (set->capacity - 1);
    while (set->slots[index] != 0 && set->slots[index] != hash)
        index = (index + 1) & (set->capacity - 1);
    return &set->slots[index];
}

bool hash_set_has(const HashSet *set, uint64_t hash)
{
    return set->count > 0 && *slot_of(set, hash ? hash : 1) != 0;
}

static void grow(Arena *arena, HashSet *set)
{
    enum { FIRST_CAPACITY = 256 };
    HashSet grown = {NULL, set->count, set->capacity > 0 ? 4 * set->capacity : FIRST_CAPACITY};
    grown.slots = arena_resize(arena, NULL, grown.capacity, sizeof(uint64_t));
    memset(grown.slots, 0, grown.capacity * sizeof(uint64_t));
    for (size_t i = 0; i < set->capacity; i++)
        if (set->slots[i] != 0)
            *slot_of(&grown, set->slots[i]) = set->slots[i];
    arena_release(set->slots);
    *set = grown;
}

bool hash_set_add(Arena *arena, HashSet *set, uint64_t hash)
{
    if (hash_set_has(set, hash))
        return false;
    if (2 * set->count >= set->capacity)
        grow(arena, set);
    hash = hash ? hash : 1;
    *slot_of(set, hash) = hash;
    set->count++;
    return true;
}

uint64_t signature_with(uint64_t signature, const Vec3 *point, double tolerance)
{
    /* That is finer than any verdict, and coarser than the noise of arithmetic. */
    static const double fineness = 1e4;
    static const double largest = 1e18; /* It fits an int64_t. */
    /* Any three numbers will do that no two points of a drawing are likely to agree under. */
    double mixed = vec3_dot(*point, (Vec3){1.31, 2.77, 4.19}) / tolerance;
    return hash_mix(signature +
                    (uint64_t)(int64_t)clamp(mixed * fineness + 0.5, -largest, largest));
}
