/* Lists the small edits of one operand, statement or heading. */
#include "repair/propose/variations.h"

#include "repair/edit/spelling.h"

/* Added to an edit's penalty. A number where a variable would do is the likeliest slip of all, for
 * the variable was surely made to be used. */
enum { VARIABLE_FOR_NUMBER = -6, NEIGHBOUR = 10, GUESS = 3 };
/* Taking a `penup` out comes before making it a `pendown` that does nothing. */
enum { NEEDLESS_PEN = -23 };
/* Taking the `- 1` out of `repeat :n - 1` comes before making it `- 0` or `+ 1`. */
enum { NEEDLESS_TERM = -17 };
/* Parentheses seldom mend a program by chance, so they come before another number. */
enum { LOST_PARENTHESES = -17 };
/* Bounds on lists that would grow with the square of a program. */
enum { MOST_INPUTS_SWAPPED = 8, MOST_PROCEDURES = 160 };

const Builtin amount_commands[AMOUNT_COMMAND_COUNT] = {
    BUILTIN_FORWARD,  BUILTIN_BACKWARD,   BUILTIN_RIGHT,     BUILTIN_LEFT,
    BUILTIN_PITCH_UP, BUILTIN_PITCH_DOWN, BUILTIN_ROLL_LEFT, BUILTIN_ROLL_RIGHT,
};

static void add(Arena *arena, Edits *edits, Edit *edit, int extra_penalty)
{
    edit->penalty += extra_penalty;
    PUSH(arena, edits, edit);
}

static bool is_assigned(const Operand *operand)
{
    const Node *parent = operand->parent;
    return (parent->kind == NODE_ASSIGN || parent->kind == NODE_FOR_RANGE ||
            parent->kind == NODE_FOR_IN) &&
           parent->children[0] == operand->node;
}

static void vary_variable(Arena *arena, const Operand *operand, Edits *edits)
{
    const Node *node = operand->node;
    const Nodes *variables = &operand->site->block->variables;
    bool is_literal = node_is_literal(node);
    /* A first value, or a limit, is usually meant to be a number. */
    bool is_setting = operand->parent->kind == NODE_ASSIGN ||
                      operand->parent->kind == NODE_FOR_RANGE ||
                      builtin_is_comparison(operand->parent->builtin);
    int for_number = is_setting ? NEIGHBOUR / 2 : VARIABLE_FOR_NUMBER;
    for (size_t i = 0; i < variables->count; i++)
        if (is_literal || variables->items[i]->variable != node->variable)
            add(arena, edits, edit_value(arena, operand->site, operand->node, variables->items[i]),
                is_literal ? for_number : 0);
}

static void vary_chain(Arena *arena, const Operand *operand, Edits *edits)
{
    static const Builtin signs[] = {BUILTIN_ADD, BUILTIN_SUBTRACT, BUILTIN_MULTIPLY,
                                    BUILTIN_DIVIDE};
    Chain chain = chain_of(arena, operand->node);
    for (size_t i = 0; i < chain.signs.count && i < MOST_INPUTS_SWAPPED; i++)
        for (size_t j = 0; j < COUNT_OF(signs); j++)
            if (signs[j] != chain.signs.items[i]->builtin)
                add(arena, edits,
                    edit_chain(arena, operand->site, operand->node, &chain, i, signs[j]), 0);
    Builtin sign = operand->node->builtin;
    if (chain.signs.count == 1 && (sign == BUILTIN_SUBTRACT || sign == BUILTIN_DIVIDE))
        add(arena, edits,
            edit_inputs(arena, operand->site, chain.operands.items[0], chain.operands.items[1]), 0);
}

static bool is_equality(Builtin builtin)
{
    return builtin == BUILTIN_EQUAL || builtin == BUILTIN_NOT_EQUAL;
}

static void vary_comparison(Arena *arena, const Operand *operand, Edits *edits)
{
    Builtin old = operand->node->builtin;
    for (Builtin sign = 0; sign < BUILTIN_COUNT; sign++)
        if (builtin_is_comparison(sign) && sign != old)
            add(arena, edits, edit_sign(arena, operand->site, operand->node, sign),
                is_equality(sign) && !is_equality(old) ? GUESS : 0);
}

