/* Builds the arrangement of the lines: each is cut where it meets another, and the edges between
 * the cuts are sorted round each node. Always taking the next edge round then walks the border of a
 * face. The cost is about n log n in the number of lines and crossings. */
#include "geometry/faces.h"

#include "base/work.h"
#include "geometry/keyed.h"
#include "geometry/sets.h"

/* A node on a line. The ends of line n are the nodes 2n and 2n + 1, and the crossings follow. */
typedef struct {
    uint32_t line, node;
    double share;
} Cut;

/* One direction of an edge, with a face on its left. Those of edge n are 2n and 2n + 1. */
typedef struct {
    uint32_t node; /* That it leaves. */
    uint32_t line;
    uint32_t next;   /* Along the face's border. */
    uint32_t border; /* Its place among the borders, plus one. */
} HalfEdge;

/* One that runs round the outside of a connected part has no area, or a negative one. */
typedef struct {
    Face face;
    Vec3 extreme;       /* Its first point in the direction of the ray; see place_outsides(). */
    uint32_t container; /* For an outside: the border of the face that it lies in, or 0. */
} Border;

typedef struct {
    Visitor visitor;
    Arena *arena;
    const Segments *lines;
    double noise;
    uint32_t own;       /* The line whose meetings are being found. */
    uint32_t *last_met; /* For each line, the last that met it, plus one. */
    ARRAY(Vec3) nodes;
    ARRAY(Cut) cuts;
    Sets same_nodes;
    ARRAY(HalfEdge) edges;
    ARRAY(Border) borders;
} Arrangement;

static double cross_on_page(Vec3 one, Vec3 other)
{
    return one.x * other.y - one.y * other.x;
}

/* Cuts `line` at each end of `other` that lies on it. Returns whether one does. */
static bool cut_at_ends(Arrangement *plane, uint32_t line, uint32_t other)
{
    const Segment *own = &plane->lines->items[line];
    bool touches = false;
    for (uint32_t node = 2 * other; node < 2 * other + 2; node++) {
        Vec3 end = plane->nodes.items[node];
        if (segment_distance(own, end) > plane->noise)
            continue;
        touches = true;
        bool is_at_start = vec3_distance(end, own->from) <= plane->noise;
        if (is_at_start || vec3_distance(end, own->to) <= plane->noise)
            sets_join(&plane->same_nodes, node, 2 * line + !is_at_start);
        else
            PUSH(plane->arena, &plane->cuts, (Cut){line, node, segment_share(own, end)});
    }
    return touches;
}

static bool meet_line(Visitor *visitor, const Segment *other)
{
    Arrangement *plane = (Arrangement *)visitor;
    const Segment *own = &plane->lines->items[plane->own];
    uint32_t index = (uint32_t)(other - plane->lines->items);
    if (index <= plane->own || plane->last_met[index] == plane->own + 1)
        return true;
    plane->last_met[index] = plane->own + 1;
    bool touches = cut_at_ends(plane, plane->own, index);
    touches |= cut_at_ends(plane, index, plane->own);
    Vec3 along = vec3_subtract(own->to, own->from);
    Vec3 others = vec3_subtract(other->to, other->from);
    Vec3 between = vec3_subtract(other->from, own->from);
    double turn = cross_on_page(along, others);
    if (touches || turn == 0)
        return true;
    double shares[] = {cross_on_page(between, others) / turn, cross_on_page(between, along) / turn};
    if (lesser(shares[0], shares[1]) > 0 && greater(shares[0], shares[1]) < 1) {
        uint32_t node = (uint32_t)plane->nodes.count;
        PUSH(plane->arena, &plane->nodes, segment_point(own, shares[0]));
        PUSH(plane->arena, &plane->cuts, (Cut){plane->own, node, shares[0]});
        PUSH(plane->arena, &plane->cuts, (Cut){index, node, shares[1]});
    }
    return true;
}

/* Under a limit on work it gives up at half of what is left, so that the caller can go on. */
static bool find_cuts(Arrangement *plane)
{
    enum { WORK_OF_A_CUT = 700 }; /* All that is done with it from here on. */
    const Segments *lines = plane->lines;
    uint64_t most_work = work_left(plane->arena) / 2;
    uint64_t start = *work_count(plane->arena);
    for (uint32_t node = 0; node < 2 * lines->count; node++) {
        const Segment *line = &lines->items[node / 2];
        PUSH(plane->arena, &plane->nodes, node % 2 ? line->to : line->from);
        PUSH(plane->arena, &plane->cuts, (Cut){node / 2, node, node % 2});
    }
    plane->same_nodes = sets_new(plane->arena, plane->nodes.count);
    const SegmentTree *tree = segment_tree_new(plane->arena, lines);
    for (plane->own = 0; plane->own < lines->count; plane->own++) {
        segment_tree_walk(tree, &lines->items[plane->own], plane->noise, &plane->visitor);
        if (plane->cuts.count > 2 * (lines->count + MOST_CROSSINGS) ||
            *work_count(plane->arena) - start + WORK_OF_A_CUT * plane->cuts.count > most_work)
            return false;
        arena_tick_lightly(plane->arena);
    }
    work_charge(plane->arena, WORK_OF_A_CUT * plane->cuts.count);
    Sets ends = plane->same_nodes;
    plane->same_nodes = sets_new(plane->arena, plane->nodes.count);
    for (size_t node = 0; node < 2 * lines->count; node++)
        sets_join(&plane->same_nodes, node, sets_find(&ends, node));
    return true;
}

