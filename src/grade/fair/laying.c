/* Lays a few of the pupil's lines on each of the wanted ones, in every way, and keeps the placings
 * whose estimate is best after their slips. Figures without straight lines, and those that were
 * drawn by eye throughout, are laid by their bounds. The number of placings is bounded, and each
 * takes a few look-ups. */
#include "grade/fair/laying.h"

#include "repair/hash_set.h"

enum { FREEDOM_SETS = 16 };
/* The estimate is rough, so a placing within this share of the best is looked at too. */
static const double near_best = 0.85;
enum { DRAWN_ANCHORS = 5, WANTED_ANCHORS = 32, MOST_NEIGHBOURS = 3, CURVE_POINTS = 3 };
/* The cosine of 4 degrees. */
static const double same_tangent = 0.9976;
/* A scale that is nearer to 1 is rounding. */
static const double same_scale = 0.02;
/* A drawing that is more times too large or too small than this is not the figure. */
static const double most_scale = 12;

/* Freedom bits. Upside down is turned, not mirrored, and the turtle's start stays where it is
 * unless the drawing is moved. */
static unsigned freedoms_taken(const InkPair *pair, const Transform *placing, unsigned ignored)
{
    const Vec3 *axes = placing->axes;
    bool mirrors = transform_mirrors(placing);
    bool is_upright = axes[1].y > PARALLEL_COSINE && fabs(axes[0].x) > PARALLEL_COSINE &&
                      (mirrors || axes[0].x > 0);
    bool is_upside_down = mirrors && axes[1].y < -PARALLEL_COSINE && axes[0].x > PARALLEL_COSINE;
    unsigned taken = is_upright ? 0 : FREE_ROTATION;
    if (mirrors && (!is_upside_down || ignored & FREE_ROTATION))
        taken |= FREE_MIRROR;
    if (fabs(placing->scale - 1) > same_scale)
        taken |= FREE_SCALE;
    if (vec3_length(placing->shift) > 2 * pair->wanted->blur)
        taken |= FREE_POSITION;
    return taken & ~ignored;
}

static const struct {
    Freedom freedom;
    CostKind cost;
    MessageId reason;
} slips[] = {{FREE_SCALE, COST_SIZE, MSG_MARK_SMALLER},
             {FREE_ROTATION, COST_ROTATION, MSG_MARK_ROTATED},
             {FREE_MIRROR, COST_MIRROR, MSG_MARK_MIRRORED},
             {FREE_POSITION, COST_POSITION, MSG_MARK_MOVED}};

void laying_charge(Arena *arena, Account *account, const InkPair *pair, const Transform *placing,
                   unsigned ignored)
{
    unsigned taken = freedoms_taken(pair, placing, ignored);
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        bool is_larger = slips[i].freedom == FREE_SCALE && placing->scale < 1;
        if (taken & slips[i].freedom)
            account_add(arena, account, slips[i].cost, 1,
                        SAY(is_larger ? MSG_MARK_LARGER : slips[i].reason));
    }
}

typedef struct {
    Transform placing;
    double worth;
} Laid;

typedef struct {
    Arena *arena;
    const InkPair *pair;
    unsigned ignored;
    Laid best[FREEDOM_SETS]; /* By the freedoms that it takes. */
    double most_worth;
    HashSet tried;
} Laying;

/* In a symmetric figure, most pairs of lines give a placing that another pair gave. Placings that
 * differ only by errors of arithmetic nearly always get the same hash. */
static uint64_t placing_hash(const Transform *placing, double step)
{
    const Vec3 parts[] = {vec3_scale(placing->axes[0], placing->scale), placing->axes[1],
                          placing->axes[2], vec3_scale(placing->shift, 1 / step)};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        hash = signature_with(hash, &parts[i], HAIR);
    return hash;
}

