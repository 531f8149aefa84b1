/* A bounding volume hierarchy over segments. They are sorted along a Z-order curve, so that
 * neighbours in the list are near in space, and the list is split where the curve leaves one cell
 * for another. Building takes about linear time, and a search about logarithmic time. */
#include "geometry/segment.h"

#include "base/work.h"
#include "geometry/keyed.h"

/* The boxes of a node's children are tested together, which spares the processor most branches. */
enum { CHILDREN = 4, LEAF_SIZE = 4 };
/* See base/work.h. A segment that is found near is put to the caller, who does more with it. */
enum { WORK_OF_BUILDING = 120, WORK_OF_A_NODE = 30, WORK_OF_A_LEAF = 30, WORK_OF_A_FIND = 40 };
/* A piece is at most this share of the whole across, unless that would make too many pieces. */
enum { PIECES_ACROSS = 24, MOST_EXTRA_PIECES = 1000 * 1000 };
/* Of the square of the number of segments. More pieces cost more to build than searches save. */
static const double most_pieces_per_pair = 0.05;
/* Of a coordinate: a box is grown by this, so that arithmetic loses no path that just touches it.
 */
static const double rounding_share = 1e-14;
/* Three coordinates of this many bits fit a double exactly. */
enum { CELLS_ACROSS = (1 << 17) - 1 };

/* A long slanted segment would have a large box, so it is listed in pieces. */
typedef struct {
    uint32_t segment;
    uint16_t index, count;
} Piece;

typedef ARRAY(Piece) Pieces;

/* Some pieces that follow each other in Z-order. */
typedef struct {
    uint32_t first, count;
} PieceRun;

typedef struct {
    double low[3][CHILDREN], high[3][CHILDREN]; /* By axis. An unused child's box is empty. */
    /* A leaf's pieces. For an inner node, `first` is its index and `count` is 0. */
    PieceRun children[CHILDREN];
} TreeNode;

struct SegmentTree {
    const Segment *segments;
    uint32_t *order;       /* The segment of each piece. */
    ARRAY(TreeNode) nodes; /* The root is the first. */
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

typedef struct {
    Arena *arena;
    SegmentTree *tree;
    const Piece *pieces;
    const Keyed *order;
    const double *reaches;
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
        Segment part = builder->tree->segments[piece.segment];
        if (piece.count > 1)
            part = segment_part(&part, (double)piece.index / piece.count,
                                (piece.index + 1.0) / piece.count);
        Bounds own = bounds_around(NO_BOUNDS, part.from, part.to);
        bounds = bounds_of_both(
            bounds, builder->reaches ? bounds_grown(own, builder->reaches[piece.segment]) : own);
        builder->tree->order[i] = piece.segment;
    }
    return bounds;
}

/* The largest child is split, until the node is full or all are leaves. */
static Bounds add_node(const TreeBuilder *builder, PieceRun run)
{
    SegmentTree *tree = builder->tree;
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
    size_t index = tree->nodes.count;
    PUSH(builder->arena, &tree->nodes, node);
    Bounds all = NO_BOUNDS;
    for (size_t i = 0; i < CHILDREN; i++) {
        PieceRun child = node.children[i];
        if (child.count > LEAF_SIZE)
            node.children[i] = (PieceRun){(uint32_t)tree->nodes.count, 0};
        Bounds own = child.count > LEAF_SIZE ? add_node(builder, child) : add_leaf(builder, child);
        const double sides[2][3] = {{own.low.x, own.low.y, own.low.z},
                                    {own.high.x, own.high.y, own.high.z}};
        for (size_t axis = 0; axis < 3; axis++) {
            node.low[axis][i] = sides[0][axis];
            node.high[axis][i] = sides[1][axis];
        }
        all = bounds_of_both(all, own);
    }
    tree->nodes.items[index] = node;
    return all;
}

const SegmentTree *segment_tree_with_reaches(Arena *arena, const Segments *segments,
                                             const double *reaches)
{
    enum { USUAL_PIECES_A_NODE = 6 };
    Pieces pieces = {0};
    KeyedList order = list_pieces(arena, segments, &pieces);
    SegmentTree *tree = NEW(arena, SegmentTree);
    *tree = (SegmentTree){segments->items, NEW_ARRAY(arena, uint32_t, order.count),
                          .work = work_count(arena)};
    *tree->work += WORK_OF_BUILDING * order.count;
    ARRAY_RESERVE(arena, &tree->nodes, order.count / USUAL_PIECES_A_NODE);
    add_node(&(TreeBuilder){arena, tree, pieces.items, order.items, reaches},
             (PieceRun){0, (uint32_t)order.count});
    arena_release(pieces.items);
    arena_release(order.items);
    return tree;
}

