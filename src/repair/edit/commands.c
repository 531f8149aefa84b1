/* A table of each command's role and opposite, and helpers that compare and build nodes. */
#include "repair/edit/commands.h"

static const struct {
    Role role;
    Builtin opposite;
} traits[BUILTIN_COUNT] = {
    [BUILTIN_FORWARD] = {ROLE_MOVE, BUILTIN_BACKWARD},
    [BUILTIN_BACKWARD] = {ROLE_MOVE, BUILTIN_FORWARD},
    [BUILTIN_RIGHT] = {ROLE_TURN, BUILTIN_LEFT},
    [BUILTIN_LEFT] = {ROLE_TURN, BUILTIN_RIGHT},
    [BUILTIN_PITCH_UP] = {ROLE_TURN, BUILTIN_PITCH_DOWN},
    [BUILTIN_PITCH_DOWN] = {ROLE_TURN, BUILTIN_PITCH_UP},
    [BUILTIN_ROLL_LEFT] = {ROLE_TURN, BUILTIN_ROLL_RIGHT},
    [BUILTIN_ROLL_RIGHT] = {ROLE_TURN, BUILTIN_ROLL_LEFT},
    [BUILTIN_SET_HEADING] = {ROLE_HEADING},
    [BUILTIN_SET_X] = {ROLE_POSITION, BUILTIN_SET_Y},
    [BUILTIN_SET_Y] = {ROLE_POSITION, BUILTIN_SET_X},
    [BUILTIN_SET_Z] = {ROLE_POSITION},
    [BUILTIN_SET_XY] = {ROLE_POSITION},
    [BUILTIN_SET_XZ] = {ROLE_POSITION},
    [BUILTIN_SET_YZ] = {ROLE_POSITION},
    [BUILTIN_SET_POSITION] = {ROLE_POSITION},
    [BUILTIN_PEN_UP] = {ROLE_PEN, BUILTIN_PEN_DOWN},
    [BUILTIN_PEN_DOWN] = {ROLE_PEN, BUILTIN_PEN_UP},
    [BUILTIN_ERASE] = {ROLE_ERASE},
    [BUILTIN_ERASE_AND_HOME] = {ROLE_ERASE},
    [BUILTIN_CLEAR_SCREEN] = {ROLE_ERASE},
    [BUILTIN_RESET] = {ROLE_ERASE},
    [BUILTIN_SET_PEN_WIDTH] = {ROLE_LOOK},
    [BUILTIN_SET_PEN_COLOR] = {ROLE_LOOK},
    [BUILTIN_SET_BACKGROUND] = {ROLE_LOOK},
    [BUILTIN_SET_CANVAS_SIZE] = {ROLE_LOOK},
    [BUILTIN_SET_FONT_SIZE] = {ROLE_LOOK},
    [BUILTIN_SHOW_TURTLE] = {ROLE_LOOK},
    [BUILTIN_HIDE_TURTLE] = {ROLE_LOOK},
    [BUILTIN_ADD] = {ROLE_OTHER, BUILTIN_SUBTRACT},
    [BUILTIN_SUBTRACT] = {ROLE_OTHER, BUILTIN_ADD},
    [BUILTIN_MULTIPLY] = {ROLE_OTHER, BUILTIN_DIVIDE},
    [BUILTIN_DIVIDE] = {ROLE_OTHER, BUILTIN_MULTIPLY},
    [BUILTIN_SIN] = {ROLE_OTHER, BUILTIN_COS},
    [BUILTIN_COS] = {ROLE_OTHER, BUILTIN_SIN},
};

Builtin command_meaning(const Node *node)
{
    if (node->kind != NODE_BUILTIN)
        return BUILTIN_NOTHING;
    if (node->builtin == BUILTIN_MOVE_FORMS && node->count == 1)
        return BUILTIN_FORWARD;
    if (node->builtin == BUILTIN_TURN_FORMS && node->count == 1)
        return BUILTIN_LEFT;
    return node->builtin;
}

Role command_role(const Node *node)
{
    return traits[command_meaning(node)].role;
}

bool builtin_leaves_plane(Builtin builtin)
{
    return traits[builtin].role == ROLE_TURN && builtin != BUILTIN_LEFT && builtin != BUILTIN_RIGHT;
}

Builtin builtin_opposite(Builtin builtin)
{
    return traits[builtin].opposite;
}

Builtin builtin_in(const Dialect *dialect, Builtin meaning)
{
    if (meaning == BUILTIN_NOTHING || dialect_word(dialect, FORM_NONE, meaning))
        return meaning;
    return meaning == BUILTIN_FORWARD ? builtin_in(dialect, BUILTIN_MOVE_FORMS) : BUILTIN_NOTHING;
}

bool builtin_is_arithmetic(Builtin builtin)
{
    return builtin == BUILTIN_ADD || builtin == BUILTIN_SUBTRACT || builtin == BUILTIN_MULTIPLY ||
           builtin == BUILTIN_DIVIDE;
}

bool builtin_is_comparison(Builtin builtin)
{
    return builtin_has(builtin, TRAIT_COMPARES);
}

