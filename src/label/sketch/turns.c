/* A turn lies between the turtle's heading on one move and that on the next. It is shown where both
 * moves lie on lines of the sketch, so a turn between erased lines is not. */
#include "label/sketch/turns.h"

typedef ARRAY(size_t) Indices;

typedef struct {
    const Sketch *sketch;
    const Trace *trace;
    ARRAY(const Gesture *) moves;
    Angles turns;
    Indices *at_point; /* For each point, its turns. */
} Survey;

/* The commands of one turn, from `first` up to but without `end`. */
typedef struct {
    const Gesture *first, *end;
} Commands;

static bool is_move(const Gesture *gesture)
{
    return gesture->kind != GESTURE_TURN && gesture->kind != GESTURE_PITCH;
}

static Vec3 way_of(const Trace *trace, const Gesture *move)
{
    return trace_upright(trace, vec3_unit(vec3_subtract(move->to, move->from)));
}

static Vec3 heading_of(const Trace *trace, const Gesture *gesture)
{
    if (gesture == trace->gestures.items + trace->gestures.count)
        return trace_upright(trace, trace->turtle.forward);
    return gesture->kind == GESTURE_PLACING ? way_of(trace, gesture)
                                            : trace_upright(trace, gesture->heading);
}

static Commands commands_after(const Trace *trace, const Gesture *move)
{
    Commands commands = {move + 1, move + 1};
    while (commands.end < trace->gestures.items + trace->gestures.count && !is_move(commands.end))
        commands.end++;
    return commands;
}

static bool is_same_command(const Gesture *one, const Gesture *other)
{
    return one->place.line == other->place.line && one->place.column == other->place.column &&
           one->place.part == other->place.part;
}

/* Where the commands add up to the angle, or to the rest of a full turn, the turn is theirs: so
 * `rt 200` is 200 degrees to the right. */
static void take_commands(Angle *turn, Commands commands)
{
    double total = 0;
    for (const Gesture *command = commands.first; command < commands.end; command++)
        total += command->degrees;
    double degrees = fmod(fabs(total), 360);
    if (fabs(lesser(degrees, 360 - degrees) - turn->degrees) > LARGEST_ANGLE_ROUNDING)
        return;
    turn->degrees = degrees;
    turn->across = vec3_scale(turn->across, degrees > 180 ? -1 : 1);
    if (commands.end == commands.first + 1 && fabs(total) < 360)
        turn->words = commands.first->words;
}

static Angle opposite_of(Angle angle)
{
    angle.first = vec3_scale(angle.first, -1);
    angle.across = vec3_scale(angle.across, -1);
    return angle;
}

/* A line that runs through an angle would make its label seem to mean a part of it. That counts
 * for more than another turn that lies over it. */
static size_t clutter_in(const Survey *survey, const Angle *turn)
{
    const Point *point = turn->point;
    const Indices *others = &survey->at_point[point->index];
    size_t clutter = 0;
    for (size_t i = 0; i < point->rays.count; i++)
        clutter += angle_holds(turn, point->rays.items[i]->direction) ? 2 : 0;
    for (size_t i = 0; i < others->count; i++)
        clutter += angles_overlap(turn, &survey->turns.items[others->items[i]]);
    return clutter;
}

/* A corner has two equal exterior angles, which are opposite each other. The one that the turtle
 * turned through is shown, unless the other is clearer. */
static void add_turn(Survey *survey, Angle turn, bool has_opposite)
{
    Indices *others = &survey->at_point[turn.point->index];
    Angle opposite = opposite_of(turn);
    for (size_t i = 0; i < others->count; i++) {
        const Angle *other = &survey->turns.items[others->items[i]];
        if (angles_are_same(&turn, other) || (has_opposite && angles_are_same(&opposite, other)))
            return;
    }
    if (has_opposite && clutter_in(survey, &opposite) < clutter_in(survey, &turn))
        turn = opposite;
    turn.is_turn = turn.is_usual = true;
    PUSH(survey->sketch->arena, others, survey->turns.count);
    PUSH(survey->sketch->arena, &survey->turns, turn);
}

/* The turns that close a figure are those that bring the turtle back to its first heading. */
static Commands closing_commands(const Trace *trace, Commands commands, Vec3 heading)
{
    for (const Gesture *end = commands.first + 1; end <= commands.end; end++)
        if (vec3_angle(heading_of(trace, end), heading) <= LARGEST_ANGLE_ROUNDING)
            return (Commands){commands.first, end};
    return (Commands){commands.first, commands.first};
}

