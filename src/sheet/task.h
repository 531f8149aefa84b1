/* The work on one item in one version of a sheet: its options, its run, and its program. */
#ifndef SHEET_TASK_H
#define SHEET_TASK_H

#include "sheet/sheet.h"

typedef struct {
    Printing *printing;
    Arena *arena;
    const Item *item;
    RunOptions run;
    RenderOptions render;
    double tallest;                /* That a block may be. */
    Trace *trace;                  /* NULL for an item of words alone, and so are the next two. */
    Program *program;              /* As it is in its file. */
    const Program *listed;         /* The same, with the keywords that the sheet shows. */
    const Diagnostic *meant_error; /* That its run ended in; or NULL. */
} Task;

/* Runs and reads the item's program. If that fails, it sets the status of `printing`. */
Task task_start(Printing *printing, const Item *item, double tallest);
/* Runs the item's program again. Returns NULL after reporting the item's failure. */
Trace *task_run(const Task *task, const RunOptions *options);
/* Whether an item may say that it means this error: it is the program's, on every machine. */
bool error_can_be_meant(const Diagnostic *error);
/* Reports, at the item's place in the sheet, why it cannot be printed. */
void task_fail(const Task *task, Status status, Saying saying);
/* The same for a warning, which is given for the first version only. */
void task_warn(const Task *task, Saying saying);

/* A program in the language of the item's listings, if its dialect has that language. */
const Program *task_translate(const Task *task, Program *program);
/* The item's number, for a message. */
const char *task_number(const Task *task);
/* Words for the page, in the sheet's language. */
const char *task_phrase(const Task *task, Saying saying);
/* A copy of a trace that can be painted without adding to the messages about the program. */
Trace *trace_for_trial(Arena *arena, const Trace *trace);

#endif