static bool is_unused(PieceRun child)
{
    return child.first == 0 && child.count == 0;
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

/* From the point to each child's box. */
static inline void find_squared_distances(const TreeNode *node, Vec3 point,
                                          double squares[restrict CHILDREN])
{
    for (size_t i = 0; i < CHILDREN; i++) {
        double x = point.x - lesser(greater(point.x, node->low[0][i]), node->high[0][i]);
        double y = point.y - lesser(greater(point.y, node->low[1][i]), node->high[1][i]);
        double z = point.z - lesser(greater(point.z, node->low[2][i]), node->high[2][i]);
        squares[i] = x * x + y * y + z * z;
    }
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

static void search_leaf(Descent *search, PieceRun leaf)
{
    const SegmentTree *tree = search->tree;
    const Probe *probe = search->probe;
    search->work += WORK_OF_A_LEAF;
    for (size_t i = leaf.first; i < leaf.first + leaf.count; i++) {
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

/* The children that are near enough are searched from the nearest on. */
static void search_node(Descent *search, const TreeNode *node)
{
    double squares[CHILDREN];
    find_squared_distances(node, search->probe->point, squares);
    search->work += WORK_OF_A_NODE;
    unsigned near = 0;
    for (unsigned i = 0; i < CHILDREN; i++)
        near |= (unsigned)(squares[i] <= search->squared_radius) << i;
    while (near != 0 && (!search->found || search->probe->wants_nearest)) {
        int nearest = __builtin_ctz(near);
        for (unsigned others = near & (near - 1); others != 0; others &= others - 1)
            nearest =
                squares[__builtin_ctz(others)] < squares[nearest] ? __builtin_ctz(others) : nearest;
        near &= ~(1U << nearest);
        PieceRun child = node->children[nearest];
        if (squares[nearest] > search->squared_radius || is_unused(child))
            return;
        if (child.count > 0)
            search_leaf(search, child);
        else
            search_node(search, &search->tree->nodes.items[child.first]);
    }
}

const Segment *segment_tree_find(const SegmentTree *tree, const Probe *probe)
{
    Descent search = {tree, probe, probe->radius * probe->radius};
    search_node(&search, tree->nodes.items);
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
    Vec3 middle, half; /* Of the path. `half` leads from its middle to its end. */
    double radius;
    Visitor *visitor;
} Walk;

/* A box along one axis, grown by the radius and seen from the path's middle. */
typedef struct {
    double centre, extent;
} Span;

static inline Span span_of(const Walk *walk, double low, double high, double middle)
{
    return (Span){(low + high) / 2 - middle,
                  (high - low) / 2 + walk->radius +
                      rounding_share * (fabs(low) + fabs(high) + fabs(middle))};
}

/* Seen along a third axis, how far the box lies to one side of the path. */
static inline double gap_beside(Span one, Span other, double half_one, double half_other)
{
    return fabs(one.centre * half_other - other.centre * half_one) - one.extent * fabs(half_other) -
           other.extent * fabs(half_one);
}

/* A gap is positive if the path misses that child's box. Then an axis separates the two: one of the
 * box's own, or one at right angles to that and to the path. */
static inline void find_gaps(const Walk *walk, const TreeNode *node, double gaps[restrict CHILDREN])
{
    Vec3 half = walk->half;
    for (size_t i = 0; i < CHILDREN; i++) {
        Span x = span_of(walk, node->low[0][i], node->high[0][i], walk->middle.x);
        Span y = span_of(walk, node->low[1][i], node->high[1][i], walk->middle.y);
        Span z = span_of(walk, node->low[2][i], node->high[2][i], walk->middle.z);
        double along = greater(greater(fabs(x.centre) - x.extent - fabs(half.x),
                                       fabs(y.centre) - y.extent - fabs(half.y)),
                               fabs(z.centre) - z.extent - fabs(half.z));
        double beside =
            greater(greater(gap_beside(x, y, half.x, half.y), gap_beside(y, z, half.y, half.z)),
                    gap_beside(z, x, half.z, half.x));
        gaps[i] = greater(along, beside);
    }
}

static bool walk_leaf(const Walk *walk, PieceRun leaf)
{
    const SegmentTree *tree = walk->tree;
    *tree->work += (uint64_t)leaf.count * WORK_OF_A_FIND;
    for (size_t i = leaf.first; i < leaf.first + leaf.count; i++)
        if (!walk->visitor->visit(walk->visitor, &tree->segments[tree->order[i]]))
            return false;
    return true;
}

/* Returns false when the visitor has seen enough. */
static bool walk_node(const Walk *walk, const TreeNode *node)
{
    double gaps[CHILDREN];
    find_gaps(walk, node, gaps);
    *walk->tree->work += WORK_OF_A_NODE;
    for (size_t i = CHILDREN; i-- > 0;) {
        PieceRun child = node->children[i];
        if (!(gaps[i] > 0) && !is_unused(child) &&
            !(child.count > 0 ? walk_leaf(walk, child)
                              : walk_node(walk, &walk->tree->nodes.items[child.first])))
            return false;
    }
    return true;
}

void segment_tree_walk(const SegmentTree *tree, const Segment *path, double radius,
                       Visitor *visitor)
{
    Vec3 half = vec3_scale(vec3_subtract(path->to, path->from), 0.5);
    walk_node(&(Walk){tree, vec3_add(path->from, half), half, radius, visitor}, tree->nodes.items);
}
