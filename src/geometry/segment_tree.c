/* A bounding volume hierarchy over segments. They are sorted along a Z-order curve, so that
 * neighbours in the list are near in space, and a complete binary tree of boxes is built over runs
 * of the list. Building takes about linear time, and a search about logarithmic time. */
#include "geometry/segment.h"

#include "base/work.h"
#include "geometry/keyed.h"

enum { LEAF_SIZE = 4 };
/* See base/work.h. A segment that is found near is put to the caller, who does more with it. */
enum { WORK_OF_BUILDING = 120, WORK_OF_A_NODE = 16, WORK_OF_A_LEAF = 30, WORK_OF_A_FIND = 40 };
/* A piece is at most this share of the whole across, unless that would make too many pieces. */
enum { PIECES_ACROSS = 24, MOST_EXTRA_PIECES = 1000 * 1000 };
/* Of the square of the number of segments. More pieces cost more to build than searches save. */
static const double most_pieces_per_pair = 0.05;
/* Three coordinates of this many bits fit a double exactly. */
enum { CELLS_ACROSS = (1 << 17) - 1 };

/* A long slanted segment would have a large box, so it is listed in pieces. */
typedef struct {
    uint32_t segment;
    uint16_t index, count;
} Piece;

typedef ARRAY(Piece) Pieces;

/* Node 1 is the root, the children of node n are 2n and 2n+1, and each leaf has a run of pieces. */
struct SegmentTree {
    const Segment *segments;
    uint32_t *order; /* The segment of each piece. */
    size_t count;
    size_t first_leaf;
    Bounds *nodes;
    uint64_t *work;
};

static Bounds bounds_of_both(Bounds one, Bounds other)
{
    return (Bounds){vec3_lesser(one.low, other.low), vec3_greater(one.high, other.high)};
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

/* Returns the pieces' positions in their list, in Z-order. */
static KeyedList list_pieces(Arena *arena, const Segments *segments, Pieces *pieces)
{
    Bounds all = segments_bounds(segments);
    double size = greater(vec3_reach(vec3_subtract(all.high, all.low)), 1e-100);
    double extra_pieces =
        lesser(MOST_EXTRA_PIECES,
               most_pieces_per_pair * (double)segments->count * (double)segments->count + 1);
    double longest = greater(size / PIECES_ACROSS, segments_length(segments) / extra_pieces);
    KeyedList order = {0};
    ARRAY_RESERVE(arena, &order, segments->count);
    ARRAY_RESERVE(arena, pieces, segments->count);
    for (uint32_t i = 0; i < segments->count; i++) {
        uint16_t count = (uint16_t)(segment_length(&segments->items[i]) / longest + 1);
        for (uint16_t index = 0; index < count; index++) {
            Vec3 cell = vec3_scale(
                vec3_subtract(segment_point(&segments->items[i], (index + 0.5) / count), all.low),
                CELLS_ACROSS / size);
            uint64_t place = spread(cell.x) << 2 | spread(cell.y) << 1 | spread(cell.z);
            PUSH(arena, &order, (Keyed){(double)place, (uint32_t)pieces->count});
            PUSH(arena, pieces, (Piece){i, index, count});
        }
    }
    keyed_sort(arena, &order);
    return order;
}

const SegmentTree *segment_tree_with_reaches(Arena *arena, const Segments *segments,
                                             const double *reaches)
{
    Pieces pieces = {0};
    KeyedList order = list_pieces(arena, segments, &pieces);
    SegmentTree *tree = NEW(arena, SegmentTree);
    *tree = (SegmentTree){segments->items, NEW_ARRAY(arena, uint32_t, order.count), order.count, 1};
    tree->work = work_count(arena);
    *tree->work += WORK_OF_BUILDING * order.count;
    while (tree->first_leaf * LEAF_SIZE < tree->count)
        tree->first_leaf *= 2;
    tree->nodes = arena_resize(arena, NULL, 2 * tree->first_leaf, sizeof(Bounds));
    for (size_t node = tree->first_leaf; node < 2 * tree->first_leaf; node++)
        tree->nodes[node] = NO_BOUNDS;
    for (size_t i = 0; i < tree->count; i++) {
        Piece piece = pieces.items[order.items[i].index];
        Segment part = tree->segments[piece.segment];
        if (piece.count > 1)
            part = segment_part(&part, (double)piece.index / piece.count,
                                (piece.index + 1.0) / piece.count);
        Bounds own = bounds_around(NO_BOUNDS, part.from, part.to);
        Bounds *leaf = &tree->nodes[tree->first_leaf + i / LEAF_SIZE];
        *leaf = bounds_of_both(*leaf, reaches ? bounds_grown(own, reaches[piece.segment]) : own);
        tree->order[i] = piece.segment;
    }
    for (size_t node = tree->first_leaf - 1; node > 0; node--)
        tree->nodes[node] = bounds_of_both(tree->nodes[2 * node], tree->nodes[2 * node + 1]);
    arena_release(pieces.items);
    arena_release(order.items);
    return tree;
}

const SegmentTree *segment_tree_new(Arena *arena, const Segments *segments)
{
    return segment_tree_with_reaches(arena, segments, NULL);
}

typedef struct {
    const SegmentTree *tree;
    const Probe *probe;
    double squared_radius;
    const Segment *found;
    uint64_t work;
} Descent;

static inline double squared_distance_to(const Bounds *bounds, Vec3 point)
{
    Vec3 nearest = vec3_lesser(vec3_greater(point, bounds->low), bounds->high);
    Vec3 outside = vec3_subtract(point, nearest);
    return vec3_dot(outside, outside);
}

/* From the segment's nearest point. Most are nearest at an end, which needs no division. */
static inline Vec3 offset_from(const Segment *segment, Vec3 point)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    Vec3 offset = vec3_subtract(point, segment->from);
    double projected = vec3_dot(offset, along);
    double squared = vec3_dot(along, along);
    if (projected <= 0)
        return offset;
    return vec3_step(offset, along, projected >= squared ? -1 : -projected / squared);
}