static void try_placing(Laying *laying, Transform placing)
{
    if (!(placing.scale < most_scale && placing.scale > 1 / most_scale) ||
        !hash_set_add(laying->arena, &laying->tried,
                      placing_hash(&placing, laying->pair->wanted->figure->step)))
        return;
    unsigned taken = freedoms_taken(laying->pair, &placing, laying->ignored);
    double left = 1;
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        left -= taken & slips[i].freedom ? usual_costs.shares[slips[i].cost] : 0;
    Laid *best = &laying->best[taken];
    double least =
        greater(best->worth, taken ? near_best * laying->most_worth : 0) / left + ROUNDOFF;
    /* The rest of the share may be near, which the estimate does not see. */
    if (taken & ~(unsigned)FREE_POSITION)
        least = greater(least, LEAST_MISPLACED_SHARE * 2 / 3);
    double worth = left * overlap_estimate(laying->pair, &placing, least);
    if (worth > best->worth)
        *best = (Laid){placing, worth};
    laying->most_worth = greater(laying->most_worth, worth);
}

/* A line from one of its ends, with directions at right angles to it. */
typedef struct {
    Vec3 start;
    double length;
    Vec3 axes[3];
} Anchor;

typedef ARRAY(Anchor) Anchors;

static void add_anchor(Arena *arena, Anchors *anchors, const Segment *line, Vec3 aside)
{
    Vec3 along = segment_direction(line);
    Vec3 across = vec3_unit(vec3_step(aside, along, -vec3_dot(aside, along)));
    PUSH(arena, anchors,
         (Anchor){line->from, segment_length(line), {along, across, vec3_cross(along, across)}});
}

/* In space a line can still spin, so it is held by each line that meets its start. */
static void add_anchors_at_start(Arena *arena, Anchors *anchors, const WeighedInk *ink,
                                 Segment line, bool is_in_space)
{
    enum { MOST_SEARCHED = 400 };
    Vec3 along = segment_direction(&line);
    size_t before = anchors->count;
    for (size_t i = 0; is_in_space && i < ink->pieces.count && i < MOST_SEARCHED &&
                       anchors->count < before + MOST_NEIGHBOURS;
         i++) {
        const Segment *other = &ink->pieces.items[i];
        if (segment_distance(other, line.from) <= ink->blur &&
            !segment_is_parallel(other, along, PARALLEL_COSINE))
            add_anchor(arena, anchors, &line,
                       vec3_subtract(segment_point(other, OFF_MIDDLE), line.from));
    }
    if (anchors->count == before)
        add_anchor(arena, anchors, &line,
                   fabs(along.z) < PARALLEL_COSINE ? (Vec3){-along.y, along.x, 0}
                                                   : (Vec3){1, 0, 0});
}

/* Those of up to `most` sides, which are spread over the ink as its samples are. */
static Anchors anchors_of(Arena *arena, const WeighedInk *ink, size_t most, bool is_in_space)
{
    ARRAY(const Segment *) sides = {0};
    for (size_t i = 0; i < INK_SAMPLES; i++) {
        const Segment *piece = ink->samples[i].piece;
        if (!piece->curve && segment_length(piece) > 0 &&
            (sides.count == 0 || LAST(&sides) != piece))
            PUSH(arena, &sides, piece);
    }
    Anchors anchors = {0};
    size_t count = sides.count < most ? sides.count : most;
    for (size_t i = 0; i < count; i++) {
        const Segment *side = sides.items[i * sides.count / count];
        add_anchors_at_start(arena, &anchors, ink, *side, is_in_space);
        add_anchors_at_start(arena, &anchors, ink, segment_reversed(*side), is_in_space);
    }
    return anchors;
}

/* `signs` say which of the anchor's directions are reversed. */
static Transform turn_between(const Anchor *drawn, const Anchor *wanted, const double signs[3])
{
    const Transform world = IDENTITY;
    Transform turn = {.scale = 1};
    for (size_t axis = 0; axis < 3; axis++)
        for (size_t i = 0; i < 3; i++)
            turn.axes[axis] = vec3_step(turn.axes[axis], wanted->axes[i],
                                        signs[i] * vec3_dot(drawn->axes[i], world.axes[axis]));
    return turn;
}

static void try_anchors(Laying *laying, const Anchor *drawn, const Anchor *wanted, bool is_in_space)
{
    const double signs[][3] = {{1, 1, 1}, {1, is_in_space ? 1 : -1, is_in_space ? -1 : 1}};
    if (vec3_dot(drawn->axes[0], wanted->axes[0]) > PARALLEL_COSINE)
        try_placing(laying, transform_pinned(IDENTITY, drawn->start, wanted->start));
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        Transform turn = turn_between(drawn, wanted, signs[i]);
        try_placing(laying, transform_pinned(turn, drawn->start, wanted->start));
        turn.scale = wanted->length / drawn->length;
        if (fabs(turn.scale - 1) > same_scale)
            try_placing(laying, transform_pinned(turn, drawn->start, wanted->start));
    }
}

