/* A change is a symmetry if the drawing and its image are the same by the rules of comparing.
 * Changes are ranked and judged as placings are in compare/place/fit.c. An exact symmetry has no
 * residual, and every failure gives one to all changes that fail at the same point, so the exact
 * ones come first however nearly the others fit. Each of the few judgements takes n log n. */
#include "measure/self_fit.h"

/* A drawing with a few flaws needs a failure to find each. */
enum { MOST_FAILURES = 8 };
/* A figure of more strokes, whose lines would reach across it more often, is too crowded to compare
 * quickly. A few points of each line are tried instead. */
enum { MOST_STROKES_COMPARED = 1000, MOST_TIMES_ACROSS = 40 };
/* A crowded figure with less of its length in edges and in lines that show is all paint. */
static const double least_share_of_lines = 0.1;

static const Figure *stored(Arena *arena, Figure figure)
{
    Figure *copy = NEW(arena, Figure);
    *copy = figure;
    return copy;
}

/* No turn or mirror leaves a text readable. */
static Segments spots_but_texts(Arena *arena, const Segments *spots)
{
    Segments others = {0};
    for (size_t i = 0; i < spots->count; i++)
        if (stroke_kind(&spots->items[i]) != STROKE_TEXT)
            PUSH(arena, &others, spots->items[i]);
    return others;
}

static FigurePair pair_of(Arena *arena, const Figure *figure, Tolerance tolerance)
{
    return (FigurePair){arena, {figure, figure}, tolerance};
}

static double rounding_slack(const Linework *linework)
{
    double curve_slack = 0;
    for (size_t i = 0; i < linework->curves.count; i++)
        curve_slack = greater(curve_slack, linework->curves.items[i].sagitta +
                                               CURVE_SLACK * linework->curves.items[i].extent);
    return linework_widest_gap(linework) + 2 * curve_slack;
}

typedef struct {
    AlongProbe along;
    double slack;
} CornerProbe;

static bool ends_nearby_at_an_angle(const Probe *probe, const Segment *line)
{
    return !probe_is_along(probe, line) &&
           lesser(vec3_distance(line->from, probe->point), vec3_distance(line->to, probe->point)) <=
               ((const CornerProbe *)probe)->slack;
}

/* Whether a bridge closes a corner, and does not only lead to a line that passes close by, or that
 * ends beside its own. */
static bool closes_corner(const Linework *linework, const Segment *bridge, double slack)
{
    const Segment *own = segment_tree_find(linework->tree, &(Probe){bridge->from, slack, true});
    if (!own || segment_length(bridge) > slack)
        return false;
    CornerProbe search = {{{bridge->to, HAIR * linework->step, false, ends_nearby_at_an_angle},
                           segment_direction(own)},
                          slack};
    return segment_tree_find(linework->tree, &search.along.probe) != NULL;
}

/* A figure that closes only up to rounding is no more exact than the gap that is left. */
static Tolerance inexactness(const Linework *linework, const LineEnds *ends, double slack)
{
    bool is_straight = linework->curves.count == 0 && linework->blur == 0;
    const Segments *strokes = &linework->figure->strokes;
    double opening = vec3_distance(strokes->items->from, LAST(strokes).to);
    double gap = greater(linework->trimmed,
                         is_straight && linework_closes_gap(linework, opening) ? opening : 0);
    for (size_t i = 0; i < ends->bridges.count && is_straight; i++)
        if (segment_length(&ends->bridges.items[i]) > gap &&
            closes_corner(linework, &ends->bridges.items[i], slack))
            gap = segment_length(&ends->bridges.items[i]);
    return (Tolerance){gap * (1 + JOINT_GAP), gap > HAIR * linework->step};
}

static bool is_crowded(const Figure *figure)
{
    return figure->strokes.count > MOST_STROKES_COMPARED &&
           figure->length > MOST_TIMES_ACROSS * figure->size;
}

