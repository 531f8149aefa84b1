/* What a program printed, as a row of numbers or of words. */
#ifndef GRADE_FAIR_PRINTED_ITEMS_H
#define GRADE_FAIR_PRINTED_ITEMS_H

#include "grade/assignment/assignment.h"

typedef struct {
    const char *text; /* A word is in lower case, and has no accents or punctuation. */
    bool is_number;
    double number;
} PrintedItem;

typedef ARRAY(PrintedItem) PrintedItems;

/* Both stop at a few thousand. The second has the numbers among its words. */
PrintedItems printed_numbers(Arena *arena, const char *text);
PrintedItems printed_words(Arena *arena, const char *text);
/* Its words without its numbers, each between spaces; "" if it has none. */
const char *words_alone(Arena *arena, const char *text);
/* The numbers that a run gives the program, as answers or as the inputs of its call. */
PrintedItems numbers_given(Arena *arena, const RunOptions *run);
/* The numbers that stand in the pupil's text. */
PrintedItems numbers_typed(Arena *arena, const Script *script);

bool printed_items_agree(const PrintedItem *one, const PrintedItem *other, double tolerance);
bool printed_items_have(const PrintedItems *items, const PrintedItem *item);
/* Those that are not among `others`. */
PrintedItems printed_items_without(Arena *arena, const PrintedItems *items,
                                   const PrintedItems *others);

/* What the check wants printed: its own text, or its first solution's. */
const char *output_wanted(const Check *check);

#endif
