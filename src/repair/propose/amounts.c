/* The rest of the turtle's way is taken to be rigid: a turn swings it about the turtle, and a move
 * slides it. The next line that it draws is then laid on each line of the guide in turn, so a
 * question costs one pass over the guide. */
#include "repair/propose/amounts.h"

#include "base/maths.h"

/* A corner of a school drawing has few lines, and each amount costs a run. */
enum { MOST_AMOUNTS = 12, MOST_EVENTS_AHEAD = 40 };

/* The sine of the widest angle between two lines that count as parallel. */
static const double parallel = 2e-3;
/* The sine of a turn that is only the noise of rounded coordinates. */
static const double no_turn = 1e-5;

/* The first line from event `next` on that does not run along `axis`, as it lies on the guide.
 * Returns its event, or SIZE_MAX. */
static size_t find_ink(const Journey *journey, size_t next, Vec3 axis, Segment *ink)
{
    for (size_t i = next; i < journey->events.count && i < next + MOST_EVENTS_AHEAD; i++) {
        const Event *event = &journey->events.items[i];
        *ink = (Segment){transform_point(&journey->placing, event->action.pose.position),
                         transform_point(&journey->placing, event->action.to)};
        if (event->draws && fabs(vec3_dot(segment_direction(ink), axis)) < 1 - parallel * parallel)
            return i;
    }
    return SIZE_MAX;
}

static bool lies_on(const Tracker *tracker, const Segment *line, Vec3 point)
{
    return vec3_distance(segment_nearest(line, point), point) <= tracker->tolerance;
}

/* A turn carries `first` toward `second`, about `axis`. */
typedef struct {
    Vec3 first, second, axis;
} Plane;

static Plane plane_of(ActionKind kind, const Pose *pose, const Transform *placing)
{
    Vec3 forward = transform_direction(placing, pose->forward);
    Vec3 right = transform_direction(placing, pose->right);
    Vec3 back = transform_direction(placing, pose->back);
    if (kind == ACTION_TURN)
        return (Plane){forward, right, back};
    return kind == ACTION_PITCH ? (Plane){forward, back, right} : (Plane){right, back, forward};
}

static Vec2 within(const Plane *plane, Vec3 vector)
{
    return (Vec2){vec3_dot(vector, plane->first), vec3_dot(vector, plane->second)};
}

/* `turn` holds the cosine and the sine. */
static Vec3 swung(const Plane *plane, Vec3 vector, Vec2 turn)
{
    Vec2 flat = within(plane, vector);
    Vec3 along_axis = vec3_scale(plane->axis, vec3_dot(vector, plane->axis));
    return vec3_step(vec3_step(along_axis, plane->first, flat.x * turn.x - flat.y * turn.y),
                     plane->second, flat.x * turn.y + flat.y * turn.x);
}

static void add_turn(Arena *arena, Numbers *amounts, Vec2 turn)
{
    if (turn.x < 0 || fabs(turn.y) > no_turn)
        numbers_add_by_size(arena, amounts, maths_arctan2(turn.y, turn.x), MOST_AMOUNTS);
}

