/* The smallest change to a pupil's own program that makes it pass. docs/repairs.md has the rules.
 */
#ifndef REPAIR_REPAIR_H
#define REPAIR_REPAIR_H

#include "repair/edit/change.h"
#include "repair/judge.h"

typedef struct {
    uint64_t most_edits;
    Reveal reveal;
} RepairOptions;

#define DEFAULT_REPAIR_OPTIONS ((RepairOptions){.most_edits = 4})

typedef struct {
    const Part *part; /* The one that it changes, as the pupil has it. */
    /* Their ranges are in that part's text. Typos come first, and then the order is the text's. */
    ARRAY(Change) changes;
    const Script *mended; /* It has been read, run, and seen to pass every goal. */
    const char *text;     /* Of its part. */
} Repair;

/* NULL if none is found within the budget. */
const Repair *repair_find(Arena *arena, const Script *script, const Judge *judge,
                          size_t most_edits);

/* The first edit, and how many follow. `file` is what the hint's place will be looked up in. */
Hint repair_hint(Arena *arena, const Repair *repair, const Diagnostics *file, Reveal reveal);

#endif
