/* Advice on a name that was typed in the wrong alphabet, as a Greek ν for a Latin v. */
#ifndef SYNTAX_LOOK_ALIKES_H
#define SYNTAX_LOOK_ALIKES_H

#include "base/message.h"

/* Whether the two differ, but only by Greek and Latin letters that look alike. */
bool names_look_alike(const char *typed, const char *known);
/* Tells the first such pair of letters; MSG_NONE unless the names look alike. */
Saying advice_on_look_alike(Arena *arena, const char *typed, const char *known);

#endif