static void survey_joint(Survey *survey, const Gesture *before, const Gesture *after)
{
    const Trace *trace = survey->trace;
    const Point *point = sketch_point_at(survey->sketch, trace_world(trace, after->from));
    if (!point || point->kind == POINT_BEND || before->kind == GESTURE_JUMP ||
        after->kind == GESTURE_JUMP)
        return;
    const Ray *arms[] = {point_ray_along(point, vec3_scale(way_of(trace, before), -1)),
                         point_ray_along(point, way_of(trace, after))};
    if (!arms[0] || !arms[1] ||
        (!ray_is_straight(arms[0]) && arms[0]->line->segment.curve == arms[1]->line->segment.curve))
        return;
    Commands commands = commands_after(trace, before);
    Vec3 headings[] = {heading_of(trace, before), heading_of(trace, after)};
    if (after <= before)
        commands = closing_commands(trace, commands, headings[1]);
    /* The small turn that goes with each step of a curve is part of the curve. */
    if (!ray_is_straight(arms[0]) && commands.first < commands.end &&
        before > trace->gestures.items && is_same_command(before - 1, commands.first))
        headings[0] = heading_of(trace, ++commands.first);
    if (!ray_is_straight(arms[1]) && commands.first < commands.end &&
        after + 1 < trace->gestures.items + trace->gestures.count &&
        is_same_command(after + 1, commands.end - 1))
        headings[1] = heading_of(trace, --commands.end);
    Angle turn = angle_between(point, headings[0], headings[1]);
    if (turn.degrees < LEAST_ANGLE || turn.degrees > 180 - LEAST_ANGLE)
        return;
    for (size_t i = 0; i < COUNT_OF(arms); i++)
        if (ray_is_straight(arms[i]))
            turn.reach = lesser(turn.reach, segment_length(&arms[i]->line->segment));
    if (before->kind == GESTURE_STEP && after->kind == GESTURE_STEP)
        take_commands(&turn, commands);
    bool goes_on = (vec3_dot(headings[0], arms[0]->direction) < 0) ==
                   (vec3_dot(headings[1], arms[1]->direction) > 0);
    add_turn(survey, turn, goes_on && turn.degrees < 180);
}

static bool closes(const Survey *survey, const Gesture *first, const Gesture *last)
{
    const Point *start = sketch_point_at(survey->sketch, trace_world(survey->trace, first->from));
    return start && start == sketch_point_at(survey->sketch, trace_world(survey->trace, last->to));
}

/* Where a run of drawn moves closes, its own corner is shown, and not also the turns onto and off
 * the run. */
static void survey_moves(Survey *survey)
{
    const Gesture *const *moves = survey->moves.items;
    bool last_closed = false;
    for (size_t first = 0, end = 0; first < survey->moves.count; first = end) {
        for (end = first + 1;
             end < survey->moves.count && moves[first]->draws && moves[end]->draws;)
            end++;
        bool is_closed = closes(survey, moves[first], moves[end - 1]);
        if (first > 0 && !is_closed && !last_closed)
            survey_joint(survey, moves[first - 1], moves[first]);
        for (size_t i = first + 1; i < end; i++) {
            survey_joint(survey, moves[i - 1], moves[i]);
            arena_tick_lightly(survey->sketch->arena);
        }
        if (is_closed)
            survey_joint(survey, moves[end - 1], moves[first]);
        last_closed = is_closed;
    }
}

/* Along an arc, the turtle turns through the angle at its centre. */
static void add_central_angle(Survey *survey, const Bow *bow)
{
    const Point *start = bow->ends[0];
    for (size_t i = 0; start && start != bow->centre && i < start->rays.count; i++) {
        const Ray *ray = start->rays.items[i];
        if (ray->line->segment.curve != bow->curve)
            continue;
        Angle angle = angle_between(
            bow->centre, vec3_unit(vec3_subtract(start->at, bow->centre->at)), ray->direction);
        angle.degrees = bow->degrees;
        angle.reach = bow->radius;
        angle.is_usual = true;
        angle.is_central = true;
        PUSH(survey->sketch->arena, &survey->turns, angle);
    }
}

Angles sketch_turns(const Sketch *sketch, const Trace *trace)
{
    Survey survey = {sketch, trace,
                     .at_point = NEW_ARRAY(sketch->arena, Indices, sketch->points.count)};
    for (size_t i = 0; i < trace->gestures.count; i++)
        if (is_move(&trace->gestures.items[i]))
            PUSH(sketch->arena, &survey.moves, &trace->gestures.items[i]);
    survey_moves(&survey);
    for (size_t i = 0; i < sketch->bows.count; i++)
        add_central_angle(&survey, &sketch->bows.items[i]);
    return survey.turns;
}
