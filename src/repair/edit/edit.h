/* One small change to a program. It can be made in the tree, which is quick and can be undone, or
 * in the text, which is what a pupil is shown. Edits that do not conflict can be made together. */
#ifndef REPAIR_EDIT_EDIT_H
#define REPAIR_EDIT_EDIT_H

#include "repair/edit/edit_kind.h"
#include "repair/edit/outline.h"

/* A gap, and a rank among the things that edits put there. */
typedef struct {
    Gap gap;
    int order;
} Slot;

typedef struct {
    EditKind kind;
    const Site *site; /* NULL for an insertion, a wrapping, and a procedure's heading. */
    Node *node;
    Node *other;
    const Node *replacement;
    TokenSpan span; /* Of the text that it changes, takes away or moves. */
    Builtin sign;   /* The new operator or comparison. */
    Slot slot, end;
    int penalty; /* Lower for an edit that a teacher would sooner make. */
} Edit;

typedef ARRAY(const Edit *) Edits;

/* Each has the usual penalty of its kind. */
Edit *edit_value(Arena *arena, const Site *site, Node *node, const Node *replacement);
Edit *edit_number(Arena *arena, const Operand *operand, double number);
/* `meaning` must be one that the dialect has. */
Edit *edit_command(Arena *arena, const Outline *outline, const Site *site, Node *node,
                   Builtin meaning);
Edit *edit_callee(Arena *arena, const Site *site, Node *call, const Binding *binding);
/* The sign at `index` of the chain that starts at `root`. */
Edit *edit_chain(Arena *arena, const Site *site, Node *root, const Chain *chain, size_t index,
                 Builtin sign);
Edit *edit_sign(Arena *arena, const Site *site, Node *node, Builtin sign);
Edit *edit_replace(Arena *arena, const Site *site, const Node *command);
/* `loop` has a body of its own, which is not used. */
Edit *edit_loop(Arena *arena, const Site *site, const Node *loop);
Edit *edit_inputs(Arena *arena, const Site *site, Node *first, Node *second);
Edit *edit_insert(Arena *arena, Slot slot, const Node *statement);
Edit *edit_remove(Arena *arena, const Site *site);
/* A swap, if that is what the move comes to. */
Edit *edit_move(Arena *arena, const Site *site, Slot slot);
Edit *edit_wrap(Arena *arena, Slot start, Slot end, const Node *loop);
Edit *edit_unwrap(Arena *arena, const Site *site);

bool edits_conflict(const Edit *one, const Edit *other);
/* Equal for edits that do the same. */
uint64_t edit_hash(const Edit *edit);
/* A copy of a compound statement around another body. */
Node *node_with_body(Arena *arena, const Node *compound, Node *body);

/* What edits_apply() overwrote. */
typedef struct {
    Node *node;
    Node was;
} Overwritten;

typedef SLICE(Overwritten) Backup;

/* Changes the tree of outline->program, with new nodes from `arena`. `markers`, unless NULL, has a
 * statement for each gap, which is put first in it. Nothing else may read the outline until the
 * change is undone. */
Backup edits_apply(Arena *arena, const Outline *outline, const Edit *const *edits, size_t count,
                   Node *markers);
void edits_undo(const Outline *outline, const Backup *backup);

#endif
