/* Finds symmetries by hypothesis and test. A turn or a mirror about the figure's centre is first
 * tried on a few sample points, in logarithmic time, and one that passes is confirmed by comparing
 * the whole figure with its image. Where that fails becomes a sample or a blank. Few comparisons
 * are made, so the cost is about n log n. */
#include "measure/symmetry.h"

#include "compare/compare.h"
#include "compare/place/ball.h"
#include "geometry/keyed.h"

enum { SAMPLES = 40 };
/* That of a turn by a tenth of a degree, the finest that pupils repeat. */
enum { HIGHEST_ORDER = 3600 };
/* After so many whole comparisons that failed, no more is tried. After so many that held, as for
 * the planes of a globe, the samples alone decide. */
enum { MOST_COMPARISONS = 16 };
/* A figure with more lines is not compared with its image. Each of its lines serves as a sample. */
enum { MOST_LINES_COMPARED = 4000 };

/* The cosine of 2 and of 15 degrees. Planes that are nearer are one plane. A turn about an axis
 * that is near a true one nearly fits too, and may seem to have another order, so only the best of
 * them is tried.
 */
static const double same_plane_cosine = 0.99939;
static const double same_axis_cosine = 0.966;
/* In degrees. No drawing is likely to have a symmetry with both of these turns, though the first is
 * near one of a polygon of 11 sides. */
static const double unlikely_turns[] = {131.7131, 83.5413};

typedef ARRAY(Vec3) Vectors;

typedef struct {
    const Linework *linework;
    Figure ink; /* The figure without its texts, which no turn or mirror leaves readable. */
    /* Its lines, or the edges of its paint. Sides that lie close are not joined, as that would have
     * to favour one of them. */
    Segments lines;
    const SegmentTree *tree;
    Ball ball;
    Vectors samples;
    ARRAY(Ball) blanks; /* Each holds no ink, and must hold none where it lands. */
    const SegmentTree *dots, *curve_ends;
    double slack;
    double widest_bridge; /* Of those that close a gap at the end of a side. */
    size_t failures, confirmations;
} Symmetries;

/* The sum of how far the samples land from any ink; infinite if one lands beyond `slack`. */
static double misfit(const Symmetries *search, const Transform *change, double slack)
{
    /* An arc slides along itself, but its loose ends must land on ends. */
    const Segments *loose = &search->linework->curve_ends.loose;
    for (size_t i = 0; i < loose->count && i < SAMPLES && search->linework->blur == 0; i++)
        if (!segment_tree_find(search->curve_ends,
                               &(Probe){transform_point(change, loose->items[i].from), slack}))
            return INFINITY;
    for (size_t i = 0; i < search->blanks.count; i++) {
        Ball blank = search->blanks.items[i];
        double clearance = blank.radius - slack;
        if (clearance > 0 &&
            segment_tree_find(search->tree,
                              &(Probe){transform_point(change, blank.centre), clearance}))
            return INFINITY;
    }
    double sum = 0;
    for (size_t i = search->samples.count; i-- > 0;) {
        Vec3 point = transform_point(change, search->samples.items[i]);
        double distance = segment_tree_distance(search->tree, point, 2 * slack);
        distance = segment_tree_distance(search->dots, point, distance);
        if (distance > slack)
            return INFINITY;
        sum += distance;
    }
    return sum;
}

static Transform about_centre(const Symmetries *search, Transform change)
{
    return transform_pinned(change, search->ball.centre, search->ball.centre);
}

static bool fits_unlikely_turns(const Symmetries *search)
{
    for (size_t i = 0; i < COUNT_OF(unlikely_turns); i++) {
        Transform turn =
            about_centre(search, transform_rotation((Vec3){0, 0, 1}, unlikely_turns[i]));
        if (!isfinite(misfit(search, &turn, 2 * search->slack)))
            return false;
    }
    return true;
}

/* In a dense drawing every point is near some ink, and the samples would pass any turn. The slack
 * is narrowed until they refuse one that no drawing is likely to have. */
static void narrow_slack(Symmetries *search)
{
    while (search->slack > ROUNDOFF * search->linework->size && fits_unlikely_turns(search))
        search->slack /= 2;
}

static Figure without_texts(Arena *arena, const Figure *figure)
{
    Figure ink = *figure;
    ink.spots = (Segments){0};
    for (size_t i = 0; i < figure->spots.count; i++)
        if (stroke_kind(&figure->spots.items[i]) != STROKE_TEXT)
            PUSH(arena, &ink.spots, figure->spots.items[i]);
    if (ink.spots.count < figure->spots.count) /* Its centre and its trees must be made anew. */
        ink = figure_transformed(arena, &ink, &IDENTITY);
    ink.ideal = ink.clipped = NULL;
    return ink;
}

