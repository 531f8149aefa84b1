/* A contact sheet: a small picture of each of many programs, under its name, in a fixed grid. */
#ifndef SHEET_CONTACT_H
#define SHEET_CONTACT_H

#include "sheet/sheet.h"

/* The sheet for a Printing of them. It has no items: the programs come one at a time, so that only
 * one trace is kept at once. */
const Sheet *contact_sheet_new(Arena *arena, const char *title, Language language);
/* Runs a program, and paints it into the cell of that index. Cells must be filled in order. A
 * program that fails shows what it drew, and its error. */
void contact_add(Printing *printing, size_t index, const char *name, const Script *script,
                 const RunOptions *run);

#endif
