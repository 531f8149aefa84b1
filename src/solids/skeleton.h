/* Lines in space as a graph: the corners at which they meet, and the edges between those. */
#ifndef SOLIDS_SKELETON_H
#define SOLIDS_SKELETON_H

#include "geometry/segment.h"

typedef struct {
    uint32_t ends[2];
    const Mark *mark;
} Edge;

/* A side is an edge in one direction. Those of edge n are 2n, from its first end, and 2n + 1. */
typedef uint32_t Side;

typedef struct {
    ARRAY(Vec3) corners;
    ARRAY(Edge) edges;       /* In the order of the lines. No two have the same ends. */
    uint32_t *first_leaving; /* By corner, its place in `leaving`; with one more at the end. */
    Side *leaving;
    double noise; /* In steps: what the errors of arithmetic may amount to. */
    double slop;  /* In steps: the farthest that a line was moved to meet another. */
} Skeleton;

/* Lines that touch or cross are cut there, and so are those that only just miss each other because
 * an angle or a length was rounded. Returns false if they meet too often. */
bool skeleton_of_lines(Arena *arena, const Segments *lines, Skeleton *skeleton);

static inline uint32_t side_start(const Skeleton *skeleton, Side side)
{
    return skeleton->edges.items[side / 2].ends[side % 2];
}

static inline uint32_t side_end(const Skeleton *skeleton, Side side)
{
    return side_start(skeleton, side ^ 1);
}

static inline Segment side_line(const Skeleton *skeleton, Side side)
{
    return (Segment){skeleton->corners.items[side_start(skeleton, side)],
                     skeleton->corners.items[side_end(skeleton, side)],
                     skeleton->edges.items[side / 2].mark};
}

typedef SLICE(const Side) Sides;

static inline Sides sides_leaving(const Skeleton *skeleton, uint32_t corner)
{
    const uint32_t *first = skeleton->first_leaving + corner;
    return (Sides){skeleton->leaving + first[0], first[1] - first[0]};
}

#endif
