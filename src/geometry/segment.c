/* Sums and bounds of lists of segments, and the joining of stretches. The tree is in
 * segment_tree.c and segment_search.c. */
#include "geometry/segment.h"

#include <stdlib.h>

Vec3 segment_normal(const Segment *segment)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    double flat = vec2_length((Vec2){along.x, along.y});
    return flat > ROUNDOFF * fabs(along.z) ? (Vec3){-along.y / flat, along.x / flat, 0}
                                           : (Vec3){1, 0, 0};
}

double segments_length(const Segments *segments)
{
    double length = 0;
    for (size_t i = 0; i < segments->count; i++)
        length += segment_length(&segments->items[i]);
    return length;
}

const Segment *segment_slice_longest(SegmentSlice segments)
{
    const Segment *longest = NULL;
    double most = -1;
    for (size_t i = 0; i < segments.count; i++) {
        if (segment_length(&segments.items[i]) > most * (1 + ROUNDOFF)) {
            longest = &segments.items[i];
            most = segment_length(longest);
        }
    }
    return longest;
}

const Segment *segments_longest(const Segments *segments)
{
    return segment_slice_longest((SegmentSlice)SLICE_OF(segments));
}

const Segment *segments_sample(const Segments *segments, size_t sample, size_t count)
{
    size_t first = sample * segments->count / count;
    size_t end = (sample + 1) * segments->count / count;
    double share = (double)sample * OFF_MIDDLE;
    return &segments->items[first + (size_t)((share - floor(share)) * (double)(end - first))];
}

Segments segments_with_room(Arena *arena, size_t count)
{
    Segments segments = {0};
    ARRAY_RESERVE(arena, &segments, count);
    return segments;
}

Bounds segments_bounds(const Segments *segments)
{
    Bounds bounds = NO_BOUNDS;
    for (size_t i = 0; i < segments->count; i++)
        bounds = bounds_around(bounds, segments->items[i].from, segments->items[i].to);
    return bounds;
}

Stretch segment_inside(const Segment *segment, Bounds bounds)
{
    Vec3 from = segment->from;
    Vec3 along = vec3_subtract(segment->to, from);
    Stretch inside = stretch_between((Stretch){0, 1}, from.x, along.x, bounds.low.x, bounds.high.x);
    inside = stretch_between(inside, from.y, along.y, bounds.low.y, bounds.high.y);
    return stretch_between(inside, from.z, along.z, bounds.low.z, bounds.high.z);
}

static int compare_starts(const void *left, const void *right)
{
    const Stretch *one = left;
    const Stretch *other = right;
    return (one->start > other->start) - (one->start < other->start);
}

void stretches_join(Stretches *stretches, double gap)
{
    if (stretches->count < 2)
        return;
    qsort(stretches->items, stretches->count, sizeof(Stretch), compare_starts);
    size_t last = 0;
    for (size_t i = 1; i < stretches->count; i++) {
        Stretch next = stretches->items[i];
        if (next.start <= stretches->items[last].end + gap)
            stretches->items[last].end = greater(stretches->items[last].end, next.end);
        else
            stretches->items[++last] = next;
    }
    stretches->count = last + 1;
}

Segments segments_transformed(Arena *arena, const Segments *segments, const Transform *transform)
{
    const double largest_float = 1e30; /* Roughly; it keeps the conversion defined. */
    Segments moved = segments_with_room(arena, segments->count);
    for (size_t i = 0; i < segments->count; i++) {
        const Segment *old = &segments->items[i];
        PUSH(arena, &moved,
             (Segment){transform_point(transform, old->from), transform_point(transform, old->to),
                       old->mark, old->curve,
                       (float)lesser(old->uncertainty * transform->scale, largest_float)});
    }
    return moved;
}
