/* What may be missing at one gap: a statement like the program's own, a move or turn by the amount
 * that the figure asks for there, or a loop around the statements that follow. */
#include "repair/propose/amounts.h"
#include "repair/propose/proposer.h"
#include "repair/propose/variations.h"

/* A statement's penalty grows with its nodes. A move or turn by a number comes after one of two
 * nodes that the program already has, and before any longer one. */
enum { PENALTY_OF_A_NODE = 2, MEASURED = 5, GUESSED = 12 };
enum { MOST_WRAPPED = 12, MOST_GUESSES = 6, LARGEST_COUNT = 12 };

/* In steps. Lines that differ by less are equal, but for their rounding. */
static const double least_growth = 1e-3;

/* New things go before those that the patch has put into the gap. */
static Slot first_slot(const Proposer *proposer, Gap gap)
{
    int order = 0;
    for (size_t i = 0; i < proposer->patch->count; i++) {
        const Edit *edit = proposer->patch->edits[i];
        order = edit->slot.order < order ? edit->slot.order : order;
        order = edit->end.order < order ? edit->end.order : order;
    }
    return (Slot){gap, order - 1};
}

static void propose_command(Proposer *proposer, Gap gap, Builtin meaning, double amount,
                            int penalty)
{
    Arena *arena = proposer->arena;
    const Outline *outline = proposer->runner->outline;
    Node *input = literal_make(arena, outline->tokens, number_tidied(fabs(amount)));
    const Node *command =
        command_make(arena, outline, amount < 0 ? builtin_opposite(meaning) : meaning, input);
    /* Two moves by odd lengths reach any point, which is a way round the task. */
    bool is_contrived =
        penalty == MEASURED && proposer->patch->count > 0 && input->number != floor(input->number);
    if (command && input->number > 0 && !is_contrived)
        propose(proposer, edit_insert(arena, first_slot(proposer, gap), command), penalty);
}

static void propose_measured(Proposer *proposer, Gap gap)
{
    static const struct {
        ActionKind kind;
        Builtin meaning;
    } turns[] = {{ACTION_TURN, BUILTIN_RIGHT},
                 {ACTION_PITCH, BUILTIN_PITCH_UP},
                 {ACTION_ROLL, BUILTIN_ROLL_RIGHT}};
    const Tracker *tracker = proposer->runner->tracker;
    const Visit *visit = visit_to(proposer, gap);
    Numbers amounts = amounts_to_move(proposer->arena, tracker, &proposer->journey, visit->event,
                                      visit->pose.position, visit->pose.forward);
    for (size_t i = 0; i < amounts.count; i++)
        propose_command(proposer, gap, BUILTIN_FORWARD, amounts.items[i], MEASURED);
    for (size_t turn = 0; turn < COUNT_OF(turns); turn++) {
        amounts = amounts_to_turn(proposer->arena, tracker, &proposer->journey, visit->event,
                                  turns[turn].kind, &visit->pose);
        for (size_t i = 0; i < amounts.count; i++)
            propose_command(proposer, gap, turns[turn].meaning, amounts.items[i], MEASURED);
    }
}

/* For where the turtle's pose tells nothing: before an erasure, or with no ink to come. */
static void propose_guessed(Proposer *proposer, Gap gap)
{
    const Tracker *tracker = proposer->runner->tracker;
    const Numbers *numbers = &proposer->sources->numbers;
    const Numbers *lengths = tracker ? &tracker->strategy.guide->lengths : numbers;
    static const double of_polygons[] = {90, 120, 60, 72, 45, 144};
    NumberSlice angles = {of_polygons, COUNT_OF(of_polygons)};
    if (tracker)
        angles = (NumberSlice)SLICE_OF(&tracker->strategy.guide->angles);
    for (size_t i = 0; i < MOST_GUESSES; i++) {
        for (int sign = 1; sign >= -1; sign -= 2) {
            if (i < lengths->count)
                propose_command(proposer, gap, BUILTIN_FORWARD, sign * lengths->items[i], GUESSED);
            if (i < angles.count)
                propose_command(proposer, gap, BUILTIN_RIGHT, sign * angles.items[i], GUESSED);
        }
    }
}

