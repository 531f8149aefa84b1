/* What proposals.c shares with propose_numbers.c and propose_additions.c, which add to its list. */
#ifndef REPAIR_PROPOSE_PROPOSER_H
#define REPAIR_PROPOSE_PROPOSER_H

#include "repair/follow/trial.h"
#include "repair/propose/sources.h"

/* Each is larger than the one before, and less likely to hold the cure. */
typedef enum {
    TIER_MEASURED, /* Numbers that the figure asks for, and opposite commands. */
    TIER_VARIED,   /* Any other change to the statements that are there. */
    TIER_ADDED,    /* New statements and loops. */
    TIER_COUNT
} Tier;

typedef struct {
    Arena *arena;
    const Runner *runner;
    const Sources *sources;
    const TreePatch *patch;
    Tier tier;
    Journey journey;
    Edits edits;
} Proposer;

static inline const Visit *visit_to(const Proposer *proposer, Gap gap)
{
    return &proposer->journey.visits[gap_number(gap)];
}

static inline void propose(Proposer *proposer, Edit *edit, int extra_penalty)
{
    edit->penalty += extra_penalty;
    PUSH(proposer->arena, &proposer->edits, edit);
}

void propose_numbers(Proposer *proposer, const Operand *operand);
void propose_additions(Proposer *proposer, Gap gap);

/* A count that no loop of a trial reaches. */
enum { ENDLESS = 1000 * 1000 };

#endif
