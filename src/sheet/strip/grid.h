/* Panels of one size in rows, each over a caption. */
#ifndef SHEET_STRIP_GRID_H
#define SHEET_STRIP_GRID_H

#include "sheet/lane.h"
#include "sheet/task.h"

typedef struct {
    size_t columns;
    Vec2 cell; /* Of the picture alone. */
    size_t caption_lines;
    double caption_size;
    Picture *row; /* That of the last frame. */
} Strip;

/* It takes the width of the lane, or the item's size on paper. */
Strip strip_for(const Task *task, Lane *lane, size_t count, size_t caption_lines);
/* The width of a lane that suits so many panels, where nothing else limits it. */
double strip_usual_width(size_t count);
/* Makes room for the next panel, and returns its frame in the strip's row. */
Box strip_frame(const Task *task, Lane *lane, Strip *strip, size_t index);
/* Where the baseline of a line of the caption starts. They count from 0. */
Vec2 strip_caption_start(const Strip *strip, Box frame, size_t line);
/* A text that is too wide is made smaller, and then loses its start. */
void strip_caption(const Task *task, const Strip *strip, Box frame, size_t line, Label label);
/* Tells the item's own trace what painting another said from its message `first` on. */
void strip_pass_on_notes(const Task *task, const Trace *trace, size_t first);

#endif
