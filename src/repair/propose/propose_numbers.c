/* Which numbers to try in the place of one.
 *
 * The input of a move or turn gets the amounts that bring the next line onto the figure. Any other
 * number is nudged, to see which move or turn it first changes and by how much, and is then solved
 * for those amounts. One that steers a loop gets the count of passes that stay on the figure. Where
 * all that fails, the second tier tries the figure's own lengths and angles, and the numbers that
 * the solution holds. */
#include "repair/propose/amounts.h"
#include "repair/propose/proposer.h"
#include "repair/propose/variations.h"

/* Added to an edit's penalty: for a number that the figure did not ask for, and for one that puts a
 * variable out of use. */
enum { GUESSED = 3, FOR_A_VARIABLE = 15 };
enum { MOST_NUMBERS = 80, SMALL_COUNT = 12 };

/* No pupil meant to type a larger number. */
static const double largest_number = 1e9;
/* In degrees. Turns that come this near to 360 close a figure, as seven of 51.43 do. */
static const double closes_within = 0.1;

static void propose_number(Proposer *proposer, const Operand *operand, double number, int penalty)
{
    const Node *node = operand->node;
    number = number_tidied(number);
    bool is_literal = node_is_literal(node);
    if (!(fabs(number) < largest_number) || (is_literal && number == literal_value(node)))
        return;
    propose(proposer, edit_number(proposer->arena, operand, number),
            penalty + (is_literal ? 0 : FOR_A_VARIABLE));
}

static void propose_each(Proposer *proposer, const Operand *operand, const Numbers *numbers)
{
    for (size_t i = 0; i < numbers->count; i++)
        propose_number(proposer, operand, numbers->items[i], GUESSED);
}

/* What the number is in the patch. */
static double present_value(const Proposer *proposer, const Node *literal)
{
    for (size_t i = 0; i < proposer->patch->count; i++) {
        const Edit *edit = proposer->patch->edits[i];
        if (edit->node == literal && edit->kind == EDIT_NUMBER)
            return literal_value(edit->replacement);
    }
    return literal_value(literal);
}

static Builtin present_meaning(const Proposer *proposer, const Node *command)
{
    for (size_t i = 0; i < proposer->patch->count; i++) {
        const Edit *edit = proposer->patch->edits[i];
        if (edit->node == command)
            return command_meaning(edit->replacement);
    }
    return command_meaning(command);
}

static bool is_negative(Builtin meaning)
{
    return meaning == BUILTIN_BACKWARD || meaning == BUILTIN_LEFT ||
           meaning == BUILTIN_PITCH_DOWN || meaning == BUILTIN_ROLL_LEFT;
}

/* A child is told to turn 120 the other way, not 240, and to go back, not forward by a minus. */
static void propose_amount(Proposer *proposer, const Operand *operand, Builtin meaning,
                           double amount)
{
    bool is_literal = node_is_literal(operand->node);
    double old = is_literal ? literal_value(operand->node) : 0;
    if (command_role(operand->parent) == ROLE_TURN) {
        amount = number_tidied(remainder(amount, 360));
        amount +=
            amount == -180 || (amount < 0 && (old > 180 || amount + 360 == 2 * old)) ? 360 : 0;
    }
    bool is_turned_round = meaning != command_meaning(operand->parent);
    amount = number_tidied(amount);
    if ((amount > 0 || (amount < 0 && old < 0)) && !is_turned_round) {
        propose_number(proposer, operand, amount, 0);
    } else if (amount != 0 && is_literal && fabs(amount) != old) {
        Arena *arena = proposer->arena;
        const Node *command = command_make(arena, proposer->runner->outline,
                                           amount < 0 ? builtin_opposite(meaning) : meaning,
                                           literal_make(arena, operand->node->token, fabs(amount)));
        if (command) {
            Node *replacement = node_copy(arena, command);
            replacement->token = operand->parent->token;
            propose(proposer, edit_replace(arena, operand->site, replacement),
                    amount == floor(amount) ? 0 : GUESSED);
        }
    }
}

static size_t first_event_of(const Proposer *proposer, const Site *site)
{
    const Visit *visit = visit_to(proposer, gap_before(site));
    const Journey *journey = &proposer->journey;
    for (size_t i = visit->event; visit->is_on_page && i < journey->events.count; i++)
        if (journey->events.items[i].token == site->node->token)
            return i;
    return SIZE_MAX;
}

/* In whatever steps it is drawn, a curve turns by so much for each step of its length. The amount
 * of this move or turn that keeps the figure's commonest such rate with the turn or move beside it;
 * or 0. */
