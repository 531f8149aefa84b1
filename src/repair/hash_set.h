/* A set of well-mixed 64-bit hashes, and such a hash for a row of points. */
#ifndef REPAIR_HASH_SET_H
#define REPAIR_HASH_SET_H

#include "base/arena.h"
#include "base/vector.h"

#include <stdint.h>

/* A zeroed one is empty. */
typedef struct {
    uint64_t *slots;
    size_t count;
    size_t capacity;
} HashSet;

bool hash_set_has(const HashSet *set, uint64_t hash);
/* Returns false if it was there already. */
bool hash_set_add(Arena *arena, HashSet *set, uint64_t hash);

/* Adds a point to a hash, to within a ten-thousandth of `tolerance`. */
uint64_t signature_with(uint64_t signature, const Vec3 *point, double tolerance);

#endif
