/* The words around an item: its points, its answer, and an error that it means. */
#ifndef SHEET_ANSWERS_H
#define SHEET_ANSWERS_H

#include "sheet/lane.h"
#include "sheet/task.h"

enum { COLOR_ERROR = 0xB3261E };

/* The caption, which may be NULL, and then the item's points if it has any. */
const char *caption_with_points(const Task *task, const char *caption);
/* "Answer: …", if this is the key and the item has one; else NULL. */
const char *shown_answer(const Task *task);
/* The error that the item means, if this version tells of it; else NULL. */
const char *shown_error(const Task *task);
/* Whether this is the key, and has the program in place of the item's ruled lines. */
bool key_lists_program(const Task *task);
/* An error with its line, as a page shows it. */
const char *error_in_words(Arena *arena, Language language, const Diagnostics *file,
                           const Diagnostic *error);

/* Each adds nothing if there is nothing to say. */
void add_answer(const Task *task, Lane *lane);
void add_meant_error(const Task *task, Lane *lane);
void add_total_points(const Printing *printing, Lane *lane);

#endif
