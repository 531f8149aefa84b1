/* The ways in which an error may be a slip of form. */
#ifndef GRADE_FAIR_FORM_FIXES_H
#define GRADE_FAIR_FORM_FIXES_H

#include "repair/propose/typos.h"

/* The likeliest first. They are those of a repair, and a few that a repair does without because it
 * has other edits. None of them adds or removes a line before the last. One whose cause is
 * MSG_MARK_PROSE turns the error's line into a comment. */
Fixes form_fixes_for(Arena *arena, const Outline *outline, const Diagnostic *error);

#endif
