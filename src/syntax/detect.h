/* Tells the dialect of a text by reading it in each. */
#ifndef SYNTAX_DETECT_H
#define SYNTAX_DETECT_H

#include "syntax/lexicon.h"

typedef struct {
    const Dialect *dialect;
    /* The titles of the dialects that fit as well, if nothing broke the tie; else NULL. */
    const char *rivals;
    bool is_unsure; /* Another fits as well, whatever the extension says. */
} Detection;

Detection dialect_detect(Arena *arena, const Lexicon *lexicon, const char *file, const char *text);
/* The dialect that a file's extension belongs to, or NULL. */
const Dialect *dialect_by_extension(const char *file);

#endif
