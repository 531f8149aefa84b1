/* Applies a patch to the tree, compiles and runs it with a watcher, and undoes the patch. There are
 * four watchers: one follows the guide, one counts a loop's useful passes, one records what the run
 * did (a journey), and one compares a run with that record (a probe). Each stops the run as soon as
 * it has its answer, so a trial usually costs one compilation and a few marks. */
#include "repair/follow/trial.h"

#include "repair/hash_set.h"
#include "vm/turtle.h"

/* A journey is recorded past the first stray mark to see what ink follows it. */
enum { MOST_EVENTS = 30000, EVENTS_AFTER_STRAY = 24 };
/* A pass may only go back over what is drawn, but two in a row mean that the loop has come round.
 */
enum { MOST_IDLE_PASSES = 2 };
/* With a marker on each side of every statement, a run takes up to this many times the steps. */
enum { STEPS_WITH_MARKERS = 3 };

/* In steps. A shorter move is the noise of arithmetic, and draws nothing. */
static const double shortest_line = 1e-9;

TreePatch patch_with(const TreePatch *patch, const Edit *edit)
{
    TreePatch with = {.count = 0};
    for (size_t i = 0; i < patch->count; i++)
        if (!edits_conflict(patch->edits[i], edit))
            with.edits[with.count++] = patch->edits[i];
    with.edits[with.count++] = edit;
    return with;
}

static Trace *run(Arena *arena, const Runner *runner, const TreePatch *patch, Watcher *watcher,
                  Node *markers)
{
    const Outline *outline = runner->outline;
    RunOptions options = runner->run;
    options.watcher = watcher;
    options.drops_travels = watcher != NULL;
    if (markers && options.limits.steps < UINT64_MAX / STEPS_WITH_MARKERS)
        options.limits.steps *= STEPS_WITH_MARKERS;
    Backup backup = edits_apply(arena, outline, patch->edits, patch->count, markers);
    Trace *trace = script_run_program(arena, runner->script, outline->program, &options);
    edits_undo(outline, &backup);
    budget_spend(runner->budget,
                 WORK_OF_A_RUN + outline->size * WORK_OF_COMPILING + trace->steps * WORK_OF_A_STEP);
    trace_rethrow(arena, trace);
    return trace;
}

/* Returns whether the run had no error. */
static bool run_watched(const Runner *runner, const TreePatch *patch, Watcher *watcher,
                        Node *markers)
{
    Arena *scratch = arena_child(runner->arena);
    watcher->needs_no_lines = true;
    if (runner->tracker)
        tracker_clear(runner->tracker);
    bool is_ok = trace_status(run(scratch, runner, patch, watcher, markers)) == STATUS_OK;
    arena_free(scratch);
    return is_ok;
}

Trace *trial_trace(Arena *arena, const Runner *runner, const TreePatch *patch)
{
    return run(arena, runner, patch, NULL, NULL);
}

typedef struct {
    Watcher watcher;
    Tracker *tracker;
    size_t erasures_left;
    bool has_strayed;
    size_t lines; /* On the page. */
    uint64_t signature;
} Follower;

static bool draws(const Trace *trace, const Action *action)
{
    return action->kind == ACTION_MOVE && ink_shows(trace, action->color) &&
           vec3_reach(vec3_subtract(action->to, action->pose.position)) > shortest_line;
}

static bool follow(Watcher *watcher, const Trace *trace, const Action *action)
{
    Follower *follower = (Follower *)watcher;
    Tracker *tracker = follower->tracker;
    bool is_line = draws(trace, action);
    follower->lines += is_line;
    if (action->kind == ACTION_ERASE) {
        follower->lines = 0;
        follower->erasures_left -= follower->erasures_left > 0;
        follower->has_strayed = false;
        follower->signature = 0;
        if (tracker)
            tracker_clear(tracker);
    } else if (tracker && !follower->has_strayed && (is_line || action->kind == ACTION_SPOT)) {
        Segment mark = {trace_world(trace, action->pose.position), trace_world(trace, action->to)};
        follower->signature = signature_with(follower->signature, &mark.to, tracker->tolerance);
        follower->has_strayed =
            is_line ? !tracker_draw(tracker, &mark) : !tracker_spot(tracker, mark.to);
    }
    /* Near a fine drawing, one loose run could take many times the budget. */
    if (tracker && tracker->strategy.rule == RULE_LOOSE && budget_is_spent(tracker->budget)) {
        follower->has_strayed = true;
        return false;
    }
    return !follower->has_strayed || follower->erasures_left > 0;
}

