/* Searches for the placing under which two figures are the same.
 *
 * placings.c proposes placings, and ranking.c picks the likeliest, which is refined and judged in
 * full. A figure that is nearly symmetric fits many ways but for a detail, so where a placing fails
 * counts against the others in the next round. Each of the few rounds takes n log n. */
#include "compare/place/fit.h"

#include "compare/place/ranking.h"
#include "compare/place/snap.h"

/* Each round tries one proposed placing, and a failure adds so many samples of each kind. */
enum { MOST_ROUNDS = 8, SAMPLES_OF_A_FAULT = 3 };

/* Judging is slow where there is paint or there are many lines. So the search gives up when a few
 * placings have left paint only missing or only extra, or much of many lines out of place. */
enum { MOST_GROSS_FAILURES = 3, MANY_LINES = 2000, MANY_FAULTS = 200 };

/* If the best placing that is left has a higher residual, the figures are different. */
static const double most_residual = 0.4;
/* A drawing whose score stays under `poor_score` is best shown where it was drawn, unless moving it
 * gains `worthwhile_gain`. */
static const double poor_score = 0.5;
static const double worthwhile_gain = 0.15;
/* A drawing that has this share of the lines exactly in place, and only lacks or only adds some,
 * is known to lie as it should. */
static const double settled_share = 0.9;

typedef struct {
    Arena *arena;
    FigurePair pair;
    unsigned freedoms;
    Ranking *ranking;
    Placings tried;
    Placings likeliest; /* To show a wrong drawing at. */
    size_t judged;      /* How many of those that were tried got past the screening. */
    int gross_failures;
    bool is_settled; /* The figures differ in a way that no other placing can mend. */
} PlacingSearch;

static void sample_faults_in(PlacingSearch *search, const Fit *failed, size_t role, bool is_spot)
{
    Transform back = transform_inverse(&failed->placing);
    const Segments *faults =
        is_spot ? &failed->difference.spots[role] : &failed->difference.lines[role];
    size_t count = faults->count < SAMPLES_OF_A_FAULT ? faults->count : SAMPLES_OF_A_FAULT;
    for (size_t i = 0; i < count; i++) {
        Vec3 point = segment_point(&faults->items[i * faults->count / count], 0.5);
        ranking_add_fault(search->ranking, role == ACTUAL ? transform_point(&back, point) : point,
                          role == EXPECTED, is_spot);
    }
}

/* Tells the ranking a few points at which a placing failed. */
static void sample_faults(PlacingSearch *search, const Fit *failed)
{
    for (size_t role = 0; role < 2; role++)
        sample_faults_in(search, failed, role, false);
    for (size_t role = 0; role < 2; role++)
        sample_faults_in(search, failed, role, true);
}

/* Placings that differ by less than this share of the tolerance everywhere get the same verdict. */
static bool was_tried(const PlacingSearch *search, const Transform *placing)
{
    static const double negligible = 1e-4;
    const Figure *actual = search->pair.figures[ACTUAL];
    for (size_t i = 0; i < search->tried.count; i++) {
        const Transform *old = &search->tried.items[i];
        double apart = vec3_distance(transform_point(old, actual->centre),
                                     transform_point(placing, actual->centre));
        for (size_t axis = 0; axis < 3; axis++)
            apart += actual->size * vec3_distance(vec3_scale(old->axes[axis], old->scale),
                                                  vec3_scale(placing->axes[axis], placing->scale));
        if (apart <= negligible * search->pair.tolerance.distance)
            return true;
    }
    return false;
}

/* Decides whether a placing that failed shows that all others will. */
static void note_failure(PlacingSearch *search, const Fit *failed)
{
    const Figure *expected = search->pair.figures[EXPECTED];
    const Difference *difference = &failed->difference;
    bool is_only_incomplete =
        difference->exact_share > settled_share && !failed->is_unrounded &&
        (difference->lines[EXPECTED].count > 0) != (difference->lines[ACTUAL].count > 0) &&
        !figure_may_have_paint(expected);
    bool has_other_area =
        (difference->patches[EXPECTED].count > 0) != (difference->patches[ACTUAL].count > 0);
    bool is_far_off =
        (expected->lines.count > MANY_LINES && difference->exact_share < settled_share) ||
        (difference->lines[EXPECTED].count + difference->lines[ACTUAL].count > MANY_FAULTS);
    search->gross_failures += search->ranking && (has_other_area || is_far_off);
    search->is_settled = is_only_incomplete || search->gross_failures >= MOST_GROSS_FAILURES;
}

