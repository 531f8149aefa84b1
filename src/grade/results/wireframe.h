/* The lines of a solid, in the form from which the teacher's page draws it as it is turned.
 *
 * That form is JSON, packed by text_pack(): {"paper": COLOUR, "paths": [...]}.
 * A path is a list of whole numbers: its colour, and then x, y and z of each point, each less that
 * of the point before it in the file. The solid fills a ball of radius 200 around the origin.
 * A shard of turtlepress 1.1.0 adds "thinned": true where it left lines out. */
#ifndef GRADE_RESULTS_WIREFRAME_H
#define GRADE_RESULTS_WIREFRAME_H

#include "base/color.h"
#include "base/vector.h"

typedef struct {
    Vec3 from, to;
    Color color;
} Wire;

typedef ARRAY(Wire) Wires;

/* NULL if the wires have no extent, or are too many to be turned. */
const char *wireframe_pack(Arena *arena, const Wires *wires, Color paper);

#endif
