/* Moving, turning, mirroring and scaling in space. */
#ifndef GEOMETRY_TRANSFORM_H
#define GEOMETRY_TRANSFORM_H

#include "base/vector.h"

/* A point goes to `shift` plus `scale` times its mix of the axes. */
typedef struct {
    Vec3 axes[3]; /* Where x, y and z go: unit vectors at right angles. */
    double scale;
    Vec3 shift;
} Transform;

#define IDENTITY ((Transform){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 1})

static inline Vec3 transform_direction(const Transform *transform, Vec3 direction)
{
    const Vec3 *axes = transform->axes;
    return vec3_step(vec3_step(vec3_scale(axes[0], direction.x), axes[1], direction.y), axes[2],
                     direction.z);
}

static inline Vec3 transform_point(const Transform *transform, Vec3 point)
{
    return vec3_step(transform->shift, transform_direction(transform, point), transform->scale);
}

Transform transform_inverse(const Transform *transform);
/* `first`, then `second`. */
Transform transform_then(const Transform *first, const Transform *second);
/* Counter-clockwise, seen from where the unit vector `axis` points. */
Transform transform_rotation(Vec3 axis, double degrees);
/* The same, shifted so that `from` goes to `to`. */
Transform transform_pinned(Transform transform, Vec3 from, Vec3 to);
bool transform_is_identity(const Transform *transform);
bool transform_mirrors(const Transform *transform);

#endif
