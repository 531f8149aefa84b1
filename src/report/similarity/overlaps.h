/* Which programs have grams in common, found through the grams, so that no others are compared. */
#ifndef REPORT_SIMILARITY_OVERLAPS_H
#define REPORT_SIMILARITY_OVERLAPS_H

#include "report/similarity/specimen.h"

typedef struct {
    uint64_t gram;
    const size_t *programs; /* The numbers of those that have it, in order. */
    size_t count;
} Holders;

typedef ARRAY(Holders) GramIndex;

/* Of each gram that at most `most_holders` of the programs have. */
GramIndex gram_index_new(Arena *arena, const Grams *programs, size_t count, size_t most_holders);
/* How many grams of the index each program has. */
size_t *gram_index_sizes(Arena *arena, const GramIndex *index, size_t program_count);

typedef struct {
    size_t one, other; /* The lower number comes first. */
    size_t shared;     /* Grams of the index. */
} Overlap;

typedef ARRAY(Overlap) Overlaps;

/* Every pair that shares at least `least_shared` grams, which is above 0. */
Overlaps gram_index_overlaps(Arena *arena, const GramIndex *index, size_t program_count,
                             size_t least_shared);

#endif
