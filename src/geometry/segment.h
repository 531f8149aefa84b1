/* Straight pieces of ink, and a tree of boxes for finding those near a point or a line. */
#ifndef GEOMETRY_SEGMENT_H
#define GEOMETRY_SEGMENT_H

#include "geometry/precision.h"
#include "geometry/transform.h"
#include "trace/trace.h"

typedef struct {
    Vec3 from, to;
    const Mark *mark; /* The one that drew it, or its start. */
    uint32_t curve;   /* The curve that it is a chord of, counted from 1; 0 for a side. */
    /* By how many steps its length may be off, because an eraser or the canvas's edge made an
     * end of it. */
    float uncertainty;
} Segment;

typedef ARRAY(Segment) Segments;
typedef SLICE(const Segment) SegmentSlice;

static inline Segment segment_at_point(Vec3 point)
{
    return (Segment){point, point};
}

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

static inline double segment_distance(const Segment *segment, Vec3 point)
{
    return vec3_distance(segment_nearest(segment, point), point);
}

static inline Segment segment_reversed(Segment segment)
{
    return (Segment){segment.to, segment.from, segment.mark, segment.curve, segment.uncertainty};
}

/* Reversed, if it runs against the model. */
static inline Segment segment_directed_like(const Segment *segment, const Segment *model)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    bool is_opposed = vec3_dot(along, vec3_subtract(model->to, model->from)) < 0;
    return is_opposed ? segment_reversed(*segment) : *segment;
}

/* The stretch between two shares of its length. */
static inline Segment segment_part(const Segment *segment, double start, double end)
{
    return (Segment){start == 0 ? segment->from : segment_point(segment, start),
                     end == 1 ? segment->to : segment_point(segment, end), segment->mark,
                     segment->curve, segment->uncertainty};
}

/* Whether it runs along the unit vector, either way, within the angle that has this cosine. */
static inline bool segment_is_parallel(const Segment *segment, Vec3 direction, double cosine)
{
    Vec3 along = vec3_subtract(segment->to, segment->from);
    double projected = vec3_dot(along, direction);
    return projected * projected >= cosine * cosine * vec3_dot(along, along);
}

/* A unit vector at right angles to it, in the plane of the page. */
Vec3 segment_normal(const Segment *segment);
double segments_length(const Segments *segments);
/* The first of the longest, up to errors of arithmetic; NULL if there are none. */
const Segment *segment_slice_longest(SegmentSlice segments);
const Segment *segments_longest(const Segments *segments);
/* One of `count` samples from all over a list that is not empty. Drawings repeat
 * themselves, so the samples are not evenly spaced. */
const Segment *segments_sample(const Segments *segments, size_t sample, size_t count);
/* An empty list with room for `count`. */
Segments segments_with_room(Arena *arena, size_t count);
Segments segments_transformed(Arena *arena, const Segments *segments, const Transform *transform);

/* A box in space. */
typedef struct {
    Vec3 low, high;
} Bounds;

#define NO_BOUNDS ((Bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline Bounds bounds_around(Bounds bounds, Vec3 one, Vec3 other)
{
    return (Bounds){vec3_lesser(bounds.low, vec3_lesser(one, other)),
                    vec3_greater(bounds.high, vec3_greater(one, other))};
}

static inline Bounds bounds_grown(Bounds bounds, double margin)
{
    return (Bounds){vec3_step(bounds.low, (Vec3){1, 1, 1}, -margin),
                    vec3_step(bounds.high, (Vec3){1, 1, 1}, margin)};
}

static inline bool bounds_hold(Bounds outer, Bounds inner)
{
    return vec3_equal(vec3_lesser(outer.low, inner.low), outer.low) &&
           vec3_equal(vec3_greater(outer.high, inner.high), outer.high);
}

static inline bool bounds_are_empty(Bounds bounds)
{
    return bounds.low.x > bounds.high.x;
}

/* 0 if they hold nothing. */
static inline double bounds_diagonal(Bounds bounds)
{
    return bounds_are_empty(bounds) ? 0 : vec3_distance(bounds.low, bounds.high);
}

Bounds segments_bounds(const Segments *segments);

/* A stretch of a line, by distance from some origin. It is empty if `start` is beyond `end`. */
typedef struct {
    double start, end;
} Stretch;

#define WHOLE_LINE ((Stretch){-INFINITY, INFINITY})
#define NO_STRETCH ((Stretch){INFINITY, -INFINITY})

static inline bool stretch_is_empty(Stretch stretch)
{
    return stretch.start > stretch.end;
}

/* The part of it on which a value that starts at `value` and grows at `rate` is in low...high. */
static inline Stretch stretch_between(Stretch stretch, double value, double rate, double low,
                                      double high)
{
    if (fabs(rate) < 1e-100) /* Dividing by it could overflow. */
        return value >= low && value <= high ? stretch : NO_STRETCH;
    double one = (low - value) / rate;
    double other = (high - value) / rate;
    return (Stretch){greater(stretch.start, lesser(one, other)),
                     lesser(stretch.end, greater(one, other))};
}

/* The shares of the segment's length between which it is inside the bounds. */
Stretch segment_inside(const Segment *segment, Bounds bounds);

typedef ARRAY(Stretch) Stretches;

/* Sorts them, and joins those that are no more than `gap` apart. */
void stretches_join(Stretches *stretches, double gap);

typedef struct SegmentTree SegmentTree;

/* A search for a segment within `radius` of a point. */
typedef struct Probe {
    Vec3 point;
    double radius;
    bool wants_nearest; /* Otherwise any within the radius will do. */
    /* May be NULL. A caller's own probe starts with this structure. */
    bool (*accepts)(const struct Probe *probe, const Segment *segment);
} Probe;

/* A caller's own visitor starts with this structure. */
typedef struct Visitor {
    bool (*visit)(struct Visitor *visitor, const Segment *segment); /* False ends the walk. */
} Visitor;

/* The segments must outlive it, unmoved and unchanged. */
const SegmentTree *segment_tree_new(Arena *arena, const Segments *segments);
/* The same, but for segment_tree_walk() each segment reaches as far as its number in `reaches`,
 * which must outlive it too. */
const SegmentTree *segment_tree_with_reaches(Arena *arena, const Segments *segments,
                                             const double *reaches);
/* NULL if there is none. */
const Segment *segment_tree_find(const SegmentTree *tree, const Probe *probe);
/* To the nearest segment, or `most` if that is less. */
double segment_tree_distance(const SegmentTree *tree, Vec3 point, double most);
/* Visits all that come within `radius` of `path`, perhaps more than once, and some that do not. */
void segment_tree_walk(const SegmentTree *tree, const Segment *path, double radius,
                       Visitor *visitor);

#endif
