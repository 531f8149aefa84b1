/* The ink that shows in a trace, as straight rods in millimetres. z is up from the printer's bed.
 */
#ifndef MODEL_RODS_H
#define MODEL_RODS_H

#include "geometry/segment.h"

typedef enum {
    ROD_LINE,
    ROD_BALL, /* A dot. Its two ends are the same. */
    ROD_DISC, /* The filling of a circle. Its ends are the centres of its two flat faces. */
} RodKind;

typedef struct {
    RodKind kind;
    Vec3 from, to;
    double radius;
    Color color;
    const Mark *mark;
} Rod;

typedef struct {
    ARRAY(Rod) list;
    double size;          /* The diagonal of the box around them. */
    double least_radius;  /* Of the lines and balls. */
    const Mark *thinnest; /* The mark with the thinnest pen, */
    double thinnest_pen;  /* and its width, before it was raised to what a file can hold. */
    size_t text_count;    /* Texts get no rods. */
    const Mark *first_text;
} Rods;

typedef struct {
    double step;      /* In millimetres. */
    double thickness; /* In millimetres; 0 to follow the pen. */
    bool ignores_canvas;
} RodOptions;

/* A line that was drawn several times is one rod. */
Rods rods_of_trace(Arena *arena, const Trace *trace, const RodOptions *options);

#endif
