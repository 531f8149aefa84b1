/* The curves of a sketch. */
#ifndef LABEL_SKETCH_BOWS_H
#define LABEL_SKETCH_BOWS_H

#include "label/sketch/sketch.h"

/* Sets `bows`, and adds their centres to the points. The rays must be known. */
void sketch_find_bows(Sketch *sketch);

#endif
