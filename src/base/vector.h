/* Points and directions, on the page and in space. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/maths.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Vec2;

typedef struct {
    double x, y, z;
} Vec3;

/* A rectangle on the page; y grows downward. */
typedef struct {
    double left, top, right, bottom;
} Box;

/* fmin and fmax are calls into the library; these are single instructions. */
static inline double lesser(double one, double other)
{
    return one < other ? one : other;
}

static inline double greater(double one, double other)
{
    return one > other ? one : other;
}

static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

static inline double blend(double from, double to, double share)
{
    return from + (to - from) * share;
}

static inline Vec2 vec2_add(Vec2 one, Vec2 other)
{
    return (Vec2){one.x + other.x, one.y + other.y};
}

static inline Vec2 vec2_subtract(Vec2 one, Vec2 other)
{
    return (Vec2){one.x - other.x, one.y - other.y};
}

static inline Vec2 vec2_scale(Vec2 vector, double factor)
{
    return (Vec2){vector.x * factor, vector.y * factor};
}

/* `from` moved by `distance` times `direction`. */
static inline Vec2 vec2_step(Vec2 from, Vec2 direction, double distance)
{
    return vec2_add(from, vec2_scale(direction, distance));
}

static inline double vec2_dot(Vec2 one, Vec2 other)
{
    return one.x * other.x + one.y * other.y;
}

static inline double vec2_cross(Vec2 one, Vec2 other)
{
    return one.x * other.y - one.y * other.x;
}

static inline double vec2_length(Vec2 vector)
{
    return sqrt(vec2_dot(vector, vector));
}

static inline double vec2_distance(Vec2 one, Vec2 other)
{
    return vec2_length(vec2_subtract(one, other));
}

/* The zero vector stays zero. */
static inline Vec2 vec2_unit(Vec2 vector)
{
    double length = vec2_length(vector);
    return length > 0 ? (Vec2){vector.x / length, vector.y / length} : vector;
}

static inline Vec2 vec2_perpendicular(Vec2 vector)
{
    return (Vec2){-vector.y, vector.x};
}

static inline Vec2 vec2_blend(Vec2 from, Vec2 to, double share)
{
    return (Vec2){blend(from.x, to.x, share), blend(from.y, to.y, share)};
}

static inline bool vec2_equal(Vec2 one, Vec2 other)
{
    return one.x == other.x && one.y == other.y;
}

/* How far along the segment, from 0 to 1, it comes nearest to `point`. */
static inline double vec2_nearest_share(Vec2 point, Vec2 from, Vec2 to)
{
    Vec2 along = vec2_subtract(to, from);
    double squared = vec2_dot(along, along);
    return squared > 0 ? clamp(vec2_dot(vec2_subtract(point, from), along) / squared, 0, 1) : 0;
}

static inline Vec3 vec3_add(Vec3 one, Vec3 other)
{
    return (Vec3){one.x + other.x, one.y + other.y, one.z + other.z};
}

static inline Vec3 vec3_subtract(Vec3 one, Vec3 other)
{
    return (Vec3){one.x - other.x, one.y - other.y, one.z - other.z};
}

static inline Vec3 vec3_scale(Vec3 vector, double factor)
{
    return (Vec3){vector.x * factor, vector.y * factor, vector.z * factor};
}

static inline Vec3 vec3_step(Vec3 from, Vec3 direction, double distance)
{
    return vec3_add(from, vec3_scale(direction, distance));
}

static inline double vec3_dot(Vec3 one, Vec3 other)
{
    return one.x * other.x + one.y * other.y + one.z * other.z;
}

static inline Vec3 vec3_cross(Vec3 one, Vec3 other)
{
    return (Vec3){one.y * other.z - one.z * other.y, one.z * other.x - one.x * other.z,
                  one.x * other.y - one.y * other.x};
}

static inline double vec3_length(Vec3 vector)
{
    return sqrt(vec3_dot(vector, vector));
}

static inline double vec3_distance(Vec3 one, Vec3 other)
{
    return vec3_length(vec3_subtract(one, other));
}

static inline Vec3 vec3_unit(Vec3 vector)
{
    double length = vec3_length(vector);
    return length > 0 ? (Vec3){vector.x / length, vector.y / length, vector.z / length} : vector;
}

/* In degrees, between two unit vectors. */
static inline double vec3_angle(Vec3 one, Vec3 other)
{
    return maths_arccos(clamp(vec3_dot(one, other), -1, 1));
}

static inline Vec3 vec3_blend(Vec3 from, Vec3 to, double share)
{
    return vec3_step(from, vec3_subtract(to, from), share);
}

static inline bool vec3_equal(Vec3 one, Vec3 other)
{
    return one.x == other.x && one.y == other.y && one.z == other.z;
}

static inline Vec3 vec3_lesser(Vec3 one, Vec3 other)
{
    return (Vec3){lesser(one.x, other.x), lesser(one.y, other.y), lesser(one.z, other.z)};
}

static inline Vec3 vec3_greater(Vec3 one, Vec3 other)
{
    return (Vec3){greater(one.x, other.x), greater(one.y, other.y), greater(one.z, other.z)};
}

/* The size of the largest coordinate. */
static inline double vec3_reach(Vec3 vector)
{
    return greater(fabs(vector.x), greater(fabs(vector.y), fabs(vector.z)));
}

/* The box that holds nothing, ready for box_include(). */
static inline Box box_empty(void)
{
    return (Box){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

static inline Box box_include(Box box, Vec2 point)
{
    return (Box){lesser(box.left, point.x), lesser(box.top, point.y), greater(box.right, point.x),
                 greater(box.bottom, point.y)};
}

static inline Box box_grow(Box box, double margin)
{
    return (Box){box.left - margin, box.top - margin, box.right + margin, box.bottom + margin};
}

static inline double box_width(Box box)
{
    return box.right - box.left;
}

static inline double box_height(Box box)
{
    return box.bottom - box.top;
}

static inline Vec2 box_centre(Box box)
{
    return (Vec2){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

static inline bool box_contains(Box box, Vec2 point)
{
    return point.x >= box.left && point.x <= box.right && point.y >= box.top &&
           point.y <= box.bottom;
}

static inline bool box_overlaps(Box one, Box other)
{
    return one.left <= other.right && other.left <= one.right && one.top <= other.bottom &&
           other.top <= one.bottom;
}

#endif
