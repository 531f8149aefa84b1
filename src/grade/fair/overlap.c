/* Looks up each sample of either ink in the other. A sample that is not on the other ink may be
 * near a line of it that is not spoken for. Both inks must have as much of that, so that one line
 * cannot stand for many, nor many for one. */
#include "grade/fair/overlap.h"

/* The cosines of 8 and of 30 degrees. Sides that lie on each other differ by less than the first,
 * and a line that was placed by eye by less than the second. */
static const double same_way = 0.99;
static const double roughly_same_way = 0.866;
/* A line is near within this share of the figure's size, and this share of its own length. */
static const double near_of_size = 0.08;
static const double near_of_length = 0.3;
/* The edges of paint are found on a grid, which blurs their corners and breaks them where a line
 * crosses. */
static const double noise_of_lines = 0.005;
static const double noise_of_paint = 0.06;

/* Of 255, and in degrees. Navy is still blue, but pink is not red, nor orange yellow. */
static const double least_chroma = 100;
static const double widest_hue = 19.8;

/* Paint decorates a figure if this share of the figure is there, and less than this share of that
 * is the paint's edge. One block of paint has the outline of many figures. */
static const double blot_share = 0.9;

/* What an estimate takes off for ink in the right place that looks otherwise. It is more than that
 * costs, so that of several like parts, the one of the right colour is found. */
static const double other_look_share = 0.5;

/* One ink, as seen from the other. */
typedef struct {
    const WeighedInk *own, *other;
    Transform onto;
    double slack;   /* In the other's steps. */
    Bounds reached; /* The other's, grown by that. */
} Lookup;

/* The same, with what is known of the ends of its own pieces. A sample that is off the other ink
 * asks about every piece near it, and the nearest point of a short one is mostly an end. */
enum { ENDS_REMEMBERED = 512 };

typedef struct {
    Lookup lookup;
    struct {
        const Vec3 *end;
        bool is_on_other;
    } known[ENDS_REMEMBERED];
} Reverse;

typedef struct {
    Probe probe;
    const Lookup *lookup;
    const InkSample *sample;
    Vec3 direction;
    double cosine;
    bool wants_look;    /* It must look the same too. */
    Reverse *free_from; /* It must not lie on the ink that this looks in; or NULL. */
} PieceProbe;

static bool is_text(const Segment *piece)
{
    return piece->mark->kind == MARK_TEXT;
}

static bool has_direction(const Segment *piece)
{
    return !vec3_equal(piece->from, piece->to);
}

static bool look_alike(const Lookup *lookup, const Segment *own, const Segment *other,
                       unsigned requirement)
{
    if (!(lookup->own->figure->required & requirement))
        return true;
    Figure asking = *lookup->own->figure;
    asking.required &= requirement;
    return marks_look_alike(&asking, own->mark, lookup->other->figure, other->mark);
}

/* The colour as a point on the colour wheel, as far from the middle as it is from grey. */
static Vec3 chroma_of(Color color)
{
    double red = color >> 16U & 255U;
    double green = color >> 8U & 255U;
    double blue = color & 255U;
    return (Vec3){red - (green + blue) / 2, (green - blue) * sqrt(3) / 2, 0};
}

/* Whether anyone would call both by one name, such as red. */
static bool have_one_hue(Color one, Color other)
{
    Vec3 chromas[] = {chroma_of(one), chroma_of(other)};
    return lesser(vec3_length(chromas[0]), vec3_length(chromas[1])) >= least_chroma &&
           vec3_angle(vec3_unit(chromas[0]), vec3_unit(chromas[1])) <= widest_hue;
}

static const Segment *find_on(const Lookup *lookup, const InkSample *sample, bool wants_look);

/* Whether the point of a piece that is nearest to `point` lies on the other ink. */
static bool is_spoken_for(Reverse *reverse, const Segment *piece, Vec3 point)
{
    double share = clamp(segment_share(piece, point), 0, 1);
    const Vec3 *end = share == 0 ? &piece->from : share == 1 ? &piece->to : NULL;
    size_t slot =
        (2 * (size_t)(piece - reverse->lookup.own->pieces.items) + (share == 1)) % ENDS_REMEMBERED;
    if (end && reverse->known[slot].end == end)
        return reverse->known[slot].is_on_other;
    InkSample there = {segment_point(piece, share),
                       has_direction(piece) ? segment_direction(piece) : (Vec3){0}, piece};
    bool is_on_other = find_on(&reverse->lookup, &there, false) != NULL;
    if (end) {
        reverse->known[slot].end = end;
        reverse->known[slot].is_on_other = is_on_other;
    }
    return is_on_other;
}