static void swap_inputs(Arena *arena, const Site *site, Node *const *inputs, size_t count,
                        Edits *edits)
{
    for (size_t second = 1; second < count && second < MOST_INPUTS_SWAPPED; second++)
        for (size_t first = 0; first < second; first++)
            if (!nodes_are_equal(inputs[first], inputs[second]))
                add(arena, edits, edit_inputs(arena, site, inputs[first], inputs[second]), 0);
}

static void vary_step(Arena *arena, const Site *site, Node *node, Edits *edits)
{
    if (node->kind == NODE_ASSIGN && builtin_is_arithmetic(node->builtin))
        add(arena, edits, edit_sign(arena, site, node, builtin_opposite(node->builtin)), 0);
}

/* In a loop, `total = x` may be meant to add x. */
static void vary_total(Arena *arena, const Site *site, Edits *edits)
{
    Node *node = site->node;
    if (node->kind != NODE_ASSIGN || node->builtin != BUILTIN_NOTHING || !site->block->owner ||
        node->children[0]->kind != NODE_VARIABLE || !can_spell(node->children[1]))
        return;
    Node *sum = sum_make(arena, node_copy(arena, node->children[0]), BUILTIN_ADD,
                         node_copy_deeply(arena, node->children[1]));
    if (!node->children[1]->in_parentheses && !builtin_is_comparison(node->children[1]->builtin))
        add(arena, edits, edit_value(arena, site, node->children[1], sum), 0);
}

void vary_operand(Arena *arena, const Outline *outline, const Operand *operand, Edits *edits)
{
    Node *node = operand->node;
    bool is_function = node->kind == NODE_OPERATION && node->token->kind == TOKEN_WORD;
    Builtin opposite = builtin_in(outline->program->dialect, builtin_opposite(node->builtin));
    if (node_is_literal(node) || (node->kind == NODE_VARIABLE && !is_assigned(operand)))
        vary_variable(arena, operand, edits);
    else if (node_starts_chain(node, operand->parent))
        vary_chain(arena, operand, edits);
    else if (node_is_infix(node) && builtin_is_comparison(node->builtin))
        vary_comparison(arena, operand, edits);
    else if (is_function && opposite != BUILTIN_NOTHING)
        add(arena, edits, edit_command(arena, outline, operand->site, node, opposite), NEIGHBOUR);
    else if (node->kind == NODE_CALL ||
             (node->kind == NODE_OPERATION && node->builtin == BUILTIN_LIST))
        swap_inputs(arena, operand->site, node->children, node->count, edits);
    else
        vary_step(arena, operand->site, node, edits);
}

void vary_angle(Arena *arena, const Operand *operand, Edits *edits)
{
    Node *node = operand->node;
    const Node *statement = operand->site->node;
    bool is_quotient = node_is_infix(node) && node->builtin == BUILTIN_DIVIDE;
    bool is_turn = command_role(statement) == ROLE_TURN;
    if (operand->parent != statement || node->in_parentheses || !can_spell(node) ||
        !(is_quotient || (is_turn && node->kind == NODE_VARIABLE)))
        return;
    Node *supplement = sum_make(arena, literal_make(arena, node->token, 180), BUILTIN_SUBTRACT,
                                node_copy_deeply(arena, node));
    add(arena, edits, edit_value(arena, operand->site, node, supplement), 0);
}

/* The chain with its operands from `first` to `last` in parentheses. */
static Node *chain_with_group(Arena *arena, const Chain *chain, size_t first, size_t last)
{
    Chain group = {0};
    Chain rest = {0};
    for (size_t i = 0; i < chain->operands.count; i++) {
        bool is_inside = i >= first && i <= last;
        Node *copy = node_copy_deeply(arena, chain->operands.items[i]);
        Nodes *operands = is_inside ? &group.operands : &rest.operands;
        Nodes *signs = is_inside && i < last ? &group.signs : &rest.signs;
        PUSH(arena, operands, copy);
        if (i == last) {
            Node *grouped = chain_with_sign(arena, &group, 0, chain->signs.items[first]->builtin);
            grouped->in_parentheses = true;
            PUSH(arena, &rest.operands, grouped);
        }
        if (i < chain->signs.count)
            PUSH(arena, signs, chain->signs.items[i]);
    }
    const Node *first_sign_outside = chain->signs.items[first == 0 ? last : 0];
    return chain_with_sign(arena, &rest, 0, first_sign_outside->builtin);
}

