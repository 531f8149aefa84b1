/* How one statement differs from another, bodies aside. */
#ifndef REPAIR_PROPOSE_DIFFERENCES_H
#define REPAIR_PROPOSE_DIFFERENCES_H

#include "repair/edit/edit.h"

/* Costs for aligning two programs. Any two uses of one command cost less than taking one out and
 * putting the other in. */
enum { COST_OF_EDIT = 10, COST_OF_UNRELATED = 1000 };

/* The cost of making the site say what `wanted` does, which is in the pupil's dialect and names.
 * Adds the edits to `edits`, unless that is NULL. */
int statement_differences(Arena *arena, const Outline *outline, const Site *site,
                          const Node *wanted, Edits *edits);

#endif
