/* Bytes to UTF-8. */
#ifndef SOURCE_ENCODING_H
#define SOURCE_ENCODING_H

#include "base/map.h"
#include "base/unicode.h"

typedef struct {
    const char *text;     /* Without a byte-order mark. Lines end in '\n'. */
    const char *encoding; /* The one that was used. */
    size_t bad_bytes;     /* Each is U+FFFD in the text. */
    bool is_binary;       /* No encoding makes text of it. */
} Decoded;

bool encoding_is_known(const char *name);

/* With no `encoding`, it is told from the bytes: by a byte-order mark, by the zeros of UTF-16, by
 * being valid UTF-8, and otherwise by which legacy reading gives the most likely words.
 * `keywords`, which may be NULL, holds folded words that make a reading likelier. */
Decoded encoding_decode(Arena *arena, const Buffer *bytes, const char *encoding,
                        const Map *keywords);

/* Turns the names of one folder or archive into UTF-8 in normal form C. Windows writes them in the
 * code page of its language without saying so, and a Mac writes accents and Hangul in pieces. One
 * code page is chosen for all of them. */
void encoding_decode_names(Arena *arena, Strings *names);

/* Turns CR, CRLF and the soft returns of word processors into '\n'. */
const char *text_with_plain_line_ends(Arena *arena, const char *text);

#endif