static void search_leaf(Descent *search, size_t first)
{
    const SegmentTree *tree = search->tree;
    const Probe *probe = search->probe;
    for (size_t i = first; i < first + LEAF_SIZE && i < tree->count; i++) {
        const Segment *segment = &tree->segments[tree->order[i]];
        Vec3 away = offset_from(segment, probe->point);
        if (vec3_dot(away, away) > search->squared_radius)
            continue;
        search->work += WORK_OF_A_FIND;
        if (!probe->accepts || probe->accepts(probe, segment)) {
            search->squared_radius = vec3_dot(away, away);
            search->found = segment;
        }
    }
}

static void search_node(Descent *search, size_t node)
{
    const SegmentTree *tree = search->tree;
    search->work += WORK_OF_A_NODE;
    if (node >= tree->first_leaf) {
        search->work += WORK_OF_A_LEAF;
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
    Descent search = {tree, probe, probe->radius * probe->radius};
    search_node(&search, 1);
    *tree->work += search.work;
    return search.found;
}

double segment_tree_distance(const SegmentTree *tree, Vec3 point, double most)
{
    const Segment *nearest = segment_tree_find(tree, &(Probe){point, most, true});
    return nearest ? segment_distance(nearest, point) : most;
}

typedef struct {
    const SegmentTree *tree;
    const Segment *path;
    double radius;
    Bounds bounds; /* Of the path and the radius. */
    bool is_long;  /* Its bounds then hold much that it does not come near. */
    Visitor *visitor;
} Walk;

static bool bounds_overlap(const Bounds *one, const Bounds *other)
{
    return one->low.x <= other->high.x && other->low.x <= one->high.x &&
           one->low.y <= other->high.y && other->low.y <= one->high.y &&
           one->low.z <= other->high.z && other->low.z <= one->high.z;
}

/* Returns false when the visitor has seen enough. */
static bool walk_node(const Walk *walk, size_t node)
{
    const SegmentTree *tree = walk->tree;
    const Bounds *bounds = &tree->nodes[node];
    *tree->work += WORK_OF_A_NODE;
    if (!bounds_overlap(bounds, &walk->bounds) ||
        (walk->is_long &&
         stretch_is_empty(segment_inside(walk->path, bounds_grown(*bounds, walk->radius)))))
        return true;
    if (node < tree->first_leaf)
        return walk_node(walk, 2 * node + 1) && walk_node(walk, 2 * node);
    size_t first = (node - tree->first_leaf) * LEAF_SIZE;
    *tree->work += (uint64_t)LEAF_SIZE * WORK_OF_A_FIND;
    for (size_t i = first; i < first + LEAF_SIZE && i < tree->count; i++)
        if (!walk->visitor->visit(walk->visitor, &tree->segments[tree->order[i]]))
            return false;
    return true;
}

void segment_tree_walk(const SegmentTree *tree, const Segment *path, double radius,
                       Visitor *visitor)
{
    Bounds bounds = bounds_grown(bounds_around(NO_BOUNDS, path->from, path->to), radius);
    walk_node(&(Walk){tree, path, radius, bounds, segment_length(path) > 2 * radius, visitor}, 1);
}
