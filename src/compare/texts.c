/* Comparing what two programs wrote. */
#include "compare/difference.h"

#include "base/maths.h"
#include "base/unicode.h"
#include "source/fold.h"

#include <stdlib.h>
#include <string.h>

/* A number, or else one character. */
typedef struct {
    int32_t character; /* 0 at the end. */
    bool is_number;
    double number;
    bool is_whole; /* It is written with digits alone. */
} Item;

static bool is_digit_at(const char *text)
{
    return *text >= '0' && *text <= '9';
}

/* A minus is an item of its own, so that "5-3" and "5 - 3" agree. */
static Item next_item(const char **text)
{
    enum { LONGEST_NUMBER = 63 };
    for (;;) {
        if (is_digit_at(*text)) {
            char digits[LONGEST_NUMBER + 1] = {0};
            char *end = NULL;
            for (size_t i = 0;
                 i < LONGEST_NUMBER && (*text)[i] && strchr("0123456789.e+-", (*text)[i]); i++)
                digits[i] = (*text)[i];
            double number = strtod(digits, &end);
            size_t length = (size_t)(end - digits) - (end[-1] == '.');
            *text += length;
            return (Item){'0', true, number, strspn(digits, "0123456789") == length};
        }
        int32_t character = fold_character(unicode_next(text));
        if (character != ' ' && character != '\n' && character != '\r' &&
            character != FOLD_INVISIBLE)
            return (Item){character};
    }
}

/* KTurtle prints six digits, so a number that may have been cut to them is as good as its source.
 */
static bool numbers_agree(Item one, Item other, double tolerance)
{
    double larger = greater(one.number, other.number);
    if (one.number == other.number || !isfinite(larger))
        return one.number == other.number;
    double sixth_digit = maths_power(10, floor(maths_log10(larger)) - 5);
    double cut = one.is_whole && other.is_whole ? 0 : 0.51 * sixth_digit + 1e-9;
    return fabs(one.number - other.number) <= tolerance + cut;
}

double texts_likeness(const char *one, const char *other, double tolerance)
{
    size_t items = 0;
    size_t agreeing = 0;
    for (;; items++) {
        Item left = next_item(&one);
        Item right = next_item(&other);
        if (left.character == 0 && right.character == 0)
            return items > 0 ? (double)agreeing / (double)items : 1;
        agreeing += left.character == right.character &&
                    (!left.is_number || numbers_agree(left, right, tolerance));
    }
}
