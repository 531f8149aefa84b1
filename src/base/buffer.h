/* Growing bytes, and strings made in an arena. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/array.h"

#include <stdbool.h>
#include <stdint.h>

/* Starts as (Buffer){.arena = arena}. The bytes are always followed by a zero. */
typedef struct {
    Arena *arena;
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

/* Makes room for `extra` more bytes and returns where they go. The caller adds to `length`. */
char *buffer_reserve(Buffer *buffer, size_t extra);
void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length);
/* The same for a library's callback, which must not be jumped out of: false if memory ran out. */
bool buffer_try_add(Buffer *buffer, const char *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_byte(Buffer *buffer, char byte);
void buffer_add_code_point(Buffer *buffer, int32_t code_point);
void buffer_repeat(Buffer *buffer, char byte, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_truncate(Buffer *buffer, size_t length);
/* The contents so far; valid until the buffer next grows. */
const char *buffer_text(const Buffer *buffer);
/* Frees the buffer's room and returns a copy of just the right size. */
char *buffer_finish(Buffer *buffer);

char *text_copy(Arena *arena, const char *bytes, size_t length);
char *text_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool text_equal(const char *one, const char *other);
bool text_starts_with(const char *text, const char *prefix);
/* Ignores the case of ASCII letters: it serves for file extensions. */
bool text_ends_with(const char *text, const char *suffix);
/* The pieces between separators, empty ones included. */
Strings text_split(Arena *arena, const char *text, char separator);
/* Joins a NULL-terminated list with ", ". */
const char *text_list(Arena *arena, const char *const *items);
/* The first `count` items, or those before a NULL. */
const char *text_join(Arena *arena, const char *const *items, size_t count, const char *separator);
/* The position of `text` in a NULL-terminated list, or -1. */
int text_index(const char *text, const char *const *items);

#endif
