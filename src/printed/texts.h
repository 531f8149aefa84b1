/* Comparing what two programs wrote. */
#ifndef PRINTED_TEXTS_H
#define PRINTED_TEXTS_H

#include "base/arena.h"

typedef enum {
    MATCH_EXACT,    /* As texts_likeness(). */
    MATCH_NUMBERS,  /* The same numbers in the same order, whatever the words. */
    MATCH_CONTAINS, /* The expected text stands somewhere in the actual one, in any case. */
} TextMatch;

/* By TextMatch, then NULL. */
extern const char *const text_match_names[];

/* Whether two texts say the same, give or take spaces; and numbers, give or take `tolerance` and
 * the digits that a dialect does not print. Returns the share of their items that agree. */
double texts_likeness(const char *one, const char *other, double tolerance);
/* Returns 1 if they match, and else the share that agrees. */
double texts_match(TextMatch match, const char *expected, const char *actual, double tolerance);
/* The numbers that MATCH_NUMBERS finds in a text, as they are written, with commas between. */
const char *text_numbers(Arena *arena, const char *text);

#endif