static bool accepts_piece(const Probe *probe, const Segment *piece)
{
    const PieceProbe *asked = (const PieceProbe *)probe;
    const Segment *own = asked->sample->piece;
    if (is_text(own) || is_text(piece))
        return is_text(own) && is_text(piece) &&
               text_equal(own->mark->text.characters, piece->mark->text.characters);
    if (vec3_equal(own->from, own->to) != vec3_equal(piece->from, piece->to))
        return false;
    double cosine =
        own->curve || piece->curve ? lesser(asked->cosine, SMOOTH_COSINE) : asked->cosine;
    if (has_direction(own) && has_direction(piece) &&
        !segment_is_parallel(piece, asked->direction, cosine))
        return false;
    bool are_edges = own->curve == EDGE_OF_PAINT && piece->curve == EDGE_OF_PAINT;
    if (are_edges && (vec3_dot(segment_direction(piece), asked->direction) < 0) !=
                         transform_mirrors(&asked->lookup->onto))
        return false; /* Their areas lie on either side. */
    if (asked->wants_look && own->curve == EDGE_OF_PAINT && !are_edges)
        return false;
    if (asked->wants_look && !look_alike(asked->lookup, own, piece, REQUIRE_COLOR | REQUIRE_WIDTH))
        return false;
    if (!asked->free_from)
        return true;
    if (!own->curve != !piece->curve &&
        !(own->curve == EDGE_OF_PAINT || piece->curve == EDGE_OF_PAINT))
        return false; /* A side is no attempt at a curve. */
    return !is_spoken_for(asked->free_from, piece, probe->point);
}

static PieceProbe probe_for(const Lookup *lookup, const InkSample *sample)
{
    return (PieceProbe){
        {transform_point(&lookup->onto, sample->point), lookup->slack, false, accepts_piece},
        lookup,
        sample,
        transform_direction(&lookup->onto, sample->direction),
        same_way};
}

static bool is_within_reach(const Lookup *lookup, const InkSample *sample)
{
    Vec3 point = transform_point(&lookup->onto, sample->point);
    return bounds_hold(lookup->reached, (Bounds){point, point});
}

static const Segment *find_on(const Lookup *lookup, const InkSample *sample, bool wants_look)
{
    /* At a wrong placing, that rules out most samples. */
    if (!is_within_reach(lookup, sample))
        return NULL;
    PieceProbe probe = probe_for(lookup, sample);
    probe.wants_look = wants_look;
    return segment_tree_find(lookup->other->tree, &probe.probe);
}

/* From 0 to 1, or more if nothing is near. `size` is the wanted figure's, in the other's steps. */
static double farness_of(const Lookup *lookup, Reverse *reverse, const InkSample *sample,
                         double size)
{
    PieceProbe probe = probe_for(lookup, sample);
    double length =
        sample->piece->curve ? size / 4 : segment_length(sample->piece) * lookup->onto.scale;
    probe.probe.radius = near_of_size * size + near_of_length * lesser(length, size);
    probe.probe.wants_nearest = true;
    probe.cosine = roughly_same_way;
    probe.free_from = reverse;
    const Segment *piece = segment_tree_find(lookup->other->tree, &probe.probe);
    return piece ? segment_distance(piece, probe.probe.point) / probe.probe.radius : INFINITY;
}

static double slack_of(const InkPair *pair, const Transform *placing)
{
    double own =
        pair->drawn->paint ? lesser(pair->drawn->blur * placing->scale, 2 * pair->wanted->blur) : 0;
    return greater(greater(pair->wanted->blur, own), pair->tolerance);
}

static Lookup wanted_in_drawn(const InkPair *pair, const Transform *placing)
{
    double slack = slack_of(pair, placing) / placing->scale;
    return (Lookup){pair->wanted, pair->drawn, transform_inverse(placing), slack,
                    bounds_grown(pair->drawn->bounds, slack)};
}

static Lookup drawn_in_wanted(const InkPair *pair, const Transform *placing)
{
    double slack = slack_of(pair, placing);
    return (Lookup){pair->drawn, pair->wanted, *placing, slack,
                    bounds_grown(pair->wanted->bounds, slack)};
}

/* Counts of the wanted ink's samples. */
typedef struct {
    double exact, near, farness, other_color, other_shade, other_width, unfilled, overfilled;
} Tally;

