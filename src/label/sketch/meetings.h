/* Where the lines of a sketch end, meet and cross. */
#ifndef LABEL_SKETCH_MEETINGS_H
#define LABEL_SKETCH_MEETINGS_H

#include "label/sketch/sketch.h"

/* Makes the sketch's points, and the stops of its lines. Returns false if they cross too often. */
bool sketch_find_meetings(Sketch *sketch);
/* Adds a point that is on no line. sketch_index_points() must follow. */
Point *sketch_add_point(Sketch *sketch, Vec3 at, PointKind kind);
/* Sets `places` and their tree. */
void sketch_index_points(Sketch *sketch);

#endif