static double amount_on_curve(const Proposer *proposer, size_t event)
{
    const Journey *journey = &proposer->journey;
    const Guide *guide = proposer->runner->tracker->strategy.guide;
    if (guide->is_plain || guide->angles.count == 0 || event + 1 >= journey->events.count)
        return 0;
    double rate = guide->angles.items[0] / guide->lengths.items[0] * journey->placing.scale;
    const Action *action = &journey->events.items[event].action;
    const Action *next = &journey->events.items[event + 1].action;
    if (action->kind == ACTION_MOVE)
        return fabs(next->degrees) / rate;
    return next->kind == ACTION_MOVE ? vec3_distance(next->to, next->pose.position) * rate : 0;
}

static void measure_input(Proposer *proposer, const Operand *operand)
{
    const Journey *journey = &proposer->journey;
    const Tracker *tracker = proposer->runner->tracker;
    size_t event = first_event_of(proposer, operand->site);
    if (event == SIZE_MAX)
        return;
    const Action *action = &journey->events.items[event].action;
    Builtin meaning = present_meaning(proposer, operand->parent);
    bool moves = action->kind == ACTION_MOVE;
    double amount =
        moves ? vec3_dot(vec3_subtract(action->to, action->pose.position), action->pose.forward)
              : action->degrees;
    Numbers more = moves ? amounts_to_move(proposer->arena, tracker, journey, event + 1, action->to,
                                           action->pose.forward)
                         : amounts_to_turn(proposer->arena, tracker, journey, event + 1,
                                           action->kind, &action->pose);
    if (tracker->strategy.rule == RULE_LOOSE)
        propose_amount(proposer, operand, meaning, amount_on_curve(proposer, event));
    for (size_t i = 0; i < more.count; i++)
        propose_amount(proposer, operand, meaning,
                       (amount + more.items[i]) * (is_negative(meaning) ? -1 : 1));
}

/* The literal count of the loop that the site is in, or 0. */
static double count_around(const Proposer *proposer, const Site *site)
{
    const Site *owner = site->block->owner;
    const Node *count = owner && owner->node->kind == NODE_REPEAT ? owner->node->children[0] : NULL;
    return count && node_is_literal(count) ? present_value(proposer, count) : 0;
}

static void add_all(Proposer *proposer, Numbers *numbers, const Numbers *more, double factor)
{
    for (size_t i = 0; i < more->count; i++)
        numbers_add(proposer->arena, numbers, more->items[i] * factor, MOST_NUMBERS);
}

/* With no figure to go by: a loop's share of each number that is asked for, and the lengths that
 * teachers like. */
static void add_round_lengths(Proposer *proposer, const Site *site, Numbers *numbers)
{
    enum { ROUND = 10, LONGEST = 200 };
    if (command_role(site->node) != ROLE_MOVE && site->node->kind != NODE_CALL)
        return;
    add_all(proposer, numbers, &proposer->sources->numbers, 1 / count_around(proposer, site));
    for (int length = ROUND; length <= LONGEST; length += ROUND)
        numbers_add(proposer->arena, numbers, length, MOST_NUMBERS);
}

static void add_lengths(Proposer *proposer, const Site *site, Numbers *numbers)
{
    const Tracker *tracker = proposer->runner->tracker;
    if (!tracker) {
        add_round_lengths(proposer, site, numbers);
        return;
    }
    const Guide *guide = tracker->strategy.guide;
    add_all(proposer, numbers, &guide->lengths, 1 / proposer->journey.placing.scale);
    /* The step that gives the figure's curve in this loop's number of passes. */
    for (int arcs = 1; arcs <= 4 && !guide->is_plain && guide->angles.count > 0; arcs *= 2)
        numbers_add(proposer->arena, numbers,
                    guide->lengths.items[0] / guide->angles.items[0] * 360 / arcs /
                        count_around(proposer, site),
                    MOST_NUMBERS);
}

static void add_angles(Proposer *proposer, const Site *site, Numbers *numbers)
{
    static const double school_angles[] = {90, 180, 120, 60, 45, 30};
    const Tracker *tracker = proposer->runner->tracker;
    Arena *arena = proposer->arena;
    for (int arcs = 1; arcs <= 4; arcs *= 2)
        numbers_add(arena, numbers, 360.0 / arcs / count_around(proposer, site), MOST_NUMBERS);
    for (size_t i = 0; tracker && i < tracker->strategy.guide->angles.count; i++) {
        double angle = tracker->strategy.guide->angles.items[i];
        numbers_add(arena, numbers, angle, MOST_NUMBERS);
        numbers_add(arena, numbers, 180 - angle, MOST_NUMBERS);
    }
    for (size_t i = 0; i < COUNT_OF(school_angles); i++)
        numbers_add(arena, numbers, school_angles[i], MOST_NUMBERS);
}