/* Joins the nodes that are at one place, and makes one edge of all that lie between two nodes. */
static void find_edges(Arrangement *plane)
{
    const Cut *cuts = plane->cuts.items;
    KeyedList along = {0};
    for (uint32_t i = 0; i < plane->cuts.count; i++)
        PUSH(plane->arena, &along, (Keyed){cuts[i].line + cuts[i].share / 2, i});
    keyed_sort(plane->arena, &along);
    for (size_t i = 1; i < along.count; i++) {
        Cut ends[] = {cuts[along.items[i - 1].index], cuts[along.items[i].index]};
        if (vec3_distance(plane->nodes.items[ends[0].node], plane->nodes.items[ends[1].node]) <=
            plane->noise)
            sets_join(&plane->same_nodes, ends[0].node, ends[1].node);
    }
    KeyedList by_nodes = {0};
    for (uint32_t i = 1; i < along.count; i++) {
        Cut ends[] = {cuts[along.items[i - 1].index], cuts[along.items[i].index]};
        double one = (double)sets_find(&plane->same_nodes, ends[0].node);
        double other = (double)sets_find(&plane->same_nodes, ends[1].node);
        if (ends[0].line == ends[1].line && one != other)
            PUSH(plane->arena, &by_nodes,
                 (Keyed){lesser(one, other) * (double)plane->nodes.count + greater(one, other), i});
    }
    keyed_sort(plane->arena, &by_nodes);
    for (size_t i = 0; i < by_nodes.count; i++) {
        if (i > 0 && by_nodes.items[i].key == by_nodes.items[i - 1].key)
            continue;
        for (size_t end = 0; end < 2; end++) {
            Cut cut = cuts[along.items[by_nodes.items[i].index - 1 + end].index];
            PUSH(plane->arena, &plane->edges,
                 (HalfEdge){(uint32_t)sets_find(&plane->same_nodes, cut.node), cut.line});
        }
    }
}

/* It grows with the angle, from 0 up to 1. */
static double share_of_a_turn(Vec3 direction)
{
    double lean = direction.x / (fabs(direction.x) + fabs(direction.y));
    return lesser((direction.y >= 0 ? 1 - lean : 3 + lean) / 4, 1 - NEAR_ZERO);
}

/* An edge that arrives at a node goes on into the one that leaves it next clockwise. */
static void link_edges(Arrangement *plane)
{
    HalfEdge *edges = plane->edges.items;
    KeyedList round = {0};
    for (uint32_t i = 0; i < plane->edges.count; i++) {
        const Segment *line = &plane->lines->items[edges[i].line];
        Vec3 direction = vec3_scale(vec3_subtract(line->to, line->from), i % 2 ? -1 : 1);
        PUSH(plane->arena, &round, (Keyed){edges[i].node + share_of_a_turn(direction) / 2, i});
    }
    keyed_sort(plane->arena, &round);
    for (size_t first = 0, end = 0; first < round.count; first = end) {
        while (end < round.count &&
               edges[round.items[end].index].node == edges[round.items[first].index].node)
            end++;
        for (size_t i = first; i < end; i++)
            edges[round.items[i].index ^ 1].next = round.items[(i > first ? i : end) - 1].index;
    }
}

static Segment edge_line(const Arrangement *plane, uint32_t edge)
{
    return (Segment){plane->nodes.items[plane->edges.items[edge].node],
                     plane->nodes.items[plane->edges.items[edge ^ 1].node]};
}

static Vec3 ray_direction(void)
{
    return vec3_unit((Vec3){UNLIKELY_DIRECTION.x, UNLIKELY_DIRECTION.y, 0});
}

static void walk_borders(Arrangement *plane)
{
    HalfEdge *edges = plane->edges.items;
    for (uint32_t first = 0; first < plane->edges.count; first++) {
        if (edges[first].border)
            continue;
        Vec3 origin = edge_line(plane, first).from;
        Border border = {.extreme = origin};
        for (uint32_t edge = first; !edges[edge].border; edge = edges[edge].next) {
            Segment line = edge_line(plane, edge);
            edges[edge].border = (uint32_t)plane->borders.count + 1;
            border.face.perimeter += segment_length(&line);
            border.face.area +=
                cross_on_page(vec3_subtract(line.from, origin), vec3_subtract(line.to, origin)) / 2;
            if (vec3_dot(vec3_subtract(line.to, border.extreme), ray_direction()) > 0)
                border.extreme = line.to;
        }
        /* A part that encloses nothing has only an outside, whose area is an error of arithmetic.
         */
        if (fabs(border.face.area) <= plane->noise * border.face.perimeter)
            border.face.area = 0;
        PUSH(plane->arena, &plane->borders, border);
    }
}

