/* Finds one wrong number in a program by walking its way again with another in its place. */
#include "compare/inquiry.h"

#include "base/maths.h"
#include "base/number.h"

enum { MOST_SUSPECTS = 24, MOST_VALUES = 12, MOST_MOVES_WALKED = 400 * 1000, MOST_WALKS = 300 };
enum { ANY_LINE = 0 };

typedef enum { AMOUNT_TURN, AMOUNT_LENGTH } Amount;

/* The moves with one value that come from one line, or from any. */
typedef struct {
    Amount amount;
    Place place;
    double value;
} Suspect;

typedef struct {
    double items[MOST_VALUES];
    size_t count;
} Values;

static bool are_same(double one, double other)
{
    return fabs(one - other) <= 1e-4 * greater(fabs(one), 1);
}

static void add_value(Values *values, double value)
{
    for (size_t i = 0; i < values->count; i++)
        if (are_same(values->items[i], value))
            return;
    if (values->count < MOST_VALUES)
        values->items[values->count++] = value;
}

static Suspect suspect_of(const Move *move, Amount amount)
{
    if (amount == AMOUNT_LENGTH)
        return (Suspect){amount,
                         {move->is_jump ? 0 : move->place.line, 1, 0, move->place.part},
                         move_length(move)};
    return (Suspect){amount, {move->turn.line, 1, 0, move->place.part}, move->turn.degrees};
}

static bool covers(const Suspect *suspect, const Move *move)
{
    Suspect own = suspect_of(move, suspect->amount);
    return own.place.line > 0 && are_same(own.value, suspect->value) &&
           (suspect->place.line == ANY_LINE ||
            (own.place.line == suspect->place.line && own.place.part == suspect->place.part));
}

static Vec3 heading_before(const Moves *moves, size_t index)
{
    return index > 0 ? move_heading(&moves->items[index - 1]) : (Vec3){0, 1, 0};
}

/* The axis around which the turn before a move is counter-clockwise; zero if the trace does not
 * show it, as when a solid was both rolled and turned there. */
static Vec3 turn_axis(const Inquiry *inquiry, size_t index)
{
    const Moves *moves = &inquiry->moves[ACTUAL];
    Vec3 before = heading_before(moves, index);
    Vec3 after = move_heading(&moves->items[index]);
    Vec3 normal = vec3_cross(before, after);
    SineCosine angle = maths_sine_cosine(moves->items[index].turn.degrees);
    if (fabs(vec3_dot(before, after) - angle.cosine) < 1e-4 && vec3_length(normal) > 1e-6)
        return vec3_scale(vec3_unit(normal), angle.sine < 0 ? -1 : 1);
    return inquiry->comparison->actual->is_flat ? (Vec3){0, 0, -1} : (Vec3){0};
}

static bool repair_matches(const Inquiry *inquiry, const Suspect *suspect, double value)
{
    const Comparison *comparison = inquiry->comparison;
    const Moves *moves = &inquiry->moves[ACTUAL];
    Arena *scratch = arena_child(inquiry->arena);
    Segments lines = {0};
    Transform turned = IDENTITY;
    Vec3 at = moves->items[0].from;
    for (size_t i = 0; i < moves->count; i++) {
        const Move *move = &moves->items[i];
        double stretch =
            suspect->amount == AMOUNT_LENGTH && covers(suspect, move) ? value / suspect->value : 1;
        Vec3 axis = suspect->amount == AMOUNT_TURN && covers(suspect, move) ? turn_axis(inquiry, i)
                                                                            : (Vec3){0};
        if (vec3_length(axis) > 0) {
            Transform change = transform_rotation(axis, value - suspect->value);
            turned = transform_then(&change, &turned);
        }
        Vec3 to =
            move->is_jump
                ? move->to
                : vec3_step(at, transform_direction(&turned, vec3_subtract(move->to, move->from)),
                            stretch);
        if (move->mark)
            PUSH(scratch, &lines, (Segment){at, to, move->mark});
        at = to;
    }
    Figure repaired =
        figure_with_lines(scratch, inquiry->traces[ACTUAL], comparison->options.required, &lines);
    /* Where much is free, a search is worth starting only if the amount of ink is about right. */
    double ink = repaired.length / comparison->expected->length;
    if (comparison->options.ignored & FREE_SCALE)
        ink *= comparison->expected->spread / repaired.spread;
    bool matches = ink > 0.8 && ink < 2.5 &&
                   compare_figures(scratch, comparison->expected, &repaired, comparison->options)
                       .difference.is_match;
    arena_free(scratch);
    return matches;
}

