/* Builds each kind of edit with its penalty, tells whether two edits conflict, and hashes them.
 * The penalty ranks edits that all mend a program: the lower it is, the likelier it is that the
 * edit undoes the pupil's real mistake. */
#include "repair/edit/edit.h"

#include <string.h>

/* A number that needs more decimals is one that no pupil typed. */
enum { MOST_DECIMALS = 9 };
/* A decimal times ten is this near to whole, though binary arithmetic seldom makes it so. */
static const double whole_within = 1e-9;

/* An edit of one word comes before any that changes more. */
static const struct {
    const char *name;
    int penalty;
    bool changes_one_word; /* A number, a name or a sign. */
} kinds[EDIT_KIND_COUNT] = {
    [EDIT_NUMBER] = {"number", 14, true},
    [EDIT_VARIABLE] = {"variable", 16, true},
    [EDIT_COMMAND] = {"command", 12, true},
    [EDIT_OPERATOR] = {"operator", 18, true},
    [EDIT_COMPARISON] = {"comparison", 18, true},
    [EDIT_VALUE] = {"value", 30},
    [EDIT_REPLACE] = {"replace", 32},
    [EDIT_LOOP] = {"loop", 50},
    [EDIT_INPUTS] = {"inputs", 20},
    [EDIT_INSERT] = {"insert", 40},
    [EDIT_REMOVE] = {"remove", 34},
    [EDIT_SWAP] = {"swap", 28},
    [EDIT_MOVE] = {"move", 26},
    [EDIT_WRAP] = {"wrap", 60},
    [EDIT_UNWRAP] = {"unwrap", 36},
    [EDIT_SYNTAX] = {"syntax", 0},
};

const char *edit_kind_name(EditKind kind)
{
    return kinds[kind].name;
}

bool edit_kind_changes_one_word(EditKind kind)
{
    return kinds[kind].changes_one_word;
}

static Edit *edit_new(Arena *arena, Edit fields)
{
    Edit *edit = NEW(arena, Edit);
    *edit = fields;
    edit->penalty = kinds[edit->kind].penalty;
    return edit;
}

static Edit *edit_token(Arena *arena, EditKind kind, const Site *site, Node *node,
                        const Node *replacement, const Token *token)
{
    return edit_new(arena,
                    (Edit){kind, site, node, .replacement = replacement, .span = {token, token}});
}

Edit *edit_value(Arena *arena, const Site *site, Node *node, const Node *replacement)
{
    const Node *const sides[] = {node, replacement};
    size_t literals = 0;
    size_t variables = 0;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        literals += node_is_literal(sides[i]);
        variables += sides[i]->kind == NODE_VARIABLE;
    }
    EditKind kind = literals == 2               ? EDIT_NUMBER
                    : literals + variables == 2 ? EDIT_VARIABLE
                                                : EDIT_VALUE;
    return edit_new(arena,
                    (Edit){kind, site, node, .replacement = replacement, .span = span_of(node)});
}

static int decimals_of(double number)
{
    int decimals = 0;
    for (; decimals < MOST_DECIMALS && fabs(number - round(number)) > whole_within; decimals++)
        number *= 10;
    return decimals;
}

/* An extra penalty for changing `old` to `number`. Almost any mistake can be cancelled by changing
 * some number somewhere else. Each test below is a sign that this edit is such a one. */
static int implausibility(const Operand *operand, double old, double number)
{
    enum { SLIGHT = 1, ODD = 5, VERY_ODD = 10, LARGEST_COUNT = 12 };
    const Node *parent = operand->parent;
    bool is_in_sum = node_is_infix(parent) && !builtin_is_comparison(parent->builtin);
    int odd = 0;
    if (decimals_of(number) > decimals_of(old))
        odd += decimals_of(old) == 0 ? ODD : SLIGHT;
    /* `- 1` is a better hint than `+ -1`, and `<= 100` is better than `< 101`. */
    if (number < 0 && old >= 0 && command_role(operand->site->node) != ROLE_POSITION)
        odd += ODD;
    if (node_is_infix(parent) &&
        (old > LARGEST_COUNT || (!is_in_sum && parent->builtin != BUILTIN_EQUAL)) &&
        fabs(number - old) == 1)
        odd += ODD;
    /* The 360 of 360/n and the 180 of 180-a are seldom to blame. */
    if (is_in_sum && parent->children[0] == operand->node && (old == 360 || old == 180))
        odd += number == 360 || number == 180 ? SLIGHT : VERY_ODD;
    /* Nor is the 0 at which a recursion stops. */
    if (old == 0 && parent->builtin == BUILTIN_EQUAL && number != 1)
        odd += ODD;
    /* Nor the 0 that a sum starts with, or the 1 of a product. */
    if (parent->kind == NODE_ASSIGN && (old == 0 || old == 1) && number != 0 && number != 1)
        odd += ODD + SLIGHT;
    /* A 0 only switches something off, and removing that is the better hint. */
    if (number == 0 && (is_in_sum || parent->kind == NODE_REPEAT || parent->kind == NODE_CALL))
        odd += 2 * VERY_ODD + SLIGHT;
    return odd;
}

