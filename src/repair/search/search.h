/* The search for the smallest patch of one part of a program that reaches one goal. */
#ifndef REPAIR_SEARCH_SEARCH_H
#define REPAIR_SEARCH_SEARCH_H

#include "repair/follow/trial.h"
#include "repair/search/oracle.h"

typedef struct {
    const Script *script;
    size_t part; /* Of its source. */
    const Outline *outline;
    size_t goal;
    const bool *is_met; /* For each goal, by the script as it is. Those that are must stay so. */
    size_t most_edits;
} Problem;

/* Each is empty if none was found. Their texts have been read, run and judged. */
typedef struct {
    TreePatch whole;   /* It meets every goal. */
    TreePatch partial; /* It meets this one, and leaves others as unmet as they were. */
} Found;

Found search_patch(Arena *arena, const Oracle *oracle, const Problem *problem);

#endif