/* Returns whether it matches, and then sets `match`. */
static bool try_placing(PlacingSearch *search, const Transform *placing, Fit *match)
{
    if (was_tried(search, placing))
        return false;
    PUSH(search->pair.arena, &search->tried, *placing);
    Arena *own = arena_child(search->arena);
    Fit fit = pair_judge(own, &search->pair, placing, VERDICT_ONLY);
    if (fit.difference.is_match) {
        *match = fit;
        return true;
    }
    if (search->ranking && fit.is_screened_out) {
        ranking_add_fault(search->ranking, fit.stray.point, fit.stray.role == EXPECTED, false);
    } else if (!fit.is_screened_out) {
        if (search->ranking)
            sample_faults(search, &fit);
        note_failure(search, &fit);
        search->judged++;
    }
    arena_free(own);
    return false;
}

/* The same for the first question alone. */
static bool has_same_ink_at(PlacingSearch *search, const Transform *placing, Fit *match)
{
    if (was_tried(search, placing))
        return false;
    Arena *own = arena_child(search->arena);
    Fit fit = pair_judge_ink(own, &search->pair, placing, VERDICT_ONLY);
    if (fit.difference.is_match)
        *match = fit;
    else
        arena_free(own);
    return fit.difference.is_match;
}

/* In a dense figure the second question is slow to say no, and the screening does not spare it. */
static bool has_same_ink_by_path(PlacingSearch *search, Fit *match)
{
    const FigurePair *pair = &search->pair;
    if (pair->figures[EXPECTED]->lines.count <= MANY_LINES)
        return false;
    Placings placings = placings_by_path(pair->arena, pair->figures[EXPECTED],
                                         pair->figures[ACTUAL], search->freedoms);
    return has_same_ink_at(search, &IDENTITY, match) ||
           (placings.count > 0 && has_same_ink_at(search, placings.items, match));
}

/* Most of these are screened out at once. In a symmetric figure many are not, and fail alike. */
static bool search_by_path(PlacingSearch *search, Fit *match)
{
    const FigurePair *pair = &search->pair;
    Placings placings = placings_by_path(pair->arena, pair->figures[EXPECTED],
                                         pair->figures[ACTUAL], search->freedoms);
    for (size_t i = 0;
         i < placings.count && search->judged < MOST_GROSS_FAILURES && !search->is_settled; i++) {
        if (try_placing(search, &placings.items[i], match))
            return true;
        if (search->is_settled)
            PUSH(pair->arena, &search->likeliest, placings.items[i]);
    }
    return false;
}

/* The forms in which a proposed placing is judged. Refining fits lines, so it can mislead where
 * they are only the strokes of paint. */
static Placings forms_of(PlacingSearch *search, Transform proposed, Transform refined,
                         bool may_be_paint)
{
    Placings forms = {0};
    if (!search->pair.tolerance.is_given)
        forms = placing_snap(search->pair.arena, refined, &search->pair, search->freedoms);
    if (forms.count == 0 || may_be_paint)
        PUSH(search->pair.arena, &forms, refined);
    if (may_be_paint)
        PUSH(search->pair.arena, &forms, proposed);
    return forms;
}

