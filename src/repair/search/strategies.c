/* Chooses the strategies of a search. The pupil's program is run once for each way of placing it on
 * each guide: up to three mirrorings, times both ends of the guide's first lines. The placings on
 * which it gets furthest are kept. That costs at most about 150 short runs a guide, and one run
 * where the check frees nothing. */
#include "repair/search/strategies.h"

/* Where the placing is free, the pupil's first line is tried on both ends of so many of the
 * guide's, and the strategies with which the program gets furthest are kept. */
enum { MOST_ANCHOR_LINES = 24, MOST_STRATEGIES = 4 };

/* Two runs whose progress differs by less than this got equally far. */
static const double progress_noise = 1e-9;

typedef struct {
    Strategy strategy;
    double progress;
} Tried;

typedef struct {
    Runner runner;
    Tried best[MOST_STRATEGIES + 1];
    size_t count;
} Chooser;

static void try_strategy(Chooser *chooser, Strategy strategy, double head_start)
{
    chooser->runner.tracker->strategy = strategy;
    Tried tried = {strategy,
                   trial_follow(&chooser->runner, &(TreePatch){.count = 0}).progress + head_start};
    /* Of a symmetric figure's equal placings, two are enough. */
    size_t equals = 0;
    for (size_t i = 0; i < chooser->count; i++)
        equals += fabs(chooser->best[i].progress - tried.progress) < progress_noise &&
                  chooser->best[i].strategy.guide == strategy.guide;
    if (equals >= 2)
        return;
    size_t place = chooser->count;
    for (; place > 0 && chooser->best[place - 1].progress < tried.progress - progress_noise;
         place--)
        chooser->best[place] = chooser->best[place - 1];
    chooser->best[place] = tried;
    chooser->count += chooser->count < MOST_STRATEGIES;
}

static void try_guide(Arena *arena, Chooser *chooser, const Guide *guide, unsigned freedoms)
{
    static const Vec3 mirrors[] = {{1, 1, 1}, {-1, 1, 1}, {1, -1, 1}};
    /* Most pupils start where the solution does, so that strategy wins a tie. */
    static const double head_start = 1e-6;
    Strategy strategy = {guide, RULE_TIGHT, freedoms, guide->path.items[0], mirrors[0]};
    chooser->runner.tracker = tracker_new(arena, strategy, chooser->runner.budget);
    size_t mirror_count = !(freedoms & FREE_MIRROR) ? 1 : freedoms & FREE_ROTATION ? 2 : 3;
    for (size_t mirror = 0; mirror < mirror_count; mirror++) {
        strategy.mirror = mirrors[mirror];
        strategy.anchor = guide->path.items[0];
        try_strategy(chooser, strategy, head_start);
        for (size_t i = 0; (freedoms & ~(unsigned)FREE_MIRROR) && i < 2 * guide->line_count &&
                           i / 2 < MOST_ANCHOR_LINES && !budget_is_spent(chooser->runner.budget);
             i++) {
            const Segment *line = &guide->lines.items[i / 2];
            strategy.anchor = i % 2 == 0 ? *line : (Segment){line->to, line->from};
            try_strategy(chooser, strategy, 0);
        }
    }
}

static double progress_on(const Runner *runner, Tracker *tracker)
{
    Runner with_strategy = *runner;
    with_strategy.tracker = tracker;
    trial_follow(&with_strategy, &(TreePatch){.count = 0});
    return coverage_length(tracker->coverage) / tracker->strategy.guide->length;
}

/* An exact guide needs the loose rule only if the pupil has rounded a number, which
 * shows in that the program gets further under it. If the rounding comes after the mistake, the
 * search corrects both, and then drops the edit that the judge does not need. */
static bool needs_loose_strategy(const Runner *runner, const Goal *goal, Tracker *tight,
                                 Tracker *loose)
{
    static const double clearly_further = 0.1;
    return !loose->strategy.guide->is_exact || goal->compare.tolerance != AUTOMATIC ||
           progress_on(runner, loose) > progress_on(runner, tight) + clearly_further;
}

static Tracker *add_strategy(Arena *arena, Trackers *trackers, Strategy strategy, Rule rule,
                             Budget *budget)
{
    strategy.rule = rule;
    Tracker *tracker = tracker_new(arena, strategy, budget);
    PUSH(arena, trackers, tracker);
    return tracker;
}

Tracker *strategy_in_order(Arena *arena, const Guide *guide, unsigned freedoms, Budget *budget)
{
    return tracker_new(
        arena, (Strategy){guide, RULE_IN_ORDER, freedoms, guide->path.items[0], {1, 1, 1}}, budget);
}

Trackers strategies_for(Arena *arena, const Runner *runner, const Goal *goal,
                        Guide *const guides[MOST_MODELS], const Guide *restepped)
{
    Chooser chooser = {*runner};
    bool sees_all = !goal->compare.ignored && !goal->compare.required;
    if (restepped) /* It goes first, and so wins a tie. */
        try_guide(arena, &chooser, restepped, goal->compare.ignored);
    for (size_t i = 0; i < goal->models.count && i < MOST_MODELS; i++) {
        const Model *model = &goal->models.items[i];
        Guide *guide = guides[i];
        if (guide && guide_complete(arena, guide, model->trace, model->figure))
            try_guide(arena, &chooser, guide, goal->compare.ignored);
        sees_all =
            sees_all && guide && guide->is_all_lines && guide->lines.count == guide->line_count;
    }
    Trackers trackers = {0};
    if (chooser.count > 0) {
        Strategy best = chooser.best[0].strategy;
        Strategy in_order = best;
        in_order.guide = restepped ? restepped : best.guide;
        in_order.anchor = in_order.guide->path.items[0];
        add_strategy(arena, &trackers, in_order, RULE_IN_ORDER, runner->budget);
        for (size_t i = 0; i < chooser.count; i++)
            add_strategy(arena, &trackers, chooser.best[i].strategy, RULE_TIGHT, runner->budget);
        Tracker *loose = add_strategy(arena, &trackers, best, RULE_LOOSE, runner->budget);
        trackers.count -= !needs_loose_strategy(runner, goal, trackers.items[1], loose);
    }
    if (!sees_all || chooser.count == 0)
        PUSH(arena, &trackers, NULL);
    return trackers;
}
