/* The solids that lines in space are the edges of. */
#ifndef SOLIDS_SOLIDS_H
#define SOLIDS_SOLIDS_H

#include "figure/page.h"
#include "solids/facets.h"

typedef struct {
    Skeleton skeleton;
    Facets faces;        /* Some may lie inside a solid, as those between stacked cubes do. */
    bool is_too_tangled; /* Nothing else is set then. */
    /* Each of these is a line of the first such part, or NULL. */
    const Mark *ambiguous;     /* It is an edge of several possible solids, and got no faces. */
    const Mark *taken_as_full; /* It belongs to a block that might have a hole. */
    const Mark *without_faces; /* It is part of lines that leave a plane and enclose nothing. */
} Solids;

/* The lines are in the order of their marks. */
Solids solids_of_lines(Arena *arena, const Page *page, const Segments *lines);

/* Lines that overlap or go straight on become one, if their pens are alike. They keep their
 * order. */
Segments lines_merged(Arena *arena, const Page *page, const Segments *lines);

#endif
