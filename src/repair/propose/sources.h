/* What the solutions and the pupil's own program offer to every patch of one search. */
#ifndef REPAIR_PROPOSE_SOURCES_H
#define REPAIR_PROPOSE_SOURCES_H

#include "repair/budget.h"
#include "repair/edit/edit.h"
#include "repair/judge.h"
#include "repair/numbers.h"

typedef struct {
    Edits differences[MOST_MODELS]; /* From each solution. */
    Numbers numbers;                /* Those that the goal, the solutions and the program hold. */
    Nodes statements;               /* See likely_statements(). */
    /* For an open goal: a turn that a solution has and the program lacks, put into each gap. */
    Edits lost_turns;
} Sources;

/* Whether a program with these differences is the solution but for its mistakes, and not another
 * way. */
bool is_near_copy(const Edits *differences);

Sources sources_gather(Arena *arena, const Outline *own, const Goal *goal, Budget *budget);

#endif
