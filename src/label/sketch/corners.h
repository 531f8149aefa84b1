/* The angles that the lines of a sketch make with each other. */
#ifndef LABEL_SKETCH_CORNERS_H
#define LABEL_SKETCH_CORNERS_H

#include "label/sketch/angle.h"

/* Each lies between two straight lines that are next to each other round a point, in one plane.
 * The usual ones are the corners of regions, and the angles below 180 degrees where a line is part
 * of no region. They are in the order in which the turtle completed them. */
Angles sketch_corners(const Sketch *sketch);

#endif
