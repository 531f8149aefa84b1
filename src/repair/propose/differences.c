/* Compares a statement of the pupil's with one of the solution's, from the root of each expression
 * down. Matching parts cost nothing, a changed word costs one edit, and an expression with more
 * than two changes is replaced as a whole. A first pass only counts the cost; a second makes the
 * edits. */
#include "repair/propose/differences.h"

#include "repair/edit/spelling.h"

enum {
    COST_OF_REWRITE = COST_OF_EDIT + 3,   /* Of a whole expression, command or head of a loop. */
    COST_OF_NEIGHBOUR = COST_OF_EDIT + 5, /* A move for a turn. */
    MOST_FOR_ONE_COMMAND = 2 * COST_OF_EDIT - 2,
    MOST_FOR_ONE_VALUE = 2 * COST_OF_EDIT, /* Beyond it, the expression is replaced as a whole. */
};

typedef struct {
    Arena *arena;
    const Outline *outline;
    const Site *site;
    Edits *edits;
} Differ;

/* Makes the edit only if edits are wanted. */
#define NOTE(differ, edit)                                                                         \
    do {                                                                                           \
        if ((differ)->edits) {                                                                     \
            const Edit *noted = (edit);                                                            \
            PUSH((differ)->arena, (differ)->edits, noted);                                         \
        }                                                                                          \
    } while (0)

static Differ counting(const Differ *differ)
{
    return (Differ){differ->arena, differ->outline, differ->site, NULL};
}

static int compare_values(const Differ *differ, const Node *parent, Node *own, const Node *wanted);

static bool are_swapped(const Node *own, const Node *wanted, size_t first, size_t second)
{
    for (size_t i = 0; i < own->count; i++) {
        size_t partner = i == first ? second : i == second ? first : i;
        if (!nodes_are_equal(own->children[i], wanted->children[partner]))
            return false;
    }
    return !nodes_are_equal(own->children[first], own->children[second]);
}

/* Both have the same number of children. */
static int compare_inputs(const Differ *differ, Node *own, const Node *wanted)
{
    enum { MOST_SWAPPED = 8 };
    for (size_t second = 1; second < own->count && own->count <= MOST_SWAPPED; second++) {
        for (size_t first = 0; first < second; first++) {
            if (are_swapped(own, wanted, first, second)) {
                NOTE(differ, edit_inputs(differ->arena, differ->site, own->children[first],
                                         own->children[second]));
                return COST_OF_EDIT;
            }
        }
    }
    int cost = 0;
    for (size_t i = 0; i < own->count && cost < COST_OF_UNRELATED; i++)
        cost += compare_values(differ, own, own->children[i], wanted->children[i]);
    return cost;
}

/* Signs are compared in the order of the text, for another sign can regroup the tree. */
static int compare_chains(const Differ *differ, Node *own, const Node *wanted)
{
    Chain mine = chain_of(differ->arena, own);
    Chain theirs = chain_of(differ->arena, node_copy(differ->arena, wanted));
    if (mine.signs.count != theirs.signs.count)
        return COST_OF_UNRELATED;
    if (mine.signs.count == 1 && own->builtin == wanted->builtin)
        return compare_inputs(differ, own, wanted);
    int cost = 0;
    for (size_t i = 0; i < mine.signs.count; i++) {
        Builtin sign = theirs.signs.items[i]->builtin;
        if (sign == mine.signs.items[i]->builtin)
            continue;
        if (cost > 0)
            return COST_OF_UNRELATED;
        cost = COST_OF_EDIT;
        NOTE(differ, edit_chain(differ->arena, differ->site, own, &mine, i, sign));
    }
    for (size_t i = 0; i < mine.operands.count && cost < COST_OF_UNRELATED; i++)
        cost += compare_values(differ, own, mine.operands.items[i], theirs.operands.items[i]);
    return cost;
}

