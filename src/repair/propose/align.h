/* The edits that would turn a pupil's program into a solution. */
#ifndef REPAIR_PROPOSE_ALIGN_H
#define REPAIR_PROPOSE_ALIGN_H

#include "repair/budget.h"
#include "repair/edit/edit.h"

/* Dialects and names may differ. What the pupil's dialect cannot say is left out, and so is all of
 * a block that has little in common with the solution's. Some are alternatives, which conflict.
 * None of the edits has been run. */
Edits align_programs(Arena *arena, const Outline *own, const Outline *model, Budget *budget);

#endif
