/* A body is a capsule or a box, and is cut with a point or a line in constant time. A line is
 * followed from each body that covers it to the next, with a search of a tree for each. Only from
 * its first gap on are all the lines near it visited. */
#include "geometry/cover.h"

Body body_around(const Segment *line, double radius)
{
    double length = segment_length(line);
    return (Body){line->from, length > 0 ? segment_direction(line) : (Vec3){1, 0, 0}, length,
                  radius};
}

double body_reach(const Body *body)
{
    return body->is_square ? body->radius * sqrt(2) : body->radius;
}

bool body_holds(const Body *body, Vec3 point)
{
    Vec3 offset = vec3_subtract(point, body->start);
    double along = vec3_dot(offset, body->along);
    double beyond = greater(greater(-along, along - body->length), 0);
    double across = vec3_length(vec3_step(offset, body->along, -along));
    return body->radius > 0 &&
           (body->is_square ? greater(beyond, across) : sqrt(beyond * beyond + across * across)) <=
               body->radius;
}

/* Where a point that starts at `offset` and moves by `velocity` is within `radius` of zero. */
static Stretch stretch_within(Vec3 offset, Vec3 velocity, double radius)
{
    double speed_squared = vec3_dot(velocity, velocity);
    if (speed_squared < NEAR_ZERO * NEAR_ZERO)
        return vec3_length(offset) <= radius ? WHOLE_LINE : NO_STRETCH;
    double nearest = -vec3_dot(offset, velocity) / speed_squared;
    Vec3 miss = vec3_step(offset, velocity, nearest);
    double room = radius * radius - vec3_dot(miss, miss);
    if (room < 0)
        return NO_STRETCH;
    double half = sqrt(room / speed_squared);
    return (Stretch){nearest - half, nearest + half};
}

/* A round body is a cylinder and two balls. It is convex, so their stretches join into one. */
Stretch body_stretch(const Body *body, Vec3 origin, Vec3 direction)
{
    Vec3 offset = vec3_subtract(origin, body->start);
    double along = vec3_dot(offset, body->along);
    double rate = vec3_dot(direction, body->along);
    double cap = body->is_square ? body->radius : 0;
    Stretch inside = stretch_within(vec3_step(offset, body->along, -along),
                                    vec3_step(direction, body->along, -rate), body->radius);
    if (stretch_is_empty(inside))
        return NO_STRETCH;
    inside = stretch_between(inside, along, rate, -cap, body->length + cap);
    if (stretch_is_empty(inside))
        inside = NO_STRETCH;
    for (int end = 0; end < 2 && !body->is_square; end++) {
        Stretch ball = stretch_within(vec3_step(offset, body->along, -end * body->length),
                                      direction, body->radius);
        inside = (Stretch){lesser(inside.start, ball.start), greater(inside.end, ball.end)};
    }
    return inside;
}

typedef struct {
    const Segment *line;
    const CoverRule *rule;
    Vec3 direction;
    double length;
    double noise; /* Bodies that only touch leave no gap. */
} Covered;

static Covered covered_line(const Segment *line, const CoverRule *rule)
{
    double length = segment_length(line);
    return (Covered){line, rule, segment_direction(line), length, NEAR_ZERO * length};
}

static Stretch stretch_under(const Covered *own, const Segment *other)
{
    const CoverRule *rule = own->rule;
    Body body;
    if (!rule->body_of)
        body = body_around(other, rule->reach);
    else if (!rule->body_of(rule, own->line, other, &body))
        return NO_STRETCH;
    return body_stretch(&body, own->line->from, own->direction);
}

typedef struct {
    Probe probe;
    Covered own;
    double reached;
    double *onward; /* How far the body that was accepted reaches. */
} OnwardProbe;

static bool covers_onward(const Probe *probe, const Segment *other)
{
    const OnwardProbe *search = (const OnwardProbe *)probe;
    Stretch stretch = stretch_under(&search->own, other);
    double next = search->reached + search->own.noise;
    if (stretch.start > next || stretch.end <= next)
        return false;
    *search->onward = greater(*search->onward, stretch.end);
    return true;
}

double line_covered_length(const Segment *line, const CoverRule *rule)
{
    double onward = 0;
    OnwardProbe search = {{line->from, rule->reach * (1 + ROUNDOFF), false, covers_onward},
                          covered_line(line, rule),
                          0,
                          &onward};
    while (segment_tree_find(rule->others, &search.probe)) {
        if (onward >= search.own.length - search.own.noise)
            return search.own.length;
        search.reached = onward;
        search.probe.point = vec3_step(line->from, search.own.direction, onward);
    }
    return search.reached;
}

bool line_is_covered_at(const Segment *line, double share, const CoverRule *rule)
{
    double onward = 0;
    OnwardProbe search = {{segment_point(line, share), rule->reach, false, covers_onward},
                          covered_line(line, rule),
                          share * segment_length(line),
                          &onward};
    return segment_tree_find(rule->others, &search.probe) != NULL;
}

typedef struct {
    Visitor visitor;
    Covered own;
    Arena *arena;
    Stretches *covers;
} CoverList;

static bool list_cover(Visitor *visitor, const Segment *other)
{
    CoverList *list = (CoverList *)visitor;
    Stretch stretch = stretch_under(&list->own, other);
    if (!stretch_is_empty(stretch) && stretch.start < list->own.length)
        PUSH(list->arena, list->covers, stretch);
    return true;
}

void line_find_gaps(Arena *arena, const Segment *line, const CoverRule *rule, Stretches *gaps)
{
    CoverList list = {{list_cover}, covered_line(line, rule), arena, gaps};
    double length = list.own.length;
    double reached = line_covered_length(line, rule);
    gaps->count = 0;
    if (reached == length)
        return;
    Segment rest = segment_part(line, reached / length, 1);
    segment_tree_walk(rule->others, &rest, rule->reach, &list.visitor);
    PUSH(arena, gaps, (Stretch){length, length});
    stretches_join(gaps, list.own.noise);
    /* The list holds the covers now, and there are no more gaps before them than that. */
    size_t count = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        Stretch cover = gaps->items[i];
        if (cover.start > reached + list.own.noise)
            gaps->items[count++] = (Stretch){reached, cover.start};
        reached = greater(reached, cover.end);
    }
    gaps->count = count;
}
