/* The part of a program that may be edited: its blocks, statements and values, each with its place
 * in the tree and in the text. Starters, hidden code and a teacher's call are other parts, so no
 * edit can reach them. */
#ifndef REPAIR_EDIT_OUTLINE_H
#define REPAIR_EDIT_OUTLINE_H

#include "repair/edit/commands.h"
#include "repair/edit/text_range.h"
#include "syntax/span.h"
#include "vm/script.h"

typedef struct Block Block;

/* A statement, and where it stands. */
typedef struct {
    Node *node;
    Node *head; /* The node that holds its bodies. It differs only for xLogo's `for`. */
    Block *block;
    size_t index; /* In the block. */
    TokenSpan span;
    Block *bodies[2]; /* The second is an `else`. */
    bool is_fixed;    /* A definition, or what could not be read. */
} Site;

typedef ARRAY(Site *) Sites;

struct Block {
    Node *node;
    const Site *owner;          /* NULL for the top level and a procedure's body. */
    const Procedure *procedure; /* That it lies in, or NULL. */
    Sites sites;
    size_t skipped;      /* The node's first children, which are another part's. */
    const Token *opener; /* The token before its first statement; NULL at the top level. */
    const Token *closer; /* Its closing bracket, if it has one. */
    bool is_open;        /* Statements can be added and taken away. */
    size_t first_gap;
    Nodes variables; /* One node for each variable that it may read. */
};

/* The room before a block's statement of that index, or after its last one. */
typedef struct {
    const Block *block;
    size_t index;
} Gap;

/* A node of an expression. */
typedef struct {
    Node *node;
    Node *parent;
    const Site *site;
} Operand;

typedef struct {
    Program *program;
    size_t part; /* Among the program's. */
    const char *text;
    const Token *tokens;
    TextRange *ranges;     /* The bytes of each token. */
    ARRAY(Block *) blocks; /* The top level is the first. */
    Block **bodies;        /* By procedure; NULL for one that is not of this part, or is broken. */
    Sites sites;
    ARRAY(Operand) operands;
    size_t gap_count;
    size_t size; /* Nodes in the whole program. */
} Outline;

/* It takes over the program's tree, which goes on meaning the same. */
Outline *outline_new(Arena *arena, Program *program, size_t part);
/* The program as it runs for a goal, with the outline of that part of its source; or, for SIZE_MAX,
 * of the part that does the drawing. */
Outline *outline_for_run(Arena *arena, const Script *script, const RunOptions *run, size_t part);
/* The part of that kind among the program's, or SIZE_MAX. */
size_t program_part(const Program *program, PartKind kind);
/* The statements that are not fixed. */
size_t outline_command_count(const Outline *outline);

/* As span_of(), with the parentheses around the whole. */
TokenSpan span_with_parentheses(const Node *node);
TextRange outline_range(const Outline *outline, TokenSpan span);
const char *outline_text(Arena *arena, const Outline *outline, TokenSpan span);

bool site_is_loop(const Site *site);
/* A loop or a condition that is a head and one body in brackets. */
bool site_can_be_unwrapped(const Site *site);
/* A command, a call or an assignment. */
bool site_is_simple(const Site *site);
/* A compound statement up to its first body. */
TokenSpan site_head(const Site *site);
/* The values of a statement: its inputs, or what stands before its bodies. Some may be NULL. */
Nodes statement_values(Arena *arena, const Node *statement);
/* Whether every variable that the node reads is one of the block's. */
bool block_can_read(const Block *block, const Node *node);

static inline size_t gap_number(Gap gap)
{
    return gap.block->first_gap + gap.index;
}

static inline Gap gap_before(const Site *site)
{
    return (Gap){site->block, site->index};
}

static inline Gap gap_after(const Site *site)
{
    return (Gap){site->block, site->index + 1};
}

/* xLogo's `for` is a block of its first clause and a `while`. */
static inline bool node_is_clause_loop(const Node *node)
{
    return node->kind == NODE_BLOCK && node->count == 2 && node->children[1]->kind == NODE_WHILE &&
           node->children[1]->token == node->token;
}

/* Which child of a compound statement is its first body; SIZE_MAX for any other node. */
size_t body_position(const Node *node);

#endif
