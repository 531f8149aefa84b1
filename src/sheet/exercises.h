/* The items that are made from one right program: `debug`, `choose` and `blanks`. */
#ifndef SHEET_EXERCISES_H
#define SHEET_EXERCISES_H

#include "sheet/blanks.h"
#include "sheet/listing.h"

enum { CHOICE_COUNT = 4 };

/* What the seed chose. It is the same for a sheet and its key, however much room each has. */
typedef struct {
    /* For `choose`, in the order of their letters. For `debug`, the first is the wrong program. */
    Trace *traces[CHOICE_COUNT];
    const Program *programs[CHOICE_COUNT];
    size_t answer; /* The right one among them. */
    Blanks blanks;
    ARRAY(Passage) passages; /* Of the blanks, in the task's listing. */
    double listing_width;    /* Of the lane beside the pictures; 0 if they stand below it. */
} Exercise;

/* For an item of that width. It may thin out the task's annotations. If there can be no exercise,
 * it reports that and sets the status of the printing. */
Exercise exercise_make(Task *task, double width);
/* What the pupil is asked to do, for an item that has no caption. */
const char *exercise_caption(const Task *task);
/* The letter of one of the four choices, in the sheet's language. */
const char *choice_letter(const Task *task, size_t index);
/* Its pictures alone, for a printing that lists apart. */
void add_exercise_pictures(const Task *task, const Exercise *exercise, Lane *lane);
/* The first lane holds the caption, and the second is used if there is room for two. */
void add_exercise(const Task *task, const Exercise *exercise, Lane lanes[2]);

#endif
