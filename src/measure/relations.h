/* How two parts of one drawing lie to each other. docs/shapes.md says what each relation means. */
#ifndef MEASURE_RELATIONS_H
#define MEASURE_RELATIONS_H

#include "measure/linework.h"

typedef enum { RELATION_INSIDE, RELATION_ABOVE, RELATION_TOUCHES, RELATION_COUNT } Relation;

extern const char *const relation_names[RELATION_COUNT];

/* A part, where it was found. */
typedef struct {
    Segments lines;  /* A dot is a line without length. */
    Segments border; /* A closed outline around it, in order. Only what holds others needs one. */
    const SegmentTree *tree;
    Bounds bounds;
    Stretch heights;
    double reach; /* How far its ink, or the arc that was meant, may lie from its lines. */
} PlacedPart;

/* It keeps both lists. `sagitta` is the largest of its curves'. */
PlacedPart placed_part(const Linework *whole, Segments lines, Segments border, double sagitta);

/* Whether they are the same lines, up to rounding. */
bool parts_coincide(const Linework *whole, const PlacedPart *one, const PlacedPart *other);
/* Whether `part` is inside `other`, above it, or touches it. No part is related to itself. */
bool parts_are_related(const Linework *whole, const PlacedPart *part, Relation relation,
                       const PlacedPart *other);

#endif