static Vectors samples_of(const Linework *linework, const Figure *outline)
{
    Vectors points = {0};
    Segment samples[SAMPLES];
    for (size_t i = 0, count = figure_sample(outline, samples, SAMPLES); i < count; i++)
        PUSH(linework->arena, &points, samples[i].from);
    /* Corners tell a polygon from a circle. */
    for (size_t i = 0; i < SAMPLES / 4 && i < linework->side_count; i++)
        PUSH(linework->arena, &points,
             outline->lines.items[i * outline->lines.count / (SAMPLES / 4)].to);
    return points;
}

static Symmetries symmetries_of(const Linework *linework, const LineEnds *ends)
{
    Arena *arena = linework->arena;
    Symmetries search = {linework, without_texts(arena, linework->figure),
                         .dots = segment_tree_new(arena, &linework->dots)};
    bool is_as_drawn = linework->blur == 0 && linework->lines.count > 0;
    search.lines = is_as_drawn ? search.ink.lines : linework->lines;
    search.tree = is_as_drawn ? search.ink.line_tree : linework->tree;
    Figure outline = {search.lines, linework->dots, .centre = search.ink.centre,
                      .length = segments_length(&search.lines)};
    search.ball = figure_ball(&outline);
    search.samples = samples_of(linework, &outline);
    search.curve_ends = segment_tree_new(arena, &linework->curve_ends.all);
    double curve_slack = 0;
    for (size_t i = 0; i < linework->curves.count; i++)
        curve_slack = greater(curve_slack, linework->curves.items[i].sagitta +
                                               CURVE_SLACK * linework->curves.items[i].extent);
    search.slack = linework_widest_gap(linework) + 2 * curve_slack;
    const Segment *bridge = segments_longest(&ends->bridges);
    if (bridge && is_as_drawn && linework->curves.count == 0)
        search.widest_bridge = lesser(segment_length(bridge), search.slack);
    search.widest_bridge = greater(search.widest_bridge, linework->trimmed);
    return search;
}

static bool all_lines_land(Symmetries *search, const Transform *change)
{
    const Linework *linework = search->linework;
    size_t count = search->lines.count;
    for (size_t i = 0; i < count + linework->dots.count; i++) {
        const Segment *line =
            i < count ? &search->lines.items[i] : &linework->dots.items[i - count];
        Vec3 point = segment_point(line, i % 2 ? 0.1 : 0.9);
        if (!segment_tree_find(i < count ? search->tree : search->dots,
                               &(Probe){transform_point(change, point), search->slack})) {
            PUSH(linework->arena, &search->samples, point);
            return false;
        }
        if (i % 1024 == 0)
            arena_tick(linework->arena);
    }
    return true;
}

/* Ink that the image lacks becomes a sample, and ink that only the image has marks a blank. In
 * paint, only the lines are compared, as finding the fault would take longer than it saves. */
static void learn_from_failure(Arena *scratch, Symmetries *search, const Figure *image)
{
    Difference difference =
        figure_may_have_paint(&search->ink)
            ? difference_of(scratch, &search->ink, image, (Tolerance){0}, SAME_INK, VERDICT_ONLY)
            : compare_figures(scratch, &search->ink, image, DEFAULT_COMPARE_OPTIONS).difference;
    const Segment *missing = segments_longest(&difference.lines[EXPECTED]);
    const Segment *extra = segments_longest(&difference.lines[ACTUAL]);
    if (missing && search->linework->blur == 0)
        PUSH(search->linework->arena, &search->samples, segment_point(missing, 0.5));
    if (extra) {
        Vec3 blank = segment_point(extra, 0.5);
        PUSH(search->linework->arena, &search->blanks,
             (Ball){blank, segment_tree_distance(search->tree, blank, search->ball.radius)});
    }
}

static bool is_image_the_same(Symmetries *search, const Transform *change)
{
    /* The edges of paint are too inexact to be compared, and an outline has no paint. */
    bool is_inexact_outline = search->linework->is_outline && search->linework->blur > 0;
    if (is_inexact_outline ||
        search->ink.lines.count + search->ink.spots.count > MOST_LINES_COMPARED)
        return all_lines_land(search, change);
    Arena *scratch = arena_child(search->linework->arena);
    Figure image = figure_transformed(scratch, &search->ink, change);
    /* A figure that closes only up to rounding is no more exact than the gap that is left. */
    bool is_same = figures_match(scratch, &search->ink, &image, DEFAULT_COMPARE_OPTIONS) ||
                   (search->widest_bridge > HAIR * search->linework->step &&
                    figures_match(scratch, &search->ink, &image,
                                  (CompareOptions){.tolerance = search->widest_bridge}));
    if (!is_same)
        learn_from_failure(scratch, search, &image);
    arena_free(scratch);
    return is_same;
}