SelfFit *self_fit_new(const Linework *linework, const LineEnds *ends)
{
    Arena *arena = linework->arena;
    SelfFit *fit = NEW(arena, SelfFit);
    *fit = (SelfFit){arena, .has_paint = linework->blur > 0, .slack = rounding_slack(linework)};
    Figure drawn = *linework->figure;
    drawn.spots = spots_but_texts(arena, &drawn.spots);
    const Figure *ink = stored(arena, figure_transformed(arena, &drawn, &IDENTITY));
    fit->ink = fit->edges = pair_of(arena, ink, (Tolerance){LARGEST_DRIFT * linework->size});
    fit->inexact = pair_of(arena, ink, inexactness(linework, ends, fit->slack));
    fit->balls[SAME_INK] = fit->balls[SAME_UP_TO_ROUNDING] = figure_ball(ink);
    if (fit->has_paint) {
        fit->ink.may_be_paint = true;
        const Figure *edges =
            stored(arena, figure_of_lines(arena, linework, &linework->lines, &linework->dots));
        fit->edges = pair_of(arena, edges, (Tolerance){fit->slack, true});
        fit->balls[SAME_UP_TO_ROUNDING] = figure_ball(edges);
        fit->has_only_edges =
            linework->is_outline ||
            (is_crowded(ink) && edges->length < least_share_of_lines * ink->length);
    }
    if (fit->has_only_edges) {
        fit->ink = pair_of(arena, fit->edges.figures[EXPECTED], fit->ink.tolerance);
        fit->balls[SAME_INK] = fit->balls[SAME_UP_TO_ROUNDING];
    }
    return fit;
}

/* What changes are proposed from and ranked by. */
static const FigurePair *guide_for(const SelfFit *fit, Sameness sameness)
{
    return sameness == SAME_INK ? &fit->ink : &fit->edges;
}

static Transform about_centre(const SelfFit *fit, Sameness sameness, Transform change)
{
    return transform_pinned(change, fit->balls[sameness].centre, fit->balls[sameness].centre);
}

Placings self_fit_proposals(const SelfFit *fit, Sameness sameness, bool with_mirrors)
{
    const Figure *figure = guide_for(fit, sameness)->figures[EXPECTED];
    Placings changes =
        placings_to_try(fit->arena, figure, figure,
                        FREE_POSITION | FREE_ROTATION | (with_mirrors ? FREE_MIRROR : 0));
    for (size_t i = 0; i < changes.count; i++)
        changes.items[i] = about_centre(fit, sameness, changes.items[i]);
    return changes;
}

/* Each turn gives a line's ends an image, and must move the rim by a few times the allowed gap. */
double self_fit_highest_order(const SelfFit *fit, Sameness sameness)
{
    const FigurePair *pair = guide_for(fit, sameness);
    const Figure *figure = pair->figures[EXPECTED];
    return lesser(2 * (double)(figure->lines.count + figure->spots.count),
                  2 * PI * fit->balls[sameness].radius /
                      (4 * sameness_gap(sameness, pair->tolerance, figure->step)));
}

Transform self_fit_turn(const SelfFit *fit, Sameness sameness, Vec3 axis, double degrees)
{
    return about_centre(fit, sameness, transform_rotation(axis, degrees));
}

/* A side is tried at its middle and near its ends, and a chord or a spot at its middle. */
static Fit judge_points(const FigurePair *pair, Sameness sameness, const Transform *change)
{
    static const double shares[] = {OFF_MIDDLE, 0.1, 0.9};
    const Figure *figure = pair->figures[ACTUAL];
    double reach = sameness_gap(sameness, pair->tolerance, figure->step);
    if (sameness != SAME_INK)
        reach += figure->widest_allowance + pair->may_be_paint * figure->widest_pen / 2;
    for (size_t i = 0; i < figure->lines.count + figure->spots.count; i++) {
        bool is_spot = i >= figure->lines.count;
        const Segment *ink =
            is_spot ? &figure->spots.items[i - figure->lines.count] : &figure->lines.items[i];
        for (size_t j = 0; j < (is_spot || ink->curve ? 1 : COUNT_OF(shares)); j++) {
            Vec3 point = segment_point(ink, shares[j]);
            Vec3 along = transform_direction(change, segment_direction(ink));
            AlongProbe search = {{transform_point(change, point), reach, false,
                                  is_spot || pair->may_be_paint ? NULL : probe_is_along},
                                 along};
            if (!segment_tree_find(is_spot ? figure->spot_tree : figure->line_tree, &search.probe))
                return (Fit){*change, .is_screened_out = true,
                             .stray = {point, ACTUAL, NULL, is_spot}};
        }
        arena_tick_lightly(pair->arena);
    }
    return (Fit){*change, .difference = {.is_match = true}};
}

