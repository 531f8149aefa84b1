/* The angles that the turtle turned through, at the vertices of a sketch. */
#ifndef LABEL_SKETCH_TURNS_H
#define LABEL_SKETCH_TURNS_H

#include "label/sketch/angle.h"

/* In the order of the run, and each once. The angles at the centres of arcs follow. */
Angles sketch_turns(const Sketch *sketch, const Trace *trace);

#endif
