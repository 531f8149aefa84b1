/* Joins rods end to end, in four steps:
 *
 * 1. Ends at the same place get the same node.
 * 2. At each node, rods that continue each other are paired, which makes chains.
 * 3. A chain loses the points that hardly change its course, so that a circle of 3,600 steps has no
 *    more triangles than one that looks the same.
 * 4. It is cut at its corners. Of the tubes that end at a node, the widest gets a round end, which
 *    is the joint for them all.
 *
 * It takes linear time, since both searches look only so far. */
#include "model/tubes.h"

#include "geometry/point_index.h"
#include "geometry/polyline.h"

/* In degrees. At this turn the outside of a mitred bend is 3.5% farther out than a round one. */
static const double sharpest_bend = 30.5;
/* Of a segment's length: how much of its inner side a mitre at one end may take. With more, the
 * mitres of its two ends could cross, and the surface would turn inside out. */
static const double deepest_mitre = 0.45;
/* In radii: ends that are this close are one node, */
static const double node_cell = 1e-3;
/* a point that is closer than this to the last one is left out, */
static const double shortest_segment = 1.0 / 8;
/* and any other that is left out is no farther than this from the centre line. */
static const double farthest_skipped = 1.0 / 40;

enum { MOST_PARTNERS_TRIED = 1024, NO_END = UINT32_MAX };
/* A chain is simplified so many segments at a time, which keeps the time linear. */
enum { LONGEST_STRETCH = 256 };

typedef ARRAY(TubePoint) Chain;

/* An end is numbered as twice its rod's place, plus one for the rod's `to`. */
typedef struct {
    Arena *arena;
    const Rods *rods;
    uint32_t *nodes;      /* By end. */
    uint32_t *first_ends; /* By node. */
    uint32_t *next_ends;  /* By end: another at the same node, or NO_END. */
    uint32_t *partners;   /* By end: the one that continues it, or NO_END. */
    bool *is_chained;     /* By rod. */
    Tubes tubes;
} Joiner;

static const Rod *rod_of(const Joiner *joiner, uint32_t end)
{
    return &joiner->rods->list.items[end / 2];
}

static Vec3 end_point(const Joiner *joiner, uint32_t end)
{
    return end % 2 ? rod_of(joiner, end)->to : rod_of(joiner, end)->from;
}

/* Along its rod, away from the end. */
static Vec3 end_direction(const Joiner *joiner, uint32_t end)
{
    return vec3_unit(vec3_subtract(end_point(joiner, end ^ 1), end_point(joiner, end)));
}

static void find_nodes(Joiner *joiner)
{
    uint32_t end_count = (uint32_t)(2 * joiner->rods->list.count);
    PointIndex index =
        point_index_new(joiner->arena, node_cell * joiner->rods->least_radius, end_count);
    for (uint32_t end = 0; end < end_count; end++) {
        joiner->nodes[end] = point_index_add(&index, end_point(joiner, end));
        joiner->first_ends[end] = joiner->partners[end] = NO_END;
    }
    for (uint32_t end = end_count; end-- > 0;) {
        if (rod_of(joiner, end)->kind != ROD_LINE)
            continue;
        joiner->next_ends[end] = joiner->first_ends[joiner->nodes[end]];
        joiner->first_ends[joiner->nodes[end]] = end;
    }
    joiner->tubes.node_count = index.rounded.count;
}

static bool can_pair(const Joiner *joiner, uint32_t end, uint32_t other)
{
    return joiner->partners[end] == NO_END && joiner->partners[other] == NO_END &&
           end / 2 != other / 2 && rod_of(joiner, end)->radius == rod_of(joiner, other)->radius;
}

/* Among the later ends at its node that make a gentle bend with it: one that was drawn next to it,
 * so that curves which cross keep apart; or else the straightest. */