/* Tells the ranking, if there is one, where the change fails. */
static bool pair_holds(FigurePair *pair, Sameness sameness, const Transform *change,
                       Ranking *ranking)
{
    Arena *scratch = arena_child(pair->arena);
    Fit judged = is_crowded(pair->figures[ACTUAL]) ? judge_points(pair, sameness, change)
                 : sameness == SAME_INK ? pair_judge_ink(scratch, pair, change, VERDICT_ONLY)
                                        : pair_judge(scratch, pair, change, VERDICT_ONLY);
    if (!judged.difference.is_match && ranking)
        ranking_note_failure(ranking, &judged);
    arena_free(scratch);
    return judged.difference.is_match;
}

/* Paint is slow to compare, so its edges must fit first. */
static bool holds(SelfFit *fit, Sameness sameness, const Transform *change, Ranking *ranking)
{
    if (sameness == SAME_INK)
        return pair_holds(&fit->ink, sameness, change, ranking);
    if (fit->has_paint)
        return pair_holds(&fit->edges, sameness, change, ranking) &&
               (fit->has_only_edges || pair_holds(&fit->ink, sameness, change, NULL));
    return (fit->inexact.tolerance.is_given && pair_holds(&fit->inexact, sameness, change, NULL)) ||
           pair_holds(&fit->ink, sameness, change, ranking);
}

bool self_fit_may_be_exact(const SelfFit *fit, const Transform *change)
{
    enum { SAMPLES = 8 };
    const Figure *figure = fit->ink.figures[ACTUAL];
    double gap = sameness_gap(SAME_INK, fit->ink.tolerance, figure->step);
    arena_tick_lightly(fit->arena);
    for (size_t i = 0; i < SAMPLES && figure->lines.count > 0; i++) {
        Vec3 point = segment_point(segments_sample(&figure->lines, i, SAMPLES), OFF_MIDDLE);
        if (!segment_tree_find(figure->line_tree, &(Probe){transform_point(change, point), gap}))
            return false;
    }
    return true;
}

ChangeSearch change_search_new(SelfFit *fit, Sameness sameness, unsigned freedoms, Placings changes)
{
    size_t kept = 0;
    for (size_t i = 0; i < changes.count; i++)
        if (sameness != SAME_INK || self_fit_may_be_exact(fit, &changes.items[i]))
            changes.items[kept++] = changes.items[i];
    changes.count = kept;
    return (ChangeSearch){fit, sameness, freedoms, ranking_new(guide_for(fit, sameness), changes)};
}

/* The most that the two put a point of the drawing apart, roughly. */
static double changes_apart(const SelfFit *fit, const Transform *one, const Transform *other)
{
    double apart = 0;
    for (size_t i = 0; i < 3; i++)
        apart = greater(apart, vec3_distance(one->axes[i], other->axes[i]));
    return apart * fit->balls[SAME_UP_TO_ROUNDING].radius;
}

static bool has_failed(const ChangeSearch *search, const Transform *change)
{
    for (size_t i = 0; i < search->failed.count; i++)
        if (changes_apart(search->fit, change, &search->failed.items[i]) <
            JOINT_GAP * search->fit->slack)
            return true;
    return false;
}

bool change_search_next(ChangeSearch *search, Transform *change)
{
    double most = search->sameness == SAME_INK ? ROUNDOFF : MOST_RESIDUAL;
    while (search->failed.count < MOST_FAILURES && ranking_take(search->ranking, change) <= most)
        if (!has_failed(search, change))
            return true;
    return false;
}

/* Whether a refined change is still the same one, and has not slid into another. A centre that is
 * off by the slack is itself moved as much as any point at that distance. */
static bool is_still(const SelfFit *fit, const Transform *change, const Transform *refined)
{
    Ball ball = fit->balls[SAME_UP_TO_ROUNDING];
    double moved = vec3_distance(transform_point(refined, ball.centre), ball.centre);
    return changes_apart(fit, change, refined) <= fit->slack &&
           moved * ball.radius <= fit->slack * changes_apart(fit, change, &IDENTITY);
}

bool change_search_confirm(ChangeSearch *search, Transform *change)
{
    SelfFit *fit = search->fit;
    if (holds(fit, search->sameness, change, search->ranking))
        return true;
    /* Rounding can put the centre, or an axis, a little off. */
    if (search->sameness != SAME_INK) {
        const Figure *ink = fit->ink.figures[EXPECTED];
        Transform refined = placing_refine(*change, ink, ink, search->freedoms, fit->slack / 2);
        if (is_still(fit, change, &refined) &&
            holds(fit, search->sameness, &refined, search->ranking)) {
            *change = refined;
            return true;
        }
    }
    PUSH(fit->arena, &search->failed, *change);
    return false;
}
