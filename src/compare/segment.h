/* Straight pieces of ink, and a tree of boxes for finding those near a point. */
#ifndef COMPARE_SEGMENT_H
#define COMPARE_SEGMENT_H

#include "trace/trace.h"

typedef struct {
    Vec3 from, to;
    const Mark *mark; /* The one that drew it, or its start. */
} Segment;

typedef ARRAY(Segment) Segments;

static inline double segment_length(const Segment *segment)
{
    return vec3_distance(segment->from, segment->to);
}

static inline Vec3 segment_point(const Segment *segment, double share)
{
    return vec3_blend(segment->from, segment->to, share);
}

static inline Vec3 segment_direction(const Segment *segment)
{
    return vec3_unit(vec3_subtract(segment->to, segment->from));
}

/* Where the point falls along the segment's line: 0 at its start and 1 at its end. */
static inline double segment_share(const Segment *segment, Vec3 point)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    double squared = vec3_dot(along, along);
    return squared > 0 ? vec3_dot(vec3_subtract(point, segment->from), along) / squared : 0;
}

static inline Vec3 segment_nearest(const Segment *segment, Vec3 point)
{
    return segment_point(segment, clamp(segment_share(segment, point), 0, 1));
}

double segments_length(const Segments *segments);

typedef struct SegmentTree SegmentTree;

typedef struct Probe {
    Vec3 point;
    double radius;
    bool wants_nearest; /* Otherwise any within the radius will do. */
    /* May be NULL. A caller's own probe starts with this structure. */
    bool (*accepts)(const struct Probe *probe, const Segment *segment);
} Probe;

/* The segments must outlive it, unmoved. */
const SegmentTree *segment_tree_new(Arena *arena, const Segments *segments);
/* NULL if there is none. */
const Segment *segment_tree_find(const SegmentTree *tree, const Probe *probe);
/* To the nearest segment, or `most` if that is less. */
double segment_tree_distance(const SegmentTree *tree, Vec3 point, double most);

#endif