Numbers amounts_to_turn(Arena *arena, const Tracker *tracker, const Journey *journey, size_t next,
                        ActionKind kind, const Pose *pose)
{
    const Guide *guide = tracker->strategy.guide;
    Plane plane = plane_of(kind, pose, &journey->placing);
    Vec3 pivot = transform_point(&journey->placing, pose->position);
    Numbers amounts = {0};
    Segment ink;
    size_t event = find_ink(journey, next, plane.axis, &ink);
    if (event == SIZE_MAX)
        return amounts;
    Vec3 heading = segment_direction(&ink);
    Vec3 arm = vec3_subtract(ink.from, pivot);
    double reach = vec3_length(arm) + tracker->tolerance;
    Vec2 old = vec2_unit(within(&plane, heading));
    if (journey->knows_wanted && event == journey->stray) {
        Vec2 flat = vec2_unit(within(&plane, segment_direction(&journey->wanted)));
        add_turn(arena, &amounts, (Vec2){vec2_dot(old, flat), vec2_cross(old, flat)});
        return amounts;
    }
    budget_spend(tracker->budget, guide->line_count * WORK_OF_A_LINE);
    for (const Segment *line = guide->lines.items; line < guide->lines.items + guide->line_count;
         line++) {
        Vec3 away = vec3_subtract(segment_nearest(line, pivot), pivot);
        for (int side = 0; side < 2 && vec3_dot(away, away) <= reach * reach; side++) {
            Vec3 wanted = vec3_scale(segment_direction(line), side == 0 ? 1 : -1);
            if (fabs(vec3_dot(vec3_subtract(wanted, heading), plane.axis)) > parallel)
                continue;
            Vec2 flat = vec2_unit(within(&plane, wanted));
            Vec2 turn = {vec2_dot(old, flat), vec2_cross(old, flat)};
            Vec3 start = vec3_add(pivot, swung(&plane, arm, turn));
            bool has_room = vec3_distance(start, side == 0 ? line->to : line->from) >
                            lesser(tracker->tolerance, segment_length(line) / 2);
            if (has_room && lies_on(tracker, line, start))
                add_turn(arena, &amounts, turn);
        }
    }
    return amounts;
}

typedef struct {
    Arena *arena;
    const Tracker *tracker;
    Vec3 direction;
    double scale;
    Numbers amounts;
} Slide;

static void add_slide(Slide *slide, double distance)
{
    if (fabs(distance) > slide->tracker->strategy.guide->tight / 10)
        numbers_add_by_size(slide->arena, &slide->amounts, distance / slide->scale, MOST_AMOUNTS);
}

static void slide_to_corners(Slide *slide, Vec3 point)
{
    const Guide *guide = slide->tracker->strategy.guide;
    double tolerance = slide->tracker->tolerance;
    budget_spend(slide->tracker->budget, guide->corners.count * WORK_OF_A_LINE / 4);
    for (size_t i = 0; i < guide->corners.count; i++) {
        Vec3 away = vec3_subtract(guide->corners.items[i], point);
        double distance = vec3_dot(away, slide->direction);
        if (vec3_dot(away, away) - distance * distance <= tolerance * tolerance)
            add_slide(slide, distance);
    }
}

static void slide_to_lines(Slide *slide, const Segment *ink)
{
    const Guide *guide = slide->tracker->strategy.guide;
    Vec3 heading = segment_direction(ink);
    Vec3 across = vec3_step(slide->direction, heading, -vec3_dot(slide->direction, heading));
    if (vec3_length(across) < parallel)
        return;
    budget_spend(slide->tracker->budget, guide->line_count * WORK_OF_A_LINE);
    for (const Segment *line = guide->lines.items; line < guide->lines.items + guide->line_count;
         line++) {
        if (vec3_length(vec3_cross(segment_direction(line), heading)) > parallel)
            continue;
        double distance =
            vec3_dot(vec3_subtract(line->from, ink->from), across) / vec3_dot(across, across);
        if (lies_on(slide->tracker, line, vec3_step(ink->from, slide->direction, distance)))
            add_slide(slide, distance);
    }
}

Numbers amounts_to_move(Arena *arena, const Tracker *tracker, const Journey *journey, size_t next,
                        Vec3 end, Vec3 direction)
{
    const Transform *placing = &journey->placing;
    Slide slide = {arena, tracker, transform_direction(placing, direction), placing->scale};
    end = transform_point(placing, end);
    Segment ink;
    size_t event = find_ink(journey, next, (Vec3){0}, &ink);
    if (journey->knows_wanted && (event == journey->stray || next == journey->stray + 1)) {
        /* As near as this move alone can bring it. */
        const Segment *wanted = &journey->wanted;
        if (event == journey->stray)
            add_slide(&slide, vec3_dot(vec3_subtract(wanted->from, ink.from), slide.direction));
        add_slide(&slide, vec3_dot(vec3_subtract(wanted->to, end), slide.direction));
    }
    slide_to_corners(&slide, end);
    if (event != SIZE_MAX) {
        if (!vec3_equal(ink.from, end))
            slide_to_corners(&slide, ink.from);
        slide_to_lines(&slide, &ink);
    }
    return slide.amounts;
}
