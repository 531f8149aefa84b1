/* Maps characters and words to their plain forms. A character is looked up in a short table of
 * ranges. A word loses its accents by canonical decomposition and is put in lower case; if it mixes
 * Latin and Greek letters, those that look alike are moved to one script. All are linear in the
 * text, with a short cut for ASCII. */
#include "source/fold.h"

#include "base/unicode.h"

#include <string.h>
#include <utf8proc.h>

/* Ranges of code points, in rising order. */
static const struct {
    int32_t first, last, plain;
} plain_forms[] = {
    {0x00A0, 0x00A0, ' '},
    {0x00AB, 0x00AB, '"'}, /* Word turns " into « and » when it is set to Greek. */
    {0x00AD, 0x00AD, FOLD_INVISIBLE},
    {0x00B4, 0x00B4, '\''},
    {0x00B5, 0x00B5, 0x03BC}, /* The micro sign is mu. */
    {0x00BB, 0x00BB, '"'},
    {0x00D7, 0x00D7, '*'},
    {0x00F7, 0x00F7, '/'},
    {0x037E, 0x037E, ';'},
    {0x0384, 0x0384, '\''},
    {0x060C, 0x060C, ','}, /* Arabic KTurtle separates inputs with its own comma. */
    {0x061C, 0x061C, FOLD_INVISIBLE},
    {0x2000, 0x200A, ' '},
    {0x200B, 0x200F, FOLD_INVISIBLE},
    {0x2010, 0x2015, '-'},
    {0x2018, 0x201B, '\''},
    {0x201C, 0x201F, '"'},
    {0x202A, 0x202E, FOLD_INVISIBLE},
    {0x202F, 0x202F, ' '},
    {0x2032, 0x2032, '\''},
    {0x2033, 0x2033, '"'},
    {0x2044, 0x2044, '/'},
    {0x205F, 0x205F, ' '},
    {0x2060, 0x2069, FOLD_INVISIBLE},
    {0x2206, 0x2206, 0x0394}, /* The increment sign is Delta. */
    {0x2212, 0x2212, '-'},
    {0x2215, 0x2215, '/'},
    {0x2217, 0x2217, '*'},
    {0x22C5, 0x22C5, '*'},
    {0x3000, 0x3000, ' '},
    {0x3164, 0x3164, ' '}, /* The Hangul filler. */
    {0xFE63, 0xFE63, '-'},
    {0xFEFF, 0xFEFF, FOLD_INVISIBLE},
};

int32_t fold_character(int32_t code_point)
{
    enum { END_OF_DOS_FILE = 0x1A, FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_LAST = 0xFF5E };
    if (code_point == '\t' || code_point == '\f' || code_point == END_OF_DOS_FILE)
        return ' ';
    if (code_point >= FULL_WIDTH_FIRST && code_point <= FULL_WIDTH_LAST)
        return code_point - FULL_WIDTH_FIRST + '!';
    for (size_t i = 0; i < COUNT_OF(plain_forms) && code_point >= plain_forms[i].first; i++)
        if (code_point <= plain_forms[i].last)
            return plain_forms[i].plain;
    return code_point;
}

/* Each Latin letter is followed by the Greek one that it looks like. */
static const char look_alike_pairs[] = "AΑBΒEΕZΖHΗIΙKΚMΜNΝOΟPΡTΤYΥXΧ"
                                       "aαbβeεzζnηiιkκmμvνoοpρtτuυxχyγwω";

/* Each Latin letter is followed by the Cyrillic one that it looks like. */
static const char cyrillic_pairs[] = "aаcсeеiіoоpрxхyу";

static int32_t look_alike(const char *pairs, int32_t letter, bool from_latin)
{
    while (*pairs) {
        int32_t latin = unicode_next(&pairs);
        int32_t other = unicode_next(&pairs);
        if (letter == (from_latin ? latin : other))
            return from_latin ? other : latin;
    }
    return letter;
}

bool letters_look_alike(int32_t one, int32_t other)
{
    return one != other && look_alike(look_alike_pairs, one, !unicode_is_greek(one)) == other;
}

