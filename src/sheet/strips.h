/* Rows of small pictures at one scale. */
#ifndef SHEET_STRIPS_H
#define SHEET_STRIPS_H

#include "animate/sweep.h"
#include "sheet/lane.h"
#include "sheet/task.h"

/* The program command by command; see strip/steps.h for which are shown. */
void add_steps(const Task *task, Lane *lane);
/* A procedure at several values of one input. */
void add_variation(const Task *task, Lane *lane);
/* The same with what it drew for each value. */
void add_variation_panels(const Task *task, Lane *lane, const Sweep *sweep, Trace *const *traces);

#endif