static int compare_assignments(const Differ *differ, Node *own, const Node *wanted)
{
    bool are_compound =
        builtin_is_arithmetic(own->builtin) && builtin_is_arithmetic(wanted->builtin);
    bool are_steps = own->children[1]->token->kind == TOKEN_INCREMENT &&
                     wanted->children[1]->token->kind == TOKEN_INCREMENT;
    if (!nodes_are_equal(own->children[0], wanted->children[0]) ||
        (own->builtin != wanted->builtin && !are_compound) ||
        (own->children[1]->token->kind == TOKEN_INCREMENT && !are_steps))
        return COST_OF_UNRELATED;
    if (own->builtin != wanted->builtin)
        NOTE(differ, edit_sign(differ->arena, differ->site, own, wanted->builtin));
    return (own->builtin != wanted->builtin ? COST_OF_EDIT : 0) +
           compare_values(differ, own, own->children[1], wanted->children[1]);
}

static int compare_parts(const Differ *differ, const Node *parent, Node *own, const Node *wanted)
{
    if (node_starts_chain(own, parent) && node_is_infix(wanted) &&
        builtin_is_arithmetic(wanted->builtin))
        return compare_chains(differ, own, wanted);
    if (own->kind != wanted->kind || own->count != wanted->count || own->count == 0 ||
        node_is_literal(own) || (own->kind == NODE_CALL && own->binding != wanted->binding))
        return COST_OF_UNRELATED;
    if (own->kind == NODE_ASSIGN)
        return compare_assignments(differ, own, wanted);
    if (own->builtin == wanted->builtin)
        return compare_inputs(differ, own, wanted);
    if (node_is_infix(own) && builtin_is_comparison(own->builtin) &&
        builtin_is_comparison(wanted->builtin))
        NOTE(differ, edit_sign(differ->arena, differ->site, own, wanted->builtin));
    else if (own->token->kind == TOKEN_WORD && wanted->token->kind == TOKEN_WORD)
        NOTE(differ,
             edit_command(differ->arena, differ->outline, differ->site, own, wanted->builtin));
    else
        return COST_OF_UNRELATED;
    return COST_OF_EDIT + compare_inputs(differ, own, wanted);
}

static Edit *rewrite_value(const Differ *differ, const Node *parent, Node *own, const Node *wanted)
{
    Node *replacement = node_copy(differ->arena, wanted);
    replacement->in_parentheses = parent->kind == NODE_OPERATION &&
                                  parent->builtin != BUILTIN_LIST &&
                                  !builtin_is_comparison(parent->builtin) && !own->in_parentheses &&
                                  wanted->count > 0 && !node_is_literal(wanted);
    return edit_value(differ->arena, differ->site, own, replacement);
}

static int compare_values(const Differ *differ, const Node *parent, Node *own, const Node *wanted)
{
    if (nodes_are_equal(own, wanted))
        return 0;
    if (!own || !wanted)
        return COST_OF_UNRELATED;
    Differ counter = counting(differ);
    int cost = compare_parts(&counter, parent, own, wanted);
    if (cost <= MOST_FOR_ONE_VALUE || (cost < COST_OF_UNRELATED && own->builtin == BUILTIN_LIST))
        return differ->edits ? compare_parts(differ, parent, own, wanted) : cost;
    if (!can_spell(wanted) || own->kind == NODE_BLOCK)
        return COST_OF_UNRELATED;
    NOTE(differ, rewrite_value(differ, parent, own, wanted));
    return node_size(own) + node_size(wanted) == 2 ? COST_OF_EDIT : COST_OF_REWRITE;
}

static int at_most(int cost, int most)
{
    return cost < COST_OF_UNRELATED && cost > most ? most : cost;
}

static bool has_amount(const Node *node)
{
    Role role = command_role(node);
    return (role == ROLE_MOVE || role == ROLE_TURN || role == ROLE_HEADING) && node->count == 1;
}

