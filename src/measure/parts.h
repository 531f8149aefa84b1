/* One drawing as a part of another. */
#ifndef MEASURE_PARTS_H
#define MEASURE_PARTS_H

#include "compare/place/placings.h"
#include "measure/linework.h"

typedef struct {
    size_t count;
    bool is_cut_short; /* The search ran out of work, so there may be more. */
    Segments found;    /* The lines of those that were found. */
    /* What the nearest miss lacks, where it would lie; or else the whole part, beside the drawing.
     */
    Segments missing;
    Placings placings; /* They take the part to each place at which it was found. */
} Occurrences;

/* Counts up to `enough`. `freedoms` are Freedom bits. */
Occurrences linework_find_part(const Linework *whole, const Linework *part, unsigned freedoms,
                               size_t enough);
/* The lines of the part that the whole lacks, as the two lie. */
Segments linework_lacking(const Linework *whole, const Linework *part);
/* The count of work (base/work.h) at which a search for a part that starts now gives up. */
uint64_t part_search_last_work(const Arena *arena);

#endif
