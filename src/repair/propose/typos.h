/* The changes to the text that an error's own message suggests. They are made before any edit of
 * the tree, for a statement with an error has no tree to edit. */
#ifndef REPAIR_PROPOSE_TYPOS_H
#define REPAIR_PROPOSE_TYPOS_H

#include "repair/edit/wording.h"

typedef struct {
    Splices splices;
    Change change;
    bool has_placeholder; /* It adds an input whose value is yet to be found. */
} Fix;

typedef ARRAY(Fix) Fixes;

/* The likeliest first. None if the error is in another part than the outline's. */
Fixes fixes_for_error(Arena *arena, const Outline *outline, const Diagnostic *error);
/* For a program that runs although a body has no brackets, or no closing one. */
Fixes fixes_for_brackets(Arena *arena, const Outline *outline);

#endif
