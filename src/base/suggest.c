/* Finds the nearest name by the Damerau-Levenshtein distance (its "optimal string alignment" form),
 * in which letters that sound alike cost half an edit. One comparison fills a table of the two
 * lengths, and names whose lengths differ too much are not compared. */
#include "base/suggest.h"

#include "base/unicode.h"

#include <string.h>
#include <utf8proc.h>

enum { EDIT_COST = 2, SOUND_ALIKE_COST = 1 };

static Spelling spell(const char *name)
{
    const utf8proc_option_t options =
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK;
    Spelling spelling = {0};
    for (int32_t code_point = 0; (code_point = unicode_next(&name));) {
        utf8proc_ssize_t room = (utf8proc_ssize_t)(SUGGEST_MOST_LETTERS - spelling.length);
        int boundary = 0;
        utf8proc_ssize_t count = utf8proc_decompose_char(
            code_point, spelling.letters + spelling.length, room, options, &boundary);
        if (count < 0 || count > room)
            break;
        spelling.length += (size_t)count;
    }
    return spelling;
}

/* Greek children mix up ι, η and υ, and ο and ω; Korean ones ㅐ and ㅔ. */
static int32_t sound_of(int32_t letter)
{
    switch (letter) {
    case U'η':
    case U'υ':
        return U'ι';
    case U'ω':
        return U'ο';
    case 0x1162: /* The two vowels as they stand in a decomposed syllable. */
        return 0x1166;
    default:
        return letter;
    }
}

static size_t least(size_t one, size_t other)
{
    return one < other ? one : other;
}

/* The edit distance, in which swapping two neighbours is one edit. */
static size_t distance(const Spelling *one, const Spelling *other)
{
    size_t cost[SUGGEST_MOST_LETTERS + 1][SUGGEST_MOST_LETTERS + 1];
    for (size_t i = 0; i <= one->length; i++) {
        for (size_t j = 0; j <= other->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (i + j) * EDIT_COST;
                continue;
            }
            int32_t left = one->letters[i - 1];
            int32_t right = other->letters[j - 1];
            size_t change = sound_of(left) == sound_of(right) ? SOUND_ALIKE_COST : EDIT_COST;
            cost[i][j] = least(cost[i - 1][j - 1] + (left == right ? 0 : change),
                               least(cost[i - 1][j], cost[i][j - 1]) + EDIT_COST);
            if (i > 1 && j > 1 && left == other->letters[j - 2] && right == one->letters[i - 2])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + EDIT_COST);
        }
    }
    return cost[one->length][other->length];
}

Suggestion suggestion_start(const char *typed)
{
    return (Suggestion){.typed = spell(typed), .best_cost = SIZE_MAX};
}

/* At most a third of a name's letters may be wrong, and fewer in a long one. One edit turns any
 * very short name into another, so those must match but for case and accents. */
static size_t most_edits_for(size_t length)
{
    static const size_t shortest_with_edits[] = {3, 6, 12}; /* With one, two and three. */
    size_t edits = 0;
    while (edits < COUNT_OF(shortest_with_edits) && length >= shortest_with_edits[edits])
        edits++;
    return edits;
}

void suggestion_offer(Suggestion *suggestion, const char *name)
{
    Spelling known = spell(name);
    const Spelling *typed = &suggestion->typed;
    size_t longer = known.length > typed->length ? known.length : typed->length;
    size_t edits = most_edits_for(longer);
    if (longer - least(known.length, typed->length) > edits)
        return;
    size_t cost = distance(typed, &known);
    if (cost > edits * EDIT_COST)
        return;
    /* People rarely get the first letter wrong, so it breaks a tie. */
    cost = cost * 2 + (typed->letters[0] != known.letters[0]);
    if (cost < suggestion->best_cost) {
        suggestion->best = name;
        suggestion->best_cost = cost;
    }
}

const char *suggest_from(const char *typed, const char *const *names)
{
    Suggestion suggestion = suggestion_start(typed);
    for (size_t i = 0; names[i]; i++)
        suggestion_offer(&suggestion, names[i]);
    return suggestion.best;
}

/* Whether one name is a part of the other, as "width" is of "line_width". */
static bool is_part_or_whole(const char *one, const char *other)
{
    enum { SHORTEST_PART = 4 }; /* Fewer letters are inside other words by chance. */
    return least(strlen(one), strlen(other)) >= SHORTEST_PART &&
           (strcasestr(one, other) || strcasestr(other, one));
}

const char *suggest_nearest(const char *typed, const char *const *names)
{
    Suggestion suggestion = suggestion_start(typed);
    for (size_t i = 0; names[i]; i++) {
        Spelling known = spell(names[i]);
        size_t cost = distance(&suggestion.typed, &known);
        if (!is_part_or_whole(typed, names[i]))
            cost += (size_t)SUGGEST_MOST_LETTERS * EDIT_COST;
        if (cost < suggestion.best_cost) {
            suggestion.best = names[i];
            suggestion.best_cost = cost;
        }
    }
    return suggestion.best;
}
