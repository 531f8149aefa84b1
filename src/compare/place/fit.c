/* Searches for the placing under which two figures are the same.
 *
 * The placings that follow the turtles' paths are tried first. Then placings.c proposes more, and
 * ranking.c picks the likeliest, which is refined and judged. A figure that is nearly symmetric
 * fits many ways but for a detail, so where a placing fails counts against the others in the next
 * round. Each of the few rounds takes n log n. */
#include "compare/place/fit.h"

#include "base/work.h"
#include "compare/place/ranking.h"
#include "compare/place/snap.h"

/* Each round tries one proposed placing. */
enum { MOST_ROUNDS = 8 };
/* In a symmetric figure, the placings that follow the path fail alike, so few are judged. */
enum { MOST_JUDGED_BY_PATH = 4 };
/* The second question is slow where there is paint or there are many lines. Beyond the fewest
 * times, a stage of the search asks it only until it has done the work of a few paintings. */
enum { FEWEST_JUDGED = 2 };
static const uint64_t work_of_a_stage = MILLISECONDS_OF_WORK(40);

/* A drawing whose score stays under `poor_score` is best shown where it was drawn, unless moving it
 * gains `worthwhile_gain`. */
static const double poor_score = 0.5;
static const double worthwhile_gain = 0.15;

typedef struct {
    Arena *arena;
    FigurePair pair;
    unsigned freedoms;
    Ranking *ranking;
    Placings tried[2];    /* By the Sameness that they lack. */
    Placings likeliest;   /* To show a wrong drawing at. */
    size_t judged;        /* In this stage: how many got past the second screening. */
    uint64_t stage_start; /* In work; see base/work.h. */
    Fit result;
} PlacingSearch;

static void start_stage(PlacingSearch *search)
{
    search->judged = 0;
    search->stage_start = *work_count(search->arena);
}

static bool may_judge_more(const PlacingSearch *search)
{
    return search->judged < FEWEST_JUDGED ||
           *work_count(search->arena) - search->stage_start < work_of_a_stage;
}

/* Adds the placing to a list, unless that has one that gets the same verdict. */
static bool add_if_new(const PlacingSearch *search, Placings *list, const Transform *placing)
{
    const Figure *actual = search->pair.figures[ACTUAL];
    for (const Transform *old = list->items; old && old < list->items + list->count; old++) {
        double apart = vec3_distance(transform_point(old, actual->centre),
                                     transform_point(placing, actual->centre));
        for (size_t axis = 0; axis < 3; axis++)
            apart += (actual->size + actual->step) *
                     vec3_distance(vec3_scale(old->axes[axis], old->scale),
                                   vec3_scale(placing->axes[axis], placing->scale));
        if (apart <= JOINT_GAP * search->pair.tolerance.distance)
            return false;
    }
    PUSH(search->pair.arena, list, *placing);
    return true;
}

/* Returns whether the figures have that sameness, and then sets the search's result. */
static bool try_placing(PlacingSearch *search, const Transform *placing, Sameness sameness)
{
    if (!add_if_new(search, &search->tried[sameness], placing))
        return false;
    if (sameness != SAME_INK) /* The second question begins with the first. */
        add_if_new(search, &search->tried[SAME_INK], placing);
    Arena *own = arena_child(search->arena);
    Fit fit = sameness == SAME_INK ? pair_judge_ink(own, &search->pair, placing, VERDICT_ONLY)
                                   : pair_judge(own, &search->pair, placing, VERDICT_ONLY);
    if (fit.difference.is_match) {
        search->result = fit;
        return true;
    }
    /* Ink that is rounded fails the first screening all over, which says nothing of the placing. */
    if (search->ranking && !(sameness == SAME_INK && fit.is_screened_out))
        ranking_note_failure(search->ranking, &fit);
    search->judged += sameness != SAME_INK && !fit.is_screened_out;
    arena_free(own);
    return false;
}

/* Most of these are screened out at once. In a dense figure the second question is slow to say no,
 * so the first is asked beforehand of the two likeliest. */
static bool search_by_path(PlacingSearch *search)
{
    enum { MANY_LINES = 2000 };
    const FigurePair *pair = &search->pair;
    Placings placings = placings_by_path(pair->arena, pair->figures[EXPECTED],
                                         pair->figures[ACTUAL], search->freedoms);
    bool is_dense = pair->figures[EXPECTED]->lines.count > MANY_LINES;
    for (size_t i = 0; i < placings.count && i < 2 && is_dense; i++)
        if (try_placing(search, &placings.items[i], SAME_INK))
            return true;
    for (size_t i = 0; i < placings.count && search->judged < MOST_JUDGED_BY_PATH; i++)
        if (try_placing(search, &placings.items[i], SAME_UP_TO_ROUNDING))
            return true;
    return false;
}

