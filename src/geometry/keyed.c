/* A bucket sort. The range of the keys is cut into as many buckets as there are items, and each
 * bucket is sorted in the same way. That takes linear time unless the keys cluster at many scales,
 * and on the 200,000 lines of a fine drawing about a quarter of the time of qsort(). */
#include "geometry/keyed.h"

#include "base/vector.h"

#include <string.h>

/* For so few items, insertion is quicker than making buckets. */
enum { MOST_INSERTED = 24 };

static void insertion_sort(Keyed *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        Keyed item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

static size_t bucket_of(double key, double lowest, double range, size_t count)
{
    return (size_t)((key - lowest) / range * (double)(count - 1));
}

/* `spare` is room for `count` items. */
static void bucket_sort(Arena *arena, Keyed *items, Keyed *spare, size_t count)
{
    if (count <= MOST_INSERTED) {
        insertion_sort(items, count);
        return;
    }
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        lowest = lesser(lowest, items[i].key);
        highest = greater(highest, items[i].key);
    }
    double range = highest - lowest;
    if (!(range > 0))
        return;
    /* First where each bucket starts; once the items are dealt, where it ends. */
    uint32_t *borders = arena_resize(arena, NULL, count + 1, sizeof(uint32_t));
    memset(borders, 0, (count + 1) * sizeof(uint32_t));
    for (size_t i = 0; i < count; i++)
        borders[bucket_of(items[i].key, lowest, range, count) + 1]++;
    for (size_t bucket = 1; bucket <= count; bucket++)
        borders[bucket] += borders[bucket - 1];
    for (size_t i = 0; i < count; i++)
        spare[borders[bucket_of(items[i].key, lowest, range, count)]++] = items[i];
    memcpy(items, spare, count * sizeof(Keyed));
    for (size_t bucket = 0, start = 0; bucket < count; start = borders[bucket++])
        if (borders[bucket] - start > 1)
            bucket_sort(arena, items + start, spare, borders[bucket] - start);
    arena_release(borders);
}

void keyed_sort(Arena *arena, KeyedList *list)
{
    if (list->count <= MOST_INSERTED) {
        insertion_sort(list->items, list->count);
        return;
    }
    Keyed *spare = arena_resize(arena, NULL, list->count, sizeof(Keyed));
    bucket_sort(arena, list->items, spare, list->count);
    arena_release(spare);
}
