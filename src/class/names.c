/* Splits the names of files and pupils into words, and compares them. */
#include "class/names.h"

#include "base/unicode.h"
#include "source/fold.h"

#include <string.h>

size_t digits_at(const char *text)
{
    return strspn(text, "0123456789");
}

static size_t letters_at(const char *text)
{
    const char *end = text;
    for (const char *next = text; unicode_is_letter(unicode_next(&next));)
        end = next;
    return (size_t)(end - text);
}

Strings name_words(Arena *arena, const char *name)
{
    Strings words = {0};
    for (const char *rest = unicode_compose(arena, name); *rest;) {
        size_t length = digits_at(rest) > 0 ? digits_at(rest) : letters_at(rest);
        if (length > 0)
            PUSH(arena, &words, fold_word(arena, text_copy(arena, rest, length), FOLD_TO_GREEK));
        rest = length > 0 ? rest + length : unicode_skip(rest, 1);
    }
    return words;
}

const char *name_key(Arena *arena, const char *name)
{
    Strings words = name_words(arena, name);
    return words.count > 0 ? text_join(arena, words.items, words.count, "") : "";
}

bool names_match(Arena *arena, const char *one, const char *other)
{
    Arena *scratch = arena_child(arena);
    bool match = text_equal(name_key(scratch, one), name_key(scratch, other));
    arena_free(scratch);
    return match;
}

/* Numbers alone are no name. */
static bool has_words_of(Arena *scratch, const char *name, const char *part)
{
    Strings words = name_words(scratch, name);
    Strings wanted = name_words(scratch, part);
    PUSH(scratch, &words, NULL);
    bool has_letters = false;
    for (size_t i = 0; i < wanted.count; i++) {
        if (text_index(wanted.items[i], words.items) < 0)
            return false;
        has_letters |= digits_at(wanted.items[i]) == 0;
    }
    return has_letters;
}

bool names_agree(Arena *arena, const char *one, const char *other)
{
    Arena *scratch = arena_child(arena);
    bool agree =
        (*name_key(scratch, one) ? names_match(scratch, one, other) : text_equal(one, other)) ||
        has_words_of(scratch, one, other) || has_words_of(scratch, other, one);
    arena_free(scratch);
    return agree;
}