/* The values that the expected program uses, and those that its figure shows. */
static Values values_to_try(const Inquiry *inquiry, const Suspect *suspect)
{
    const Moves *moves = &inquiry->moves[EXPECTED];
    const Segments *sides = &inquiry->comparison->expected->lines;
    Values values = {0};
    for (size_t i = 0; i < moves->count && values.count < MOST_VALUES; i++) {
        if (suspect->amount == AMOUNT_LENGTH) {
            add_value(&values, move_length(&moves->items[i]));
            continue;
        }
        double shown = vec3_angle(heading_before(moves, i), move_heading(&moves->items[i]));
        double sign = suspect->value < 0 ? -1 : 1;
        if (moves->items[i].turn.line > 0)
            add_value(&values, sign * fabsf(moves->items[i].turn.degrees));
        if (shown > 1e-3) {
            add_value(&values, sign * shown);
            add_value(&values, -sign * shown);
        }
    }
    for (size_t i = 0; suspect->amount == AMOUNT_LENGTH && i < sides->count && i < MOST_VALUES; i++)
        add_value(&values, segment_length(&sides->items[i]));
    return values;
}

typedef ARRAY(Suspect) Suspects;

/* Each line by itself comes first, then one mistake that was copied onto several lines. */
static Suspects list_suspects(const Inquiry *inquiry, Amount amount)
{
    const Moves *moves = &inquiry->moves[ACTUAL];
    Suspects suspects = {0};
    for (size_t i = 0; i < moves->count && suspects.count < MOST_SUSPECTS; i++) {
        bool is_new = suspect_of(&moves->items[i], amount).place.line > 0;
        for (size_t j = 0; j < suspects.count && is_new; j++)
            is_new = !covers(&suspects.items[j], &moves->items[i]);
        if (is_new)
            PUSH(inquiry->arena, &suspects, suspect_of(&moves->items[i], amount));
    }
    for (size_t i = 0, count = suspects.count; i < count; i++) {
        size_t earlier = 0;
        for (size_t j = 0; j < i; j++)
            earlier += are_same(suspects.items[j].value, suspects.items[i].value);
        if (earlier == 1)
            PUSH(inquiry->arena, &suspects, (Suspect){amount, NOWHERE, suspects.items[i].value});
    }
    return suspects;
}

static bool say_repair(Inquiry *inquiry, const Suspect *suspect, double value)
{
    const Move *move = inquiry->moves[ACTUAL].items;
    while (!covers(suspect, move))
        move++;
    Place place = suspect_of(move, suspect->amount).place;
    MessageId message = suspect->amount == AMOUNT_LENGTH      ? MSG_HINT_WRONG_LENGTH
                        : (value < 0) == (suspect->value < 0) ? MSG_HINT_WRONG_TURN
                                                              : MSG_HINT_WRONG_SIDE;
    return inquiry_add(inquiry, place,
                       SAY(message, inquiry_line(inquiry, place),
                           number_text(inquiry->arena, fabs(suspect->value)),
                           number_text(inquiry->arena, fabs(value))));
}

static bool explain_by(Inquiry *inquiry, Amount amount)
{
    size_t walk_cost = inquiry->moves[ACTUAL].count + inquiry->moves[EXPECTED].count + 1;
    size_t walks_left =
        (size_t)lesser(MOST_WALKS, (double)MOST_MOVES_WALKED / (double)walk_cost /
                                       (inquiry->comparison->options.ignored ? 30 : 3));
    Suspects suspects = list_suspects(inquiry, amount);
    for (size_t i = 0; i < suspects.count && walks_left > 0; i++) {
        Values values = values_to_try(inquiry, &suspects.items[i]);
        for (size_t j = 0; j < values.count && walks_left > 0; j++) {
            if (are_same(values.items[j], suspects.items[i].value))
                continue;
            walks_left--;
            if (repair_matches(inquiry, &suspects.items[i], values.items[j]))
                return say_repair(inquiry, &suspects.items[i], values.items[j]);
        }
    }
    return false;
}

bool explain_by_turn(Inquiry *inquiry)
{
    return explain_by(inquiry, AMOUNT_TURN);
}

bool explain_by_length(Inquiry *inquiry)
{
    return explain_by(inquiry, AMOUNT_LENGTH);
}