static Follower follower_for(const Runner *runner, const TreePatch *patch)
{
    Follower follower = {{follow}, runner->tracker, runner->erasures};
    for (size_t i = 0; i < patch->count; i++) {
        const Edit *edit = patch->edits[i];
        follower.erasures_left +=
            edit->kind == EDIT_INSERT && command_role(edit->replacement) == ROLE_ERASE;
    }
    return follower;
}

Runner runner_new(Arena *arena, const Script *script, const Outline *outline, const RunOptions *run,
                  Budget *budget)
{
    Runner runner = {arena, script, outline, *run, budget};
    outline->program->reading.is_trial = true;
    runner.run.headings = NEW(arena, KnownHeadings);
    runner.markers = NEW_ARRAY(arena, Node, outline->gap_count);
    const Token *nowhere = &LAST(&outline->program->tokens[outline->part]);
    for (size_t i = 0; i < outline->gap_count; i++)
        runner.markers[i] = (Node){NODE_BUILTIN, BUILTIN_NOTHING, .token = nowhere};
    Follower counter = {{follow}, NULL, SIZE_MAX};
    run_watched(&runner, &(TreePatch){.count = 0}, &counter.watcher, NULL);
    runner.erasures = SIZE_MAX - counter.erasures_left;
    runner.lines = counter.lines;
    return runner;
}

Outcome trial_follow(const Runner *runner, const TreePatch *patch)
{
    Follower follower = follower_for(runner, patch);
    bool is_clean = run_watched(runner, patch, &follower.watcher, NULL) && !follower.has_strayed;
    return (Outcome){tracker_progress(runner->tracker), is_clean,
                     is_clean && tracker_is_complete(runner->tracker), follower.signature};
}

/* As opposed to a `wait` of the program's own. */
static bool is_marker(const Runner *runner, const Node *node)
{
    return node->token == runner->markers->token;
}

typedef struct {
    Follower follower;
    const Runner *runner;
    size_t passes; /* That have started. */
    size_t useful_passes;
    double progress;
} PassCounter;

static bool count_passes(Watcher *watcher, const Trace *trace, const Action *action)
{
    PassCounter *counter = (PassCounter *)watcher;
    if (action->kind != ACTION_WAIT || !is_marker(counter->runner, action->node))
        return follow(watcher, trace, action);
    double progress = tracker_progress(counter->follower.tracker);
    if (progress > counter->progress || (progress > 0 && counter->follower.tracker->part_done > 0))
        counter->useful_passes = counter->passes;
    counter->progress = progress;
    return counter->passes++ < counter->useful_passes + MOST_IDLE_PASSES;
}

size_t trial_count_passes(const Runner *runner, const TreePatch *patch, Slot start)
{
    PassCounter counter = {follower_for(runner, patch), runner};
    counter.follower.watcher = (Watcher){count_passes, .wants_poses = true};
    Edit marking = {EDIT_INSERT, .replacement = runner->markers, .slot = start};
    TreePatch marked = *patch;
    marked.edits[marked.count++] = &marking;
    run_watched(runner, &marked, &counter.follower.watcher, NULL);
    return counter.useful_passes;
}

static Event event_of(const Trace *trace, const Action *action)
{
    Event event = {*action, action->node->token, draws(trace, action)};
    event.action.node = NULL;
    Pose *pose = &event.action.pose;
    *pose = (Pose){trace_world(trace, pose->position), trace_upright(trace, pose->forward),
                   trace_upright(trace, pose->right), trace_upright(trace, pose->back)};
    event.action.to = trace_world(trace, action->to);
    return event;
}