static Edit *wrapping(const Proposer *proposer, Gap start, Gap end, double count)
{
    Arena *arena = proposer->arena;
    const Token *token = proposer->runner->outline->tokens;
    Node *loop = node_make(arena, NODE_REPEAT, token,
                           (Node *const[]){literal_make(arena, token, count), NULL}, 2);
    /* It takes in whatever the patch has put at its two ends. */
    return edit_wrap(arena, (Slot){start, first_slot(proposer, start).order - 1},
                     (Slot){end, INT16_MAX + (int)proposer->patch->count}, loop);
}

/* Another mistake may lead the second pass astray. The solution's counts are then the best guess.
 */
static void propose_guessed_loops(Proposer *proposer, Gap start, Gap end)
{
    const Numbers *numbers = &proposer->sources->numbers;
    for (size_t i = 0; i < numbers->count; i++) {
        double count = numbers->items[i];
        if (count == floor(count) && count > 1 && count <= LARGEST_COUNT)
            propose(proposer, wrapping(proposer, start, end, count), GUESSED);
    }
}

/* With no figure to count passes on, each small count is tried, on the rest of the block. */
static void propose_any_loops(Proposer *proposer, Gap start)
{
    const Sites *sites = &start.block->sites;
    for (size_t i = start.index; i < sites->count; i++)
        if (sites->items[i]->is_fixed)
            return;
    for (int count = 2; count <= LARGEST_COUNT && start.index < sites->count; count++)
        propose(proposer, wrapping(proposer, start, (Gap){start.block, sites->count}, count), 0);
}

static void propose_loops(Proposer *proposer, Gap start)
{
    const Sites *sites = &start.block->sites;
    for (Gap end = {start.block, start.index + 1};
         end.index <= sites->count && end.index <= start.index + MOST_WRAPPED &&
         !sites->items[end.index - 1]->is_fixed && visit_to(proposer, end)->is_reached;
         end.index++) {
        TreePatch endless = patch_with(proposer->patch, wrapping(proposer, start, end, ENDLESS));
        size_t passes = trial_count_passes(proposer->runner, &endless, first_slot(proposer, start));
        if (passes > 1)
            propose(proposer, wrapping(proposer, start, end, (double)passes), 0);
        else if (end.index == sites->count && end.index > start.index + 1)
            propose_guessed_loops(proposer, start, end);
    }
}

static void propose_step(Proposer *proposer, Gap gap, Node *variable, double step)
{
    Arena *arena = proposer->arena;
    Node *amount =
        literal_make(arena, proposer->runner->outline->tokens, number_tidied(fabs(step)));
    Node *sum = sum_make(arena, variable, step < 0 ? BUILTIN_SUBTRACT : BUILTIN_ADD, amount);
    const Node *assignment =
        node_make(arena, NODE_ASSIGN, variable->token, (Node *const[]){variable, sum}, 2);
    propose(proposer, edit_insert(arena, first_slot(proposer, gap), assignment), GUESSED);
}

/* At the end of a loop, a variable may have to count on, or to grow as the figure's lines do. */
static void propose_steps(Proposer *proposer, Gap gap)
{
    const Tracker *tracker = proposer->runner->tracker;
    const Segments *path = tracker ? &tracker->strategy.guide->path : &(Segments){0};
    double growth = 0;
    for (size_t i = 1; i < path->count && fabs(growth) < least_growth; i++)
        growth = segment_length(&path->items[i]) - segment_length(&path->items[0]);
    const double steps[] = {1, -1, growth, -growth};
    for (size_t i = 0; i < gap.block->variables.count; i++)
        for (size_t j = 0; j < COUNT_OF(steps); j++)
            if (fabs(steps[j]) >= least_growth)
                propose_step(proposer, gap, gap.block->variables.items[i], steps[j]);
}

