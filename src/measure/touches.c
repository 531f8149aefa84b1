/* Two ways come nearest at a joint of one of them, from which its lines lead away from the other.
 * Each joint searches the tree twice, so the cost is n log n. */
#include "measure/touches.h"

/* Where more lines leave a point, they lead every way. */
enum { MOST_WAYS = 8 };

typedef struct {
    Visitor visitor;
    Vec3 point;
    double noise;
    Vec3 ways[MOST_WAYS + 2]; /* In which lines leave the point. */
    size_t count;
    const Segment *first; /* Of the lines that end there. */
} Joint;

static bool add_ways(Visitor *visitor, const Segment *line)
{
    Joint *joint = (Joint *)visitor;
    if (segment_distance(line, joint->point) > joint->noise)
        return true;
    const Vec3 ends[] = {line->from, line->to};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (vec3_distance(ends[i], joint->point) > joint->noise)
            joint->ways[joint->count++] = vec3_unit(vec3_subtract(ends[i], joint->point));
        else if (!joint->first || line < joint->first)
            joint->first = line;
    }
    return joint->count <= MOST_WAYS;
}

typedef struct {
    Probe probe;
    const Joint *joint;
} TouchProbe;

static bool is_touched(const Probe *probe, const Segment *line)
{
    const Joint *joint = ((const TouchProbe *)probe)->joint;
    Vec3 toward = vec3_subtract(segment_nearest(line, probe->point), probe->point);
    for (size_t i = 0; i < joint->count; i++)
        if (vec3_dot(joint->ways[i], toward) > JOINT_GAP * vec3_length(toward))
            return false;
    return vec3_length(toward) > joint->noise;
}

Segments linework_touches(const Linework *linework)
{
    Segments bridges = {0};
    for (size_t i = 0; i < 2 * linework->lines.count; i++) {
        const Segment *own = &linework->lines.items[i / 2];
        Joint joint = {{add_ways}, i % 2 ? own->to : own->from, ROUNDOFF * linework->size};
        segment_tree_walk(linework->tree, &(Segment){joint.point, joint.point}, joint.noise,
                          &joint.visitor);
        arena_tick_lightly(linework->arena);
        /* A line's free end is bridged by linework_ends(). */
        if (joint.first != own || joint.count < 2 || joint.count > MOST_WAYS)
            continue;
        TouchProbe search = {{joint.point, ROUNDING_GAP * linework->step, true, is_touched},
                             &joint};
        const Segment *other = segment_tree_find(linework->tree, &search.probe);
        if (other)
            PUSH(linework->arena, &bridges,
                 (Segment){joint.point, segment_nearest(other, joint.point), own->mark});
    }
    return bridges;
}
