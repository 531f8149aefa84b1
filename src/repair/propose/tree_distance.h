/* The cheapest way to turn one ordered tree into another, by changing, adding and taking out nodes.
 * The children of a node that is taken out take its place. */
#ifndef REPAIR_PROPOSE_TREE_DISTANCE_H
#define REPAIR_PROPOSE_TREE_DISTANCE_H

#include "base/arena.h"

#include <stdint.h>

#define UNMATCHED SIZE_MAX

/* Nodes are numbered in postorder, so the root is the last. */
typedef struct {
    size_t count;
    const size_t *leftmost; /* For each node, the first node of its subtree, */
    const int32_t *gaps;    /* and the cost of adding it or taking it out. */
} TreeShape;

/* `changes[i * other.count + j]` is the cost of turning node i into node j. Returns, for each node
 * of `other`, the node of `one` that becomes it. */
size_t *trees_match(Arena *arena, TreeShape one, TreeShape other, const int32_t *changes);

#endif
