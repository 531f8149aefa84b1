/* What a program earns by how little it takes to mend it. */
#ifndef REPAIR_CREDIT_H
#define REPAIR_CREDIT_H

#include "repair/repair.h"

/* False for a repair that leaves nothing of the program but its frame, as if it had been written
 * for another task. */
bool repair_keeps_something(Arena *arena, const Repair *repair, const Script *script,
                            const RunOptions *run);

/* A share of the points, for a script that needs this repair when it is run in that way.
 * `most_edits` is the most that the repair might have had. */
double repair_credit(Arena *arena, const Repair *repair, const Script *script,
                     const RunOptions *run, size_t most_edits);

#endif
