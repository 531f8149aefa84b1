/* Scores a decoded text in one pass. Each Greek letter or Hangul syllable adds to the score, and a
 * keyword adds more. What people do not write takes from it: control characters, rare signs and
 * syllables, a capital or a final sigma inside a word, and Greek words without a vowel. Bytes that
 * are read in the wrong encoding are full of those. */
#include "source/likelihood.h"

#include "base/unicode.h"
#include "source/fold.h"

#include <stdlib.h>
#include <utf8proc.h>

/* The scores of a letter in a keyword, of a character that no text has, and of anything unusual.
 * An ordinary letter scores 1. */
enum { KEYWORD_LETTER = 4, IMPOSSIBLE = -8, ODD = -3 };

typedef struct {
    size_t greek, hangul, other; /* Letters past ASCII. */
    size_t rare_syllables;
    size_t vowels, accents;
    bool has_late_capital; /* As in "ΈτοιμοΆ". */
    bool has_early_final_sigma;
} WordShape;

/* EUC-KR holds the 2,350 syllables in everyday use, in order, in 25 rows of 94. */
Vocabulary vocabulary_new(Arena *arena, const Map *keywords)
{
    enum { FIRST_ROW = 0xB0, FIRST_CELL = 0xA1, CELLS = 94, SYLLABLES = 2350 };
    char pairs[2 * SYLLABLES];
    for (size_t i = 0; i < SYLLABLES; i++) {
        pairs[2 * i] = (char)(FIRST_ROW + i / CELLS);
        pairs[2 * i + 1] = (char)(FIRST_CELL + i % CELLS);
    }
    return (Vocabulary){
        keywords, charset_convert(arena, (Charset){"cp949", 1}, (Bytes){pairs, sizeof pairs})};
}

static int compare_code_points(const void *left, const void *right)
{
    return *(const int32_t *)left - *(const int32_t *)right;
}

static bool is_common_syllable(int32_t syllable, const CodePoints *common)
{
    return bsearch(&syllable, common->items, common->count, sizeof syllable, compare_code_points);
}

static bool is_among(int32_t code_point, const char *characters)
{
    for (int32_t other = 0; (other = unicode_next(&characters));)
        if (other == code_point)
            return true;
    return false;
}

static WordShape shape_of(const char *word, const Vocabulary *vocabulary)
{
    WordShape shape = {0};
    int32_t previous = ' ';
    for (int32_t letter = 0; (letter = unicode_next(&word)); previous = letter) {
        if (unicode_is_greek(letter) || letter == U'\u00B5' /* The micro sign. */) {
            int32_t lower = utf8proc_tolower(letter);
            bool is_accented = is_among(lower, "άέήίόύώΐΰ");
            shape.greek++;
            shape.accents += is_accented;
            shape.vowels += is_accented || is_among(lower, "αεηιουωϊϋ");
            shape.has_late_capital |= lower != letter && unicode_is_letter(previous) &&
                                      (is_accented || utf8proc_toupper(previous) != previous);
            shape.has_early_final_sigma |= previous == U'ς';
        } else if (unicode_is_hangul(letter)) {
            shape.hangul++;
            shape.rare_syllables += !is_common_syllable(letter, &vocabulary->syllables);
        } else {
            shape.other += letter >= 0x80;
        }
    }
    return shape;
}

/* A syllable is two bytes, so it weighs as much as two Greek letters. */
static long word_likelihood(Arena *arena, const char *word, const Vocabulary *vocabulary)
{
    const Map *keywords = vocabulary->keywords;
    WordShape shape = shape_of(word, vocabulary);
    long letters = (long)(shape.greek + 2 * shape.hangul);
    if (letters > 2 && keywords && map_find(keywords, fold_word(arena, word, FOLD_TO_GREEK), NULL))
        return letters * KEYWORD_LETTER;
    long score = letters + ODD * (long)(shape.other + shape.rare_syllables);
    score += shape.has_late_capital || shape.has_early_final_sigma ? 2 * ODD : 0;
    score += shape.accents > 2 || (shape.greek > 3 && shape.vowels == 0) ? ODD : 0;
    /* Bytes that read well both ways, as "ΒΑ" and "째" do, are more often Greek capitals. */
    return score + (shape.greek > 1 && shape.vowels > 0);
}

static long sign_likelihood(int32_t sign)
{
    if (sign < 0x80)
        return 0;
    if (sign == REPLACEMENT_CHARACTER || unicode_is_control(sign))
        return IMPOSSIBLE;
    /* The signs of word processors and of East Asian text are likely. Most others are what Hangul
     * bytes look like when they are read as Greek. */
    enum { FIRST_EAST_ASIAN = 0x3000 };
    if (is_among(sign, "‘’“”–—…\u00A0×÷") || sign >= FIRST_EAST_ASIAN)
        return 1;
    return is_among(sign, "«»°·€") ? 0 : ODD;
}

long text_likelihood(Arena *arena, const char *text, const Vocabulary *vocabulary)
{
    long score = 0;
    while (*text) {
        const char *start = text;
        const char *end = text;
        int32_t code_point = 0;
        while (unicode_is_letter(code_point = unicode_next(&text)))
            end = text;
        if (end > start)
            score +=
                word_likelihood(arena, text_copy(arena, start, (size_t)(end - start)), vocabulary);
        score += sign_likelihood(code_point);
    }
    return score;
}
