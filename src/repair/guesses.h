/* An error guesses at its own cure, as in "Did you mean “fd”?". A repair has been seen to work, so
 * it settles whether the guess was right. */
#ifndef REPAIR_GUESSES_H
#define REPAIR_GUESSES_H

#include "repair/repair.h"

/* Whether a sentence of an error already tells the cure that the change makes. */
bool change_is_told_by(Arena *arena, const Change *change, const Saying *sentence);

/* Whether `advice` guesses at the word that `error` is about, and the repair writes another. */
bool repair_refutes(const Repair *repair, const Saying *error, const Saying *advice);

/* Takes the advice that the repair refutes out of the file's errors. */
void repair_drop_wrong_guesses(const Repair *repair, const Diagnostics *file);

/* A repair names the line that is wrong. That the drawing has stray ink adds nothing to that, and
 * the line that drew it is often another, which would send the pupil there. */
bool helps_after_repair(const Saying *hint);

#endif