/* Returns whether one matches. The forms of the best one become the likeliest. */
static bool search_by_ranking(PlacingSearch *search, Fit *match)
{
    const Figure *const *figures = search->pair.figures;
    bool may_be_paint =
        figure_may_have_paint(figures[EXPECTED]) || figure_may_have_paint(figures[ACTUAL]);
    Placings placings =
        placings_to_try(search->pair.arena, figures[EXPECTED], figures[ACTUAL], search->freedoms);
    for (size_t i = 0; i < search->tried.count; i++) /* For a part, one of these may fit best. */
        PUSH(search->pair.arena, &placings, search->tried.items[i]);
    search->ranking = ranking_new(search->pair.arena, figures[EXPECTED], figures[ACTUAL], placings,
                                  search->pair.tolerance.distance);
    for (int round = 0; round < MOST_ROUNDS && !search->is_settled; round++) {
        Transform proposed = IDENTITY;
        double residual = 0;
        if (!ranking_take(search->ranking, &proposed, &residual) ||
            (round > 0 && residual > most_residual && !may_be_paint))
            break;
        Transform refined = placing_refine(proposed, figures[EXPECTED], figures[ACTUAL],
                                           search->freedoms, search->pair.tolerance.distance);
        Placings forms = forms_of(search, proposed, refined, may_be_paint);
        if (round == 0)
            search->likeliest = forms;
        for (size_t i = 0; i < forms.count; i++)
            if (try_placing(search, &forms.items[i], match))
                return true;
        if (has_same_ink_at(search, &proposed, match) || has_same_ink_at(search, &refined, match))
            return true;
    }
    return false;
}

static void keep_if_better(PlacingSearch *search, const Transform *placing, Fit *best)
{
    Arena *own = arena_child(search->arena);
    Fit fit = pair_judge(own, &search->pair, placing, WHOLE_DIFFERENCE);
    double gain = fit.difference.score < poor_score ? worthwhile_gain : ROUNDOFF;
    if (fit.difference.is_match || fit.difference.score > best->difference.score + gain)
        *best = fit;
    else
        arena_free(own);
}

/* The fit that shows a wrong drawing best: where it was drawn, or at one of the likeliest
 * placings. */
static Fit best_mismatch(PlacingSearch *search)
{
    const Placings *likeliest = &search->likeliest;
    Fit best = pair_judge(search->arena, &search->pair, NULL, WHOLE_DIFFERENCE);
    if (likeliest->count == 0)
        return best;
    /* The forms of one placing differ by too little to matter to a gross difference. */
    for (size_t i = 0; i < (search->gross_failures == 0 ? likeliest->count : 1); i++)
        keep_if_better(search, &likeliest->items[i], &best);
    Transform snapped = likeliest->items[0];
    Fit shown = best;
    if (!best.difference.is_match && placing_snap_better(&snapped, &search->pair, search->freedoms))
        keep_if_better(search, &snapped, &shown);
    /* That placing is only for showing. It can halve an error by sharing it between two ends. */
    return shown.difference.is_match ? best : shown;
}

/* Whether one is painted with many times the lines of the other, which has no paint. No placing
 * makes those the same, and each would have to be painted to find that out. */
static bool is_paint_against_lines(const Figure *one, const Figure *other)
{
    enum { TIMES_THE_LINES = 5 };
    return one->length * other->size > TIMES_THE_LINES * other->length * one->size &&
           !figure_has_wide_ink(one) && figure_may_have_paint(one) && !figure_may_have_paint(other);
}

Fit fit_figures(Arena *arena, const Figure *expected, const Figure *actual, unsigned freedoms,
                Tolerance tolerance, Detail detail, bool differs_in_place)
{
    PlacingSearch search = {arena, {arena_child(arena), {expected, actual}, tolerance}, freedoms};
    bool searches = freedoms && !figure_is_empty(expected) && !figure_is_empty(actual);
    if (searches && !tolerance.is_given)
        searches =
            !is_paint_against_lines(expected, actual) && !is_paint_against_lines(actual, expected);
    Fit fit = {0};
    if (!searches || (!has_same_ink_by_path(&search, &fit) && !differs_in_place))
        fit = pair_judge(arena, &search.pair, NULL, searches ? VERDICT_ONLY : detail);
    if (searches && !fit.difference.is_match) {
        PUSH(search.pair.arena, &search.tried, IDENTITY);
        bool matches = search_by_path(&search, &fit) ||
                       (!search.is_settled && search_by_ranking(&search, &fit));
        if (!matches && detail == WHOLE_DIFFERENCE)
            fit = best_mismatch(&search);
    }
    arena_free(search.pair.arena);
    return fit;
}