static void add_counts(Proposer *proposer, Numbers *numbers)
{
    const Tracker *tracker = proposer->runner->tracker;
    for (int count = 0; count <= SMALL_COUNT; count++)
        numbers_add(proposer->arena, numbers, count, MOST_NUMBERS);
    if (!tracker)
        return;
    const Guide *guide = tracker->strategy.guide;
    for (size_t each = 1; each <= 4; each++)
        if (guide->line_count % each == 0)
            numbers_add(proposer->arena, numbers, (double)guide->line_count / (double)each,
                        MOST_NUMBERS);
    for (size_t i = 0; i < guide->angles.count; i++)
        if (fabs(remainder(360, guide->angles.items[i])) < closes_within)
            numbers_add(proposer->arena, numbers, round(360 / guide->angles.items[i]),
                        MOST_NUMBERS);
}

static void guess(Proposer *proposer, const Operand *operand, Role role)
{
    Numbers numbers = {0};
    bool is_count = operand->parent->kind == NODE_REPEAT;
    add_all(proposer, &numbers, &proposer->sources->numbers, 1);
    if (role == ROLE_OTHER)
        add_counts(proposer, &numbers);
    if (role != ROLE_TURN && !is_count)
        add_lengths(proposer, operand->site, &numbers);
    if (role != ROLE_MOVE && !is_count)
        add_angles(proposer, operand->site, &numbers);
    size_t kept = 0;
    for (size_t i = 0; i < numbers.count; i++)
        if ((role == ROLE_OTHER && !is_count) || numbers.items[i] > 0)
            numbers.items[kept++] = numbers.items[i];
    numbers.count = kept;
    propose_each(proposer, operand, &numbers);
    vary_number(proposer->arena, operand, &proposer->edits);
    arena_release(numbers.items);
}

static TreePatch patch_with_number(const Proposer *proposer, const Operand *operand, double number)
{
    return patch_with(proposer->patch, edit_number(proposer->arena, operand, number));
}

/* How an event's amount follows a number: a ratio of two linear functions, through three points.
 * That is exact for 360/n as for 2*n+1. Offsets are from the number and the amount as they are. */
typedef struct {
    double nudge;
    double once, twice; /* The offsets of the amount, for one nudge and for two. */
} Response;

static double offset_for(const Response *response, double amount_offset)
{
    double bend = (2 * response->once - response->twice) / (2 * (response->twice - response->once));
    double slope = response->once * (1 + bend);
    return response->nudge * amount_offset / (slope - bend * amount_offset);
}

static double offset_between(const Action *old, const Action *changed, Vec3 direction)
{
    bool is_at_a_point = old->kind == ACTION_MOVE || old->kind == ACTION_SPOT;
    return is_at_a_point ? vec3_dot(vec3_subtract(changed->to, old->to), direction)
                         : remainder(changed->degrees - old->degrees, 360);
}

/* The offsets that give the event one of the figure's own lengths or angles. */
static Numbers guessed_offsets(Proposer *proposer, const Operand *operand, const Action *action,
                               Vec3 direction)
{
    Numbers amounts = {0};
    bool turns = action->kind != ACTION_MOVE && action->kind != ACTION_SPOT;
    double amount = turns ? action->degrees
                          : vec3_dot(vec3_subtract(action->to, action->pose.position), direction);
    if (turns)
        add_angles(proposer, operand->site, &amounts);
    else
        add_lengths(proposer, operand->site, &amounts);
    for (size_t i = 0; i < amounts.count; i++)
        amounts.items[i] = copysign(amounts.items[i], amount) - amount;
    return amounts;
}

static void solve(Proposer *proposer, const Operand *operand, const Effect *effect, double nudge)
{
    const Journey *journey = &proposer->journey;
    const Tracker *tracker = proposer->runner->tracker;
    const Action *action = &journey->events.items[effect->event].action;
    double number = present_value(proposer, operand->node);
    Vec3 direction = vec3_unit(vec3_subtract(effect->changed.action.to, action->to));
    Response response = {nudge, offset_between(action, &effect->changed.action, direction)};
    TreePatch further = patch_with_number(proposer, operand, number + 2 * nudge);
    Effect second = trial_probe(proposer->runner, &further, journey);
    response.twice = second.kind == EFFECT_AMOUNT && second.event == effect->event
                         ? offset_between(action, &second.changed.action, direction)
                         : 2 * response.once;
    Numbers offsets;
    if (proposer->tier == TIER_VARIED)
        offsets = guessed_offsets(proposer, operand, action, direction);
    else if (action->kind == ACTION_MOVE || action->kind == ACTION_SPOT)
        offsets = amounts_to_move(proposer->arena, tracker, journey, effect->event + 1, action->to,
                                  direction);
    else
        offsets = amounts_to_turn(proposer->arena, tracker, journey, effect->event + 1,
                                  action->kind, &action->pose);
    for (size_t i = 0; i < offsets.count; i++) {
        double solved = number + offset_for(&response, offsets.items[i]);
        propose_number(proposer, operand, solved, proposer->tier == TIER_VARIED ? GUESSED : 0);
    }
}

