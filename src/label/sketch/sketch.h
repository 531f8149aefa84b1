/* The figure that shows, as a geometry book would speak of it: points, the sides between them, and
 * arcs of circles. It is in the world, and knows nothing of a camera or a page. */
#ifndef LABEL_SKETCH_SKETCH_H
#define LABEL_SKETCH_SKETCH_H

#include "figure/figure.h"

/* A point that is several of these is the last of them. */
typedef enum {
    POINT_BEND,     /* Between two chords of a curve. It is never named. */
    POINT_CENTRE,   /* Of an arc. */
    POINT_CROSSING, /* Of lines that both go on. */
    POINT_VERTEX,   /* Where a line ends or the turtle stopped at a crossing; or a dot. */
} PointKind;

typedef enum {
    LINE_DRAWN,
    LINE_TRAVEL, /* A move with the pen up, where those are shown. */
    LINE_HELPER, /* The author added it. */
} LineKind;

typedef struct Point Point;
typedef struct Ray Ray;

/* A point on a line. */
typedef struct {
    Point *point;
    double distance; /* From the line's start. */
    bool ends_side;
} Stop;

/* A straight line as long as it can be, or a chord. */
typedef struct {
    Segment segment;
    LineKind kind;
    ARRAY(Stop) stops; /* In order. */
} SketchLine;

/* The way along a line from a point to the next one. */
struct Ray {
    Point *from, *to;
    Vec3 direction; /* The line's own, even where rounding has moved its ends. */
    const SketchLine *line;
    const Ray *back;
    size_t index;
    double time; /* When the turtle first drew it at `from`, in moves. */
};

struct Point {
    Vec3 at;
    PointKind kind;
    size_t index;
    double time;  /* When it was first reached, in moves. */
    double reach; /* A line that is farther away does not meet it, whatever the rounding. */
    bool is_dot;
    const char *name; /* Or NULL. */
    ARRAY(const Ray *) rays;
};

typedef ARRAY(Point *) PointList;

/* A line is cut into sides where the turtle stopped on its way along it and another line meets it.
 */
typedef struct {
    const Point *ends[2];
    const SketchLine *line;
    double length;
    double time;
} SketchSide;

typedef struct {
    const Point *centre;  /* NULL if it is no part of a circle. */
    const Point *ends[2]; /* NULL unless it has just two. */
    uint32_t curve;
    uint32_t source_line;
    double radius;
    double degrees;
    ARRAY(const SketchLine *) chords;
} Bow;

typedef struct {
    Arena *arena;
    const Figure *figure;
    SLICE(SketchLine) lines;
    PointList points;
    Segments places; /* Of the points, in their order. */
    const SegmentTree *place_tree;
    size_t ray_count;
    ARRAY(SketchSide) sides; /* In the order of drawing. */
    ARRAY(Bow) bows;         /* The curves. */
} Sketch;

/* `helpers` are further lines. Returns NULL for a figure of too many lines or crossings. */
Sketch *sketch_new(Arena *arena, const Figure *figure, bool has_travels, SegmentSlice helpers);

/* The nearest point that is there up to rounding, or NULL. It is a bend only if there is no other.
 */
Point *sketch_point_at(const Sketch *sketch, Vec3 at);
/* The ray that leaves the point that way, or NULL. */
const Ray *point_ray_along(const Point *point, Vec3 direction);
/* Whether straight lines lead all the way from one point to the other. */
bool points_are_joined(const Point *one, const Point *other);
/* Into how many stretches the points on the way cut those lines; 0 if there are none. */
size_t stretches_between(const Point *one, const Point *other);
/* Whether a reader takes it for a point of the figure, which parts the line that it is on. */
static inline bool point_is_marked(const Point *point)
{
    return point->kind == POINT_VERTEX || point->name;
}

static inline bool ray_is_straight(const Ray *ray)
{
    return ray->line->segment.curve == 0;
}

/* The same for both orders of the two points. */
const char *points_key(Arena *arena, const Point *one, const Point *other);

#endif
