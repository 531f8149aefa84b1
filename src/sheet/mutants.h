/* An item's program with edits made in its text. The edits are those of the repair search. */
#ifndef SHEET_MUTANTS_H
#define SHEET_MUTANTS_H

#include "base/random.h"
#include "repair/edit/edit.h"
#include "sheet/imprint.h"

/* The right program, made ready for editing. */
typedef struct {
    const Task *task;
    RunOptions run;                  /* With limits near what the right program needs. */
    ARRAY(const Outline *) outlines; /* For each part of its file; NULL for hidden code. */
    const Imprint *imprint;
    uint64_t work; /* Done by its mutants' runs so far. */
} Mutator;

/* An edit in one part of the file. */
typedef struct {
    size_t part;
    const Edit *edit;
} Mutation;

typedef struct {
    const Script *script;
    Trace
        *trace; /* NULL if it ended in an error, or got a warning that the right program has not. */
} Mutant;

Mutator mutator_new(const Task *task);
/* Whether so much has been run that no more candidates should be tried. It does not read the clock,
 * so it is the same on every machine. */
bool mutator_is_spent(const Mutator *mutator);

/* `second` may be NULL. Otherwise it is in the same part, and does not conflict with the first. */
const Script *mutant_script(Arena *arena, const Mutator *mutator, Mutation mutation,
                            const Edit *second);
Mutant mutant_run(Arena *arena, Mutator *mutator, const Script *script);
/* With the keywords that the sheet shows. */
const Program *mutant_listed(const Task *task, const Script *script);

/* Random numbers that depend only on the item's program, its salt, and `round`. */
Random item_random(const Task *task, uint64_t round);
/* The numbers from 0 up to `count`, in a random order. */
size_t *shuffled_indices(Arena *arena, Random *random, size_t count);

#endif
