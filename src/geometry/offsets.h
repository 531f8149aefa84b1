/* How far ink reaches out of a point, a line or a plane. */
#ifndef GEOMETRY_OFFSETS_H
#define GEOMETRY_OFFSETS_H

#include "geometry/segment.h"

/* The longest way to an end of the segments from what `count` unit vectors span at `origin`: that
 * point, a line or a plane. The vectors must be at right angles to each other. */
Vec3 segments_farthest_offset(const Segments *segments, Vec3 origin, const Vec3 *axes,
                              size_t count);

#endif
