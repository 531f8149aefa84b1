/* The names of files: the pieces that the platforms' layouts are made of. */
#ifndef CLASS_NAMES_H
#define CLASS_NAMES_H

#include "base/buffer.h"

/* How many digits `text` starts with. */
size_t digits_at(const char *text);
/* The runs of letters and the runs of digits in a name, in lower case and without accents. */
Strings name_words(Arena *arena, const char *name);
/* Those words run together: the same for names that differ in case, accents or punctuation. */
const char *name_key(Arena *arena, const char *name);
/* Whether two names have the same key. */
bool names_match(Arena *arena, const char *one, const char *other);
/* Whether they could be one person's: they match, or one has all the words of the other. */
bool names_agree(Arena *arena, const char *one, const char *other);

#endif
