/* When one move of a path is corrected, the turtle is somewhere else, and so is all that it draws
 * next. This carries such a shift along the path, until coordinates put the turtle in its place. */
#ifndef FIGURE_DRIFT_H
#define FIGURE_DRIFT_H

#include "figure/path.h"

typedef struct {
    Arena *arena;
    const Segments *path;
    Vec3 *shifts;             /* Of the end of each move so far, by its place in the path. */
    const Segment *last_move; /* Or NULL. */
    bool has_drifted;
    Segments ends; /* Of all pieces. These two are made when first needed. */
    const SegmentTree *end_tree;
} Drift;

Drift drift_new(Arena *arena, const Segments *path);
/* These take the path's pieces in order. A dot, a text or a circle shifts with the turtle if it is
 * where the turtle is. The second returns the whole piece, shifted, and goes on to its end. */
Vec3 drift_at_start(const Drift *drift, const Segment *piece);
Segment drift_carry(Drift *drift, const Segment *piece);
/* Notes where a move ends once it is corrected. */
void drift_note(Drift *drift, const Segment *move, Vec3 corrected_end);

#endif
