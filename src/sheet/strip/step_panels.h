/* The strip of steps. */
#ifndef SHEET_STRIP_STEP_PANELS_H
#define SHEET_STRIP_STEP_PANELS_H

#include "sheet/lane.h"
#include "sheet/strip/steps.h"
#include "sheet/task.h"

/* Each panel has the drawing so far, pale but for what the command did. Under it stand the command
 * with its value, its line with the command marked, and the passes of its loops. */
void add_step_panels(const Task *task, Lane *lane, const Steps *steps);

#endif
