/* Formats and parses numbers. Fixed decimals are made by scaling to a whole number and writing its
 * digits. */
#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A whole number that has more digits than are wanted, rounded as printf does: a tie goes to the
 * even digit. `too_large` is the least number with more. */
static void add_with_exponent(Buffer *buffer, double number, int digits, uint64_t too_large)
{
    uint64_t whole = (uint64_t)fabs(number);
    uint64_t unit = 1;
    int exponent = digits - 1;
    for (; (whole + unit / 2) / unit >= too_large; exponent++)
        unit *= 10;
    uint64_t kept = (whole + unit / 2) / unit;
    kept -= whole % unit == unit / 2 && kept % 2 == 1;
    buffer_add_decimal(buffer, copysign((double)(10 * kept) / (double)too_large, number),
                       digits - 1);
    buffer_add(buffer, exponent < 10 ? "e+0" : "e+");
    buffer_add_decimal(buffer, exponent, 0);
}

/* It writes what %g does. A loop that counts may print a million whole numbers, and printf would be
 * most of its time. */
void buffer_add_significant(Buffer *buffer, double number, int digits)
{
    enum { MOST_QUICK_DIGITS = 9 };
    uint64_t too_large = 1;
    for (int i = 0; i < digits && i < MOST_QUICK_DIGITS; i++)
        too_large *= 10;
    bool is_whole = fabs(number) < LARGEST_EXACT_WHOLE && number == floor(number);
    if (is_whole && fabs(number) < (double)too_large)
        buffer_add_decimal(buffer, number, 0);
    else if (is_whole && digits <= MOST_QUICK_DIGITS)
        add_with_exponent(buffer, number, digits, too_large);
    else
        buffer_format(buffer, "%.*g", digits, number);
}

/* Written out because printf is most of the time of a large trace. */
void buffer_add_decimal(Buffer *buffer, double number, int decimals)
{
    static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    while (decimals > 0 && fabs(number) * powers[decimals] >= LARGEST_EXACT_WHOLE)
        decimals--;
    if (!(fabs(number) < LARGEST_EXACT_WHOLE)) {
        buffer_format(buffer, "%.15g", number);
        return;
    }
    uint64_t units = (uint64_t)llround(fabs(number) * powers[decimals]);
    bool is_negative = number < 0 && units > 0;
    for (; decimals > 0 && units % 10 == 0; decimals--)
        units /= 10;
    char digits[24];
    size_t start = sizeof digits;
    for (int place = 0; units > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0)
            digits[--start] = '.';
        digits[--start] = (char)('0' + units % 10);
        units /= 10;
    }
    if (is_negative)
        digits[--start] = '-';
    buffer_add_bytes(buffer, digits + start, sizeof digits - start);
}

const char *number_text(Arena *arena, double number)
{
    Buffer buffer = {.arena = arena};
    const double noise = 1e-12; /* What rounding leaves of a zero. It is shown as 0. */
    if (fabs(number) >= 1 || fabs(number) < noise)
        buffer_add_decimal(&buffer, number, 2);
    else
        buffer_add_significant(&buffer, number, 3);
    return buffer_finish(&buffer);
}

const char *count_text(Arena *arena, uint64_t count)
{
    return text_format(arena, "%" PRIu64, count);
}

bool number_parse(const char *text, double *number)
{
    static const char spaces[] = " \t\r\n";
    text += strspn(text, spaces);
    size_t length = strspn(text, "0123456789+-.eE"); /* Keeps out "0x10", "inf" and "nan". */
    char *end = NULL;
    double value = strtod(text, &end);
    if (length == 0 || end != text + length || end[strspn(end, spaces)] || !isfinite(value))
        return false;
    *number = value;
    return true;
}
