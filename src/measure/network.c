/* Cuts the lines and their bridges as for counting regions, and then shrinks each bridge, and each
 * piece of a side that is too short to be seen, into a node. It takes about n log n in the number
 * of lines and crossings. */
#include "measure/network.h"

#include "geometry/faces.h"
#include "measure/regions.h"

/* The chords of a finely walked curve are as short, but they are no gaps. */
static bool is_gap(const Linework *linework, const PlaneEdge *edge)
{
    return edge->line >= linework->lines.count ||
           (edge->line < linework->side_count &&
            segment_length(&edge->piece) <= ROUNDING_GAP * linework->step + linework->blur);
}

static void add_step(Network *network, NetworkStep step)
{
    step.next = network->first_steps[step.from];
    network->first_steps[step.from] = (uint32_t)network->steps.count;
    PUSH(network->linework->arena, &network->steps, step);
}

Network network_of(const Linework *linework, const LineEnds *ends)
{
    Arena *arena = linework->arena;
    Segments lines = linework_bridged(linework, ends);
    PlaneGraph graph = {0};
    if (!plane_graph_find(arena, &lines, ROUNDOFF * linework->size, &graph))
        return (Network){linework, .is_too_dense = true};
    Sets nodes = sets_new(arena, graph.node_count);
    for (size_t i = 0; i < graph.edges.count; i++)
        if (is_gap(linework, &graph.edges.items[i]))
            sets_join(&nodes, graph.edges.items[i].nodes[0], graph.edges.items[i].nodes[1]);
    Network network = {linework, .first_steps = NEW_ARRAY(arena, uint32_t, graph.node_count + 1),
                       .node_count = graph.node_count};
    for (size_t node = 0; node < graph.node_count; node++)
        network.first_steps[node] = NO_STEP;
    Sets strokes = linework_strokes(linework);
    for (size_t i = 0; i < graph.edges.count; i++) {
        const PlaneEdge *edge = &graph.edges.items[i];
        uint32_t from = (uint32_t)sets_find(&nodes, edge->nodes[0]);
        uint32_t to = (uint32_t)sets_find(&nodes, edge->nodes[1]);
        if (from == to)
            continue;
        uint32_t stroke = (uint32_t)sets_find(&strokes, edge->line);
        add_step(&network, (NetworkStep){edge->piece, from, edge->line, stroke});
        add_step(&network, (NetworkStep){segment_reversed(edge->piece), to, edge->line, stroke});
    }
    return network;
}