bool node_is_infix(const Node *node)
{
    return node->kind == NODE_OPERATION && node->count == 2 && node->token->kind != TOKEN_WORD &&
           node->builtin != BUILTIN_LIST;
}

bool node_is_literal(const Node *node)
{
    if (node->kind == NODE_OPERATION && node->builtin == BUILTIN_NEGATE &&
        node->token->kind == TOKEN_MINUS)
        return node->children[0]->kind == NODE_NUMBER;
    return node->kind == NODE_NUMBER && node->token->kind != TOKEN_INCREMENT;
}

double literal_value(const Node *node)
{
    return node->kind == NODE_NUMBER ? node->number : -node->children[0]->number;
}

static bool hold_the_same(const Node *one, const Node *other)
{
    switch (one->kind) {
    case NODE_NUMBER:
        return one->number == other->number;
    case NODE_TEXT:
        return text_equal(one->text, other->text);
    case NODE_COLOR:
        return one->color == other->color;
    case NODE_VARIABLE:
        return one->variable == other->variable;
    case NODE_CALL:
        return one->binding == other->binding;
    default:
        return one->builtin == other->builtin;
    }
}

bool nodes_are_equal(const Node *one, const Node *other)
{
    if (!one || !other)
        return one == other;
    if (one->kind != other->kind || one->count != other->count || !hold_the_same(one, other))
        return false;
    for (size_t i = 0; i < one->count; i++)
        if (!nodes_are_equal(one->children[i], other->children[i]))
            return false;
    return true;
}

size_t node_size(const Node *node)
{
    size_t size = node != NULL;
    for (size_t i = 0; node && i < node->count; i++)
        size += node_size(node->children[i]);
    return size;
}

Node *node_make(Arena *arena, NodeKind kind, const Token *token, Node *const *children,
                size_t count)
{
    Node *node = NEW(arena, Node);
    *node = (Node){.kind = (uint8_t)kind, .count = (uint32_t)count, .token = token};
    node->children = count > 0 ? NEW_ARRAY(arena, Node *, count) : NULL;
    for (size_t i = 0; i < count; i++)
        node->children[i] = children[i];
    return node;
}

Node *literal_make(Arena *arena, const Token *token, double number)
{
    Node *node = node_make(arena, NODE_NUMBER, token, NULL, 0);
    node->number = number;
    return node;
}

Node *sum_make(Arena *arena, Node *left, Builtin sign, Node *right)
{
    static const Sign plus = {"+", TOKEN_PLUS};
    Token *token = NEW(arena, Token);
    *token = (Token){left->token->place, TOKEN_PLUS, .follows_space = true, .sign = &plus};
    Node *sum = node_make(arena, NODE_OPERATION, token, (Node *const[]){left, right}, 2);
    sum->builtin = (uint8_t)sign;
    return sum;
}

Node *node_copy(Arena *arena, const Node *node)
{
    Node *copy = node_make(arena, node->kind, node->token, node->children, node->count);
    Node **children = copy->children;
    *copy = *node;
    copy->children = children;
    return copy;
}

Node *node_copy_deeply(Arena *arena, const Node *node)
{
    if (!node)
        return NULL;
    Node *copy = node_copy(arena, node);
    for (size_t i = 0; copy->children && i < copy->count; i++)
        copy->children[i] = node_copy_deeply(arena, node->children[i]);
    return copy;
}

static bool is_link(const Node *node)
{
    return node_is_infix(node) && builtin_is_arithmetic(node->builtin);
}

bool node_starts_chain(const Node *node, const Node *parent)
{
    return is_link(node) && (node->in_parentheses || !is_link(parent));
}

static void add_links(Arena *arena, Chain *chain, Node *link)
{
    for (size_t side = 0; side < 2; side++) {
        Node *operand = link->children[side];
        if (is_link(operand) && !operand->in_parentheses)
            add_links(arena, chain, operand);
        else
            PUSH(arena, &chain->operands, operand);
        if (side == 0)
            PUSH(arena, &chain->signs, link);
    }
}

Chain chain_of(Arena *arena, Node *root)
{
    Chain chain = {0};
    add_links(arena, &chain, root);
    return chain;
}

static Node *join(Arena *arena, const Token *sign, Builtin builtin, Node *left, Node *right)
{
    if (!left)
        return right;
    Node *node = node_make(arena, NODE_OPERATION, sign, (Node *const[]){left, right}, 2);
    node->builtin = (uint8_t)builtin;
    return node;
}

Node *chain_with_sign(Arena *arena, const Chain *chain, size_t index, Builtin builtin)
{
    const Token *token = chain->signs.items[index]->token;
    Node *sum = NULL;
    Builtin before_term = BUILTIN_ADD;
    Node *term = chain->operands.items[0];
    for (size_t i = 0; i < chain->signs.count; i++) {
        Builtin sign = i == index ? builtin : chain->signs.items[i]->builtin;
        Node *operand = chain->operands.items[i + 1];
        if (sign == BUILTIN_MULTIPLY || sign == BUILTIN_DIVIDE) {
            term = join(arena, token, sign, term, operand);
        } else {
            sum = join(arena, token, before_term, sum, term);
            before_term = sign;
            term = operand;
        }
    }
    return join(arena, token, before_term, sum, term);
}
