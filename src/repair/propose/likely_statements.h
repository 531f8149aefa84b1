/* What a pupil may have left out of a program. */
#ifndef REPAIR_PROPOSE_LIKELY_STATEMENTS_H
#define REPAIR_PROPOSE_LIKELY_STATEMENTS_H

#include "repair/edit/outline.h"

/* The statements that may have been left out somewhere, each once: the program's own commands and
 * their opposites, moves and turns by its own values, and calls of its procedures. */
Nodes likely_statements(Arena *arena, const Outline *outline);

#endif
