/* A best fit spreads one wrong length over all the sides, where it would pass for rounding. So a
 * placing is snapped: one long side is laid exactly on its counterpart, and the rest fall where
 * they do. That side may be a rounded one itself, so sides of a few different lengths each get a
 * turn. It takes linear time. */
#include "compare/place/snap.h"

enum { MOST_SNAPS = 3 };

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

typedef struct {
    const Segment *own;
    Segment side; /* The same, as it is placed. */
    const Segment *like;
} SidePair;

/* The longest side under a limit that has a counterpart. A wrong drawing may have none, so after a
 * number of misses the search ends. */
static SidePair longest_pair_under(const FigurePair *pair, const Transform *placing, double limit)
{
    enum { MOST_MISSES = 16 };
    const Figure *expected = pair->figures[EXPECTED];
    const Segments *lines = &pair->figures[ACTUAL]->lines;
    SidePair longest = {0};
    double most = 0;
    for (size_t i = 0, misses = 0; i < lines->count && misses < MOST_MISSES; i++) {
        const Segment *own = &lines->items[i];
        double length = segment_length(own);
        if (own->curve || own->uncertainty > 0 || length >= limit ||
            length <= most * (1 + NEAR_ZERO))
            continue;
        Segment side = {transform_point(placing, own->from), transform_point(placing, own->to)};
        LikeProbe search = {{segment_point(&side, 0.5), ROUGH_FIT * LARGEST_DRIFT * expected->size,
                             true, has_same_ends},
                            side};
        const Segment *like = segment_tree_find(expected->line_tree, &search.probe);
        misses += !like;
        if (like) {
            longest = (SidePair){own, side, like};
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

/* Rounding adds up from where the turtle starts, so that is the place to lay on the landmark near
 * it. If it starts with the pen up, so is the place where it begins to draw. */
static void add_pinned_at_starts(Arena *arena, Placings *snapped, const Figure *actual,
                                 const Landmarks *landmarks)
{
    const Figure *expected = landmarks->figure;
    const Segment *const starts[] = {actual->path.items, actual->strokes.items};
    Transform placing = LAST(snapped);
    Transform back = transform_inverse(&expected->placing);
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Vec3 start = figure_piece(actual, starts[i]).from;
        Probe near = {transform_point(&back, transform_point(&placing, start)),
                      ROUGH_FIT * LARGEST_DRIFT * expected->size * back.scale, true};
        const Segment *stop = segment_tree_find(landmarks->stop_tree, &near);
        if (stop)
            PUSH(arena, snapped, transform_pinned(placing, start, figure_piece(expected, stop).to));
    }
}

/* A line that crosses it may crowd a side at one point, so two are tried. */
static bool may_be_stroke(const FigurePair *pair, const Transform *placing, const Segment *side)
{
    const Figure *const *figures = pair->figures;
    return pair->may_be_paint &&
           line_may_be_paint(figures[ACTUAL], figures[EXPECTED], placing, side,
                             segment_point(side, OFF_MIDDLE)) &&
           line_may_be_paint(figures[ACTUAL], figures[EXPECTED], placing, side,
                             segment_point(side, 2 * OFF_MIDDLE));
}

Snaps placing_snap(Arena *arena, Transform placing, FigurePair *pair, unsigned freedoms)
{
    const Figure *expected = pair->figures[EXPECTED];
    const Figure *actual = pair->figures[ACTUAL];
    Placings snapped = {0};
    bool is_by_a_line = false;
    double limit = INFINITY;
    for (int i = 0; i < MOST_SNAPS; i++) {
        SidePair longest = longest_pair_under(pair, &placing, limit);
        if (!longest.own)
            break;
        limit = segment_length(longest.own) * (1 - JOINT_GAP);
        is_by_a_line |= !may_be_stroke(pair, &placing, longest.own);
        Segment side = longest.side;
        Segment directed = segment_directed_like(longest.like, &side);
        Transform change = correction(side, directed, freedoms);
        /* Where the fit is exact already, snapping to another side changes nothing. */
        bool is_exact =
            vec3_distance(side.from, directed.from) + vec3_distance(side.to, directed.to) <
            ROUNDOFF * expected->size;
        PUSH(arena, &snapped, transform_then(&placing, &change));
        if (freedoms & FREE_POSITION)
            add_pinned_at_starts(arena, &snapped, actual, pair_landmarks(pair, EXPECTED));
        /* A side between rounded coordinates is askew, and the best fit is then the truer one. */
        if (longest.own->mark->ends_placed && !is_exact)
            PUSH(arena, &snapped, placing);
        if (is_exact)
            break;
    }
    return (Snaps){snapped, is_by_a_line};
}
