/* Searches a tree of segments near a point, or along a path. A search that finds few segments takes
 * about logarithmic time. */
#include "geometry/hierarchy.h"

/* See base/work.h. A segment that is found near is put to the caller, who does more with it. */
enum { WORK_OF_A_NODE = 30, WORK_OF_A_LEAF = 30, WORK_OF_A_FIND = 40 };
/* Of a coordinate. A search reaches farther by this, so that the rounding of boxes to floats loses
 * nothing that is just within reach. */
static const double rounding_share = 1e-6;
/* In the tree's units. Anything farther is far outside it, and the square of this fits a float. */
static const double farthest = 1e18;

static inline const TreeNode *nodes_of(const SegmentTree *tree)
{
    if (!tree->hierarchy->nodes.items)
        hierarchy_build(tree);
    return tree->hierarchy->nodes.items;
}

typedef struct {
    const SegmentTree *tree;
    const Probe *probe;
    double squared_radius;
    /* These are for the boxes, and in the tree's units. */
    float x, y, z;
    float squared_reach;
    double rounding;
    const Segment *found;
    uint64_t work;
} Descent;

static void set_radius(Descent *search, double radius)
{
    double reach = lesser(
        fabs(radius) * search->tree->scale * (1 + rounding_share) + search->rounding, 2 * farthest);
    search->squared_reach = (float)(reach * reach);
}

static inline float gap_to(float point, float low, float high)
{
    float within = point > low ? point : low;
    return point - (within < high ? within : high);
}

/* From the point to each child's box. It is infinite for an unused child. */
static inline void find_squared_distances(const TreeNode *node, const Descent *search,
                                          float squares[restrict CHILDREN])
{
    for (size_t i = 0; i < CHILDREN; i++) {
        float x = gap_to(search->x, node->low[0][i], node->high[0][i]);
        float y = gap_to(search->y, node->low[1][i], node->high[1][i]);
        float z = gap_to(search->z, node->low[2][i], node->high[2][i]);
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

/* Returns whether the search is over. */
static bool search_leaf(Descent *search, PieceRun leaf)
{
    const SegmentTree *tree = search->tree;
    const Probe *probe = search->probe;
    search->work += WORK_OF_A_LEAF;
    for (size_t i = leaf.first; i < leaf.first + leaf.count; i++) {
        const Segment *segment = &tree->segments.items[tree->hierarchy->order[i]];
        Vec3 away = offset_from(segment, probe->point);
        if (vec3_dot(away, away) > search->squared_radius)
            continue;
        search->work += WORK_OF_A_FIND;
        if (probe->accepts && !probe->accepts(probe, segment))
            continue;
        search->found = segment;
        if (!probe->wants_nearest)
            return true;
        search->squared_radius = vec3_dot(away, away);
        set_radius(search, vec3_length(away));
    }
    return false;
}

/* A child that is still to be searched. */
typedef struct {
    PieceRun child;
    float square; /* Of the distance to its box. */
} Waiting;

/* Puts the node's children that are near enough on a stack, and returns its new top. */
static inline Waiting *push_children(const Descent *search, const TreeNode *node, Waiting *top)
{
    float squares[CHILDREN];
    find_squared_distances(node, search, squares);
#pragma GCC unroll 4
    for (size_t i = 0; i < CHILDREN; i++) {
        top->child = node->children[i];
        top->square = squares[i];
        top += squares[i] <= search->squared_reach;
    }
    return top;
}

static void put_nearest_last(Waiting *first, Waiting *end)
{
    for (Waiting *each = first; each + 1 < end; each++) {
        if (each->square < end[-1].square) {
            Waiting farther = end[-1];
            end[-1] = *each;
            *each = farther;
        }
    }
}

static void search_tree(Descent *search)
{
    const TreeNode *nodes = nodes_of(search->tree);
    Waiting stack[MOST_DEPTH * CHILDREN];
    Waiting *top = stack;
    *top++ = (Waiting){{0, 0}, 0};
    while (top > stack) {
        Waiting *next = --top;
        if (next->square > search->squared_reach)
            continue;
        if (next->child.count > 0) {
            if (search_leaf(search, next->child))
                return;
            continue;
        }
        search->work += WORK_OF_A_NODE;
        top = push_children(search, &nodes[next->child.first], top);
        if (search->probe->wants_nearest)
            put_nearest_last(next, top);
    }
}

const Segment *segment_tree_find(const SegmentTree *tree, const Probe *probe)
{
    Vec3 point = vec3_scale(probe->point, tree->scale);
    if (vec3_reach(point) > farthest)
        point = vec3_scale(point, farthest / vec3_reach(point));
    Descent search = {tree,
                      probe,
                      probe->radius * probe->radius,
                      (float)point.x,
                      (float)point.y,
                      (float)point.z,
                      .rounding = rounding_share * vec3_reach(point) + 1 / farthest};
    set_radius(&search, probe->radius);
    search_tree(&search);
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
    /* These are in the tree's units. */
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
                      rounding_share * (fabs(low) + fabs(high) + fabs(middle)) + 1 / farthest};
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

static bool is_unused(PieceRun child)
{
    return child.first == 0 && child.count == 0;
}

static bool walk_leaf(const Walk *walk, PieceRun leaf)
{
    const SegmentTree *tree = walk->tree;
    *tree->work += (uint64_t)leaf.count * WORK_OF_A_FIND;
    for (size_t i = leaf.first; i < leaf.first + leaf.count; i++)
        if (!walk->visitor->visit(walk->visitor, &tree->segments.items[tree->hierarchy->order[i]]))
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
                              : walk_node(walk, &walk->tree->hierarchy->nodes.items[child.first])))
            return false;
    }
    return true;
}

void segment_tree_walk(const SegmentTree *tree, const Segment *path, double radius,
                       Visitor *visitor)
{
    Vec3 half = vec3_scale(vec3_subtract(path->to, path->from), 0.5);
    walk_node(&(Walk){tree, vec3_scale(vec3_add(path->from, half), tree->scale),
                      vec3_scale(half, tree->scale), radius * tree->scale, visitor},
              nodes_of(tree));
}