void vary_grouping(Arena *arena, const Operand *operand, Edits *edits)
{
    enum { MOST_OPERANDS = 5 }; /* The groups grow with the square of their number. */
    Node *node = operand->node;
    if (!node_starts_chain(node, operand->parent) || !can_spell(node))
        return;
    Chain chain = chain_of(arena, node);
    size_t count = chain.operands.count;
    for (size_t length = 2; length < count && count <= MOST_OPERANDS; length++) {
        for (size_t first = 0; first + length <= count; first++) {
            Node *grouped = chain_with_group(arena, &chain, first, first + length - 1);
            if (!nodes_are_equal(grouped, node))
                add(arena, edits, edit_value(arena, operand->site, node, grouped),
                    LOST_PARENTHESES);
        }
    }
}

bool node_is_supplement(const Node *node)
{
    return node_is_infix(node) && node->builtin == BUILTIN_SUBTRACT &&
           node_is_literal(node->children[0]) && literal_value(node->children[0]) == 180;
}

void vary_supplement(Arena *arena, const Operand *operand, Edits *edits)
{
    Node *node = operand->node;
    if (command_role(operand->parent) == ROLE_TURN && node_is_supplement(node) &&
        !node_is_literal(node->children[1]) && can_spell(node))
        add(arena, edits,
            edit_value(arena, operand->site, node, node_copy_deeply(arena, node->children[1])),
            NEEDLESS_TERM);
}

void vary_count(Arena *arena, const Operand *operand, Edits *edits)
{
    Node *node = operand->node;
    bool is_sum =
        node_is_infix(node) && (node->builtin == BUILTIN_ADD || node->builtin == BUILTIN_SUBTRACT);
    if (operand->parent->kind != NODE_REPEAT || !is_sum ||
        node->children[0]->kind != NODE_VARIABLE || !node_is_literal(node->children[1]))
        return;
    add(arena, edits, edit_value(arena, operand->site, node, node_copy(arena, node->children[0])),
        NEEDLESS_TERM);
}

void vary_number(Arena *arena, const Operand *operand, Edits *edits)
{
    enum { LARGEST_COUNT = 20 }; /* Above it, a length or an angle is seldom just one off. */
    if (!node_is_literal(operand->node))
        return;
    double number = literal_value(operand->node);
    Role role = command_role(operand->parent);
    bool is_amount = role == ROLE_MOVE || role == ROLE_TURN;
    bool counts = number == floor(number) && (!is_amount || number <= LARGEST_COUNT);
    const double numbers[] = {
        counts ? number + 1 : number,
        counts && number != 0 ? number - 1 : number,
        role == ROLE_TURN && number < 180 ? 180 - number : number,
        number * 2,
        number / 2,
        number > 0 && (is_amount || node_is_infix(operand->parent)) ? number : -number,
    };
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (numbers[i] != number)
            add(arena, edits, edit_number(arena, operand, numbers[i]), i < 2 ? 0 : GUESS);
}

void vary_direction(Arena *arena, const Outline *outline, const Site *site, Edits *edits)
{
    Builtin opposite = builtin_opposite(command_meaning(site->node));
    if (command_role(site->node) == ROLE_PEN && site->block->is_open)
        add(arena, edits, edit_remove(arena, site), NEEDLESS_PEN);
    if (builtin_in(outline->program->dialect, opposite) != BUILTIN_NOTHING)
        add(arena, edits, edit_command(arena, outline, site, site->node, opposite), 0);
}

