/* How the turtle went: its start, the direction of each side, and its moves with the pen up. */
#ifndef LABEL_WAY_H
#define LABEL_WAY_H

#include "figure/figure.h"
#include "label/options.h"
#include "view/scene.h"

/* `figure` tells which lines were erased. It may be NULL. */
void way_paint(Arena *arena, const Annotations *annotations, const Scene *scene,
               const Figure *figure);

#endif
