/* Calls iconv. In the static binary, static/iconv.c answers these calls. */
#include "source/conversion.h"

#include <errno.h>
#include <iconv.h>

/* NULL if it fails. Linux keeps a code point in each wchar_t. */
static iconv_t open_converter(const char *name)
{
    iconv_t converter = iconv_open("WCHAR_T", name);
    return (intptr_t)converter == -1 ? NULL : converter;
}

static void close_converter(void *converter)
{
    iconv_close(converter);
}

bool charset_is_known(const char *name)
{
    /* To iconv, an empty name means the locale's encoding. */
    iconv_t converter = *name ? open_converter(name) : NULL;
    if (converter)
        close_converter(converter);
    return converter != NULL;
}

CodePoints charset_convert(Arena *arena, Charset charset, Bytes bytes)
{
    Arena *scratch = arena_child(arena);
    Cleanup *owner = arena_defer(scratch, close_converter);
    owner->object = open_converter(charset.name);
    /* The name is known. glibc does not always set errno to ENOMEM when it lacks memory. */
    if (!owner->object)
        arena_fail(arena, FAILURE_MEMORY);
    CodePoints text = {0};
    ARRAY_RESERVE(arena, &text, bytes.count);
    char *next = (char *)bytes.items; /* iconv only reads them. */
    for (size_t left = bytes.count; left > 0;) {
        char *out = (char *)(text.items + text.count);
        size_t room = (text.capacity - text.count) * sizeof *text.items;
        bool has_stopped = iconv(owner->object, &next, &left, &out, &room) == (size_t)-1;
        text.count = text.capacity - room / sizeof *text.items;
        if (has_stopped && errno == E2BIG) { /* In a few encodings a byte is several characters. */
            size_t larger = 2 * text.capacity;
            ARRAY_RESERVE(arena, &text, larger);
        } else if (has_stopped) {
            size_t skipped = charset.unit < left ? charset.unit : left;
            next += skipped;
            left -= skipped;
            PUSH(arena, &text, NO_CHARACTER);
        }
    }
    arena_free(scratch);
    return text;
}
