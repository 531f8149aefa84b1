/* Tests whether a part lies at a place: each of its sides must be covered from end to end by sides
 * of the whole, and each chord must have a curve beside it. A wrong place fails within a few
 * searches of the whole's tree, and a right one takes one for each line of the part. */
#include "measure/part_search.h"

/* As shares of the placed part's size: what rounding may add up to in a large part, and the most
 * that is forgiven in a small one. */
static const double large_drift = 0.004;
static const double small_drift = 0.03;
/* The cosine of 3 degrees, or of 10 for the edges of paint. */
static const double side_cosine = 0.9986;
static const double edge_cosine = 0.985;
/* In steps. A smaller part is lost under the pen. */
static const double smallest_part = 4;
/* The nearest miss is looked for only in drawings of up to so many lines. */
enum { MOST_LINES_FOR_MISSES = 200 };
/* The cosine of 1 degree. A part that is turned by no more has not been turned. */
static const double unturned_cosine = 0.99985;

typedef struct {
    Probe probe;
    Vec3 direction;
    double cosine;
    bool wants_curve;
    double longest_chord; /* A side that is no longer may be one step of the curve. */
} LineProbe;

static bool runs_along(const Probe *probe, const Segment *line)
{
    const LineProbe *search = (const LineProbe *)probe;
    bool is_right_kind = search->wants_curve
                             ? line->curve || segment_length(line) <= search->longest_chord
                             : !line->curve;
    return is_right_kind && segment_is_parallel(line, search->direction, search->cosine);
}

static double slack_at(const PartSearch *search, double scale)
{
    double size = search->part->size * scale;
    return lesser(greater(ROUNDING_GAP * search->whole->step, large_drift * size),
                  small_drift * size) +
           search->whole->blur + search->part->blur * scale;
}

static Segment placed_line(const Transform *placing, const Segment *line)
{
    return (Segment){transform_point(placing, line->from), transform_point(placing, line->to),
                     line->mark, line->curve};
}

static bool has_side(const PartSearch *search, const Segment *side, double slack)
{
    double length = segment_length(side);
    double cosine = search->whole->blur + search->part->blur > 0 ? edge_cosine : side_cosine;
    LineProbe probe = {{.radius = slack, .accepts = runs_along}, segment_direction(side), cosine};
    for (double share = 0;;) {
        probe.probe.point = segment_point(side, share);
        const Segment *cover = segment_tree_find(search->whole->tree, &probe.probe);
        if (!cover || share == 1)
            return cover != NULL;
        double end = greater(segment_share(side, cover->from), segment_share(side, cover->to));
        /* On to just beyond the reach of that cover, so that it is not found again. */
        share = lesser(greater(end, share) + 1.01 * slack / length, 1);
    }
}

static bool has_line(const PartSearch *search, const Transform *placing, size_t index)
{
    Segment line = placed_line(placing, &search->part->lines.items[index]);
    double slack = slack_at(search, placing->scale);
    if (!line.curve)
        return has_side(search, &line, slack);
    Curve curve = search->part->curves.items[line.curve - 1];
    /* The whole's chords may lie as far inside the arc as those of the sharpest turn. */
    double sagitta = curve.radius * (1 - maths_cos(SHARPEST_CURVE_TURN / 2));
    slack += (2 * CURVE_SLACK * curve.extent + greater(curve.sagitta, sagitta)) * placing->scale;
    LineProbe probe = {{segment_point(&line, 0.5), slack, false, runs_along},
                       segment_direction(&line),
                       SMOOTH_COSINE,
                       true,
                       LONGEST_CHORD * curve.radius * placing->scale};
    return segment_tree_find(search->whole->tree, &probe.probe) != NULL;
}

static bool has_dot(const PartSearch *search, const Transform *placing, size_t index)
{
    Probe probe = {transform_point(placing, search->part->dots.items[index].from),
                   slack_at(search, placing->scale) + search->whole->step};
    return segment_tree_find(search->whole_dots, &probe) != NULL;
}

/* The share of the part's lines and dots that the whole has; or 0 as soon as it cannot be a match
 * or the nearest miss. They are taken in a scattered order, so that a wrong place fails soon. */
