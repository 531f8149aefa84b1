/* Whether ink that is not in the figure was meant. */
#ifndef GRADE_FAIR_EXTRA_INK_H
#define GRADE_FAIR_EXTRA_INK_H

#include "grade/fair/overlap.h"

/* Decoration is drawn by commands of its own, and for its own sake. Other ink is stray: a side that
 * runs on, a pass too many of a loop, or the way from one part to the next with the pen down. */
bool extra_ink_is_decoration(Arena *arena, const InkPair *pair, const Transform *placing);

#endif
