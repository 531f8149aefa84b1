#include "compare/segment.h"

#include <stdlib.h>

enum { LEAF_SIZE = 8, PIECES_ACROSS = 24, MOST_EXTRA_PIECES = 1000 * 1000, CELLS_ACROSS = 1 << 20 };

double segments_length(const Segments *segments)
{
    double length = 0;
    for (size_t i = 0; i < segments->count; i++)
        length += segment_length(&segments->items[i]);
    return length;
}

/* A long slanted segment would have a large box, so it is listed in pieces. */
typedef struct {
    uint64_t place; /* Along a Z-order curve, so that neighbours in the list are near in space. */
    uint32_t segment;
    uint16_t index, count;
} Piece;

typedef struct {
    Vec3 low, high;
} Bounds;

/* Node 1 is the root, the children of node n are 2n and 2n+1, and each leaf has a run of pieces. */
struct SegmentTree {
    const Segment *segments;
    ARRAY(Piece) pieces;
    size_t first_leaf;
    Bounds *nodes;
};

static const Bounds no_bounds = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

static Bounds bounds_with(Bounds bounds, Vec3 low, Vec3 high)
{
    return (Bounds){vec3_lesser(bounds.low, low), vec3_greater(bounds.high, high)};
}

static Bounds bounds_around(Bounds bounds, Vec3 one, Vec3 other)
{
    return bounds_with(bounds, vec3_lesser(one, other), vec3_greater(one, other));
}

/* Puts two zero bits after each of the number's own. */
static uint64_t spread(double cell)
{
    uint64_t bits = (uint64_t)clamp(cell, 0, CELLS_ACROSS);
    bits = (bits | bits << 32) & 0x1F00000000FFFFU;
    bits = (bits | bits << 16) & 0x1F0000FF0000FFU;
    bits = (bits | bits << 8) & 0x100F00F00F00F00FU;
    bits = (bits | bits << 4) & 0x10C30C30C30C30C3U;
    return (bits | bits << 2) & 0x1249249249249249U;
}

static int compare_pieces(const void *left, const void *right)
{
    const Piece *one = left;
    const Piece *other = right;
    if (one->place != other->place)
        return one->place < other->place ? -1 : 1;
    return (one->segment > other->segment) - (one->segment < other->segment);
}

static void list_pieces(Arena *arena, SegmentTree *tree, const Segments *segments)
{
    Bounds all = no_bounds;
    for (size_t i = 0; i < segments->count; i++)
        all = bounds_around(all, segments->items[i].from, segments->items[i].to);
    double size = greater(vec3_reach(vec3_subtract(all.high, all.low)), 1e-100);
    double longest =
        greater(size / PIECES_ACROSS,
                segments_length(segments) /
                    lesser(MOST_EXTRA_PIECES,
                           0.05 * (double)segments->count * (double)segments->count + 1));
    for (uint32_t i = 0; i < segments->count; i++) {
        uint16_t count = (uint16_t)(segment_length(&segments->items[i]) / longest + 1);
        for (uint16_t index = 0; index < count; index++) {
            Vec3 cell = vec3_scale(
                vec3_subtract(segment_point(&segments->items[i], (index + 0.5) / count), all.low),
                CELLS_ACROSS / size);
            PUSH(arena, &tree->pieces,
                 (Piece){spread(cell.x) << 2 | spread(cell.y) << 1 | spread(cell.z), i, index,
                         count});
        }
    }
    if (tree->pieces.count > 0)
        qsort(tree->pieces.items, tree->pieces.count, sizeof(Piece), compare_pieces);
}

const SegmentTree *segment_tree_new(Arena *arena, const Segments *segments)
{
    SegmentTree *tree = NEW(arena, SegmentTree);
    tree->segments = segments->items;
    list_pieces(arena, tree, segments);
    for (tree->first_leaf = 1; tree->first_leaf * LEAF_SIZE < tree->pieces.count;)
        tree->first_leaf *= 2;
    tree->nodes = NEW_ARRAY(arena, Bounds, 2 * tree->first_leaf);
    for (size_t node = 0; node < 2 * tree->first_leaf; node++)
        tree->nodes[node] = no_bounds;
    for (size_t i = 0; i < tree->pieces.count; i++) {
        const Piece *piece = &tree->pieces.items[i];
        const Segment *segment = &tree->segments[piece->segment];
        Bounds *leaf = &tree->nodes[tree->first_leaf + i / LEAF_SIZE];
        *leaf = bounds_around(*leaf, segment_point(segment, (double)piece->index / piece->count),
                              segment_point(segment, (piece->index + 1.0) / piece->count));
    }
    for (size_t node = tree->first_leaf - 1; node > 0; node--)
        tree->nodes[node] = bounds_with(tree->nodes[2 * node], tree->nodes[2 * node + 1].low,
                                        tree->nodes[2 * node + 1].high);
    return tree;
}

typedef struct {
    const SegmentTree *tree;
    const Probe *probe;
    double squared_radius;
    const Segment *found;
} Search;

static inline double squared_distance_to(const Bounds *bounds, Vec3 point)
{
    Vec3 outside = vec3_greater(
        vec3_greater(vec3_subtract(bounds->low, point), vec3_subtract(point, bounds->high)),
        (Vec3){0});
    return vec3_dot(outside, outside);
}

static void search_leaf(Search *search, size_t first)
{
    const SegmentTree *tree = search->tree;
    const Probe *probe = search->probe;
    for (size_t i = first; i < first + LEAF_SIZE && i < tree->pieces.count; i++) {
        const Segment *segment = &tree->segments[tree->pieces.items[i].segment];
        Vec3 away = vec3_subtract(segment_nearest(segment, probe->point), probe->point);
        if (vec3_dot(away, away) <= search->squared_radius &&
            (!probe->accepts || probe->accepts(probe, segment))) {
            search->squared_radius = vec3_dot(away, away);
            search->found = segment;
        }
    }
}

static void search_node(Search *search, size_t node)
{
    const SegmentTree *tree = search->tree;
    if (node >= tree->first_leaf) {
        search_leaf(search, (node - tree->first_leaf) * LEAF_SIZE);
        return;
    }
    const double distances[] = {
        squared_distance_to(&tree->nodes[2 * node], search->probe->point),
        squared_distance_to(&tree->nodes[2 * node + 1], search->probe->point)};
    size_t side = distances[1] < distances[0];
    for (int turn = 0; turn < 2; turn++, side = 1 - side)
        if (distances[side] <= search->squared_radius &&
            (!search->found || search->probe->wants_nearest))
            search_node(search, 2 * node + side);
}

const Segment *segment_tree_find(const SegmentTree *tree, const Probe *probe)
{
    Search search = {tree, probe, probe->radius * probe->radius};
    search_node(&search, 1);
    return search.found;
}

double segment_tree_distance(const SegmentTree *tree, Vec3 point, double most)
{
    const Segment *nearest = segment_tree_find(tree, &(Probe){point, most, true});
    return nearest ? vec3_distance(segment_nearest(nearest, point), point) : most;
}