void vary_command(Arena *arena, const Outline *outline, const Site *site, Edits *edits)
{
    const Program *program = outline->program;
    Node *node = site->node;
    Builtin meaning = command_meaning(node);
    Role role = command_role(node);
    bool has_amount = role == ROLE_MOVE || role == ROLE_TURN || role == ROLE_HEADING;
    for (size_t i = 0; has_amount && node->count == 1 && i < COUNT_OF(amount_commands); i++) {
        Builtin other = amount_commands[i];
        if (other != meaning && other != builtin_opposite(meaning) &&
            builtin_in(program->dialect, other) != BUILTIN_NOTHING)
            add(arena, edits, edit_command(arena, outline, site, node, other), NEIGHBOUR);
    }
    for (size_t i = 0; node->kind == NODE_CALL && i < program->bindings.count; i++) {
        const Binding *other = program->bindings.items[i];
        if (other != node->binding && other->last->parameters.count == node->count &&
            other->last != site->block->procedure && i < MOST_PROCEDURES)
            add(arena, edits, edit_callee(arena, site, node, other), NEIGHBOUR);
    }
    if (node->kind == NODE_CALL || node->kind == NODE_BUILTIN)
        swap_inputs(arena, site, node->children, node->count, edits);
    else if (node->kind == NODE_FOR_RANGE)
        swap_inputs(arena, site, node->children + 1, node->children[3] ? 3 : 2, edits);
    vary_step(arena, site, node, edits);
    vary_total(arena, site, edits);
}

static void add_move(Arena *arena, const Site *site, Gap gap, Edits *edits)
{
    if (gap.block && gap.block->is_open)
        add(arena, edits, edit_move(arena, site, (Slot){gap}), 0);
}

void vary_order(Arena *arena, const Site *site, Edits *edits)
{
    const Block *block = site->block;
    if (site->is_fixed || !block->is_open)
        return;
    const Site *previous = site->index > 0 ? block->sites.items[site->index - 1] : NULL;
    const Site *next =
        site->index + 1 < block->sites.count ? block->sites.items[site->index + 1] : NULL;
    if (previous && previous->bodies[0]) {
        const Block *body = previous->bodies[previous->bodies[1] != NULL];
        add_move(arena, site, (Gap){body, body->sites.count}, edits);
    }
    if (!next && block->owner)
        add_move(arena, site, gap_after(block->owner), edits);
    if (next && next->bodies[0])
        add_move(arena, site, (Gap){next->bodies[0], 0}, edits);
    if (!previous && block->owner)
        add_move(arena, site, gap_before(block->owner), edits);
    if (next && !next->is_fixed && !nodes_are_equal(site->node, next->node))
        add_move(arena, site, gap_after(next), edits);
    add(arena, edits, edit_remove(arena, site), site->bodies[0] ? NEIGHBOUR : 0);
    if (site_is_loop(site) && site_can_be_unwrapped(site))
        add(arena, edits, edit_unwrap(arena, site), 0);
}

void vary_heading(Arena *arena, const Procedure *procedure, Edits *edits)
{
    size_t first = edits->count;
    swap_inputs(arena, NULL, procedure->parameters.items, procedure->parameters.count, edits);
    /* It is the same as swapping the inputs of its only call, which is the likelier slip. */
    for (size_t i = first; i < edits->count; i++) {
        Edit *edit = NEW(arena, Edit);
        *edit = *edits->items[i];
        edit->penalty += GUESS;
        edits->items[i] = edit;
    }
}

Edits variations_of(Arena *arena, const Outline *outline)
{
    Edits edits = {0};
    for (size_t i = 0; i < outline->operands.count; i++) {
        vary_operand(arena, outline, &outline->operands.items[i], &edits);
        vary_number(arena, &outline->operands.items[i], &edits);
    }
    for (size_t i = 0; i < outline->sites.count; i++) {
        vary_direction(arena, outline, outline->sites.items[i], &edits);
        vary_command(arena, outline, outline->sites.items[i], &edits);
        vary_order(arena, outline->sites.items[i], &edits);
    }
    for (size_t i = 0; i < outline->program->procedures.count; i++)
        if (outline->bodies[i])
            vary_heading(arena, outline->bodies[i]->procedure, &edits);
    return edits;
}

Node *command_make(Arena *arena, const Outline *outline, Builtin meaning, Node *input)
{
    Node *command = node_make(arena, NODE_BUILTIN, outline->tokens, &input, input != NULL);
    command->builtin = (uint8_t)builtin_in(outline->program->dialect, meaning);
    return command->builtin != BUILTIN_NOTHING ? command : NULL;
}
