/* Writes nodes as the pupil would: in their dialect, keyword language and abbreviations. */
#ifndef REPAIR_EDIT_SPELLING_H
#define REPAIR_EDIT_SPELLING_H

#include "repair/edit/outline.h"

/* `like` is the keyword that it replaces, whose language and length it follows; or NULL. */
const char *spell_word(Arena *arena, const Outline *outline, const Word *word, const Token *like);
/* NULL if the dialect has no sign for that operation. */
const char *spell_sign(const Dialect *dialect, Builtin builtin);
/* False for the rarer forms, such as indexes, which no edit writes. */
bool can_spell(const Node *node);
/* A value or a statement, on one line. */
const char *spell_node(Arena *arena, const Outline *outline, const Node *node);
/* A compound statement up to its body. */
const char *spell_head(Arena *arena, const Outline *outline, const Node *node);

#endif
