/* What is left of each mark of a trace, for a later run that follows the program. */
#ifndef GRADE_CHECKS_MARK_INKS_H
#define GRADE_CHECKS_MARK_INKS_H

#include "vm/usage.h"

/* Returns one for each mark. */
const MarkInk *mark_inks_of(Arena *arena, const Trace *trace);

#endif