typedef struct {
    Follower follower;
    Arena *arena;
    const Runner *runner;
    Journey journey;
    size_t events_after_stray;
    size_t visits;
} Recorder;

static void note_visit(Recorder *recorder, const Trace *trace, const Action *action)
{
    const Runner *runner = recorder->runner;
    bool is_last_page = recorder->follower.erasures_left == 0;
    if (!is_marker(runner, action->node) || (is_last_page && recorder->follower.has_strayed))
        return;
    Visit *visit = &recorder->journey.visits[action->node - runner->markers];
    if (!visit->is_on_page)
        *visit = (Visit){true, is_last_page, recorder->journey.events.count,
                         event_of(trace, action).action.pose};
    visit->latest = ++recorder->visits;
}

static bool record(Watcher *watcher, const Trace *trace, const Action *action)
{
    Recorder *recorder = (Recorder *)watcher;
    if (action->kind == ACTION_WAIT) {
        note_visit(recorder, trace, action);
        return true;
    }
    if (recorder->follower.erasures_left == 0 && recorder->journey.events.count < MOST_EVENTS)
        PUSH(recorder->arena, &recorder->journey.events, event_of(trace, action));
    if (!recorder->follower.has_strayed)
        recorder->journey.stray = recorder->journey.events.count - 1;
    return follow(watcher, trace, action) || recorder->events_after_stray++ < EVENTS_AFTER_STRAY;
}

Journey trial_journey(Arena *arena, const Runner *runner, const TreePatch *patch)
{
    Recorder recorder = {follower_for(runner, patch), arena, runner};
    recorder.follower.watcher = (Watcher){record, .wants_poses = true};
    recorder.journey.visits = NEW_ARRAY(arena, Visit, runner->outline->gap_count);
    run_watched(runner, patch, &recorder.follower.watcher, runner->markers);
    recorder.journey.knows_wanted =
        recorder.follower.has_strayed && tracker_expects(runner->tracker, &recorder.journey.wanted);
    recorder.journey.placing = runner->tracker ? runner->tracker->placing : IDENTITY;
    budget_spend(runner->budget, recorder.journey.events.count * WORK_OF_AN_EDIT);
    return recorder.journey;
}

typedef struct {
    Watcher watcher;
    size_t erasures_left;
    const Journey *journey;
    Effect effect;
} Prober;

static bool probe(Watcher *watcher, const Trace *trace, const Action *action)
{
    Prober *prober = (Prober *)watcher;
    Effect *effect = &prober->effect;
    if (prober->erasures_left > 0 || action->kind == ACTION_WAIT) {
        prober->erasures_left -= action->kind == ACTION_ERASE;
        return true;
    }
    if (effect->event == prober->journey->events.count)
        return false;
    const Action *old = &prober->journey->events.items[effect->event].action;
    effect->changed = event_of(trace, action);
    bool is_at_a_point = action->kind == ACTION_MOVE || action->kind == ACTION_SPOT;
    if (action->kind != old->kind ||
        action->node->token != prober->journey->events.items[effect->event].token)
        effect->kind = EFFECT_CONTROL;
    else if (is_at_a_point ? !vec3_equal(effect->changed.action.to, old->to)
                           : action->degrees != old->degrees)
        effect->kind = EFFECT_AMOUNT;
    else
        effect->event++;
    return effect->kind == EFFECT_NONE;
}

Effect trial_probe(const Runner *runner, const TreePatch *patch, const Journey *journey)
{
    Prober prober = {
        {probe, .wants_poses = true}, follower_for(runner, patch).erasures_left, journey};
    run_watched(runner, patch, &prober.watcher, NULL);
    if (prober.effect.kind == EFFECT_NONE && prober.effect.event < journey->events.count)
        prober.effect.kind = EFFECT_CONTROL;
    return prober.effect;
}
