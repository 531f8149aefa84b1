/* The program's own words for the sides of a sketch. */
#ifndef LABEL_WORDING_H
#define LABEL_WORDING_H

#include "base/map.h"
#include "label/sketch/sketch.h"

/* A way that the turtle went straight from one point to another. */
typedef struct {
    const Point *ends[2];
    double length;
    const char *words; /* NULL if they are only numbers. */
} Stride;

typedef struct {
    Arena *arena;
    ARRAY(Stride) list;
    Map by_ends;
} Strides;

Strides strides_of(const Sketch *sketch, const Trace *trace, Language language);
/* The first that is the side, or else the first with words that the side is a part of; or NULL. */
const Stride *strides_find(const Strides *strides, const SketchSide *side);

#endif