/* The number that gives the loop so many passes; NAN unless it is a count, or the end of a range.
 */
static double number_for_passes(const Proposer *proposer, const Operand *operand, double passes)
{
    const Node *loop = operand->parent;
    if (loop->kind == NODE_REPEAT)
        return passes;
    if (loop->kind != NODE_FOR_RANGE || loop->children[2] != operand->node ||
        !node_is_literal(loop->children[1]) ||
        (loop->children[3] && !node_is_literal(loop->children[3])))
        return NAN;
    double step = loop->children[3] ? present_value(proposer, loop->children[3]) : 1;
    return present_value(proposer, loop->children[1]) + (passes - 1) * step;
}

static void measure_passes(Proposer *proposer, const Operand *operand)
{
    TreePatch endless =
        patch_with_number(proposer, operand, number_for_passes(proposer, operand, ENDLESS));
    size_t passes =
        trial_count_passes(proposer->runner, &endless, (Slot){{operand->site->bodies[0], 0}, -1});
    for (size_t more = 0; more < 2 && passes > 0; more++)
        propose_number(proposer, operand,
                       number_for_passes(proposer, operand, (double)(passes + more)), -1);
}

/* A loop or a recursion often ends where a length passes a round number. */
static void measure_threshold(Proposer *proposer, const Operand *operand)
{
    enum { ROUND = 10, AFTER_COMPARISONS = 5 };
    const Numbers *lengths = &proposer->runner->tracker->strategy.guide->lengths;
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < lengths->count; i++) {
        least = lesser(least, lengths->items[i] / proposer->journey.placing.scale);
        most = greater(most, lengths->items[i] / proposer->journey.placing.scale);
    }
    const double thresholds[] = {round(most), floor(most / ROUND + 1) * ROUND,
                                 ceil(least / ROUND - 1) * ROUND, floor(least)};
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        if (thresholds[i] > 0)
            propose_number(proposer, operand, thresholds[i], AFTER_COMPARISONS);
}

static void propose_for_literal(Proposer *proposer, const Operand *operand)
{
    double number = present_value(proposer, operand->node);
    bool is_whole = number == floor(number);
    double nudge = is_whole ? 1 : number / 64;
    Effect effect = {EFFECT_CONTROL};
    bool steers_loop = !isnan(number_for_passes(proposer, operand, 1));
    if (proposer->runner->tracker && !steers_loop) {
        TreePatch nudged = patch_with_number(proposer, operand, number + nudge);
        effect = trial_probe(proposer->runner, &nudged, &proposer->journey);
    }
    if (effect.kind == EFFECT_AMOUNT)
        solve(proposer, operand, &effect, nudge);
    if (proposer->tier == TIER_VARIED) {
        if (effect.kind != EFFECT_AMOUNT || proposer->runner->erasures > 0)
            guess(proposer, operand, ROLE_OTHER);
        else
            vary_number(proposer->arena, operand, &proposer->edits);
        return;
    }
    if (proposer->runner->tracker && steers_loop)
        measure_passes(proposer, operand);
    if (proposer->runner->tracker && builtin_is_comparison(operand->parent->builtin))
        measure_threshold(proposer, operand);
    for (int more = -1; more <= 1 && is_whole && effect.kind == EFFECT_CONTROL; more += 2)
        propose_number(proposer, operand, number + more, 0);
}

void propose_numbers(Proposer *proposer, const Operand *operand)
{
    Role role = command_role(operand->parent);
    bool is_input =
        (role == ROLE_MOVE || role == ROLE_TURN) && operand->parent->children[0] == operand->node;
    bool is_literal = node_is_literal(operand->node);
    if (is_input && proposer->runner->tracker &&
        proposer->tier == (is_literal ? TIER_MEASURED : TIER_VARIED) &&
        (is_literal || operand->node->kind == NODE_VARIABLE))
        measure_input(proposer, operand);
    else if (is_input && is_literal && proposer->tier == TIER_VARIED)
        guess(proposer, operand, role);
    else if (is_literal && !is_input)
        propose_for_literal(proposer, operand);
}
