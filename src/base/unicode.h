/* Walking, measuring and normalising UTF-8. */
#ifndef BASE_UNICODE_H
#define BASE_UNICODE_H

#include "base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads one code point and moves past it. Returns 0 at the end, where the cursor stays, and
 * REPLACEMENT_CHARACTER for a byte that is not UTF-8. */
int32_t unicode_next(const char **cursor);
size_t unicode_length(const char *text);
/* The text after its first `count` code points. */
const char *unicode_skip(const char *text, size_t count);

bool unicode_is_letter(int32_t code_point);
bool unicode_is_mark(int32_t code_point);
bool unicode_is_greek(int32_t code_point);
bool unicode_is_hangul(int32_t code_point);
/* True for what must not reach a terminal or a page as it is: control characters, line and
 * paragraph separators, and the marks that reverse the direction of text. */
bool unicode_is_control(int32_t code_point);
/* REPLACEMENT_CHARACTER for one of those; any other stays. */
int32_t unicode_harmless(int32_t code_point);
/* Cells on a terminal: 0, 1 or 2. */
int unicode_width(int32_t code_point);
size_t unicode_text_width(const char *text);

/* The text in normal form C, with bad bytes replaced. */
const char *unicode_compose(Arena *arena, const char *text);
/* The first `most` code points, with an ellipsis if that left any out. */
const char *unicode_shorten(Arena *arena, const char *text, size_t most);

/* Adds a user's text to a line that is bound for a terminal or a CI log. Control characters become
 * visible ones, and what a CI runner would obey ("##[", "::" first on a line) is broken up. */
void buffer_add_printable(Buffer *buffer, const char *text);
/* The same for text of several lines: line feeds and tabs are kept. */
void buffer_add_printable_lines(Buffer *buffer, const char *text);

#endif