static int32_t without_accents(int32_t letter)
{
    utf8proc_int32_t parts[4] = {letter};
    int boundary = 0;
    enum { ALPHA = 0x3B1, OMEGA = 0x3C9 };
    bool is_plain_greek = letter >= ALPHA && letter <= OMEGA;
    if (letter >= 0x80 && !is_plain_greek && !unicode_is_hangul(letter))
        utf8proc_decompose_char(letter, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary);
    return parts[0];
}

static int32_t lower_case(int32_t letter)
{
    enum { FINAL_SIGMA = 0x3C2, SIGMA = 0x3C3 };
    if (letter < 0x80)
        return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
    if (letter == FINAL_SIGMA)
        return SIGMA;
    return unicode_is_hangul(letter) ? letter : utf8proc_tolower(letter);
}

static bool mixes_scripts(const char *word)
{
    enum { END_OF_LATIN = 0x250 };
    bool has_latin = false;
    bool has_greek = false;
    for (int32_t letter = 0; (letter = unicode_next(&word));) {
        has_latin |= letter < END_OF_LATIN && unicode_is_letter(letter);
        has_greek |= unicode_is_greek(letter);
    }
    return has_latin && has_greek;
}

/* Most words are ASCII, and have nothing to fold but their case. Returns NULL for any other. */
static const char *fold_ascii(Arena *arena, const char *word)
{
    size_t length = 0;
    for (; word[length]; length++)
        if ((unsigned char)word[length] >= 0x80)
            return NULL;
    char *folded = NEW_ARRAY(arena, char, length + 1);
    for (size_t i = 0; i < length; i++)
        folded[i] = (char)lower_case(word[i]);
    return folded;
}

const char *fold_word(Arena *arena, const char *word, LookAlikes look_alikes)
{
    enum { MOST_GROWTH = 3 }; /* A bad byte becomes U+FFFD. */
    const char *ascii = fold_ascii(arena, word);
    if (ascii)
        return ascii;
    bool is_mixed = mixes_scripts(word);
    char *folded = NEW_ARRAY(arena, char, MOST_GROWTH *strlen(word) + 1);
    char *end = folded;
    for (int32_t letter = 0; (letter = unicode_next(&word));) {
        if (unicode_is_mark(letter))
            continue;
        letter = without_accents(letter);
        if (look_alikes == FOLD_LOWER_TO_GREEK)
            letter = lower_case(letter);
        if (is_mixed)
            letter = look_alike(look_alike_pairs, letter, look_alikes != FOLD_TO_LATIN);
        end += utf8proc_encode_char(lower_case(letter), (utf8proc_uint8_t *)end);
    }
    return folded;
}

const char *fold_case(Arena *arena, const char *word)
{
    const char *ascii = fold_ascii(arena, word);
    if (ascii)
        return ascii;
    Buffer folded = {.arena = arena};
    for (int32_t letter = 0; (letter = unicode_next(&word));)
        buffer_add_code_point(&folded, lower_case(letter));
    return buffer_finish(&folded);
}

const char *fold_to_cyrillic(Arena *arena, const char *word)
{
    /* The Cyrillic alphabets lie from U+0400 to U+047F, which UTF-8 starts with these bytes. */
    if (!strpbrk(word, "\xD0\xD1"))
        return word;
    Buffer folded = {.arena = arena};
    for (int32_t letter = 0; (letter = unicode_next(&word));)
        buffer_add_code_point(&folded, look_alike(cyrillic_pairs, letter, true));
    return buffer_finish(&folded);
}

bool words_include(const char *words, const char *word, size_t length)
{
    const char *end = words + strlen(words);
    const char *found = words;
    for (; length > 0 && (found = memmem(found, (size_t)(end - found), word, length)); found++)
        if ((found == words || found[-1] == ' ') && (found[length] == ' ' || !found[length]))
            return true;
    return false;
}

Language word_language(const char *word)
{
    while (*word && (unsigned char)*word < 0x80)
        word++;
    for (int32_t letter = 0; (letter = unicode_next(&word));) {
        if (unicode_is_greek(letter))
            return LANGUAGE_GREEK;
        if (unicode_is_hangul(letter))
            return LANGUAGE_KOREAN;
    }
    return LANGUAGE_ENGLISH;
}
