/* One pass over the ends, each without its parts along the axes. */
#include "geometry/offsets.h"

Vec3 segments_farthest_offset(const Segments *segments, Vec3 origin, const Vec3 *axes, size_t count)
{
    Vec3 farthest = {0};
    for (size_t i = 0; i < 2 * segments->count; i++) {
        const Segment *segment = &segments->items[i / 2];
        Vec3 offset = vec3_subtract(i % 2 ? segment->to : segment->from, origin);
        for (size_t j = 0; j < count; j++)
            offset = vec3_step(offset, axes[j], -vec3_dot(offset, axes[j]));
        if (vec3_dot(offset, offset) > vec3_dot(farthest, farthest))
            farthest = offset;
    }
    return farthest;
}