/* Tries each choice of inputs from the first few likely numbers. */
static void propose_call(Proposer *proposer, Gap gap, const Procedure *procedure)
{
    enum { MOST_INPUTS = 3 };
    static const size_t choices[MOST_INPUTS + 1] = {1, 16, 12, 7};
    Arena *arena = proposer->arena;
    const Tracker *tracker = proposer->runner->tracker;
    const Numbers *pools[] = {tracker ? &tracker->strategy.guide->lengths : NULL,
                              &proposer->sources->numbers,
                              tracker ? &tracker->strategy.guide->angles : NULL};
    size_t count = procedure->parameters.count;
    bool ends_program = !gap.block->owner && gap.index == gap.block->sites.count;
    if (count == 0 || count > (ends_program ? MOST_INPUTS : 1))
        return;
    Numbers numbers = {0};
    if (tracker)
        numbers_add(arena, &numbers,
                    number_tidied(segment_length(tracker->strategy.guide->path.items)), 1);
    for (size_t i = 0; i < choices[count] * COUNT_OF(pools); i++) {
        const Numbers *pool = pools[i % COUNT_OF(pools)];
        if (pool && i / COUNT_OF(pools) < pool->count)
            numbers_add(arena, &numbers, pool->items[i / COUNT_OF(pools)], choices[count] - 3);
    }
    for (int small = 3; small <= 6; small++)
        numbers_add(arena, &numbers, small, choices[count]);
    size_t calls = 1;
    for (size_t i = 0; i < count; i++)
        calls *= numbers.count;
    for (size_t choice = 0; choice < calls; choice++) {
        Node *inputs[MOST_INPUTS];
        for (size_t i = 0, rest = choice; i < count; i++, rest /= numbers.count)
            inputs[i] = literal_make(arena, procedure->name, numbers.items[rest % numbers.count]);
        Node *call = node_make(arena, NODE_CALL, procedure->name, inputs, count);
        call->binding = procedure->binding;
        propose(proposer, edit_insert(arena, first_slot(proposer, gap), call), GUESSED);
    }
}

/* A procedure that was written and never run is waiting for its call. */
static void propose_first_calls(Proposer *proposer, Gap gap)
{
    enum { MOST_PROCEDURES = 2 };
    const Outline *outline = proposer->runner->outline;
    size_t tried = 0;
    for (size_t i = outline->program->procedures.count; i-- > 0 && tried < MOST_PROCEDURES;) {
        const Block *body = outline->bodies[i];
        if (body && !visit_to(proposer, (Gap){body, 0})->latest) {
            propose_call(proposer, gap, body->procedure);
            tried++;
        }
    }
}

/* An `if` inside a procedure is usually there to end a recursion, and may lack its `stop`. */
static void propose_stop(Proposer *proposer, Gap gap)
{
    const Node *stop = node_make(proposer->arena, NODE_RETURN, proposer->runner->outline->tokens,
                                 (Node *const[]){NULL}, 1);
    propose(proposer, edit_insert(proposer->arena, first_slot(proposer, gap), stop), 0);
}

static void propose_at_end(Proposer *proposer, Gap gap)
{
    const Block *block = gap.block;
    if (block->owner && site_is_loop(block->owner))
        propose_steps(proposer, gap);
    else if (block->owner && block->procedure)
        propose_stop(proposer, gap);
}

void propose_additions(Proposer *proposer, Gap gap)
{
    const Nodes *statements = &proposer->sources->statements;
    for (size_t i = 0; i < statements->count; i++) {
        const Node *statement = statements->items[i];
        if (block_can_read(gap.block, statement))
            propose(proposer, edit_insert(proposer->arena, first_slot(proposer, gap), statement),
                    command_meaning(statement) == BUILTIN_HOME
                        ? 2 * GUESSED
                        : (int)node_size(statement) * PENALTY_OF_A_NODE);
    }
    if (proposer->runner->tracker && visit_to(proposer, gap)->is_on_page) {
        propose_measured(proposer, gap);
        propose_loops(proposer, gap);
    }
    if (!proposer->runner->tracker)
        propose_any_loops(proposer, gap);
    propose_guessed(proposer, gap);
    if (gap.index == gap.block->sites.count)
        propose_at_end(proposer, gap);
    if (!gap.block->procedure)
        propose_first_calls(proposer, gap);
}
