/* Curves, whose lines are called chords. */
#ifndef FIGURE_CURVES_H
#define FIGURE_CURVES_H

#include "figure/runs.h"

/* In radii: the chord of SHARPEST_CURVE_TURN. A side that is no longer may be a step of a curve. */
#define LONGEST_CHORD 0.35
/* The cosine of the widest angle between two chords that stand for the same piece of arc. That
 * angle is 25 degrees: SHARPEST_CURVE_TURN, and a little more for lying elsewhere on the arc. */
#define SMOOTH_COSINE 0.906
/* Of a curve's extent: what 3.14 for pi and a step of two digits may add up to, and also how much
 * the shape of a spiral or a coil depends on the steps that it was walked in. */
#define CURVE_SLACK 0.01

typedef struct {
    double extent;  /* About its diameter. */
    double radius;  /* Of its bend, on average. */
    double sagitta; /* How far its chords lie inside the arc that they stand for, at most. */
    double slack;   /* How far it may lie from the curve that was meant. 0 for an arc. */
    double step;    /* The number that gave an arc its size: a step's length, or the radius. */
    bool is_arc;    /* It is part of a circle. */
    Vec3 centre;    /* Of its bend at its middle. */
    Vec3 axis;      /* That it bends about there. */
} Curve;

/* A chord's `curve` is its curve's place here, plus one. */
typedef ARRAY(Curve) Curves;

/* How far a line may lie inside the arc that it stands for; 0 for a side. */
static inline double line_sagitta(const Curves *curves, const Segment *line)
{
    return line->curve ? curves->items[line->curve - 1].sagitta : 0;
}

/* The longest side that may be one step of the curve. */
static inline double curve_longest_step(const Curve *curve)
{
    return lesser(LONGEST_CHORD * curve->radius, curve->extent);
}

static inline double curve_sagitta_of_step(const Curve *curve, double length)
{
    return length * length / (8 * curve->radius);
}

/* These two are for a circle in the plane of the page. */
Curve curve_of_circle(Vec3 centre, double radius, int chord_count);
Vec3 circle_point(Vec3 centre, double radius, double degrees);

/* Its `step` stays as it was typed. */
Curve curve_transformed(Curve curve, const Transform *transform);
Curve curve_of_run(const MoveList *moves, const Run *run);
/* Adds the runs that look like curves, numbers their moves, and sets each run's `curve`. */
void curves_add_runs(Arena *arena, const MoveList *moves, Runs *runs, Curves *curves);
/* The same for lines that are in any order and direction. Those of a curve are put in order. */
void curves_find_by_shape(Arena *arena, Segments *lines, Curves *curves);

/* How many lines from `first` on are chords of its curve; 1 if it is not a chord. */
size_t curve_run_length(const Segments *lines, size_t first);

#endif