Edit *edit_number(Arena *arena, const Operand *operand, double number)
{
    Node *node = operand->node;
    Edit *edit = edit_value(arena, operand->site, node, literal_make(arena, node->token, number));
    edit->penalty +=
        implausibility(operand, node_is_literal(node) ? literal_value(node) : 1, number);
    return edit;
}

Edit *edit_command(Arena *arena, const Outline *outline, const Site *site, Node *node,
                   Builtin meaning)
{
    Node *replacement = node_copy(arena, node);
    replacement->builtin = (uint8_t)builtin_in(outline->program->dialect, meaning);
    return edit_token(arena, EDIT_COMMAND, site, node, replacement, node->token);
}

Edit *edit_callee(Arena *arena, const Site *site, Node *call, const Binding *binding)
{
    Node *replacement = node_copy(arena, call);
    replacement->binding = binding;
    return edit_token(arena, EDIT_COMMAND, site, call, replacement, call->token);
}

Edit *edit_chain(Arena *arena, const Site *site, Node *root, const Chain *chain, size_t index,
                 Builtin sign)
{
    Edit *edit =
        edit_token(arena, EDIT_OPERATOR, site, root, chain_with_sign(arena, chain, index, sign),
                   chain->signs.items[index]->token);
    edit->sign = sign;
    return edit;
}

Edit *edit_sign(Arena *arena, const Site *site, Node *node, Builtin sign)
{
    Node *replacement = node_copy(arena, node);
    replacement->builtin = (uint8_t)sign;
    const Token *token =
        node->kind == NODE_ASSIGN ? span_of(node->children[0]).last + 1 : node->token;
    Edit *edit = edit_token(arena, builtin_is_comparison(sign) ? EDIT_COMPARISON : EDIT_OPERATOR,
                            site, node, replacement, token);
    edit->sign = sign;
    return edit;
}

Edit *edit_replace(Arena *arena, const Site *site, const Node *command)
{
    return edit_new(arena, (Edit){EDIT_REPLACE, site, site->node, .replacement = command,
                                  .span = span_of(site->node)});
}

Node *node_with_body(Arena *arena, const Node *compound, Node *body)
{
    Node *copy = node_copy(arena, compound);
    if (node_is_clause_loop(compound))
        copy->children[1] = node_with_body(arena, compound->children[1], body);
    else
        copy->children[body_position(compound)] = body;
    return copy;
}

Edit *edit_loop(Arena *arena, const Site *site, const Node *loop)
{
    return edit_new(arena, (Edit){EDIT_LOOP, site, site->node,
                                  .replacement = node_with_body(arena, loop, site->bodies[0]->node),
                                  .span = site_head(site)});
}

Edit *edit_inputs(Arena *arena, const Site *site, Node *first, Node *second)
{
    TokenSpan span = {span_with_parentheses(first).first, span_with_parentheses(second).last};
    return edit_new(arena, (Edit){EDIT_INPUTS, site, first, second, .span = span});
}

Edit *edit_insert(Arena *arena, Slot slot, const Node *statement)
{
    return edit_new(arena, (Edit){EDIT_INSERT, .replacement = statement, .slot = slot});
}

Edit *edit_remove(Arena *arena, const Site *site)
{
    return edit_new(arena, (Edit){EDIT_REMOVE, site, .span = site->span});
}

Edit *edit_move(Arena *arena, const Site *site, Slot slot)
{
    bool stays_in_block = slot.gap.block == site->block;
    if (stays_in_block && slot.gap.index + 1 == site->index) {
        site = site->block->sites.items[slot.gap.index];
        slot.gap.index += 2;
    }
    bool is_swap = stays_in_block && slot.gap.index == site->index + 2;
    return edit_new(
        arena, (Edit){is_swap ? EDIT_SWAP : EDIT_MOVE, site, .span = site->span, .slot = slot});
}