static double share_found(const PartSearch *search, const Transform *placing)
{
    enum { PRIME = 1000003 };
    const Linework *part = search->part;
    size_t count = part->lines.count + part->dots.count;
    bool weighs_misses = search->whole->lines.count <= MOST_LINES_FOR_MISSES;
    size_t missed = 0;
    for (size_t i = 0; i < count; i++) {
        size_t index = (i + 1) * PRIME % count;
        bool is_there = index < part->lines.count
                            ? has_line(search, placing, index)
                            : has_dot(search, placing, index - part->lines.count);
        missed += !is_there;
        if (missed > 0 &&
            (!weighs_misses || (double)missed >= (1 - search->nearest_share) * (double)count))
            return 0;
    }
    return 1 - (double)missed / (double)count;
}

/* A drawing may be measured beyond its canvas, but a part must lie on it with its middle. */
static bool is_on_canvas(const PartSearch *search, const Transform *placing)
{
    const Page *page = &search->whole->figure->page;
    Vec3 middle = transform_point(placing, search->centre);
    return !page->has_canvas ||
           !stretch_is_empty(segment_inside(&(Segment){middle, middle}, page->canvas));
}

/* An axis that is only reversed is no turn where mirrors are free. A flat part has no third one. */
static bool is_turned(const PartSearch *search, const Transform *placing)
{
    for (size_t i = 0; i < (search->part->is_solid ? 3U : 2U); i++) {
        double kept = vec3_dot(placing->axes[i], IDENTITY.axes[i]);
        if ((search->freedoms & FREE_MIRROR ? fabs(kept) : kept) < unturned_cosine)
            return true;
    }
    return false;
}

static bool is_allowed(const PartSearch *search, const Transform *placing)
{
    unsigned freedoms = search->freedoms;
    double size = search->part->size;
    double slack = slack_at(search, placing->scale) +
                   (search->part->curves.count > 0) * 2 * CURVE_SLACK * size;
    bool is_visible = size == 0 || size * placing->scale >= smallest_part * search->whole->step;
    return is_visible && (freedoms & FREE_SCALE || fabs(placing->scale - 1) * size <= slack) &&
           (freedoms & FREE_ROTATION || !is_turned(search, placing)) &&
           (freedoms & FREE_POSITION || vec3_length(placing->shift) <= slack);
}

/* Whether a placing covers the same ink as one that was found before, as those of a symmetric
 * part do. */
static bool is_known(const PartSearch *search, const Transform *placing)
{
    enum { SAMPLES = 16 };
    const Linework *part = search->part;
    double slack = 2 * slack_at(search, placing->scale) / placing->scale +
                   (part->size == 0) * search->whole->step +
                   (part->curves.count > 0) * 4 * CURVE_SLACK * part->size;
    /* A circle is laid by its centre, which is exact, so those of a close rosette are told apart.
     */
    bool is_circle = part->side_count == 0 && part->curves.count == 1 &&
                     part->curves.items->is_arc && part->curve_ends.all.count == 0;
    double centre_slack = is_circle ? 2 * slack_at(search, placing->scale) : slack * placing->scale;
    Vec3 centre = transform_point(placing, search->centre);
    for (size_t i = search->found.count; i-- > 0;) {
        const Transform *old = &search->found.items[i];
        bool is_same =
            vec3_distance(transform_point(old, search->centre), centre) <= centre_slack &&
            fabs(old->scale / placing->scale - 1) * part->size <= 2 * slack;
        Transform back = is_same ? transform_inverse(old) : IDENTITY;
        for (size_t j = 0; j < SAMPLES && is_same && part->lines.count > 0; j++) {
            Vec3 point = segment_point(segments_sample(&part->lines, j, SAMPLES),
                                       ((double)(j % 4) + 0.5) / 4);
            point = transform_point(&back, transform_point(placing, point));
            is_same = segment_tree_find(part->tree, &(Probe){point, slack}) != NULL;
        }
        if (is_same)
            return true;
    }
    return false;
}

void part_try(PartSearch *search, const Transform *placing)
{
    enum { WORK_OF_A_PLACING = 150 };
    work_charge(search->whole->arena, WORK_OF_A_PLACING);
    arena_tick_lightly(search->whole->arena);
    if (!is_allowed(search, placing) || !is_on_canvas(search, placing))
        return;
    double share = share_found(search, placing);
    if (share == 1 && !is_known(search, placing)) {
        PUSH(search->whole->arena, &search->found, *placing);
    } else if (share < 1 && share > search->nearest_share) {
        search->nearest_share = share;
        search->nearest_miss = *placing;
    }
}

void part_add_lines(PartSearch *search, const Transform *placing, bool only_missing,
                    Segments *lines)
{
    for (size_t i = 0; i < search->part->lines.count; i++)
        if (!only_missing || !has_line(search, placing, i))
            PUSH(search->whole->arena, lines, placed_line(placing, &search->part->lines.items[i]));
}
