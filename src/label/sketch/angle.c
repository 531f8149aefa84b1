/* The arithmetic of angles in space. */
#include "label/sketch/angle.h"

Angle angle_between(const Point *point, Vec3 first, Vec3 second)
{
    Vec3 across = vec3_step(second, first, -vec3_dot(first, second));
    if (vec3_length(across) < ROUNDOFF)
        across = segment_normal(&(Segment){{0}, first});
    return (Angle){point, first, vec3_unit(across), vec3_angle(first, second), INFINITY};
}

Vec3 angle_direction(const Angle *angle, double degrees)
{
    SineCosine turn = maths_sine_cosine(degrees);
    return vec3_step(vec3_scale(angle->first, turn.cosine), angle->across, turn.sine);
}

bool angle_holds(const Angle *angle, Vec3 direction)
{
    double degrees =
        maths_arctan2(vec3_dot(direction, angle->across), vec3_dot(direction, angle->first));
    degrees += degrees < 0 ? 360 : 0;
    double slack = lesser(LARGEST_ANGLE_ROUNDING, angle->degrees / 4);
    return fabs(vec3_dot(direction, vec3_cross(angle->first, angle->across))) < PLANE_SLACK &&
           degrees > slack && degrees < angle->degrees - slack;
}

static bool holds_part_of(const Angle *one, const Angle *other)
{
    Vec3 normal = vec3_cross(one->first, one->across);
    return fabs(vec3_dot(normal, vec3_cross(other->first, other->across))) > PARALLEL_COSINE &&
           (angle_holds(one, other->first) ||
            angle_holds(one, angle_direction(other, other->degrees / 2)) ||
            angle_holds(one, angle_direction(other, other->degrees)));
}

bool angles_overlap(const Angle *one, const Angle *other)
{
    return one->point == other->point && (holds_part_of(one, other) || holds_part_of(other, one));
}

bool angles_are_same(const Angle *one, const Angle *other)
{
    return fabs(one->degrees - other->degrees) < 2 * LARGEST_ANGLE_ROUNDING &&
           angles_overlap(one, other) &&
           vec3_dot(angle_direction(one, one->degrees / 2),
                    angle_direction(other, other->degrees / 2)) > PARALLEL_COSINE;
}
