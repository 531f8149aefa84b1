/* A bucket sort. The range of the keys is cut into equal buckets, and each bucket is sorted in the
 * same way. That takes linear time unless the keys cluster at many scales, and on the 200,000 lines
 * of a fine drawing a small part of the time of qsort(). */
#include "geometry/keyed.h"

#include "base/vector.h"

#include <string.h>

/* For so few items, insertion is quicker than making buckets. */
enum { MOST_INSERTED = 24 };
/* Dealing to more buckets at once would outgrow the processor's cache. */
enum { MOST_BUCKETS = 1024 };

/* `sorted` may be `items`. */
static void insertion_sort(const Keyed *items, size_t count, Keyed *sorted)
{
    for (size_t i = 0; i < count; i++) {
        Keyed item = items[i];
        size_t place = i;
        for (; place > 0 && sorted[place - 1].key > item.key; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = item;
    }
}

/* Sorts `items`, and leaves the result in `sorted`, which is either `items` or `spare`. */
static void bucket_sort(Keyed *items, Keyed *spare, size_t count, Keyed *sorted)
{
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        lowest = lesser(lowest, items[i].key);
        highest = greater(highest, items[i].key);
    }
    double range = highest - lowest;
    if (!(range > 0)) {
        memmove(sorted, items, count * sizeof(Keyed));
        return;
    }
    uint32_t last = count < MOST_BUCKETS ? (uint32_t)count - 1 : MOST_BUCKETS - 1;
    /* First where each bucket starts; once the items are dealt, where it ends. */
    uint32_t borders[MOST_BUCKETS + 1];
    memset(borders, 0, (last + 2) * sizeof(uint32_t));
    for (size_t i = 0; i < count; i++)
        borders[(uint32_t)((items[i].key - lowest) / range * last) + 1]++;
    for (size_t bucket = 1; bucket <= last; bucket++)
        borders[bucket] += borders[bucket - 1];
    for (size_t i = 0; i < count; i++)
        spare[borders[(uint32_t)((items[i].key - lowest) / range * last)]++] = items[i];
    /* Small buckets that follow each other are finished together. */
    size_t done = 0;
    for (size_t bucket = 0, start = 0; bucket <= last; start = borders[bucket++]) {
        if (borders[bucket] - start <= MOST_INSERTED)
            continue;
        insertion_sort(spare + done, start - done, sorted + done);
        bucket_sort(spare + start, items + start, borders[bucket] - start, sorted + start);
        done = borders[bucket];
    }
    insertion_sort(spare + done, count - done, sorted + done);
}

void keyed_sort(Arena *arena, KeyedList *list)
{
    if (list->count <= MOST_INSERTED) {
        insertion_sort(list->items, list->count, list->items);
        return;
    }
    Keyed *spare = arena_resize(arena, NULL, list->count, sizeof(Keyed));
    bucket_sort(list->items, spare, list->count, list->items);
    arena_release(spare);
}
