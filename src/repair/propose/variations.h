/* The edits that a program suggests by itself, with no figure or solution to go by. They are the
 * slips that pupils make, and so also their cures. Each function adds to `edits`. */
#ifndef REPAIR_PROPOSE_VARIATIONS_H
#define REPAIR_PROPOSE_VARIATIONS_H

#include "repair/edit/edit.h"

/* Another variable, operator, comparison or function; a variable for a number. */
void vary_operand(Arena *arena, const Outline *outline, const Operand *operand, Edits *edits);
/* A number that is one more or less, half, double or of the other sign; the supplement of an angle.
 */
void vary_number(Arena *arena, const Operand *operand, Edits *edits);
/* A computed angle for its supplement, as when an outer angle is taken for the inner one. */
void vary_angle(Arena *arena, const Operand *operand, Edits *edits);
/* A turn by `180 - a` for one by `a`, which is the same mistake the other way round. */
void vary_supplement(Arena *arena, const Operand *operand, Edits *edits);
bool node_is_supplement(const Node *node);
/* Parentheses around a part of a sum or product. */
void vary_grouping(Arena *arena, const Operand *operand, Edits *edits);
/* A loop's count without the number that is added to it or taken from it. */
void vary_count(Arena *arena, const Operand *operand, Edits *edits);
/* The opposite command; for the pen, also none. */
void vary_direction(Arena *arena, const Outline *outline, const Site *site, Edits *edits);
/* A neighbouring command or another procedure, and two inputs swapped. */
void vary_command(Arena *arena, const Outline *outline, const Site *site, Edits *edits);
/* The statement removed, swapped with the next, or moved into or out of a block; a loop undone. */
void vary_order(Arena *arena, const Site *site, Edits *edits);
/* Two parameters swapped in a procedure's heading. */
void vary_heading(Arena *arena, const Procedure *procedure, Edits *edits);

/* Those of vary_operand(), vary_number() and the last four, for the whole outline. None has been
 * run. */
Edits variations_of(Arena *arena, const Outline *outline);

/* A command of that meaning, with one input or, for NULL, none. NULL if the dialect lacks it. */
Node *command_make(Arena *arena, const Outline *outline, Builtin meaning, Node *input);

/* The moves and turns, each of which takes one number. */
enum { AMOUNT_COMMAND_COUNT = 8 };
extern const Builtin amount_commands[AMOUNT_COMMAND_COUNT];

#endif
