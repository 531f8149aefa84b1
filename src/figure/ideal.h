/* The path that a program with curves stands for.
 *
 * `repeat 36 [fd 10 rt 10]` takes each step along the heading that it has at the step's start, so
 * its circle lies half a step ahead of the true one, and whatever is drawn after an arc is shifted
 * too. The ideal path is the one that the turtle would take if it turned evenly while it moved. It
 * is the same for any size of step. */
#ifndef FIGURE_IDEAL_H
#define FIGURE_IDEAL_H

#include "figure/path.h"

/* `runs` are those of the path's `moves`. `curves` starts as the path's own, and becomes those of
 * the ideal path. That is empty if no run is walked. */
Segments ideal_path(Arena *arena, const Segments *path, const MoveList *moves, const Runs *runs,
                    Curves *curves);

#endif
