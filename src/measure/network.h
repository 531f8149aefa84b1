/* The lines of a flat drawing as a graph: each is cut where it meets another, and places that only
 * rounding keeps apart are one node. */
#ifndef MEASURE_NETWORK_H
#define MEASURE_NETWORK_H

#include "measure/connections.h"

/* A piece of a line between two nodes, walked one way. The two ways of a piece are the steps 2n and
 * 2n + 1. */
typedef struct {
    Segment piece;
    uint32_t from;   /* The node that it leaves. */
    uint32_t line;   /* Of the linework. */
    uint32_t stroke; /* The same for all the steps of one side, or of one curve. */
    uint32_t next;   /* Another step that leaves the same node, or NO_STEP. */
} NetworkStep;

#define NO_STEP UINT32_MAX

typedef struct {
    const Linework *linework;
    ARRAY(NetworkStep) steps;
    uint32_t *first_steps; /* By node: one that leaves it, or NO_STEP. */
    size_t node_count;
    bool is_too_dense; /* The lines cross too often, and it is empty. */
} Network;

Network network_of(const Linework *linework, const LineEnds *ends);

static inline uint32_t network_step_end(const Network *network, uint32_t step)
{
    return network->steps.items[step ^ 1].from;
}

#endif
