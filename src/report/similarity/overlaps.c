/* All the grams are sorted, which brings the holders of each together. Counting the overlaps then
 * takes a step for each two holders of a gram, and those are few. */
#include "report/similarity/overlaps.h"

#include <stdlib.h>

typedef struct {
    uint64_t gram;
    size_t program;
} HeldGram;

static int by_gram(const void *left, const void *right)
{
    const HeldGram *one = left;
    const HeldGram *other = right;
    if (one->gram != other->gram)
        return one->gram < other->gram ? -1 : 1;
    return (one->program > other->program) - (one->program < other->program);
}

GramIndex gram_index_new(Arena *arena, const Grams *programs, size_t count, size_t most_holders)
{
    ARRAY(HeldGram) held = {0};
    ARRAY_START(arena, &held);
    for (size_t program = 0; program < count; program++)
        for (size_t i = 0; i < programs[program].count; i++)
            PUSH(arena, &held, (HeldGram){programs[program].items[i], program});
    qsort(held.items, held.count, sizeof *held.items, by_gram);
    size_t *holders = NEW_ARRAY(arena, size_t, held.count);
    GramIndex index = {0};
    for (size_t start = 0, end = 0; start < held.count; start = end) {
        for (; end < held.count && held.items[end].gram == held.items[start].gram; end++)
            holders[end] = held.items[end].program;
        if (end - start <= most_holders)
            PUSH(arena, &index, (Holders){held.items[start].gram, holders + start, end - start});
    }
    arena_release(held.items);
    return index;
}

size_t *gram_index_sizes(Arena *arena, const GramIndex *index, size_t program_count)
{
    size_t *sizes = NEW_ARRAY(arena, size_t, program_count);
    for (size_t i = 0; i < index->count; i++)
        for (size_t j = 0; j < index->items[i].count; j++)
            sizes[index->items[i].programs[j]]++;
    return sizes;
}

/* For each program, the later holders of each gram that it has. */
static GramIndex *later_holders(Arena *arena, const GramIndex *index, size_t program_count)
{
    GramIndex *later = NEW_ARRAY(arena, GramIndex, program_count);
    for (size_t i = 0; i < index->count; i++) {
        const Holders *holders = &index->items[i];
        for (size_t next = 1; next < holders->count; next++)
            PUSH(arena, &later[holders->programs[next - 1]],
                 (Holders){holders->gram, holders->programs + next, holders->count - next});
    }
    return later;
}

Overlaps gram_index_overlaps(Arena *arena, const GramIndex *index, size_t program_count,
                             size_t least_shared)
{
    Arena *scratch = arena_child(arena);
    const GramIndex *later = later_holders(scratch, index, program_count);
    size_t *shared = NEW_ARRAY(scratch, size_t, program_count);
    ARRAY(size_t) met = {0};
    Overlaps overlaps = {0};
    for (size_t one = 0; one < program_count; one++) {
        for (size_t i = 0; i < later[one].count; i++) {
            const Holders *holders = &later[one].items[i];
            for (size_t j = 0; j < holders->count; j++)
                if (shared[holders->programs[j]]++ == 0)
                    PUSH(scratch, &met, holders->programs[j]);
        }
        for (; met.count > 0; met.count--) {
            size_t other = LAST(&met);
            if (shared[other] >= least_shared)
                PUSH(arena, &overlaps, (Overlap){one, other, shared[other]});
            shared[other] = 0;
        }
    }
    arena_free(scratch);
    return overlaps;
}