static uint32_t best_partner(const Joiner *joiner, uint32_t end, double least_cosine)
{
    Vec3 arrival = vec3_scale(end_direction(joiner, end), -1);
    uint32_t best = NO_END;
    double best_cosine = least_cosine;
    uint32_t other = joiner->next_ends[end];
    for (size_t tried = 0; other != NO_END && tried < MOST_PARTNERS_TRIED;
         tried++, other = joiner->next_ends[other]) {
        if (!can_pair(joiner, end, other))
            continue;
        double cosine = vec3_dot(arrival, end_direction(joiner, other));
        ptrdiff_t marks_apart = rod_of(joiner, other)->mark - rod_of(joiner, end)->mark;
        if (cosine >= least_cosine && marks_apart >= -1 && marks_apart <= 1)
            return other;
        if (cosine > best_cosine) {
            best = other;
            best_cosine = cosine;
        }
    }
    return best;
}

/* Two ends that are alone at a node are paired at any angle, so that a zigzag which is much finer
 * than the tube can be straightened. */
static void pair_ends(Joiner *joiner)
{
    double least_cosine = maths_cos(sharpest_bend);
    for (size_t node = 0; node < joiner->tubes.node_count; node++) {
        uint32_t first = joiner->first_ends[node];
        uint32_t second = first != NO_END ? joiner->next_ends[first] : NO_END;
        bool are_two = second != NO_END && joiner->next_ends[second] == NO_END;
        for (uint32_t end = first; end != NO_END; end = joiner->next_ends[end]) {
            uint32_t partner = best_partner(joiner, end, are_two ? -INFINITY : least_cosine);
            if (partner != NO_END) {
                joiner->partners[end] = partner;
                joiner->partners[partner] = end;
            }
            arena_tick_lightly(joiner->arena);
        }
    }
}

static TubePoint point_at(const Joiner *joiner, uint32_t end)
{
    return (TubePoint){end_point(joiner, end), joiner->nodes[end], rod_of(joiner, end)};
}

/* Follows the partners from one end, and leaves out points that are too close to the last one. */
static Chain chain_from(Joiner *joiner, uint32_t end)
{
    Chain chain = {0};
    double shortest = shortest_segment * rod_of(joiner, end)->radius;
    uint32_t last = end;
    for (; end != NO_END && !joiner->is_chained[end / 2]; end = joiner->partners[last]) {
        joiner->is_chained[end / 2] = true;
        if (chain.count == 0 || vec3_distance(LAST(&chain).at, end_point(joiner, end)) >= shortest)
            PUSH(joiner->arena, &chain, point_at(joiner, end));
        last = end ^ 1;
    }
    while (chain.count > 0 && vec3_distance(LAST(&chain).at, end_point(joiner, last)) < shortest)
        chain.count--;
    PUSH(joiner->arena, &chain, point_at(joiner, last));
    return chain;
}

/* A chain whose points that stay are moved to its front. */
typedef struct {
    Polyline line;
    TubePoint *points;
    size_t kept;
} ThinnedChain;

static Vec3 chain_point(const Polyline *line, size_t index)
{
    return ((const ThinnedChain *)line)->points[index].at;
}

static void keep_point(Polyline *line, size_t index)
{
    ThinnedChain *chain = (ThinnedChain *)line;
    chain->points[chain->kept++] = chain->points[index];
}

/* A point at which the colour changes stays. */
static void simplify(Chain *chain)
{
    ThinnedChain thinned = {{chain_point, keep_point}, chain->items, 1};
    for (size_t first = 0, last = 1; last < chain->count; first = last++) {
        const Rod *rod = chain->items[first].rod;
        while (last + 1 < chain->count && last - first < LONGEST_STRETCH &&
               chain->items[last].rod->color == rod->color)
            last++;
        polyline_simplify(&thinned.line, first, last, farthest_skipped * rod->radius);
    }
    chain->count = thinned.kept;
}

/* Whether one tube can pass through `at`, from `before` to `after`. */
static bool is_gentle(const TubePoint *before, const TubePoint *at, const TubePoint *after)
{
    Vec3 in = vec3_subtract(at->at, before->at);
    Vec3 out = vec3_subtract(after->at, at->at);
    double turn = vec3_angle(vec3_unit(in), vec3_unit(out));
    return turn <= sharpest_bend && at->rod->radius * maths_tan(turn / 2) <=
                                        deepest_mitre * lesser(vec3_length(in), vec3_length(out));
}

