/* A bounding volume hierarchy over segments. They are sorted along a Z-order curve, so that
 * neighbours in the list are near in space, and the list is split where the curve leaves one cell
 * for another. Building takes about linear time. Many trees
 * are never searched, so each is built at its first search (segment_search.c). */
#include "geometry/hierarchy.h"

#include "base/work.h"
#include "geometry/keyed.h"

enum { LEAF_SIZE = 4, CELLS_ACROSS = (1 << CELL_BITS) - 1 };
enum { WORK_OF_BUILDING = 120 }; /* For each piece; see base/work.h. */
/* A piece is at most this share of the whole across, unless that would make too many pieces. */
enum { PIECES_ACROSS = 24, MOST_EXTRA_PIECES = 1000 * 1000 };
/* Of the square of the number of segments. More pieces cost more to build than searches save. */
static const double most_pieces_per_pair = 0.015;

/* A long slanted segment would have a large box, so it is listed in pieces. */
typedef struct {
    uint32_t segment;
    uint16_t index, count;
} Piece;

typedef ARRAY(Piece) Pieces;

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

static double size_of(Bounds bounds)
{
    return greater(vec3_reach(vec3_subtract(bounds.high, bounds.low)), 1e-100);
}

/* Returns the pieces' positions in their list, in Z-order. */
static KeyedList list_pieces(const SegmentTree *tree, Pieces *pieces)
{
    Arena *arena = tree->arena;
    double longest = tree->longest_piece;
    double cells_per_step = CELLS_ACROSS / size_of(tree->bounds);
    KeyedList order = {0};
    ARRAY_RESERVE(arena, &order, tree->segments.count);
    ARRAY_RESERVE(arena, pieces, tree->segments.count);
    for (uint32_t i = 0; i < tree->segments.count; i++) {
        const Segment *segment = &tree->segments.items[i];
        Vec3 along = vec3_subtract(segment->to, segment->from);
        uint16_t count = vec3_dot(along, along) < longest * longest
                             ? 1
                             : (uint16_t)(vec3_length(along) / longest + 1);
        for (uint16_t index = 0; index < count; index++) {
            Vec3 cell = vec3_scale(
                vec3_subtract(segment_point(segment, (index + 0.5) / count), tree->bounds.low),
                cells_per_step);
            uint64_t place = spread(cell.x) << 2 | spread(cell.y) << 1 | spread(cell.z);
            PUSH(arena, &order, (Keyed){(double)place, (uint32_t)pieces->count});
            PUSH(arena, pieces, (Piece){i, index, count});
        }
    }
    keyed_sort(arena, &order);
    return order;
}

typedef struct {
    const SegmentTree *tree;
    Hierarchy *hierarchy;
    const Piece *pieces;
    const Keyed *order;
} TreeBuilder;

static uint64_t place_at(const TreeBuilder *builder, uint32_t index)
{
    return (uint64_t)(int64_t)builder->order[index].key;
}

/* How many of them lie in the first half of the smallest cell that holds them all. Pieces at one
 * place are halved by their number. */
static uint32_t first_half(const TreeBuilder *builder, PieceRun run)
{
    uint64_t last = place_at(builder, run.first + run.count - 1);
    uint64_t differing = place_at(builder, run.first) ^ last;
    if (differing == 0)
        return run.count / 2;
    int bit = 63 - __builtin_clzll(differing);
    uint64_t border = last >> bit << bit;
    uint32_t before = 0; /* The last that is known to be before the border. */
    for (uint32_t left = run.count - 1; left > 1; left -= left / 2)
        before += place_at(builder, run.first + before + left / 2) < border ? left / 2 : 0;
    return before + 1;
}

static Bounds add_leaf(const TreeBuilder *builder, PieceRun run)
{
    Bounds bounds = NO_BOUNDS;
    for (uint32_t i = run.first; i < run.first + run.count; i++) {
        Piece piece = builder->pieces[builder->order[i].index];
        Segment part = builder->tree->segments.items[piece.segment];
        if (piece.count > 1)
            part = segment_part(&part, (double)piece.index / piece.count,
                                (piece.index + 1.0) / piece.count);
        Bounds own = bounds_around(NO_BOUNDS, part.from, part.to);
        bounds =
            bounds_of_both(bounds, builder->tree->reaches
                                       ? bounds_grown(own, builder->tree->reaches[piece.segment])
                                       : own);
        builder->hierarchy->order[i] = piece.segment;
    }
    return bounds;
}