Edit *edit_wrap(Arena *arena, Slot start, Slot end, const Node *loop)
{
    return edit_new(arena, (Edit){EDIT_WRAP, .replacement = loop, .slot = start, .end = end});
}

Edit *edit_unwrap(Arena *arena, const Site *site)
{
    Node *body = node_make(arena, NODE_BLOCK, site->span.first, &site->bodies[0]->node, 1);
    return edit_new(
        arena, (Edit){EDIT_UNWRAP, site, site->node, .replacement = body, .span = site_head(site)});
}

static bool spans_overlap(TokenSpan one, TokenSpan other)
{
    return one.first && other.first && one.first <= other.last && other.first <= one.last;
}

static bool carries(const Edit *edit)
{
    return edit->kind == EDIT_MOVE || edit->kind == EDIT_SWAP;
}

static bool lies_in(const Block *block, const Site *site)
{
    for (; block && block->owner; block = block->owner->block)
        if (block->owner == site)
            return true;
    return false;
}

static bool slot_precedes(Slot one, Slot other)
{
    return one.gap.index != other.gap.index ? one.gap.index < other.gap.index
                                            : one.order < other.order;
}

/* Whether `one` makes `other` impossible. What a statement holds may change while it moves. */
static bool hinders(const Edit *one, const Edit *other)
{
    if (one->kind == EDIT_WRAP)
        return other->kind == EDIT_WRAP && one->slot.gap.block == other->slot.gap.block &&
               !slot_precedes(other->slot, one->slot) && slot_precedes(other->slot, one->end) &&
               (!slot_precedes(one->slot, other->slot) || !slot_precedes(other->end, one->end));
    bool takes_site = other->kind == EDIT_REMOVE || carries(other);
    if (one->kind == EDIT_SWAP) {
        const Site *next = one->site->block->sites.items[one->site->index + 1];
        Gap between = gap_before(next);
        if ((takes_site && other->site == next) ||
            (other->slot.gap.block == between.block &&
             (other->slot.gap.index == between.index ||
              (other->kind == EDIT_WRAP && other->end.gap.index == between.index))))
            return true;
    }
    if (carries(one))
        return takes_site && (other->site == one->site ||
                              (carries(other) && lies_in(other->slot.gap.block, one->site)));
    if (one->kind == EDIT_REMOVE && lies_in(other->slot.gap.block, one->site))
        return true;
    if (carries(other))
        return one->kind == EDIT_REMOVE && lies_in(other->site->block, one->site);
    return (one->node && one->node == other->node) || spans_overlap(one->span, other->span);
}

bool edits_conflict(const Edit *one, const Edit *other)
{
    return hinders(one, other) || hinders(other, one);
}

static uint64_t hash_with(uint64_t hash, uint64_t more)
{
    return hash_mix(hash + more + 1);
}

static uint64_t node_hash(const Node *node)
{
    if (!node)
        return 0;
    uint64_t held = node->builtin;
    if (node->kind == NODE_NUMBER)
        memcpy(&held, &node->number, sizeof held);
    else if (node->kind == NODE_VARIABLE)
        held = node->variable->index;
    else if (node->kind == NODE_CALL)
        held = node->binding->index;
    else if (node->kind == NODE_TEXT)
        held = hash_bytes(node->text, strlen(node->text));
    else if (node->kind == NODE_COLOR)
        held = node->color;
    uint64_t hash = hash_with(hash_mix(held), node->kind);
    for (size_t i = 0; i < node->count; i++)
        hash = hash_with(hash, node_hash(node->children[i]));
    return hash;
}

uint64_t edit_hash(const Edit *edit)
{
    uint64_t hash = hash_with(node_hash(edit->replacement), edit->kind);
    const Token *const ends[] = {edit->span.first, edit->span.last};
    const Gap gaps[] = {edit->slot.gap, edit->end.gap};
    for (size_t i = 0; i < 2; i++) {
        if (ends[i])
            hash = hash_with(hash, (uint64_t)ends[i]->place.line << 32 | ends[i]->place.column);
        if (gaps[i].block)
            hash = hash_with(hash, gap_number(gaps[i]));
    }
    return hash;
}
