/* The edits that are worth trying next, given where a run leaves the figure. */
#ifndef REPAIR_PROPOSE_PROPOSALS_H
#define REPAIR_PROPOSE_PROPOSALS_H

#include "repair/propose/proposer.h"

/* Edits to add to `patch`, the likeliest first. Only what ran before the first stray mark is
 * touched, and of that only the `most_gaps` places that ran last.
 */
Edits proposals_for(Arena *arena, const Runner *runner, const Sources *sources,
                    const TreePatch *patch, Tier tier, size_t most_gaps);

#endif
