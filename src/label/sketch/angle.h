/* An angle at a point of a sketch. */
#ifndef LABEL_SKETCH_ANGLE_H
#define LABEL_SKETCH_ANGLE_H

#include "label/sketch/sketch.h"

/* In degrees. An angle that is nearer than this to none, or to a straight one, is not one. */
#define LEAST_ANGLE 0.05
/* The sine of a little over half a degree. A line that leaves a plane by less lies in it. */
#define PLANE_SLACK 0.01
/* In degrees: what angles that an author types with one decimal may be off by. */
#define SAME_ANGLE 0.15

typedef struct {
    const Point *point;
    /* It opens from the direction `first` toward `across`, which is at a right angle to that. */
    Vec3 first, across;
    double degrees; /* Less than 360. */
    double reach;   /* The length of its shorter arm. */
    double time;
    const char *words; /* The program's own, or NULL. */
    bool is_turn;
    bool is_central; /* Its arms are radii of an arc, which need not be drawn. */
    bool is_usual;   /* It is numbered, and is labelled when all angles are. */
} Angle;

typedef ARRAY(Angle) Angles;

/* The angle of at most 180 degrees between two unit vectors. */
Angle angle_between(const Point *point, Vec3 first, Vec3 second);
/* The direction so many degrees from its first arm. */
Vec3 angle_direction(const Angle *angle, double degrees);
/* Whether the unit vector lies in its plane, and between its arms but on neither. */
bool angle_holds(const Angle *angle, Vec3 direction);
/* Whether they are at one point, and share more than an arm. */
bool angles_overlap(const Angle *one, const Angle *other);
bool angles_are_same(const Angle *one, const Angle *other);

static inline bool angle_is_right(const Angle *angle)
{
    return fabs(angle->degrees - 90) <= SAME_ANGLE;
}

#endif
