/* Walks two names side by side. A word that mixes the alphabets is folded when it is read, so this
 * matters for short names, all of whose letters have a twin. */
#include "syntax/look_alikes.h"

#include "base/buffer.h"
#include "base/unicode.h"
#include "source/fold.h"

typedef struct {
    int32_t typed, known;
} LetterPair;

/* The first letters that differ; zeros unless all that do are twins. */
static LetterPair first_twins(const char *typed, const char *known)
{
    LetterPair first = {0};
    while (*typed && *known) {
        LetterPair pair = {unicode_next(&typed), unicode_next(&known)};
        if (pair.typed == pair.known)
            continue;
        if (!letters_look_alike(pair.typed, pair.known))
            return (LetterPair){0};
        first = first.typed ? first : pair;
    }
    return *typed || *known ? (LetterPair){0} : first;
}

bool names_look_alike(const char *typed, const char *known)
{
    return first_twins(typed, known).typed != 0;
}

static const char *letter_text(Arena *arena, int32_t letter)
{
    Buffer text = {.arena = arena};
    buffer_add_code_point(&text, letter);
    return buffer_finish(&text);
}

Saying advice_on_look_alike(Arena *arena, const char *typed, const char *known)
{
    LetterPair pair = first_twins(typed, known);
    if (!pair.typed)
        return SAY(MSG_NONE);
    return SAY(unicode_is_greek(pair.typed) ? MSG_GREEK_FOR_LATIN : MSG_LATIN_FOR_GREEK,
               letter_text(arena, pair.typed), letter_text(arena, pair.known));
}
