/* The picture of an item, and the lines to write on. */
#ifndef SHEET_PICTURES_H
#define SHEET_PICTURES_H

#include "sheet/lane.h"
#include "sheet/task.h"

/* `usual_height` is that of a tall drawing, without its labels and margins. */
Labelling add_picture(const Task *task, Lane *lane, double usual_height);
/* The drawing from each of the item's views. */
void add_views(const Task *task, Lane *lane);
/* `beside` is the height of what stands next to them, or 0. */
void add_ruled_lines(const Task *task, Lane *lane, double beside);

/* The item's `height` or `size`, or else `usual`; times its `scale`. */
double chosen_height(const Task *task, double usual);
/* Whether the item chose any of those, and so must not grow. */
bool has_own_height(const Task *task);
/* Whether a drawing at true scale fits that width and a page. Reports the item if it does not. */
bool fits_true_scale(const Task *task, Vec2 needed, double width);
/* A view that fits a drawing to a small frame, whatever the item says of scale and turtle. */
View *fitted_view(const Task *task, Trace *trace, double margin);

#endif
