/* Looks at each place where a procedure reads an input. The values differ from each other and are
 * not those of the usual figures, so that a mix-up of two inputs shows. */
#include "audit/made_up_inputs.h"

typedef enum { USE_LENGTH, USE_ANGLE, USE_COUNT, USE_KIND_COUNT } InputUse;

enum { VALUES_OF_A_USE = 4 };

static const char *const values[USE_KIND_COUNT][VALUES_OF_A_USE] = {
    [USE_LENGTH] = {"80", "35", "110", "55"},
    [USE_ANGLE] = {"50", "70", "25", "100"},
    [USE_COUNT] = {"5", "3", "7", "4"}};

/* A recursion that counts its depth stops at 0 or 1. One that shrinks a length stops sooner. */
static const double deepest_stop = 1;

static InputUse use_at(const Operand *operand)
{
    const Node *parent = operand->parent;
    if (site_is_loop(operand->site))
        return USE_COUNT;
    for (size_t i = 0; i < parent->count && builtin_is_comparison(parent->builtin); i++)
        if (node_is_literal(parent->children[i]) &&
            literal_value(parent->children[i]) <= deepest_stop)
            return USE_COUNT;
    return command_role(parent) == ROLE_TURN ? USE_ANGLE : USE_LENGTH;
}

static InputUse use_of(const Outline *outline, const Procedure *procedure, const Node *parameter)
{
    InputUse use = USE_LENGTH;
    for (size_t i = 0; i < outline->operands.count; i++) {
        const Operand *operand = &outline->operands.items[i];
        if (operand->site->block->procedure == procedure && operand->node->kind == NODE_VARIABLE &&
            operand->node->variable == parameter->variable && use_at(operand) > use)
            use = use_at(operand);
    }
    return use;
}

Strings made_up_inputs(Arena *arena, const Outline *outline, const Procedure *procedure,
                       InputGuess guess)
{
    Strings inputs = {0};
    size_t taken[USE_KIND_COUNT] = {0};
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        InputUse use = guess == GUESS_COUNTS ? USE_COUNT : USE_LENGTH;
        if (guess == GUESS_BY_USE)
            use = use_of(outline, procedure, procedure->parameters.items[i]);
        PUSH(arena, &inputs, values[use][taken[use]++ % VALUES_OF_A_USE]);
    }
    return inputs;
}

/* Small numbers will do for a count, and still for a length. */
const char *made_up_answer(size_t index)
{
    static const char *const answers[] = {"12", "7", "5", "9", "8"};
    return answers[index % COUNT_OF(answers)];
}