/* The largest child is split, until the node is full or all are leaves. */
static Bounds add_node(const TreeBuilder *builder, PieceRun run)
{
    const SegmentTree *tree = builder->tree;
    Hierarchy *hierarchy = builder->hierarchy;
    TreeNode node = {.children = {run}};
    for (size_t count = 1; count < CHILDREN; count++) {
        PieceRun *largest = node.children;
        for (size_t i = 1; i < count; i++)
            largest = node.children[i].count > largest->count ? &node.children[i] : largest;
        if (largest->count <= LEAF_SIZE)
            break;
        uint32_t half = first_half(builder, *largest);
        node.children[count] = (PieceRun){largest->first + half, largest->count - half};
        largest->count = half;
    }
    size_t index = hierarchy->nodes.count;
    PUSH(tree->arena, &hierarchy->nodes, node);
    Bounds all = NO_BOUNDS;
    for (size_t i = 0; i < CHILDREN; i++) {
        PieceRun child = node.children[i];
        if (child.count > LEAF_SIZE)
            node.children[i] = (PieceRun){(uint32_t)hierarchy->nodes.count, 0};
        Bounds own = child.count > LEAF_SIZE ? add_node(builder, child) : add_leaf(builder, child);
        const double sides[2][3] = {{own.low.x, own.low.y, own.low.z},
                                    {own.high.x, own.high.y, own.high.z}};
        for (size_t axis = 0; axis < 3; axis++) {
            node.low[axis][i] = (float)(sides[0][axis] * tree->scale);
            node.high[axis][i] = (float)(sides[1][axis] * tree->scale);
        }
        all = bounds_of_both(all, own);
    }
    hierarchy->nodes.items[index] = node;
    return all;
}

void hierarchy_build(const SegmentTree *tree)
{
    enum { USUAL_PIECES_A_NODE = 6 };
    Pieces pieces = {0};
    KeyedList order = list_pieces(tree, &pieces);
    Hierarchy hierarchy = {NEW_ARRAY(tree->arena, uint32_t, order.count)};
    ARRAY_RESERVE(tree->arena, &hierarchy.nodes, order.count / USUAL_PIECES_A_NODE);
    add_node(&(TreeBuilder){tree, &hierarchy, pieces.items, order.items},
             (PieceRun){0, (uint32_t)order.count});
    *tree->hierarchy = hierarchy;
    arena_release(pieces.items);
    arena_release(order.items);
}

/* Building is charged here. A solution's tree serves many pupils, and the work that is counted for
 * one of them must not depend on who comes first. */
const SegmentTree *segment_tree_with_reaches(Arena *arena, const Segments *segments,
                                             const double *reaches)
{
    Bounds all = segments_bounds(segments);
    double count = (double)segments->count;
    double length = segments_length(segments);
    double extra_pieces = lesser(MOST_EXTRA_PIECES, most_pieces_per_pair * count * count + 1);
    double longest = greater(size_of(all) / PIECES_ACROSS, length / extra_pieces);
    double extent = bounds_are_empty(all) ? 1 : greater(vec3_reach(all.low), vec3_reach(all.high));
    for (size_t i = 0; reaches && i < segments->count; i++)
        extent = greater(extent, reaches[i]);
    SegmentTree *tree = NEW(arena, SegmentTree);
    *tree = (SegmentTree){arena,
                          SLICE_OF(segments),
                          reaches,
                          all,
                          longest,
                          1 / greater(extent, 1e-100),
                          NEW(arena, Hierarchy),
                          work_count(arena)};
    *tree->work +=
        WORK_OF_BUILDING * (uint64_t)greater(count, lesser(length / longest, extra_pieces));
    return tree;
}

const SegmentTree *segment_tree_new(Arena *arena, const Segments *segments)
{
    return segment_tree_with_reaches(arena, segments, NULL);
}