static int compare_commands(const Differ *differ, Node *own, const Node *wanted)
{
    Builtin mine = command_meaning(own);
    Builtin theirs = command_meaning(wanted);
    if (own->count != wanted->count)
        return COST_OF_UNRELATED;
    if (mine == theirs)
        return at_most(compare_inputs(differ, own, wanted), MOST_FOR_ONE_COMMAND);
    bool is_opposite = theirs == builtin_opposite(mine) && theirs != BUILTIN_NOTHING;
    if (!is_opposite && !(has_amount(own) && has_amount(wanted)))
        return COST_OF_UNRELATED;
    /* "Left 60 should be right 120" is one thing to learn. */
    if (is_opposite && own->count == 1 && node_is_literal(own->children[0]) &&
        (node_is_literal(wanted->children[0]) || wanted->children[0]->kind == NODE_VARIABLE) &&
        !nodes_are_equal(own->children[0], wanted->children[0])) {
        NOTE(differ, edit_replace(differ->arena, differ->site, wanted));
        return COST_OF_REWRITE;
    }
    NOTE(differ, edit_command(differ->arena, differ->outline, differ->site, own, theirs));
    int cost = compare_inputs(differ, own, wanted);
    return is_opposite ? at_most(COST_OF_EDIT + cost, MOST_FOR_ONE_COMMAND)
                       : COST_OF_NEIGHBOUR + cost;
}

static int compare_calls(const Differ *differ, Node *own, const Node *wanted)
{
    if (own->count != wanted->count)
        return COST_OF_UNRELATED;
    if (own->binding == wanted->binding)
        return at_most(compare_inputs(differ, own, wanted), MOST_FOR_ONE_COMMAND);
    NOTE(differ, edit_callee(differ->arena, differ->site, own, wanted->binding));
    return COST_OF_NEIGHBOUR + compare_inputs(differ, own, wanted);
}

static int compare_heads(const Differ *differ, const Node *wanted)
{
    const Site *site = differ->site;
    if (site->node->kind != wanted->kind ||
        node_is_clause_loop(site->node) != node_is_clause_loop(wanted) ||
        (wanted->kind == NODE_FOR_RANGE &&
         !nodes_are_equal(site->node->children[0], wanted->children[0])))
        return COST_OF_UNRELATED;
    Nodes mine = statement_values(differ->arena, site->node);
    Nodes theirs = statement_values(differ->arena, wanted);
    if (wanted->kind == NODE_FOR_RANGE && !LAST(&theirs) && LAST(&mine))
        LAST(&theirs) = literal_make(differ->arena, wanted->token, 1);
    int cost = 0;
    for (size_t i = 0; i < mine.count && cost < COST_OF_UNRELATED; i++)
        cost += compare_values(differ, site->head, mine.items[i], theirs.items[i]);
    arena_release(mine.items);
    arena_release(theirs.items);
    return at_most(cost, MOST_FOR_ONE_COMMAND);
}

static int compare_compounds(const Differ *differ, const Node *wanted)
{
    const Site *site = differ->site;
    Differ counter = counting(differ);
    int cost = compare_heads(&counter, wanted);
    if (cost < COST_OF_UNRELATED)
        return differ->edits ? compare_heads(differ, wanted) : cost;
    bool is_loop = node_is_clause_loop(wanted) ||
                   (wanted->kind != NODE_IF && body_position(wanted) != SIZE_MAX);
    if (!is_loop || !site_is_loop(site) || site->head->kind == NODE_DO_WHILE || !can_spell(wanted))
        return COST_OF_UNRELATED;
    NOTE(differ, edit_loop(differ->arena, site, wanted));
    return MOST_FOR_ONE_COMMAND + 1;
}

static int compare_statements(const Differ *differ, const Node *wanted)
{
    Node *own = differ->site->node;
    if (differ->site->bodies[0])
        return compare_compounds(differ, wanted);
    if (own->kind != wanted->kind)
        return COST_OF_UNRELATED;
    if (own->kind == NODE_BUILTIN)
        return compare_commands(differ, own, wanted);
    if (own->kind == NODE_CALL)
        return compare_calls(differ, own, wanted);
    return nodes_are_equal(own, wanted)
               ? 0
               : at_most(compare_parts(differ, own, own, wanted), MOST_FOR_ONE_COMMAND);
}

int statement_differences(Arena *arena, const Outline *outline, const Site *site,
                          const Node *wanted, Edits *edits)
{
    Differ differ = {arena, outline, site, NULL};
    int cost = compare_statements(&differ, wanted);
    if (cost >= COST_OF_UNRELATED)
        return COST_OF_UNRELATED;
    differ.edits = edits;
    return edits ? compare_statements(&differ, wanted) : cost;
}
