/* The axes are those along which most of the ink was drawn, so that rows of paint fill whole rows
 * of a grid. A sample of the strokes votes, and it takes constant time. */
#include "measure/own_frame.h"

enum { VOTERS = 32 };

typedef struct {
    Vec3 ways[VOTERS];
    size_t count;
    double step;
} Voters;

/* The length of the ways that are parallel to a direction, or at right angles to it. */
static double votes_for(const Voters *voters, Vec3 direction)
{
    double votes = 0;
    for (const Vec3 *way = voters->ways; way < voters->ways + voters->count; way++) {
        double along = fabs(vec3_dot(*way, direction));
        double across = vec3_length(vec3_cross(*way, direction));
        if (greater(along, across) >= PARALLEL_COSINE * vec3_length(*way))
            votes += vec3_length(*way);
    }
    return votes;
}

/* The direction at right angles to `normal` that gets most votes; of equal ones, the first. */
static Vec3 elect(const Voters *voters, Vec3 normal, Vec3 otherwise)
{
    Vec3 best = otherwise;
    double most = 0;
    for (const Vec3 *way = voters->ways; way < voters->ways + voters->count; way++) {
        Vec3 across = vec3_step(*way, normal, -vec3_dot(*way, normal));
        double votes =
            vec3_length(across) > HAIR * voters->step ? votes_for(voters, vec3_unit(across)) : 0;
        if (votes > most * (1 + JOINT_GAP)) {
            most = votes;
            best = vec3_unit(across);
        }
    }
    return best;
}

/* The chords of a true circle start to the right of its centre, wherever the turtle is heading. */
static bool is_of_circle(const Segment *piece)
{
    return piece->curve && piece->mark->kind == MARK_CIRCLE;
}

static Vec3 start_of(const Figure *figure, const Segment *stroke)
{
    return is_of_circle(stroke) ? figure->curves.items[stroke->curve - 1].centre : stroke->from;
}

/* A spot or a circle has no direction, and votes only for the way to it from the first stroke. */
static Voters voters_of(const Figure *figure)
{
    const Segments *strokes = &figure->strokes;
    Voters voters = {.count = strokes->count < VOTERS ? strokes->count : VOTERS, figure->step};
    for (size_t i = 0; i < voters.count; i++) {
        const Segment *stroke = segments_sample(strokes, i, voters.count);
        Vec3 way = vec3_subtract(stroke->to, stroke->from);
        if (is_of_circle(stroke) || vec3_length(way) == 0)
            way = vec3_subtract(start_of(figure, stroke), start_of(figure, strokes->items));
        voters.ways[i] =
            vec3_scale(transform_direction(&figure->placing, way), figure->placing.scale);
    }
    return voters;
}

static Transform own_frame(const Figure *figure, bool stays_in_page)
{
    Voters voters = voters_of(figure);
    Transform frame = IDENTITY;
    Vec3 *axes = frame.axes;
    axes[1] = elect(&voters, stays_in_page ? axes[2] : (Vec3){0}, axes[1]);
    if (!stays_in_page)
        axes[2] = elect(&voters, axes[1], segment_normal(&(Segment){{0}, axes[1]}));
    axes[0] = vec3_cross(axes[1], axes[2]);
    return transform_pinned(transform_inverse(&frame), figure->centre, (Vec3){0});
}

/* The path with each circle's chords spun so that the frame takes them back to how they were. It is
 * empty if there are no circles. */
static Segments circles_spun(Arena *arena, const Figure *figure, const Transform *frame)
{
    Transform spin = transform_then(&figure->placing, frame);
    spin = transform_inverse(&spin);
    spin.scale = 1;
    Segments path = {0};
    for (size_t i = 0; i < figure->path.count; i++) {
        const Segment *piece = &figure->path.items[i];
        if (!is_of_circle(piece))
            continue;
        if (path.count == 0)
            path = segments_transformed(arena, &figure->path, &IDENTITY);
        Transform own = transform_pinned(spin, start_of(figure, piece), start_of(figure, piece));
        path.items[i].from = transform_point(&own, piece->from);
        path.items[i].to = transform_point(&own, piece->to);
    }
    return path;
}

Upright figure_upright(Arena *arena, const Figure *figure, bool stays_in_page)
{
    Transform frame = own_frame(figure, stays_in_page);
    Segments path = stays_in_page ? circles_spun(arena, figure, &frame) : (Segments){0};
    return (Upright){path.count > 0 ? figure_redrawn(arena, figure, path, &frame)
                                    : figure_transformed(arena, figure, &frame),
                     transform_inverse(&frame)};
}
