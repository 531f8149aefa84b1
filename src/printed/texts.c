/* Compares printed texts. Each is read as items, a number or one character each, and spaces are
 * passed over. The items are compared in pairs, in linear time; looking for one text within
 * another takes the product of their lengths at worst. */
#include "printed/texts.h"

#include "base/array.h"
#include "base/buffer.h"
#include "base/maths.h"
#include "base/unicode.h"
#include "base/vector.h"
#include "geometry/precision.h"
#include "source/fold.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

const char *const text_match_names[] = {
    [MATCH_EXACT] = "exact", [MATCH_NUMBERS] = "numbers", [MATCH_CONTAINS] = "contains", NULL};

typedef struct {
    int32_t character; /* 0 at the end. */
    bool is_number;
    double number;
    bool is_whole; /* It is written with digits alone. */
    bool follows_space;
    const char *start;
} Item;

/* Which digits count where numbers are picked out. */
typedef enum {
    ALL_DIGITS,
    NO_POWERS_OF_UNITS, /* Not the 2 of "cm2". */
    NO_DIGITS_IN_WORDS, /* Nor that of "B2". */
} Digits;

typedef struct {
    TextMatch match;
    const char *next;
    Digits counted;
    bool follows_digit;
    const char *word; /* Where the letters just before `next` start; or NULL. */
} Items;

/* The units of length that have a square and a cube. */
static const char units[] = "mm cm dm m km in ft μ εκ δεκ χιλ χλμ";

static bool is_digit_at(const char *text)
{
    return *text >= '0' && *text <= '9';
}

/* Returns whether there were any. */
static bool skip_spaces(const char **text)
{
    bool has_space = false;
    for (const char *after = *text; **text; *text = after) {
        int32_t character = fold_character(unicode_next(&after));
        if (character != ' ' && character != '\n' && character != '\r' &&
            character != FOLD_INVISIBLE)
            break;
        has_space |= character != FOLD_INVISIBLE;
    }
    return has_space;
}

static void take_number(const char **text, double sign, Item *item)
{
    enum { LONGEST_NUMBER = 63 };
    char digits[LONGEST_NUMBER + 1] = {0};
    char *end = NULL;
    for (size_t i = 0; i < LONGEST_NUMBER && (*text)[i] && strchr("0123456789.e+-", (*text)[i]);
         i++)
        digits[i] = (*text)[i];
    item->number = sign * strtod(digits, &end);
    size_t length = (size_t)(end - digits) - (end[-1] == '.');
    *text += length;
    item->character = '0';
    item->is_number = true;
    item->is_whole = strspn(digits, "0123456789") == length;
}

/* Where whole texts are compared, any minus before a number is its sign, so that "5-3" and "5 - 3"
 * agree. Where numbers are picked out, neither of those is, and nor is the dash of "Sum - 3". */
static Item next_item(Items *items)
{
    Item item = {.follows_space = skip_spaces(&items->next)};
    item.start = items->next;
    bool follows_digit = items->follows_digit && !item.follows_space;
    if (is_digit_at(items->next)) {
        take_number(&items->next, 1, &item);
    } else if (*items->next) {
        item.character = fold_character(unicode_next(&items->next));
        const char *after = items->next;
        if (item.character == '-' && items->match == MATCH_EXACT)
            skip_spaces(&after);
        if (item.character == '-' && is_digit_at(after) &&
            (items->match == MATCH_EXACT || !follows_digit)) {
            items->next = after;
            take_number(&items->next, -1, &item);
        }
    }
    items->follows_digit = item.is_number;
    return item;
}

static bool is_power_of_unit(const char *word, const Item *number)
{
    size_t length = (size_t)(number->start - word) - (number->start[-1] == '^');
    return number->is_whole && (number->number == 2 || number->number == 3) &&
           words_include(units, word, length);
}

/* The next number that counts, or the end. */
static Item next_number(Items *items)
{
    for (;;) {
        Item item = next_item(items);
        const char *word = item.follows_space ? NULL : items->word;
        if (item.is_number && word && is_digit_at(item.start) && items->counted != ALL_DIGITS &&
            (is_power_of_unit(word, &item) ||
             (items->counted == NO_DIGITS_IN_WORDS && item.start[-1] != '^'))) {
            items->word = NULL;
            continue;
        }
        if (!item.is_number && unicode_is_letter(item.character))
            items->word = word ? word : item.start;
        else
            items->word = item.character == '^' ? word : NULL;
        if (item.is_number || item.character == 0)
            return item;
    }
}

/* In lower case, and without an accent, for Greek capitals are written without. Going by way of the
 * capital makes the two forms of sigma one. */
