/* A best fit spreads one wrong length over all the sides, where it would pass for rounding. So a
 * placing is snapped: one long side is laid exactly on its counterpart, and the rest fall where
 * they do. That side may be a rounded one itself, so sides of a few different lengths each get a
 * turn. It takes linear time. */
#include "compare/place/placings.h"

enum { MOST_SNAPS = 3 };

/* Of the expected figure's size: how far the ends of a side may be from those of its counterpart.
 */
static const double end_slack = 0.03;
/* Sides whose lengths differ by a smaller share would give the same placing. */
static const double same_length = 1e-3;
/* Of the expected figure's size: ends that are this near fit exactly. */
static const double exact_fit = 1e-7;

typedef struct {
    Probe probe;
    Segment side;
} LikeProbe;

static bool has_same_ends(const Probe *probe, const Segment *line)
{
    const Segment *side = &((const LikeProbe *)probe)->side;
    Segment like = segment_directed_like(line, side);
    double slack = lesser(probe->radius, segment_length(side) / 4);
    return !line->curve && line->uncertainty == 0 &&
           vec3_distance(like.from, side->from) <= slack &&
           vec3_distance(like.to, side->to) <= slack;
}

static const Segment *longest_side_under(const Figure *figure, double limit)
{
    const Segment *longest = NULL;
    double most = 0;
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        double length = segment_length(line);
        if (!line->curve && line->uncertainty == 0 && length < limit &&
            length > most * (1 + NEAR_ZERO)) {
            longest = line;
            most = length;
        }
    }
    return longest;
}

/* The change that lays `side` on `like`, as far as the freedoms allow. */
static Transform correction(Segment side, Segment like, unsigned freedoms)
{
    Transform change = IDENTITY;
    Vec3 axis = vec3_cross(segment_direction(&side), segment_direction(&like));
    if (freedoms & FREE_ROTATION && vec3_length(axis) > 0)
        change = transform_rotation(vec3_unit(axis), maths_arcsin(lesser(vec3_length(axis), 1)));
    if (freedoms & FREE_SCALE)
        change.scale = segment_length(&like) / segment_length(&side);
    if (!(freedoms & FREE_POSITION))
        return change;
    return transform_pinned(change, side.from, like.from);
}

typedef struct {
    Probe probe;
    Vec3 *corner;
} CornerProbe;

static bool ends_nearer(const Probe *probe, const Segment *line)
{
    Vec3 *corner = ((const CornerProbe *)probe)->corner;
    for (int end = 0; end < 2 && !line->curve; end++) {
        Vec3 point = end ? line->to : line->from;
        if (vec3_distance(point, probe->point) <
            lesser(probe->radius, vec3_distance(*corner, probe->point)))
            *corner = point;
    }
    return false;
}

/* Rounding adds up from where the turtle begins to draw, so that is the place to lay on its corner.
 */
static void add_pinned_at_start(Arena *arena, Placings *snapped, const Figure *expected,
                                const Figure *actual)
{
    Vec3 start = transform_point(&actual->placing, actual->strokes.items->from);
    Vec3 corner = {INFINITY};
    CornerProbe search = {{transform_point(&LAST(snapped), start), end_slack * expected->size, false,
                           ends_nearer},
                          &corner};
    segment_tree_find(expected->line_tree, &search.probe);
    Transform pinned = transform_pinned(LAST(snapped), start, corner);
    if (isfinite(corner.x) && vec3_distance(corner, search.probe.point) > HAIR * expected->step)
        PUSH(arena, snapped, pinned);
}

Placings placing_snap(Arena *arena, Transform placing, const Figure *expected, const Figure *actual,
                      unsigned freedoms)
{
    Placings snapped = {0};
    double limit = INFINITY;
    for (int i = 0; i < MOST_SNAPS; i++) {
        const Segment *own = longest_side_under(actual, limit);
        if (!own)
            break;
        limit = segment_length(own) * (1 - same_length);
        Segment side = {transform_point(&placing, own->from), transform_point(&placing, own->to)};
        LikeProbe search = {
            {segment_point(&side, 0.5), end_slack * expected->size, true, has_same_ends}, side};
        const Segment *like = segment_tree_find(expected->line_tree, &search.probe);
        if (!like)
            continue;
        Segment directed = segment_directed_like(like, &side);
        Transform change = correction(side, directed, freedoms);
        /* Where the fit is exact already, snapping to another side changes nothing. */
        bool is_exact =
            vec3_distance(side.from, directed.from) + vec3_distance(side.to, directed.to) <
            exact_fit * expected->size;
        PUSH(arena, &snapped, transform_then(&placing, &change));
        if (freedoms & FREE_POSITION)
            add_pinned_at_start(arena, &snapped, expected, actual);
        /* A side between rounded coordinates is askew, and the best fit is then the truer one. */
        if (own->mark->ends_placed && !is_exact)
            PUSH(arena, &snapped, placing);
        if (is_exact)
            break;
    }
    return snapped;
}
