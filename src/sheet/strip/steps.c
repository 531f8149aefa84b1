/* The program is run twice with a watcher: to count its moves and turns, and to keep the chosen
 * ones. The watcher learns of loops from commands that do nothing, which are put into the tree
 * where each loop starts, where each pass starts, and wherever it can be left. */
#include "sheet/strip/steps.h"

/* With those commands, a run takes up to this many times the steps. */
enum { STEPS_WITH_SIGNALS = 4 };

enum { SIGNAL_ENTER, SIGNAL_PASS, SIGNAL_LEAVE, SIGNAL_COUNT };

typedef struct {
    uint64_t pass;
    uint64_t *total; /* NULL until a step needs it. */
} RunningLoop;

typedef struct {
    Watcher watcher;
    Arena *arena;
    Node signals[SIGNAL_COUNT];
    CommandInputs inputs;
    const RunOptions *options;
    uint64_t moves, turns; /* So far. */
    /* The rest is for the second run. */
    size_t wanted;
    uint64_t candidates; /* How many there are to choose from. */
    bool takes_turns;
    ARRAY(RunningLoop) loops;
    Step next; /* It gathers the turns before a move. */
    Steps steps;
    bool is_last_open; /* What the last step left is not known yet. */
    size_t copied;     /* So many steps have marks of their own. The others share the trace's. */
} Stepper;

static Node *block_of(Arena *arena, Node *const *statements, uint32_t count)
{
    Node *block = NEW(arena, Node);
    *block = (Node){NODE_BLOCK, .count = count, .token = statements[0]->token,
                    .children = NEW_ARRAY(arena, Node *, count)};
    for (uint32_t i = 0; i < count; i++)
        block->children[i] = statements[i];
    return block;
}

static uint32_t place_of_body(const Node *loop)
{
    if (loop->kind == NODE_DO_WHILE)
        return 0;
    return loop->kind == NODE_WHILE ? 1 : loop->count - 1;
}

/* Returns what takes the node's place. `depth` is the number of loops round it in its procedure. */
static Node *with_signals(Stepper *stepper, Node *node, size_t depth)
{
    if (!node)
        return NULL;
    Node *signals = stepper->signals;
    bool is_loop = node_is_loop(node);
    for (uint32_t i = 0; i < node->count; i++)
        node->children[i] = with_signals(stepper, node->children[i], depth + is_loop);
    if (is_loop) {
        Node **body = &node->children[place_of_body(node)];
        *body = block_of(stepper->arena, (Node *const[]){&signals[SIGNAL_PASS], *body}, 2);
        return block_of(stepper->arena,
                        (Node *const[]){&signals[SIGNAL_ENTER], node, &signals[SIGNAL_LEAVE]}, 3);
    }
    bool returns = node->kind == NODE_RETURN;
    for (size_t i = 0; returns && i < depth; i++)
        node = block_of(stepper->arena, (Node *const[]){&signals[SIGNAL_LEAVE], node}, 2);
    return node;
}

static void add_signals(Stepper *stepper, Program *program)
{
    for (size_t i = 0; i < SIGNAL_COUNT; i++)
        stepper->signals[i] =
            (Node){NODE_BUILTIN, BUILTIN_NOTHING, .token = &LAST(&program->tokens[0])};
    for (size_t i = 0; i < program->statements.count; i++)
        program->statements.items[i] = with_signals(stepper, program->statements.items[i], 0);
    for (size_t i = 0; i < program->procedures.count; i++)
        program->procedures.items[i]->body =
            with_signals(stepper, program->procedures.items[i]->body, 0);
}

bool action_is_turn(const Action *action)
{
    return action->kind == ACTION_TURN || action->kind == ACTION_PITCH ||
           action->kind == ACTION_ROLL;
}

/* The turn of `home` or of clearing the screen is no step of its own. */
static bool is_step(const Stepper *stepper, const Trace *trace, const Action *action)
{
    if (action_is_turn(action))
        return action->node->count > 0;
    bool is_stopped = stepper->options->stops_early && trace->moves == stepper->options->most_moves;
    return action->kind == ACTION_SPOT || (action->kind == ACTION_MOVE && !is_stopped);
}

static bool count_steps(Watcher *watcher, const Trace *trace, const Action *action)
{
    Stepper *stepper = (Stepper *)watcher;
    if (is_step(stepper, trace, action))
        ++*(action_is_turn(action) ? &stepper->turns : &stepper->moves);
    return true;
}

static void follow_loops(Stepper *stepper, const Node *node)
{
    if (node == &stepper->signals[SIGNAL_ENTER])
        PUSH(stepper->arena, &stepper->loops, (RunningLoop){0});
    if (stepper->loops.count == 0)
        return;
    RunningLoop *loop = &LAST(&stepper->loops);
    loop->pass += node == &stepper->signals[SIGNAL_PASS];
    if (node == &stepper->signals[SIGNAL_LEAVE] && loop->total)
        *loop->total = loop->pass;
    stepper->loops.count -= node == &stepper->signals[SIGNAL_LEAVE];
}