static void add_tube(Joiner *joiner, TubeKind kind, const TubePoint *points, size_t count)
{
    PUSH(joiner->arena, &joiner->tubes.list, (Tube){kind, points, count, points->rod->radius});
}

static void cut_at_corners(Joiner *joiner, const Chain *chain)
{
    const TubePoint *points = chain->items;
    size_t last = chain->count - 1;
    size_t first = 0;
    for (size_t i = 1; i < last; i++) {
        if (!is_gentle(&points[i - 1], &points[i], &points[i + 1])) {
            add_tube(joiner, TUBE_OPEN, &points[first], i - first + 1);
            first = i;
        }
    }
    bool is_ring = first == 0 && last > 2 && points[0].node == points[last].node &&
                   is_gentle(&points[last - 1], &points[0], &points[1]);
    TubeKind kind = last == 0 ? TUBE_BALL : is_ring ? TUBE_RING : TUBE_OPEN;
    add_tube(joiner, kind, &points[first], last - first + 1);
}

static void add_chain(Joiner *joiner, uint32_t end)
{
    Chain chain = chain_from(joiner, end);
    simplify(&chain);
    cut_at_corners(joiner, &chain);
    arena_tick_lightly(joiner->arena);
}

static void add_spot(Joiner *joiner, uint32_t end)
{
    TubePoint *points = NEW_ARRAY(joiner->arena, TubePoint, 2);
    points[0] = point_at(joiner, end);
    points[1] = point_at(joiner, end + 1);
    bool is_disc = rod_of(joiner, end)->kind == ROD_DISC;
    add_tube(joiner, is_disc ? TUBE_DISC : TUBE_BALL, points, is_disc ? 2 : 1);
    joiner->is_chained[end / 2] = true;
}

static const TubePoint *tube_end(const Tubes *tubes, size_t end)
{
    const Tube *tube = &tubes->list.items[end / 2];
    return &tube->points[end % 2 ? tube->count - 1 : 0];
}

/* Of equally wide tubes, the joint has the colour of the one that was drawn last. */
static void round_joints(Arena *arena, Tubes *tubes)
{
    size_t *joints = NEW_ARRAY(arena, size_t, tubes->node_count); /* An end plus one, or 0. */
    for (size_t end = 0; end < 2 * tubes->list.count; end++) {
        const Rod *rod = tube_end(tubes, end)->rod;
        size_t *joint = &joints[tube_end(tubes, end)->node];
        const Rod *rival = *joint ? tube_end(tubes, *joint - 1)->rod : NULL;
        if (tubes->list.items[end / 2].kind == TUBE_OPEN &&
            (!rival || rod->radius > rival->radius ||
             (rod->radius == rival->radius && rod->mark > rival->mark)))
            *joint = end + 1;
    }
    for (size_t end = 0; end < 2 * tubes->list.count; end++)
        tubes->list.items[end / 2].is_round[end % 2] =
            joints[tube_end(tubes, end)->node] == end + 1;
}

Tubes tubes_of_rods(Arena *arena, const Rods *rods)
{
    uint32_t end_count = (uint32_t)(2 * rods->list.count);
    Joiner joiner = {arena,
                     rods,
                     .nodes = NEW_ARRAY(arena, uint32_t, end_count),
                     .first_ends = NEW_ARRAY(arena, uint32_t, end_count),
                     .next_ends = NEW_ARRAY(arena, uint32_t, end_count),
                     .partners = NEW_ARRAY(arena, uint32_t, end_count),
                     .is_chained = NEW_ARRAY(arena, bool, rods->list.count)};
    find_nodes(&joiner);
    pair_ends(&joiner);
    for (uint32_t end = 0; end < end_count; end++) {
        if (joiner.is_chained[end / 2])
            continue;
        if (rod_of(&joiner, end)->kind != ROD_LINE)
            add_spot(&joiner, end);
        else if (joiner.partners[end] == NO_END)
            add_chain(&joiner, end);
    }
    for (uint32_t end = 0; end < end_count; end += 2) /* What is left are closed chains. */
        if (!joiner.is_chained[end / 2])
            add_chain(&joiner, end);
    round_joints(arena, &joiner.tubes);
    return joiner.tubes;
}
