/* Tries one patch, and keeps the best. A patch is first run in the tree, which is cheap. Only one
 * that covers the whole guide is written out as text, parsed again and put to the judge, so that
 * what is reported is exactly what passed. */
#include "repair/search/search_state.h"

#include "repair/edit/splice.h"

/* A drawing that the judge refused gets one more try, from another patch. The first patch may have
 * failed only because its text parses differently from its tree. */
enum { MOST_REFUSALS = 2 };

/* Once a patch passes, this share of the remaining budget goes into looking for a better one. It is
 * smaller if the patch turns a near copy into the solution, as a better one then seldom exists. */
static const double improving_share = 0.5;
static const double near_copy_share = 0.15;

int patch_penalty(const TreePatch *patch)
{
    int penalty = 0;
    for (size_t i = 0; i < patch->count; i++)
        penalty += patch->edits[i]->penalty;
    return penalty;
}

bool search_has_best(const SearchState *search)
{
    return search->found.whole.count > 0;
}

bool search_would_accept(const SearchState *search, size_t count, int penalty)
{
    if (!search_has_best(search))
        return count <= search->problem->most_edits;
    if (count != search->found.whole.count)
        return count < search->found.whole.count;
    return (!search->wants_fewer || (search->retraces && search->runner.tracker)) &&
           penalty < search->best_penalty;
}

bool search_is_over(const SearchState *search)
{
    /* Once a patch passes, the search ends as soon as it cannot afford to judge another. */
    Budget after = *search->runner.budget;
    if (search_has_best(search))
        budget_spend(&after, search->least_work);
    return budget_is_spent(&after) || !search_would_accept(search, 1, 0);
}

uint64_t search_allow(const SearchState *search, double share)
{
    if (search_has_best(search))
        share = lesser(share, search->is_near_copy && !search->retraces ? near_copy_share
                                                                        : improving_share);
    return budget_allow(search->runner.budget, share);
}

/* The other goals that the mended script fails; SIZE_MAX if one of them was met before. */
static size_t count_unmet(const SearchState *search, const Script *mended)
{
    const Problem *problem = search->problem;
    size_t unmet = 0;
    for (size_t i = 0; i < search->oracle->judge->goals.count; i++) {
        if (i == problem->goal || oracle_passes(search->oracle, i, mended))
            continue;
        if (problem->is_met[i])
            return SIZE_MAX;
        unmet++;
    }
    return unmet;
}

/* Returns whether its text reaches the goal of the search. */
static bool confirm(SearchState *search, const TreePatch *patch, int retracing)
{
    const Problem *problem = search->problem;
    Found *found = &search->found;
    Arena *scratch = arena_child(search->arena);
    const char *text = edits_write(scratch, problem->outline, patch->edits, patch->count).text;
    const Script *mended = script_with_text(scratch, problem->script, problem->part, text);
    bool passes = oracle_passes(search->oracle, problem->goal, mended);
    size_t unmet = passes ? count_unmet(search, mended) : SIZE_MAX;
    arena_free(scratch);
    if (unmet == 0) {
        found->whole = *patch;
        search->best_penalty = patch_penalty(patch) + retracing;
        search->retraces = retracing > 0;
        search->is_near_copy = false;
    } else if (unmet != SIZE_MAX && (found->partial.count == 0 ||
                                     patch->count + unmet < found->partial.count + search->unmet)) {
        found->partial = *patch;
        search->unmet = unmet;
    }
    return passes;
}

/* A count that is too large passes, as the turtle only goes over its own lines again. So a patch
 * that draws more than the solution does is ranked below one that does not. */
static int penalty_for_retracing(const Tracker *tracker)
{
    enum { FOR_TWICE = 30 };
    static const double slack = 0.02; /* A curve in other steps is a little longer or shorter. */
    return (int)(FOR_TWICE *
                 clamp(tracker->walked / tracker->strategy.guide->walked - 1 - slack, 0, 1));
}

static void confirm_drawing(SearchState *search, const TreePatch *patch, uint64_t signature,
                            Origin origin)
{
    int retracing = penalty_for_retracing(search->runner.tracker);
    if (!search_would_accept(search, patch->count, patch_penalty(patch) + retracing))
        return;
    /* A difference from a solution may change only a colour, which the signature leaves out. */
    if (origin == ORIGIN_SOLUTION) {
        confirm(search, patch, retracing);
        return;
    }
    for (uint64_t i = 0; i < MOST_REFUSALS; i++) {
        if (hash_set_has(&search->refused, signature + i))
            continue;
        if (!confirm(search, patch, retracing))
            hash_set_add(search->arena, &search->refused, signature + i);
        return;
    }
}

static Outcome try_without_guide(SearchState *search, const TreePatch *patch)
{
    const Problem *problem = search->problem;
    Arena *scratch = arena_child(search->arena);
    Trace *trace = trial_trace(scratch, &search->runner, patch);
    Outcome outcome = {
        oracle_likeness(search->oracle, scratch, problem->goal, problem->script, trace),
        trace_status(trace) == STATUS_OK};
    outcome.is_complete = outcome.progress >= 1;
    /* Runs that leave the turtle in different places are surely different. */
    outcome.signature = signature_with(trace->moves, &trace->turtle.position, 1);
    arena_free(scratch);
    return outcome;
}

Outcome search_try(SearchState *search, const TreePatch *patch, Origin origin)
{
    bool is_guided = search->runner.tracker != NULL;
    Outcome outcome =
        is_guided ? trial_follow(&search->runner, patch) : try_without_guide(search, patch);
    if (!outcome.is_complete || patch->count == 0)
        return outcome;
    if (is_guided)
        confirm_drawing(search, patch, outcome.signature, origin);
    else
        confirm(search, patch, 0);
    return outcome;
}