/* Rounding can put the centre, or an axis, a little off; so a change may be refined. */
static bool is_symmetry(Symmetries *search, const Transform *change)
{
    if (search->failures >= MOST_COMPARISONS)
        return false;
    bool holds = search->confirmations >= MOST_COMPARISONS || is_image_the_same(search, change);
    if (!holds) {
        Transform refined = placing_refine(*change, &search->ink, &search->ink,
                                           FREE_POSITION | FREE_ROTATION, search->slack / 2);
        /* It must still be the same change, and not have slid into another. */
        double slid = 0;
        for (size_t i = 0; i < 3; i++)
            slid = greater(slid, vec3_distance(refined.axes[i], change->axes[i]));
        holds = slid * search->ball.radius <= search->slack && is_image_the_same(search, &refined);
    }
    search->confirmations += holds;
    search->failures += !holds;
    return holds;
}

/* Whether an odd share of the order's turn fits too. Round ink slides along itself, so a small
 * turn fits it and proves no order. */
static bool is_any_turn(const Symmetries *search, Vec3 axis, size_t order, double slack)
{
    Transform smaller =
        about_centre(search, transform_rotation(axis, (1 - OFF_MIDDLE) * 360 / (double)order));
    return isfinite(misfit(search, &smaller, slack));
}

/* The highest order of symmetry about the axis that is a multiple of `factor`, above `known` and
 * at most `highest`; or else `factor`. */
static size_t highest_order(Symmetries *search, Vec3 axis, size_t factor, size_t known,
                            double highest, double slack)
{
    size_t parts = search->linework->lines.count + search->linework->dots.count;
    size_t order =
        (size_t)lesser(lesser(highest, 2 * (double)parts), HIGHEST_ORDER) / factor * factor;
    for (; order > known && order > factor; order -= factor) {
        Transform turn = about_centre(search, transform_rotation(axis, 360.0 / (double)order));
        if (isfinite(misfit(search, &turn, slack)) && !is_any_turn(search, axis, order, slack) &&
            is_symmetry(search, &turn))
            return order;
        if (order % 64 == 0)
            arena_tick(search->linework->arena);
    }
    return factor;
}

/* The order that fits most closely comes first, and rounding may hide a multiple of it. But a turn
 * that moves the rim by less than a few times the slack would pass for any figure. The result may
 * be below `known`. */
static size_t order_about(Symmetries *search, Vec3 axis, size_t known)
{
    const double slacks[] = {ROUNDOFF * search->linework->size, search->slack / 8, search->slack};
    size_t order = 1;
    for (size_t i = 0; i < COUNT_OF(slacks); i++)
        order = highest_order(search, axis, order, known,
                              2 * PI * search->ball.radius / (4 * slacks[i]), slacks[i]);
    return order;
}

/* Whether it is only whole circles, and perhaps a dot, about one centre. */
static bool is_round(const Symmetries *search)
{
    const Linework *linework = search->linework;
    Vec3 centre = search->ball.centre;
    if (linework->lines.count == 0 || linework->side_count > 0 || linework->is_solid ||
        (linework->curve_ends.all.count > 0 && linework->blur == 0))
        return false;
    for (size_t i = 0; i < linework->lines.count; i++) {
        Curve curve = linework->curves.items[linework->lines.items[i].curve - 1];
        if (!curve.is_arc || vec3_distance(curve.centre, centre) > search->slack / 2)
            return false;
    }
    for (size_t i = 0; i < linework->dots.count; i++)
        if (vec3_distance(linework->dots.items[i].from, centre) > search->slack / 2)
            return false;
    return true;
}

/* Adds a direction, unless it or its opposite is there. Returns whether it was added. */
static bool add_new(Arena *arena, Vectors *directions, Vec3 direction, double same_cosine)
{
    for (size_t i = 0; i < directions->count; i++)
        if (fabs(vec3_dot(directions->items[i], direction)) >= same_cosine)
            return false;
    PUSH(arena, directions, direction);
    return true;
}