/* A share of 0 is the bounds' low corner, and 1 their high one. */
static Vec3 point_in(Bounds bounds, double across, double up)
{
    return (Vec3){blend(bounds.low.x, bounds.high.x, across),
                  blend(bounds.low.y, bounds.high.y, up), blend(bounds.low.z, bounds.high.z, 0.5)};
}

static Transform centred(const InkPair *pair, Transform turn, bool scales)
{
    double size = bounds_diagonal(pair->drawn->bounds);
    turn.scale = scales && size > 0 ? bounds_diagonal(pair->wanted->bounds) / size : 1;
    return transform_pinned(turn, point_in(pair->drawn->bounds, 0.5, 0.5),
                            point_in(pair->wanted->bounds, 0.5, 0.5));
}

static void try_bounds(Laying *laying)
{
    const InkPair *pair = laying->pair;
    for (int across = 0; across <= 2; across++)
        for (int up = 0; up <= 2; up++)
            try_placing(laying, transform_pinned(
                                    IDENTITY, point_in(pair->drawn->bounds, across / 2.0, up / 2.0),
                                    point_in(pair->wanted->bounds, across / 2.0, up / 2.0)));
    for (int way = 0; way < 8; way++) {
        Transform turn = transform_rotation((Vec3){0, 0, 1}, 90.0 * (way % 4));
        turn.axes[0] = vec3_scale(turn.axes[0], way < 4 ? 1 : -1);
        try_placing(laying, centred(pair, turn, false));
        try_placing(laying, centred(pair, turn, true));
    }
}

/* A curve has no ends to go by. So a point of one is moved to each point of a wanted curve that
 * runs the same way. */
static void try_curves(Laying *laying)
{
    const InkSample *drawn = laying->pair->drawn->samples;
    const InkSample *wanted = laying->pair->wanted->samples;
    for (size_t i = INK_SAMPLES / CURVE_POINTS / 2; i < INK_SAMPLES;
         i += INK_SAMPLES / CURVE_POINTS)
        for (size_t j = 0; j < INK_SAMPLES && drawn[i].piece->curve; j++)
            if (wanted[j].piece->curve &&
                fabs(vec3_dot(drawn[i].direction, wanted[j].direction)) > same_tangent)
                try_placing(laying, transform_pinned(IDENTITY, drawn[i].point, wanted[j].point));
}

Placings laying_candidates(Arena *arena, const InkPair *pair, unsigned ignored)
{
    Laying laying = {arena, pair, ignored, {{IDENTITY}}};
    try_placing(&laying, IDENTITY);
    try_bounds(&laying);
    try_curves(&laying);
    bool is_in_space = !pair->wanted->figure->is_flat || !pair->drawn->figure->is_flat;
    Anchors drawn = anchors_of(arena, pair->drawn, DRAWN_ANCHORS, is_in_space);
    Anchors wanted = anchors_of(arena, pair->wanted, WANTED_ANCHORS, is_in_space);
    for (size_t i = 0; i < drawn.count && laying.best[0].worth < 1; i++) {
        for (size_t j = 0; j < wanted.count; j++)
            try_anchors(&laying, &drawn.items[i], &wanted.items[j], is_in_space);
        arena_tick(arena);
    }
    Placings placings = {0};
    for (size_t taken = 0; taken < FREEDOM_SETS; taken++)
        if (taken == 0 || laying.best[taken].worth > near_best * laying.most_worth)
            PUSH(arena, &placings, laying.best[taken].placing);
    if (laying.most_worth < LEAST_MISPLACED_SHARE) {
        PUSH(arena, &placings, centred(pair, IDENTITY, false));
        Transform scaled = centred(pair, IDENTITY, true);
        if (scaled.scale < most_scale && scaled.scale > 1 / most_scale)
            PUSH(arena, &placings, scaled);
    }
    return placings;
}
