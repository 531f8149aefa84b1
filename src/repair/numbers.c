/* Rounds numbers for a hint, and keeps lists of them free of duplicates. The lists are short, so
 * they are searched from end to end. */
#include "repair/numbers.h"

#include "base/vector.h"

#include <stdlib.h>

/* A solution may give its coordinates to only a few decimals. */
static const double noise = 2e-6;

/* A tiny number gets more decimals until it shows four digits, but no more than nine. */
static const double four_digits = 1000;
static const double finest_scale = 1e9;

static bool are_same(double one, double other)
{
    return fabs(one - other) <= noise * greater(1, fabs(one));
}

double number_tidied(double number)
{
    double short_one = round(number * 1000) / 1000;
    if (are_same(number, short_one))
        return short_one + 0.0; /* Never -0. */
    double scale = 100;
    while (fabs(number) * scale < four_digits && scale < finest_scale)
        scale *= 10;
    return round(number * scale) / scale;
}

void numbers_add(Arena *arena, Numbers *numbers, double number, size_t most)
{
    if (numbers->count >= most || !isfinite(number))
        return;
    for (size_t i = 0; i < numbers->count; i++)
        if (are_same(numbers->items[i], number))
            return;
    PUSH(arena, numbers, number);
}

typedef struct {
    double number;
    size_t count;
} Tally;

static int compare_numbers(const void *left, const void *right)
{
    double one = *(const double *)left;
    double other = *(const double *)right;
    return (one > other) - (one < other);
}

static int compare_tallies(const void *left, const void *right)
{
    const Tally *one = left;
    const Tally *other = right;
    if (one->count != other->count)
        return one->count > other->count ? -1 : 1;
    return compare_numbers(&other->number, &one->number);
}

Numbers numbers_commonest(Arena *arena, Numbers *all, size_t most)
{
    Numbers commonest = {0};
    if (all->count == 0)
        return commonest;
    qsort(all->items, all->count, sizeof(double), compare_numbers);
    ARRAY(Tally) tallies = {0};
    for (size_t i = 0; i < all->count; i++) {
        double number = number_tidied(all->items[i]);
        if (i == 0 || LAST(&tallies).number != number)
            PUSH(arena, &tallies, (Tally){number, 0});
        LAST(&tallies).count++;
    }
    qsort(tallies.items, tallies.count, sizeof(Tally), compare_tallies);
    for (size_t i = 0; i < tallies.count && i < most; i++)
        PUSH(arena, &commonest, tallies.items[i].number);
    arena_release(tallies.items);
    return commonest;
}

void numbers_add_by_size(Arena *arena, Numbers *numbers, double number, size_t most)
{
    if (numbers->count == most && fabs(number) >= fabs(LAST(numbers)))
        return;
    size_t place = numbers->count;
    numbers_add(arena, numbers, number, most + 1);
    if (numbers->count == place)
        return;
    for (; place > 0 && fabs(numbers->items[place - 1]) > fabs(number); place--)
        numbers->items[place] = numbers->items[place - 1];
    numbers->items[place] = number;
    numbers->count -= numbers->count > most;
}
