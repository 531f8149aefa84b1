/* Branch and bound over patches (search_state.h). First come the subsets of the differences from
 * the solutions, from the smallest up. Then the figure leads the search (explore.c), with each
 * strategy in turn.
 *
 * A candidate costs one compilation and a run up to its first stray mark. Only one that covers the
 * figure is written out as text, read again and put to the judge. */
#include "repair/search/search.h"

#include "repair/follow/restep.h"
#include "repair/search/explore.h"
#include "repair/search/polish.h"
#include "repair/search/strategies.h"

/* Each of these is a share of the budget that is left. This one is for the subsets of the
 * differences, with one strategy. */
static const double subsets_share = 0.3;
/* For patches of several edits, with a strategy that is not the last. Following the solution in
 * order gets less, as many right programs draw the figure in another order. */
static const double in_order_share = 0.4;
static const double strategy_share = 0.7;
/* For a program that differs from a solution only in its numbers. If the solution's own numbers do
 * not mend it, other edits seldom do. */
static const double same_shape_share = 0.5;

/* Tries `patch` with every choice of `more` edits from `edits`. */
static void try_choices(SearchState *search, const TreePatch *patch, const Edit *const *edits,
                        size_t count, size_t more)
{
    if (more == 0) {
        search_try(search, patch, ORIGIN_SOLUTION);
        return;
    }
    for (size_t i = 0; i + more <= count && !search_is_over(search); i++) {
        TreePatch with = patch_with(patch, edits[i]);
        budget_spend(search->runner.budget, WORK_OF_AN_EDIT);
        if (with.count > patch->count &&
            search_would_accept(search, patch->count + more, patch_penalty(&with)))
            try_choices(search, &with, edits + i + 1, count - i - 1, more - 1);
    }
}

static void try_subsets(SearchState *search, Tracker *tracker, const Edit *const *edits,
                        size_t count)
{
    uint64_t limit = search_allow(search, subsets_share);
    search->runner.tracker = tracker;
    search->wants_fewer = search_has_best(search);
    for (size_t size = 1; size <= count && search_would_accept(search, size, 0); size++)
        try_choices(search, &(TreePatch){.count = 0}, edits, count, size);
    search->wants_fewer = false;
    search->runner.budget->limit = limit;
}

static void try_differences(SearchState *search, Tracker *tracker, const Edits *differences)
{
    size_t count = search->found.whole.count;
    try_subsets(search, tracker, differences->items, differences->count);
    if (search->found.whole.count != count)
        search->is_near_copy = is_near_copy(differences);
}

static bool goes_in_order(const Tracker *tracker)
{
    return tracker && tracker->strategy.rule == RULE_IN_ORDER;
}

static void follow_strategies(SearchState *search, const Sources *sources, const Trackers *trackers)
{
    for (size_t i = 0; i < trackers->count; i++)
        for (size_t j = 0; j < MOST_MODELS && !goes_in_order(trackers->items[i]); j++)
            try_differences(search, trackers->items[i], &sources->differences[j]);
    for (size_t i = 0; i < trackers->count; i++) {
        double share = goes_in_order(trackers->items[i]) ? in_order_share : strategy_share;
        search->runner.tracker = trackers->items[i];
        /* The first two strategies see all single edits, but the second may find a plainer set of
         * several. */
        search->wants_fewer = i > 1 || (i == 1 && search->found.whole.count == 1);
        if (!search_is_over(search))
            explore(search, sources, i + 1 < trackers->count ? share : 1);
    }
}

/* Whether the program is a solution with other numbers in it. */
static bool differs_only_in_numbers(const Sources *sources)
{
    for (size_t i = 0; i < MOST_MODELS; i++) {
        const Edits *edits = &sources->differences[i];
        size_t numbers = 0;
        for (size_t j = 0; j < edits->count; j++)
            numbers += edits->items[j]->kind == EDIT_NUMBER;
        if (numbers > 0 && numbers + 1 >= edits->count)
            return true;
    }
    return false;
}

static bool is_worth_going_on(const SearchState *search)
{
    uint64_t limit = search_allow(search, 1);
    bool is_over = search_is_over(search);
    search->runner.budget->limit = limit;
    return !is_over;
}

static Restepping in_pupils_steps(const SearchState *search, const Figure *wanted)
{
    if (!wanted || !wanted->ideal)
        return (Restepping){0};
    return restep(search->arena, wanted,
                  trial_trace(search->arena, &search->runner, &(TreePatch){.count = 0}));
}

/* Returns NULL for no trace, or one without lines. */
static const Guide *guide_restepped(const SearchState *search, const Goal *goal, const Trace *trace)
{
    if (!trace)
        return NULL;
    Arena *arena = search->arena;
    budget_spend(search->runner.budget, trace->marks.count * WORK_OF_A_CHORD);
    Figure figure = figure_of_trace(arena, trace, 0);
    Guide *guide = guide_new(arena, trace, &figure, goal->compare, false);
    return guide && guide_complete(arena, guide, trace, &figure) ? guide : NULL;
}

Found search_patch(Arena *arena, const Oracle *oracle, const Problem *problem)
{
    const Goal *goal = &oracle->judge->goals.items[problem->goal];
    Budget *budget = oracle->budget;
    SearchState search = {
        arena, oracle, problem,
        runner_new(arena, problem->script, problem->outline, &oracle->runs[problem->goal], budget)};
    Sources sources = sources_gather(arena, problem->outline, goal, budget);
    Guide *guides[MOST_MODELS] = {0};
    const Trace *in_other_steps =
        NULL; /* The first solution that the pupil would walk otherwise. */
    for (size_t i = 0; i < goal->models.count && i < MOST_MODELS; i++) {
        const Model *model = &goal->models.items[i];
        search.least_work = judging_work(goal, model->trace);
        Restepping steps = in_pupils_steps(&search, model->figure);
        in_other_steps = in_other_steps ? in_other_steps : steps.trace;
        if (model->figure)
            guides[i] =
                guide_new(arena, model->trace, model->figure, goal->compare, steps.is_the_same);
        if (guides[i])
            try_differences(&search,
                            strategy_in_order(arena, guides[i], goal->compare.ignored, budget),
                            &sources.differences[i]);
    }
    if (!is_worth_going_on(&search))
        return search.found;
    const Guide *restepped = guide_restepped(&search, goal, in_other_steps);
    /* In other steps, a right program differs from the solution in all the numbers of its arcs. */
    search.is_near_copy &= !restepped;
    Trackers trackers = strategies_for(arena, &search.runner, goal, guides, restepped);
    bool has_same_shape = !restepped && differs_only_in_numbers(&sources);
    uint64_t limit = budget_allow(budget, has_same_shape ? same_shape_share : 1);
    follow_strategies(&search, &sources, &trackers);
    budget->limit = limit;
    /* A strategy may have asked for more than the judge does. */
    TreePatch best = search.found.whole;
    try_subsets(&search, NULL, best.edits, best.count);
    if (trackers.items[0])
        polish_lengths(&search, trackers.items[0]->strategy.guide);
    for (size_t i = 0; i < goal->models.count && i < MOST_MODELS; i++)
        polish_formulas(&search, &goal->models.items[i]);
    return search.found;
}
