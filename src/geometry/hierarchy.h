/* The inside of a tree of segments, which segment_tree.c builds and segment_search.c searches. */
#ifndef GEOMETRY_HIERARCHY_H
#define GEOMETRY_HIERARCHY_H

#include "geometry/segment.h"

/* The boxes of a node's children are tested together, which spares the processor most branches. */
enum { CHILDREN = 4 };
/* A piece's place has three coordinates of this many bits, which fit a double exactly. */
enum { CELL_BITS = 17 };
/* Each level uses up a bit of the pieces' places, or else one of their number. */
enum { MOST_DEPTH = 3 * CELL_BITS + 32 };

/* Some pieces of segments that follow each other in Z-order. */
typedef struct {
    uint32_t first, count;
} PieceRun;

/* The boxes are floats in the tree's units, so that one instruction tests all four. */
typedef struct {
    float low[3][CHILDREN], high[3][CHILDREN]; /* By axis. An unused child's box is empty. */
    /* A leaf's pieces. For an inner node, `first` is its index and `count` is 0. */
    PieceRun children[CHILDREN];
} TreeNode;

typedef struct {
    uint32_t *order;       /* The segment of each piece. */
    ARRAY(TreeNode) nodes; /* The root is the first. There are none before the first search. */
} Hierarchy;

struct SegmentTree {
    Arena *arena;
    SegmentSlice segments;
    const double *reaches;
    Bounds bounds;
    double longest_piece;
    double scale; /* To the tree's units, in which the segments lie within 1 of zero. */
    Hierarchy *hierarchy;
    uint64_t *work;
};

void hierarchy_build(const SegmentTree *tree);

#endif
