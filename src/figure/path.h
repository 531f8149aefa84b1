/* The turtle's path: a trace's strokes (see page.h) and its travels, in the order of the run. Each
 * of them is called a piece. */
#ifndef FIGURE_PATH_H
#define FIGURE_PATH_H

#include "figure/curves.h"
#include "figure/page.h"

/* Each circle adds a curve. */
Segments path_of_trace(Arena *arena, const Trace *trace, Curves *curves);
/* The pieces that add ink. They may share the path's memory. */
Segments path_strokes(Arena *arena, const Segments *path);
MoveList path_moves(Arena *arena, const Segments *path);
Segments strokes_of_trace(Arena *arena, const Trace *trace);
/* For segment_tree_walk(), which then visits all strokes whose ink may be on its path. */
const SegmentTree *strokes_tree(Arena *arena, const Page *page, const Segments *strokes);

static inline bool marks_have_one_pen(const Mark *one, const Mark *other)
{
    return one->is_travel == other->is_travel && one->color == other->color &&
           one->width == other->width;
}

/* Whether it took the turtle from one place to another. */
static inline bool piece_is_move(const Segment *piece)
{
    return piece->mark->kind == MARK_LINE && !vec3_equal(piece->from, piece->to);
}

#endif
