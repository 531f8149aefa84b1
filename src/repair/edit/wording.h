/* Puts an edit into words, with the pupil's own code in the quotes. */
#ifndef REPAIR_EDIT_WORDING_H
#define REPAIR_EDIT_WORDING_H

#include "repair/edit/change.h"
#include "repair/edit/splice.h"

Change change_of_edit(Arena *arena, const Outline *outline, const Edit *edit);
/* The range and texts of some splices, with the caret on the first token that they touch. */
Change change_of_splices(Arena *arena, const Outline *outline, const Splices *splices);
/* Without the marks that KTurtle's saved form puts around keywords and commas. */
const char *code_as_shown(Arena *arena, const char *code);
/* Code as a message quotes it: on one line, without comments, and short. */
const char *quote_span(Arena *arena, const Outline *outline, TokenSpan span);

#endif
