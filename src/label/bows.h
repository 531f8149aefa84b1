/* The curves of a sketch. */
#ifndef LABEL_BOWS_H
#define LABEL_BOWS_H

#include "label/sketch.h"

/* Sets `bows`, and adds their centres to the points. The rays must be known. */
void sketch_find_bows(Sketch *sketch);

#endif
