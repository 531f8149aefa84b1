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
    Vec3 across = vec3_step(offset, body->along, -along);
    double squared = body->is_square ? greater(beyond * beyond, vec3_dot(across, across))
                                     : beyond * beyond + vec3_dot(across, across);
    return body->radius > 0 && squared <= body->radius * body->radius;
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

/* A round body is a cylinder and two balls. It is convex, so their stretches join into one. A ball
 * adds to it only if the line is beyond that end somewhere within the endless cylinder. */
Stretch body_stretch(const Body *body, Vec3 origin, Vec3 direction)
{
    Vec3 offset = vec3_subtract(origin, body->start);
    double along = vec3_dot(offset, body->along);
    double rate = vec3_dot(direction, body->along);
    double cap = body->is_square ? body->radius : 0;
    Stretch around = stretch_within(vec3_step(offset, body->along, -along),
                                    vec3_step(direction, body->along, -rate), body->radius);
    if (stretch_is_empty(around))
        return NO_STRETCH;
    Stretch inside = stretch_between(around, along, rate, -cap, body->length + cap);
    if (stretch_is_empty(inside))
        inside = NO_STRETCH;
    double ends[] = {along + rate * around.start, along + rate * around.end};
    /* Without a direction, those are not numbers, and both balls are tried. */
    const bool stays_short[] = {lesser(ends[0], ends[1]) >= 0,
                                greater(ends[0], ends[1]) <= body->length};
    for (int end = 0; end < 2 && !body->is_square; end++) {
        if (stays_short[end])
            continue;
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

static bool find_body(const CoverRule *rule, const Segment *own, const Segment *other, Body *body)
{
    if (rule->body_of)
        return rule->body_of(rule, own, other, body);
    *body = body_around(other, rule->reach);
    return true;
}

static Stretch stretch_under(const Covered *own, const Segment *other)
{
    Body body;
    if (!find_body(own->rule, own->line, other, &body))
        return NO_STRETCH;
    /* A body is convex, so one that holds both ends holds all, and that is quicker to tell. */
    return body_holds(&body, own->line->to) && body_holds(&body, own->line->from)
               ? (Stretch){0, own->length}
               : body_stretch(&body, own->line->from, own->direction);
}

/* The probe must accept only a line that is within its reach. */
static bool has_cover(CoverRule *rule, const Probe *probe)
{
    if (rule->last_cover && probe->accepts(probe, rule->last_cover))
        return true;
    rule->last_cover = segment_tree_find(rule->others, probe);
    return rule->last_cover != NULL;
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

double line_covered_length(const Segment *line, CoverRule *rule)
{
    double onward = 0;
    OnwardProbe search = {{line->from, rule->reach * (1 + ROUNDOFF), false, covers_onward},
                          covered_line(line, rule),
                          0,
                          &onward};
    while (has_cover(rule, &search.probe)) {
        if (onward >= search.own.length - search.own.noise)
            return search.own.length;
        search.reached = onward;
        search.probe.point = vec3_step(line->from, search.own.direction, onward);
    }
    return search.reached;
}

typedef struct {
    Probe probe;
    const Segment *line;
    const CoverRule *rule;
} PointProbe;

static bool covers_point(const Probe *probe, const Segment *other)
{
    const PointProbe *search = (const PointProbe *)probe;
    Body body;
    return find_body(search->rule, search->line, other, &body) && body_holds(&body, probe->point);
}

bool line_is_covered_at(const Segment *line, double share, CoverRule *rule)
{
    PointProbe search = {
        {segment_point(line, share), rule->reach, false, covers_point}, line, rule};
    return has_cover(rule, &search.probe);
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

void line_find_gaps(Arena *arena, const Segment *line, CoverRule *rule, Stretches *gaps)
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
