/* Inputs for a procedure that its solution never calls, so that nothing tells what they are like.
 */
#ifndef AUDIT_MADE_UP_INPUTS_H
#define AUDIT_MADE_UP_INPUTS_H

#include "repair/edit/outline.h"

/* In the order in which they are worth trying. */
typedef enum {
    GUESS_BY_USE, /* A count, an angle or a length, by what the procedure does with each. */
    GUESS_LENGTHS,
    GUESS_COUNTS,
    GUESS_KIND_COUNT,
} InputGuess;

Strings made_up_inputs(Arena *arena, const Outline *outline, const Procedure *procedure,
                       InputGuess guess);
/* The answer to a program's question of that number, from 0. */
const char *made_up_answer(size_t index);

#endif