static void close_last(Stepper *stepper, const Trace *trace, Pose turtle)
{
    if (stepper->is_last_open) {
        LAST(&stepper->steps.list).marks.count = trace->marks.count;
        LAST(&stepper->steps.list).turtle = turtle;
    }
    stepper->is_last_open = false;
}

/* Before the trace's marks are erased, or when the run has ended. */
static void copy_marks(Stepper *stepper, const Trace *trace)
{
    if (stepper->copied == stepper->steps.list.count)
        return;
    size_t count = LAST(&stepper->steps.list).marks.count;
    Mark *marks = NEW_ARRAY(stepper->arena, Mark, count);
    for (size_t i = 0; i < count; i++) {
        marks[i] = trace->marks.items[i];
        if (marks[i].kind == MARK_TEXT)
            marks[i].text.characters = text_format(stepper->arena, "%s", marks[i].text.characters);
    }
    for (; stepper->copied < stepper->steps.list.count; stepper->copied++)
        stepper->steps.list.items[stepper->copied].marks.items = marks;
}

static void keep_turn(Step *step, Deed turn)
{
    if (step->turn_count == MOST_STEP_TURNS) {
        memmove(step->turns, step->turns + 1, --step->turn_count * sizeof(Deed));
        step->has_more_turns = true;
    }
    step->turns[step->turn_count++] = turn;
}

static void keep_step(Stepper *stepper, Deed deed)
{
    Step step = stepper->next;
    step.number = stepper->moves + stepper->turns;
    step.deed = deed;
    size_t count = stepper->loops.count;
    for (size_t i = count > MOST_STEP_LOOPS ? count - MOST_STEP_LOOPS : 0; i < count; i++) {
        RunningLoop *loop = &stepper->loops.items[i];
        loop->total = loop->total ? loop->total : NEW(stepper->arena, uint64_t);
        if (loop->pass > 0)
            step.loops[step.loop_count++] = (LoopPass){loop->pass, loop->total};
    }
    PUSH(stepper->arena, &stepper->steps.list, step);
    stepper->is_last_open = true;
}

static bool keep_steps(Watcher *watcher, const Trace *trace, const Action *action)
{
    Stepper *stepper = (Stepper *)watcher;
    bool counts = is_step(stepper, trace, action);
    follow_loops(stepper, action->node);
    if (counts || action->kind == ACTION_ERASE)
        close_last(stepper, trace, action->pose);
    if (action->kind == ACTION_ERASE)
        copy_marks(stepper, trace);
    if (!counts)
        return true;
    count_steps(watcher, trace, action);
    Deed deed = {*action, stepper->inputs};
    if (action_is_turn(action) && !stepper->takes_turns) {
        keep_turn(&stepper->next, deed);
        return true;
    }
    uint64_t place = stepper->moves + (stepper->takes_turns ? stepper->turns : 0);
    if (stepper->steps.list.count < stepper->wanted &&
        place == (stepper->steps.list.count + 1) * stepper->candidates / stepper->wanted)
        keep_step(stepper, deed);
    stepper->next.turn_count = 0;
    stepper->next.has_more_turns = false;
    return true;
}

static void run_watched(Stepper *stepper, const Script *script)
{
    Arena *scratch = arena_child(stepper->arena);
    stepper->moves = stepper->turns = 0;
    const Trace *trace =
        script_run_program(scratch, script, stepper->steps.program, stepper->options);
    trace_rethrow(scratch, trace);
    close_last(stepper, trace, trace->turtle);
    copy_marks(stepper, trace);
    arena_free(scratch);
}

Steps steps_of_run(Arena *arena, const Script *script, const RunOptions *options, size_t most)
{
    RunOptions run = script_settle_part(arena, script, options);
    Program *program = script_read(arena, script, &run);
    Stepper *stepper = NEW(arena, Stepper);
    *stepper =
        (Stepper){{count_steps, .wants_poses = true}, arena, .options = &run, .steps = {program}};
    run.watcher = &stepper->watcher;
    run.drops_travels = true;
    run_watched(stepper, script);
    uint64_t all = stepper->moves + stepper->turns;
    stepper->takes_turns = all <= most || stepper->moves == 0;
    stepper->candidates = stepper->takes_turns ? all : stepper->moves;
    stepper->wanted = stepper->candidates < most ? (size_t)stepper->candidates : most;
    if (stepper->wanted == 0)
        return stepper->steps;
    add_signals(stepper, program);
    if (run.limits.steps < UINT64_MAX / STEPS_WITH_SIGNALS)
        run.limits.steps *= STEPS_WITH_SIGNALS;
    stepper->watcher.sees = keep_steps;
    stepper->watcher.inputs = &stepper->inputs;
    run_watched(stepper, script);
    return stepper->steps;
}
