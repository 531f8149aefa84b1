/* What a repair needs to know of commands and operators, whichever dialect spells them. */
#ifndef REPAIR_EDIT_COMMANDS_H
#define REPAIR_EDIT_COMMANDS_H

#include "syntax/program.h"

typedef enum {
    ROLE_OTHER,
    ROLE_MOVE,
    ROLE_TURN, /* By an angle, about any of the turtle's axes. */
    ROLE_HEADING,
    ROLE_POSITION,
    ROLE_PEN,
    ROLE_ERASE,
    ROLE_LOOK, /* Colours and sizes, which move no line. */
} Role;

/* A command's operation, also where its number of inputs chooses that. BUILTIN_NOTHING for a node
 * that is no command. */
Builtin command_meaning(const Node *node);
Role command_role(const Node *node);
/* Tilting and rolling. */
bool builtin_leaves_plane(Builtin builtin);
/* Left for right, minus for plus; or BUILTIN_NOTHING. */
Builtin builtin_opposite(Builtin builtin);
/* What stands in the tree of `dialect` for that meaning; BUILTIN_NOTHING if it has no such word. */
Builtin builtin_in(const Dialect *dialect, Builtin meaning);

bool builtin_is_arithmetic(Builtin builtin);
bool builtin_is_comparison(Builtin builtin);
/* A sign between two operands, as opposed to a function of two inputs. */
bool node_is_infix(const Node *node);
/* A number as it is typed, with its minus if it has one. */
bool node_is_literal(const Node *node);
double literal_value(const Node *node);
/* Whether two trees of one program say the same. */
bool nodes_are_equal(const Node *one, const Node *other);
size_t node_size(const Node *node);

/* New nodes. `token` is where an error in them would be reported. */
Node *node_make(Arena *arena, NodeKind kind, const Token *token, Node *const *children,
                size_t count);
Node *literal_make(Arena *arena, const Token *token, double number);
/* `left + right` or `left - right`, with spaces around its sign. */
Node *sum_make(Arena *arena, Node *left, Builtin sign, Node *right);
/* A copy with its own list of the same children. */
Node *node_copy(Arena *arena, const Node *node);
/* A copy that shares no node. Edits overwrite the program's own nodes, so what they insert must be
 * such a copy. */
Node *node_copy_deeply(Arena *arena, const Node *node);

/* A run of + - * / without parentheses, in the order of the text: one more operand than signs. */
typedef struct {
    Nodes operands;
    Nodes signs;
} Chain;

bool node_starts_chain(const Node *node, const Node *parent);
Chain chain_of(Arena *arena, Node *root);
/* The tree that a parser would make of the chain if the sign at `index` were `builtin`. */
Node *chain_with_sign(Arena *arena, const Chain *chain, size_t index, Builtin builtin);

#endif
