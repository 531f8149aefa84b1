/* The plain forms of characters and words, by which differently typed text reads the same. */
#ifndef SOURCE_FOLD_H
#define SOURCE_FOLD_H

#include "base/buffer.h"
#include "base/message.h"

/* What fold_character() gives for a character without width or meaning. */
enum { FOLD_INVISIBLE = 0x200B };

/* Typographic quotes, dashes and signs, full-width forms and odd spaces become ASCII. */
int32_t fold_character(int32_t code_point);

/* Which letters of a word that mixes scripts count as their look-alikes. */
typedef enum {
    FOLD_TO_GREEK,
    FOLD_LOWER_TO_GREEK, /* In lower case first: for a Latin Y that means y, not Υ. */
    FOLD_TO_LATIN,
} LookAlikes;

/* The word in lower case, without accents or final sigma. Takes text in normal form C. */
const char *fold_word(Arena *arena, const char *word, LookAlikes look_alikes);
/* The word in lower case and otherwise as it is. */
const char *fold_case(Arena *arena, const char *word);

/* The word with Cyrillic letters for the Latin ones that look like them, if it has any Cyrillic.
 * Takes lower case. */
const char *fold_to_cyrillic(Arena *arena, const char *word);
/* Whether one is a Latin letter, and the other the Greek one that looks like it. */
bool letters_look_alike(int32_t one, int32_t other);
/* Whether a list of words between single spaces holds the first `length` bytes of `word`. */
bool words_include(const char *words, const char *word, size_t length);

/* Greek or Korean if any letter is, else English. */
Language word_language(const char *word);

#endif
