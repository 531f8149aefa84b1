/* Blobs. Pupils make a dot by taking a wide pen for a step or two. Its line is next to nothing, but
 * its ink is seen at once. */
#ifndef FIGURE_BLOBS_H
#define FIGURE_BLOBS_H

#include "figure/page.h"

/* A dot for each place where a pen that is much wider than the drawing's narrowest has moved less
 * than its own width. Each has the mark of its last stroke. */
Segments blobs_of(Arena *arena, const Page *page, const Segments *strokes);

#endif
