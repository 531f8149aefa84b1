/* Collects the statements from the program's own, in a few passes over its outline. */
#include "repair/propose/likely_statements.h"

#include "repair/edit/spelling.h"
#include "repair/propose/variations.h"

/* Each is tried in every gap, so the work grows with the square of a program up to this bound. */
enum { MOST_STATEMENTS = 160 };

static void offer(Arena *arena, Nodes *statements, const Node *statement)
{
    if (!statement || statements->count == MOST_STATEMENTS || !can_spell(statement))
        return;
    for (size_t i = 0; i < statements->count; i++)
        if (nodes_are_equal(statements->items[i], statement))
            return;
    PUSH(arena, statements, node_copy_deeply(arena, statement));
}

/* With the variables of each block that has as many, in their order. */
static void offer_calls(Arena *arena, const Outline *outline, const Procedure *procedure,
                        Nodes *statements)
{
    size_t count = procedure->parameters.count;
    for (size_t i = 0; i < outline->blocks.count; i++) {
        const Block *block = outline->blocks.items[i];
        for (size_t first = 0; !block->owner && first + count <= block->variables.count; first++) {
            Node *call = node_make(arena, NODE_CALL, procedure->name,
                                   count > 0 ? block->variables.items + first : NULL, count);
            call->binding = procedure->binding;
            if (block->procedure != procedure)
                offer(arena, statements, call);
        }
    }
}

Nodes likely_statements(Arena *arena, const Outline *outline)
{
    Nodes statements = {0};
    bool is_used[BUILTIN_COUNT] = {[BUILTIN_FORWARD] = true, [BUILTIN_RIGHT] = true};
    offer(arena, &statements, command_make(arena, outline, BUILTIN_PEN_UP, NULL));
    offer(arena, &statements, command_make(arena, outline, BUILTIN_PEN_DOWN, NULL));
    for (size_t i = 0; i < outline->sites.count; i++) {
        const Site *site = outline->sites.items[i];
        is_used[command_meaning(site->node)] = true;
        if (site_is_simple(site) && command_role(site->node) != ROLE_LOOK)
            offer(arena, &statements, site->node);
    }
    for (size_t i = 0; i < outline->sites.count; i++) {
        const Node *node = outline->sites.items[i]->node;
        Role role = command_role(node);
        if ((role == ROLE_MOVE || role == ROLE_TURN) && node->count == 1)
            offer(arena, &statements,
                  command_make(arena, outline, builtin_opposite(command_meaning(node)),
                               node->children[0]));
    }
    for (size_t i = 0; i < outline->program->bindings.count && i < MOST_STATEMENTS; i++)
        offer_calls(arena, outline, outline->program->bindings.items[i]->last, &statements);
    for (size_t i = 0; i < outline->blocks.count; i++) {
        const Block *block = outline->blocks.items[i];
        for (size_t j = 0; !block->owner && j < block->variables.count; j++)
            for (size_t k = 0; k < COUNT_OF(amount_commands); k++)
                if (is_used[amount_commands[k]] || is_used[builtin_opposite(amount_commands[k])])
                    offer(arena, &statements,
                          command_make(arena, outline, amount_commands[k],
                                       block->variables.items[j]));
    }
    offer(arena, &statements, command_make(arena, outline, BUILTIN_HOME, NULL));
    return statements;
}
