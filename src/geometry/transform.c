/* Inverts, composes and makes similarity transforms. Their axes are orthonormal, so the inverse
 * is the transpose. */
#include "geometry/transform.h"

#include "base/maths.h"

Transform transform_inverse(const Transform *transform)
{
    const Vec3 *axes = transform->axes;
    Transform inverse = {{{axes[0].x, axes[1].x, axes[2].x},
                          {axes[0].y, axes[1].y, axes[2].y},
                          {axes[0].z, axes[1].z, axes[2].z}},
                         1 / transform->scale};
    return transform_pinned(inverse, transform->shift, (Vec3){0});
}

Transform transform_then(const Transform *first, const Transform *second)
{
    Transform both = {.scale = first->scale * second->scale,
                      .shift = transform_point(second, first->shift)};
    for (int i = 0; i < 3; i++)
        both.axes[i] = transform_direction(second, first->axes[i]);
    return both;
}

/* Rodrigues' formula. */
Transform transform_rotation(Vec3 axis, double degrees)
{
    SineCosine angle = maths_sine_cosine(degrees);
    Transform rotation = IDENTITY;
    for (int i = 0; i < 3; i++) {
        Vec3 old = rotation.axes[i];
        rotation.axes[i] =
            vec3_step(vec3_step(vec3_scale(old, angle.cosine), vec3_cross(axis, old), angle.sine),
                      axis, vec3_dot(axis, old) * (1 - angle.cosine));
    }
    return rotation;
}

Transform transform_pinned(Transform transform, Vec3 from, Vec3 to)
{
    transform.shift = vec3_step(to, transform_direction(&transform, from), -transform.scale);
    return transform;
}

bool transform_is_identity(const Transform *transform)
{
    const Vec3 *axes = transform->axes;
    return transform->scale == 1 && vec3_equal(transform->shift, (Vec3){0}) &&
           vec3_equal(axes[0], (Vec3){1, 0, 0}) && vec3_equal(axes[1], (Vec3){0, 1, 0}) &&
           vec3_equal(axes[2], (Vec3){0, 0, 1});
}

bool transform_mirrors(const Transform *transform)
{
    return vec3_dot(vec3_cross(transform->axes[0], transform->axes[1]), transform->axes[2]) < 0;
}
