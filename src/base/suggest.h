/* "Did you mean": the nearest of some known names to a mistyped one. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include <stddef.h>
#include <stdint.h>

enum { SUGGEST_MOST_LETTERS = 48 };

/* A name as it is compared: lower case, without accents, and Hangul as its jamo. */
typedef struct {
    int32_t letters[SUGGEST_MOST_LETTERS];
    size_t length;
} Spelling;

typedef struct {
    Spelling typed;
    const char *best; /* NULL until a name is near enough. */
    size_t best_cost;
} Suggestion;

Suggestion suggestion_start(const char *typed);
/* Of names that are equally near, the first offered stays. */
void suggestion_offer(Suggestion *suggestion, const char *name);
/* The nearest of a NULL-terminated list, or NULL. */
const char *suggest_from(const char *typed, const char *const *names);
/* The nearest of such a list, however far it is. NULL only if the list is empty. */
const char *suggest_nearest(const char *typed, const char *const *names);

#endif