static Tally tally_wanted(const Lookup *lookup, Reverse *reverse, double size)
{
    Tally tally = {0};
    for (size_t i = 0; i < INK_SAMPLES; i++) {
        const InkSample *sample = &lookup->own->samples[i];
        const Segment *piece = find_on(lookup, sample, true);
        if (!piece && (lookup->own->figure->required || sample->piece->curve == EDGE_OF_PAINT))
            piece = find_on(lookup, sample, false);
        double farness = piece ? INFINITY : farness_of(lookup, reverse, sample, size);
        if (piece) {
            tally.exact++;
            bool is_alike = look_alike(lookup, sample->piece, piece, REQUIRE_COLOR);
            bool is_shade =
                !is_alike && have_one_hue(mark_color(sample->piece->mark), mark_color(piece->mark));
            tally.other_shade += is_shade;
            tally.other_color += !is_alike && !is_shade;
            tally.other_width += !look_alike(lookup, sample->piece, piece, REQUIRE_WIDTH);
            tally.unfilled +=
                sample->piece->curve == EDGE_OF_PAINT && piece->curve != EDGE_OF_PAINT;
            tally.overfilled +=
                sample->piece->curve != EDGE_OF_PAINT && piece->curve == EDGE_OF_PAINT;
        } else if (farness <= 1) {
            tally.near++;
            tally.farness += farness;
        }
    }
    return tally;
}

double overlap_noise(const InkPair *pair)
{
    return pair->wanted->paint || pair->drawn->paint ? noise_of_paint : noise_of_lines;
}

Overlap overlap_at(const InkPair *pair, const Transform *placing)
{
    Lookup in_drawn = wanted_in_drawn(pair, placing);
    Lookup in_wanted = drawn_in_wanted(pair, placing);
    double size = greater(bounds_diagonal(pair->wanted->bounds), 1);
    Tally tally = tally_wanted(&in_drawn, &(Reverse){in_wanted}, size / placing->scale);
    double each = pair->drawn->work * sqrt(placing->scale) / pair->wanted->work / INK_SAMPLES;
    Reverse reverse = {in_drawn};
    double off = 0;
    double inside = 0;
    double near = 0;
    for (size_t i = 0; i < INK_SAMPLES; i++) {
        const InkSample *sample = &pair->drawn->samples[i];
        if (find_on(&in_wanted, sample, false))
            continue;
        off += each;
        inside += is_within_reach(&in_wanted, sample) ? each : 0;
        near += tally.near > 0 && farness_of(&in_wanted, &reverse, sample, size) <= 1 ? each : 0;
    }
    /* A line that was placed by eye may also be somewhat longer or shorter than the right one. */
    static const double leeway = 1.25;
    double wanted_near = tally.near / INK_SAMPLES;
    double extra = greater(off - leeway * lesser(near, wanted_near), 0);
    double least = overlap_noise(pair) * INK_SAMPLES;
    return (Overlap){tally.exact / INK_SAMPLES,
                     lesser(wanted_near, leeway * near),
                     tally.near > 0 ? tally.farness / tally.near : 0,
                     extra,
                     lesser(inside, extra),
                     tally.other_color > least,
                     tally.other_shade > least,
                     tally.other_width > least,
                     tally.unfilled > greater(least, tally.exact / 4),
                     pair->drawn->paint && !pair->wanted->paint &&
                         (tally.overfilled > blot_share * tally.exact ||
                          tally.exact < blot_share * INK_SAMPLES)};
}

double overlap_estimate(const InkPair *pair, const Transform *placing, double least)
{
    /* The stride shares no factor with INK_SAMPLES, and jumps about the figure. */
    enum { TRIED = 40, STRIDE = 181 };
    Lookup lookup = wanted_in_drawn(pair, placing);
    double left = TRIED;
    for (size_t i = 0; i < TRIED && left > least * TRIED; i++) {
        const InkSample *sample = &pair->wanted->samples[i * STRIDE % INK_SAMPLES];
        if (!find_on(&lookup, sample, false))
            left--;
        else if (pair->wanted->figure->required && !find_on(&lookup, sample, true))
            left -= other_look_share;
    }
    return left > least * TRIED ? left / TRIED : 0;
}

bool overlap_holds(const InkPair *pair, const Transform *placing, const Segment *line, Vec3 point)
{
    Lookup lookup = drawn_in_wanted(pair, placing);
    return find_on(&lookup, &(InkSample){point, segment_direction(line), line}, false) != NULL;
}
