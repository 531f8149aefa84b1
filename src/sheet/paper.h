/* The paper on which a pupil draws an item's picture. */
#ifndef SHEET_PAPER_H
#define SHEET_PAPER_H

#include "sheet/lane.h"
#include "sheet/task.h"

/* Squares, or triangles for a solid. The start is marked, and the answer key has the drawing. */
void add_paper(const Task *task, Lane *lane);

#endif
