/* A first assignment for a solution. docs/assignments.md says what it holds. */
#ifndef AUDIT_FIRST_ASSIGNMENT_H
#define AUDIT_FIRST_ASSIGNMENT_H

#include "audit/draft.h"

/* `answers` are for the solution's questions; without any, they are made up. What a teacher should
 * know goes into `said`. The draft has no checks if there is an error among that. */
AssignmentDraft first_assignment(Arena *arena, const Script *solution, const Strings *answers,
                                 const Defaults *defaults, Diagnostics *said);

#endif
