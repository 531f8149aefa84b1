/* Between parts.c, which proposes where a part may lie, and part_fit.c, which tests it there. */
#ifndef MEASURE_PART_SEARCH_H
#define MEASURE_PART_SEARCH_H

#include "base/work.h"
#include "compare/place/placings.h"
#include "measure/parts.h"

typedef struct {
    const Linework *whole, *part;
    unsigned freedoms;
    size_t enough;
    Vec3 centre; /* Of the part. */
    const SegmentTree *whole_dots;
    Placings found;
    Transform nearest_miss;
    double nearest_share; /* Of the part's lines, that the nearest miss has. */
    uint64_t last_work;   /* The count of work at which it gives up. */
} PartSearch;

static inline bool part_search_is_spent(const PartSearch *search)
{
    return *work_count(search->whole->arena) > search->last_work;
}

static inline bool part_search_is_over(const PartSearch *search)
{
    return search->found.count >= search->enough || part_search_is_spent(search);
}

/* Adds the placing to those found, if its freedoms allow it, the part lies there, and it is new. */
void part_try(PartSearch *search, const Transform *placing);
/* Adds the part's lines as they lie there: all of them, or only those that the whole lacks. */
void part_add_lines(PartSearch *search, const Transform *placing, bool only_missing,
                    Segments *lines);

#endif
