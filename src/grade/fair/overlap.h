/* How much of the wanted ink a pupil's ink has, when it is laid on it in some way. */
#ifndef GRADE_FAIR_OVERLAP_H
#define GRADE_FAIR_OVERLAP_H

#include "grade/fair/ink.h"

/* Both have pieces. */
typedef struct {
    const WeighedInk *wanted, *drawn;
    double tolerance; /* The check's own, in steps; or 0. */
} InkPair;

/* All are shares of the wanted ink's work. */
typedef struct {
    double exact;
    double near;         /* It has a line of its own nearby, which runs the same way. */
    double farness;      /* Of those, from 0 for all but exact to 1 for hardly near. */
    double extra;        /* Drawn ink that is neither. It can be more than 1. */
    double extra_inside; /* What of that lies within the wanted ink's bounds. */
    bool has_other_color, has_other_shade, has_other_width, is_unfilled;
    bool is_blot; /* It has paint where lines are wanted, and not as a decoration of them. */
} Overlap;

/* The share of the figure that sampling may get wrong, at the ends of lines and edges. */
double overlap_noise(const InkPair *pair);

/* `placing` takes the drawn ink onto the wanted. */
Overlap overlap_at(const InkPair *pair, const Transform *placing);
/* A quick estimate of `exact`. It gives up, with 0, once that cannot be more than `least`. */
double overlap_estimate(const InkPair *pair, const Transform *placing, double least);
/* Whether a point of a drawn line lies on the wanted ink, and the line along it. */
bool overlap_holds(const InkPair *pair, const Transform *placing, const Segment *line, Vec3 point);

#endif
