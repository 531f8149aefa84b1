/* A hash table of rounded points, with linear probing. It is never more than half full. */
#include "geometry/point_index.h"

#include "base/map.h"

#include <string.h>

PointIndex point_index_new(Arena *arena, double cell, size_t most)
{
    PointIndex index = {cell, .slot_count = 2 * most + 1};
    index.slots = NEW_ARRAY(arena, uint32_t, index.slot_count);
    ARRAY_RESERVE(arena, &index.rounded, most);
    return index;
}

static uint64_t hash_of(Vec3 point)
{
    uint64_t bits[3];
    memcpy(bits, &point, sizeof bits);
    return hash_mix(bits[0] + hash_mix(bits[1] + hash_mix(bits[2])));
}

uint32_t point_index_add(PointIndex *index, Vec3 point)
{
    /* Unlike round(), this never gives -0, whose bits differ from those of 0. */
    Vec3 rounded = {floor(point.x / index->cell + 0.5), floor(point.y / index->cell + 0.5),
                    floor(point.z / index->cell + 0.5)};
    size_t slot = hash_of(rounded) % index->slot_count;
    while (index->slots[slot] && !vec3_equal(index->rounded.items[index->slots[slot] - 1], rounded))
        slot = (slot + 1) % index->slot_count;
    if (!index->slots[slot]) {
        index->rounded.items[index->rounded.count++] = rounded;
        index->slots[slot] = (uint32_t)index->rounded.count;
    }
    return index->slots[slot] - 1;
}