typedef struct {
    Visitor visitor;
    const Arrangement *plane;
    const Segment *edge_lines;
    Vec3 origin;
    double nearest;
    uint32_t border; /* Of the nearest edge's side that faces the origin. */
} Ray;

static bool hit_edge(Visitor *visitor, const Segment *line)
{
    Ray *ray = (Ray *)visitor;
    Vec3 along = vec3_subtract(line->to, line->from);
    Vec3 between = vec3_subtract(line->from, ray->origin);
    double turn = cross_on_page(ray_direction(), along);
    double distance = turn != 0 ? cross_on_page(between, along) / turn : 0;
    double share = turn != 0 ? cross_on_page(between, ray_direction()) / turn : 0;
    if (distance > ray->plane->noise && distance < ray->nearest && share >= 0 && share <= 1) {
        ray->nearest = distance;
        ray->border = ray->plane->edges.items[2 * (line - ray->edge_lines) + (turn < 0)].border;
    }
    return true;
}

/* Finds the face that each connected part lies in, by a ray from its extreme point. Where that hits
 * the outside of another part, the two lie in the same face, so the parts go in the ray's order. */
static void place_outsides(Arrangement *plane)
{
    Border *borders = plane->borders.items;
    KeyedList outsides = {0};
    for (uint32_t i = 0; i < plane->borders.count; i++)
        if (borders[i].face.area <= 0)
            PUSH(plane->arena, &outsides,
                 (Keyed){-vec3_dot(borders[i].extreme, ray_direction()), i});
    if (outsides.count < 2)
        return;
    keyed_sort(plane->arena, &outsides);
    Segments lines = segments_with_room(plane->arena, plane->edges.count / 2);
    for (uint32_t edge = 0; edge < plane->edges.count; edge += 2)
        PUSH(plane->arena, &lines, edge_line(plane, edge));
    const SegmentTree *tree = segment_tree_new(plane->arena, &lines);
    double reach = bounds_diagonal(segments_bounds(&lines));
    for (size_t i = 0; i < outsides.count; i++) {
        Border *own = &borders[outsides.items[i].index];
        Ray ray = {{hit_edge}, plane, lines.items, own->extreme, reach};
        segment_tree_walk(tree,
                          &(Segment){own->extreme, vec3_step(own->extreme, ray_direction(), reach)},
                          plane->noise, &ray.visitor);
        if (ray.border)
            own->container = borders[ray.border - 1].face.area > 0
                                 ? ray.border
                                 : borders[ray.border - 1].container;
        arena_tick_lightly(plane->arena);
    }
}

bool faces_find(Arena *arena, const Segments *lines, double noise, Faces *faces)
{
    Arrangement plane = {{meet_line}, arena_child(arena), lines, noise};
    plane.last_met = NEW_ARRAY(plane.arena, uint32_t, lines->count);
    bool is_found = find_cuts(&plane);
    if (is_found) {
        find_edges(&plane);
        link_edges(&plane);
        walk_borders(&plane);
        place_outsides(&plane);
    }
    Border *borders = plane.borders.items;
    for (size_t i = 0; i < plane.borders.count; i++) {
        if (borders[i].container && borders[i].face.area < 0) {
            borders[borders[i].container - 1].face.area += borders[i].face.area;
            borders[borders[i].container - 1].face.perimeter += borders[i].face.perimeter;
        }
    }
    for (size_t i = 0; i < plane.borders.count; i++)
        if (borders[i].face.area > 0)
            PUSH(arena, faces, borders[i].face);
    arena_free(plane.arena);
    return is_found;
}

bool plane_graph_find(Arena *arena, const Segments *lines, double noise, PlaneGraph *graph)
{
    Arrangement plane = {{meet_line}, arena_child(arena), lines, noise};
    plane.last_met = NEW_ARRAY(plane.arena, uint32_t, lines->count);
    bool is_found = find_cuts(&plane);
    if (is_found && plane.cuts.items)
        find_edges(&plane);
    graph->node_count = plane.nodes.count;
    for (size_t i = 0; i < plane.edges.count; i += 2) {
        const HalfEdge *halves = &plane.edges.items[i];
        Segment piece = lines->items[halves->line];
        piece.from = plane.nodes.items[halves[0].node];
        piece.to = plane.nodes.items[halves[1].node];
        PUSH(arena, &graph->edges,
             (PlaneEdge){piece, {halves[0].node, halves[1].node}, halves->line});
    }
    arena_free(plane.arena);
    return is_found;
}

double face_width(const Face *face)
{
    double half = face->perimeter / 2;
    return 2 * face->area / (half + sqrt(greater(half * half - 4 * face->area, 0)));
}