/* The direction that a turn keeps, or that a mirror reverses; zero for no turn at all. */
static Vec3 axis_of(const Transform *change)
{
    double sign = transform_mirrors(change) ? -1 : 1;
    Vec3 moves[3];
    for (size_t i = 0; i < 3; i++)
        moves[i] = vec3_step(change->axes[i], IDENTITY.axes[i], -sign);
    Vec3 best = {0};
    for (size_t i = 0; i < 3; i++) {
        Vec3 normal = vec3_cross(moves[i], moves[(i + 1) % 3]);
        best = vec3_length(normal) > vec3_length(best) ? normal : best;
    }
    return vec3_length(best) > ROUNDOFF ? vec3_unit(best) : (Vec3){0};
}

/* A mirror, and not a mirror with a turn, leaves a whole plane in its place. */
static bool is_plain_mirror(const Transform *change)
{
    double trace = change->axes[0].x + change->axes[1].y + change->axes[2].z;
    /* The trace of a mirror's matrix is 1, and a turn of 2 degrees lowers it by more than this. */
    return transform_mirrors(change) && fabs(trace - 1) < 1e-3;
}

/* The turns, or else the mirrors, that the samples allow; the best fit first. */
static Placings likely_changes(const Symmetries *search, bool wants_mirrors)
{
    const Linework *linework = search->linework;
    Arena *arena = linework->arena;
    Figure outline = search->ink;
    if (linework->blur > 0) {
        outline.lines = linework->lines;
        outline.spots = linework->dots;
        outline.curves = linework->curves; /* With those of the paint's edges, and as they lie. */
        outline.placing = IDENTITY;
        outline = figure_transformed(arena, &outline, &IDENTITY);
    }
    Placings proposed =
        placings_to_try(arena, &outline, &outline,
                        FREE_POSITION | FREE_ROTATION | (wants_mirrors ? FREE_MIRROR : 0));
    KeyedList order = {0};
    for (uint32_t i = 0; i < proposed.count; i++) {
        Transform change = proposed.items[i] = about_centre(search, proposed.items[i]);
        bool is_wanted =
            wants_mirrors ? is_plain_mirror(&change) : vec3_length(axis_of(&change)) > 0;
        double sum = is_wanted ? misfit(search, &change, search->slack) : INFINITY;
        if (isfinite(sum))
            PUSH(arena, &order, (Keyed){sum, i});
        if (i % 256 == 0)
            arena_tick(arena);
    }
    keyed_sort(arena, &order);
    Placings likely = {0};
    for (size_t i = 0; i < order.count; i++)
        PUSH(arena, &likely, proposed.items[order.items[i].index]);
    return likely;
}

static bool has_extent(const Linework *linework)
{
    return linework->lines.count > 0 || linework->dots.count > 1;
}

size_t linework_rotations(const Linework *linework, const LineEnds *ends)
{
    enum { MOST_AXES = 40 };
    if (!has_extent(linework))
        return 1;
    Symmetries search = symmetries_of(linework, ends);
    if (is_round(&search))
        return CIRCLE_SYMMETRY;
    narrow_slack(&search);
    if (!linework->is_solid)
        return order_about(&search, (Vec3){0, 0, 1}, 1);
    Placings turns = likely_changes(&search, false);
    Vectors axes = {0};
    size_t highest = 1;
    for (size_t i = 0; i < turns.count && axes.count < MOST_AXES; i++) {
        Vec3 axis = axis_of(&turns.items[i]);
        size_t order = add_new(linework->arena, &axes, axis, same_axis_cosine)
                           ? order_about(&search, axis, highest)
                           : 1;
        highest = order > highest ? order : highest;
    }
    return highest;
}

size_t linework_mirrors(const Linework *linework, const LineEnds *ends, size_t rotations)
{
    if (!has_extent(linework))
        return 0;
    Symmetries search = symmetries_of(linework, ends);
    if (is_round(&search))
        return CIRCLE_SYMMETRY;
    narrow_slack(&search);
    Placings mirrors = likely_changes(&search, true);
    Vectors planes = {0};
    size_t count = 0;
    for (size_t i = 0; i < mirrors.count && search.failures < MOST_COMPARISONS; i++) {
        const Transform *mirror = &mirrors.items[i];
        if (!isfinite(misfit(&search, mirror, search.slack)) ||
            !add_new(linework->arena, &planes, axis_of(mirror), same_plane_cosine))
            continue;
        if (!is_symmetry(&search, mirror)) {
            /* If the samples now refuse this one, a plane close by may yet be right. */
            if (!isfinite(misfit(&search, mirror, search.slack)))
                planes.count--;
            continue;
        }
        /* Each turn of a flat figure takes one axis to another, and there are no others. */
        if (!linework->is_solid)
            return rotations;
        count++;
    }
    return count;
}
