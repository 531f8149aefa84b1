/* A fence may call the procedures of earlier fences in its dialect, as in one sitting at the
 * original program. It gets only those that it needs, so that others can change without its picture
 * being drawn again. */
#ifndef PANDOC_BORROWING_H
#define PANDOC_BORROWING_H

#include "pandoc/manuscript.h"

typedef struct {
    const char *name;   /* Without its case, in a dialect that ignores that. */
    const char *folded; /* As it is looked for in a program's text. */
    const Script *script;
    Part text;
} Definition;

/* The latest definition of each name so far. It starts as (Library){arena}. */
typedef struct {
    Arena *arena;
    ARRAY(Definition) definitions;
} Library;

/* Takes in the fence's own procedures, unless its error is meant. If it `borrows`, those that it
 * lacks are added to its script. */
void library_serve(Library *library, Fence *fence, bool borrows);

/* The report to which a diagnostic about a fence's run belongs: one that has the lender's name, if
 * its place is in a borrowed procedure. */
Diagnostics borrowings_blame(const Borrowings *borrowings, const Diagnostics *run, Place place);

#endif
