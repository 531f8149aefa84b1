/* Whether ink is near other ink: the stretches of a line that other lines leave uncovered. */
#ifndef GEOMETRY_COVER_H
#define GEOMETRY_COVER_H

#include "geometry/segment.h"

/* All within `radius` of a line, with round or square ends. */
typedef struct {
    Vec3 start;
    Vec3 along; /* A unit vector. */
    double length;
    double radius;
    bool is_square;
} Body;

/* With round ends. */
Body body_around(const Segment *line, double radius);
bool body_holds(const Body *body, Vec3 point);
/* The stretch of a line that lies in it. `direction` is a unit vector. */
Stretch body_stretch(const Body *body, Vec3 origin, Vec3 direction);
/* How far from its line any of it is. */
double body_reach(const Body *body);

/* What covers a line. A caller's own rule starts with this structure. */
typedef struct CoverRule {
    const SegmentTree *others;
    double reach; /* No body reaches farther from its line. */
    /* Sets what `other` covers of `own`, or returns false if it covers none of it. If this is NULL,
     * each line covers all within the reach. */
    bool (*body_of)(const struct CoverRule *rule, const Segment *own, const Segment *other,
                    Body *body);
    /* The other line that covered something last, or NULL. It is tried before the tree is, as
     * lines that follow each other are often covered by the same one. */
    const Segment *last_cover;
} CoverRule;

/* How far from its start the line is covered without a break: its length, if it all is. */
double line_covered_length(const Segment *line, CoverRule *rule);
/* Whether it is covered at that share of its length. */
bool line_is_covered_at(const Segment *line, double share, CoverRule *rule);
/* Replaces `gaps` by the stretches of the line that are not covered, in order. */
void line_find_gaps(Arena *arena, const Segment *line, CoverRule *rule, Stretches *gaps);

#endif
