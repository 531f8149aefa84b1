/* The lines that a sketch is made of. */
#ifndef LABEL_SKETCH_LINES_H
#define LABEL_SKETCH_LINES_H

#include "label/sketch/sketch.h"

typedef ARRAY(SketchLine) SketchLines;

/* Without their stops. The chords come first. */
SketchLines lines_of_figure(Arena *arena, const Figure *figure, bool has_travels,
                            SegmentSlice helpers);

#endif
