/* A turtle draws a curve in steps: short, even moves with small, even turns between them. The steps
 * of one curve are called a run. */
#ifndef FIGURE_RUNS_H
#define FIGURE_RUNS_H

#include "geometry/segment.h"

/* In degrees. A polygon of 18 sides looks round at the size that pupils draw it; in one of 15 or
 * 12, the corners can be counted. */
#define SHARPEST_CURVE_TURN 20.0

typedef ARRAY(Segment *) MoveList;

/* Moves that go straight on, or back and forth, are one step. */
typedef struct {
    size_t first, end; /* Its moves are from `first` up to, but without, `end`. */
    Vec3 direction;
    double length;
} Step;

typedef ARRAY(Step) Steps;

typedef struct {
    SLICE(const Step) steps; /* Two or more. */
    bool is_regular;         /* All its steps are the same, and so are its turns. */
    bool is_walked;          /* By moves and turns, and not by coordinates. */
    /* The share of each turn that comes before its step: 0 in [fd 10 rt 10], 1 in [rt 10 fd 10],
     * and a half in [rt 5 fd 10 rt 5]. */
    double lead;
    bool has_half_ends; /* As in [fd 5 rt 10 fd 5], its first and last steps are halves. */
    uint32_t curve;     /* For the caller's use. */
} Run;

typedef ARRAY(Run) Runs;

/* `last_steering` is what came after the last move. It is NULL if the moves are not in the order of
 * a program, and no run is then walked. */
Runs runs_find(Arena *arena, const MoveList *moves, const Steering *last_steering);

/* Where one step goes on into the next: along the axis of the turn, and as long as its sine. */
static inline Vec3 steps_turn(const Step *one, const Step *next)
{
    return vec3_cross(one->direction, next->direction);
}

/* For two unit vectors that are no more than a gentle turn apart. */
double degrees_between(Vec3 one, Vec3 other);
/* Whether `next` starts where `one` ends, turns from it a little, and is about as long. */
bool lines_may_be_steps(const Segment *one, const Segment *next);

#endif
