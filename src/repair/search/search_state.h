/* The state of one branch-and-bound search: the best patch so far, and the bound that it sets on
 * the others. A patch is better if it has fewer edits; of two with as many, the one with the lower
 * sum of penalties is. */
#ifndef REPAIR_SEARCH_SEARCH_STATE_H
#define REPAIR_SEARCH_SEARCH_STATE_H

#include "repair/hash_set.h"
#include "repair/search/search.h"

typedef struct {
    Arena *arena;
    const Oracle *oracle;
    const Problem *problem;
    Runner runner;       /* Its tracker is that of the strategy being followed. */
    uint64_t least_work; /* Of judging a drawing as large as the solution's. */
    bool wants_fewer;    /* A patch as long as the best will not do, whatever its penalty. */
    Found found;
    int best_penalty;
    bool retraces; /* The best patch draws more than the solution, so any strategy may improve on
                      it. */
    bool is_near_copy; /* The best patch is from the few differences from a solution. */
    size_t unmet;      /* The goals that the partial patch still fails. */
    HashSet refused;   /* The signatures of drawings that the judge did not accept. */
} SearchState;

int patch_penalty(const TreePatch *patch);
bool search_has_best(const SearchState *search);
/* Whether a patch of so many edits and so much penalty would be the best. */
bool search_would_accept(const SearchState *search, size_t count, int penalty);
/* Whether the budget is spent, or nothing can be better. */
bool search_is_over(const SearchState *search);
/* Lowers the budget's limit to `share` of what is left, or to less once a patch passes. Returns the
 * old limit, for the caller to put back. */
uint64_t search_allow(const SearchState *search, double share);

typedef enum {
    ORIGIN_SOLUTION, /* The patch is some of the differences from a solution. */
    ORIGIN_PROPOSAL,
} Origin;

/* Runs the patch with the present strategy; without one, its progress is the judge's likeness. If
 * it seems to pass, its text is read, run and judged, and it may become the best. */
Outcome search_try(SearchState *search, const TreePatch *patch, Origin origin);

#endif