static int32_t plain_letter(int32_t character)
{
    int32_t parts[4] = {character};
    int boundary = 0;
    if (utf8proc_toupper(character) != utf8proc_tolower(character))
        utf8proc_decompose_char(character, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE, &boundary);
    return utf8proc_tolower(utf8proc_toupper(parts[0]));
}

/* The next that the kind of match compares. */
static Item next_compared(Items *items)
{
    Item item = items->match == MATCH_NUMBERS ? next_number(items) : next_item(items);
    if (items->match == MATCH_CONTAINS)
        item.character = plain_letter(item.character);
    return item;
}

/* KTurtle prints six digits, so a number that may have been cut to them is as good as its source.
 */
static bool numbers_agree(Item one, Item other, double tolerance)
{
    double larger = greater(fabs(one.number), fabs(other.number));
    if (one.number == other.number || !isfinite(larger))
        return one.number == other.number;
    double sixth_digit = maths_power(10, floor(maths_log10(larger)) - 5);
    /* Rounding changes the sixth digit by half of one, and a little more for arithmetic. */
    double cut = one.is_whole && other.is_whole ? 0 : 0.51 * sixth_digit + NEAR_ZERO;
    return fabs(one.number - other.number) <= tolerance + cut;
}

static bool items_agree(Item one, Item other, double tolerance)
{
    return one.character == other.character && one.is_number == other.is_number &&
           (!one.is_number || numbers_agree(one, other, tolerance));
}

static double share_agreeing(Items one, Items other, double tolerance)
{
    size_t agreeing = 0;
    for (size_t count = 0;; count++) {
        Item left = next_compared(&one);
        Item right = next_compared(&other);
        if (left.character == 0 && right.character == 0)
            return count > 0 ? (double)agreeing / (double)count : 1;
        agreeing += items_agree(left, right, tolerance);
    }
}

/* Korean is spaced in more ways than one, so only letters that have a case are meant. */
static bool is_letter(Item item)
{
    return utf8proc_toupper(item.character) != item.character;
}

/* A word is not found across the gap between two others: there is no "no" in "an owl". */
static bool starts_with(Items actual, Items expected, double tolerance)
{
    for (Item last = {0};;) {
        Item wanted = next_compared(&expected);
        if (wanted.character == 0)
            return true;
        Item found = next_compared(&actual);
        bool splits_word =
            found.follows_space && !wanted.follows_space && is_letter(last) && is_letter(wanted);
        if (splits_word || !items_agree(wanted, found, tolerance))
            return false;
        last = wanted;
    }
}

/* The digits at the end of a word may be part of it, as in "Class B2", or a number that was printed
 * without a space, as in "Area35" and "7x3". So the pupil's text is read in both ways. The right
 * text is not, or it would pass a wrong number there. */
static double share_of_numbers(const char *expected, const char *actual, double tolerance)
{
    static const Digits readings[][2] = {{NO_POWERS_OF_UNITS, NO_POWERS_OF_UNITS},
                                         {NO_POWERS_OF_UNITS, NO_DIGITS_IN_WORDS},
                                         {ALL_DIGITS, ALL_DIGITS}};
    double best = 0;
    for (size_t i = 0; i < COUNT_OF(readings) && best < 1; i++)
        best = greater(best,
                       share_agreeing((Items){MATCH_NUMBERS, expected, readings[i][0]},
                                      (Items){MATCH_NUMBERS, actual, readings[i][1]}, tolerance));
    return best;
}

double texts_match(TextMatch match, const char *expected, const char *actual, double tolerance)
{
    Items wanted = {match, expected};
    Items rest = {match, actual};
    if (match == MATCH_NUMBERS)
        return share_of_numbers(expected, actual, tolerance);
    if (match == MATCH_EXACT)
        return share_agreeing(wanted, rest, tolerance);
    while (!starts_with(rest, wanted, tolerance))
        if (next_item(&rest).character == 0)
            return 0;
    return 1;
}

double texts_likeness(const char *one, const char *other, double tolerance)
{
    return texts_match(MATCH_EXACT, one, other, tolerance);
}

const char *text_numbers(Arena *arena, const char *text)
{
    Buffer numbers = {.arena = arena};
    Items items = {MATCH_NUMBERS, text, NO_POWERS_OF_UNITS};
    for (Item item = next_compared(&items); item.is_number; item = next_compared(&items)) {
        buffer_add(&numbers, numbers.length > 0 ? ", " : "");
        buffer_add_bytes(&numbers, item.start, (size_t)(items.next - item.start));
    }
    return buffer_text(&numbers);
}