/* Judges a proposal snapped, refined and as it is. The last two must give the same ink, unless
 * there is no side to snap but the strokes of paint. */
static bool try_proposal(PlacingSearch *search, Transform proposed)
{
    if (try_placing(search, &proposed, SAME_INK))
        return true;
    FigurePair *pair = &search->pair;
    Transform refined = placing_refine(proposed, pair->figures[EXPECTED], pair->figures[ACTUAL],
                                       search->freedoms, pair->tolerance.distance);
    Snaps snaps = pair->tolerance.is_given
                      ? (Snaps){0}
                      : placing_snap(pair->arena, refined, pair, search->freedoms);
    Placings forms = snaps.placings;
    size_t may_be_rounded = snaps.is_by_a_line ? forms.count : pair->may_be_paint ? SIZE_MAX : 1;
    PUSH(pair->arena, &forms, refined);
    PUSH(pair->arena, &forms, proposed);
    if (search->likeliest.count == 0)
        search->likeliest = forms;
    if (try_placing(search, &refined, SAME_INK))
        return true;
    for (size_t i = 0; i < forms.count && i < may_be_rounded && may_judge_more(search); i++)
        if (try_placing(search, &forms.items[i], SAME_UP_TO_ROUNDING))
            return true;
    return false;
}

static bool search_by_ranking(PlacingSearch *search)
{
    FigurePair *pair = &search->pair;
    const Figure *const *figures = pair->figures;
    pair->may_be_paint =
        figure_may_have_paint(figures[EXPECTED]) || figure_may_have_paint(figures[ACTUAL]);
    Placings placings =
        placings_to_try(pair->arena, figures[EXPECTED], figures[ACTUAL], search->freedoms);
    const Placings *by_path = &search->tried[SAME_INK]; /* For a part, one may fit best. */
    for (size_t i = 0; i < by_path->count; i++)
        PUSH(pair->arena, &placings, by_path->items[i]);
    search->ranking = ranking_new(pair, placings);
    start_stage(search);
    for (Placings taken = {0}; taken.count < MOST_ROUNDS;) {
        Transform proposed;
        double residual = ranking_take(search->ranking, &proposed);
        if (isinf(residual) || (taken.count > 0 && residual > MOST_RESIDUAL && !pair->may_be_paint))
            break;
        if (add_if_new(search, &taken, &proposed) && try_proposal(search, proposed))
            return true;
    }
    return false;
}

/* The fit that shows a wrong drawing best: where it was drawn, or at one of the likeliest
 * placings. */
static Fit best_mismatch(PlacingSearch *search)
{
    Fit best = pair_judge(search->arena, &search->pair, &IDENTITY, WHOLE_DIFFERENCE);
    start_stage(search);
    Placings shown = {0};
    add_if_new(search, &shown, &IDENTITY);
    for (size_t i = 0; i < search->likeliest.count && may_judge_more(search); i++) {
        const Transform *placing = &search->likeliest.items[i];
        if (!add_if_new(search, &shown, placing))
            continue;
        Arena *own = arena_child(search->arena);
        Fit fit = pair_judge(own, &search->pair, placing, WHOLE_DIFFERENCE);
        search->judged++;
        double gain = fit.difference.score < poor_score ? worthwhile_gain : ROUNDOFF;
        /* One that was not snapped can pass by sharing an error between two ends. */
        if (!fit.difference.is_match && fit.difference.score > best.difference.score + gain)
            best = fit;
        else
            arena_free(own);
    }
    return best;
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
    for (size_t i = 0; i < COUNT_OF(search.tried) && differs_in_place; i++)
        add_if_new(&search, &search.tried[i], &IDENTITY);
    search.judged = differs_in_place;
    if (!freedoms || figure_is_empty(expected) || figure_is_empty(actual) ||
        (!tolerance.is_given &&
         (is_paint_against_lines(expected, actual) || is_paint_against_lines(actual, expected))))
        search.result = pair_judge(arena, &search.pair, &IDENTITY, detail);
    else if (!search_by_path(&search) && !search_by_ranking(&search) && detail == WHOLE_DIFFERENCE)
        search.result = best_mismatch(&search);
    arena_free(search.pair.arena);
    return search.result;
}
