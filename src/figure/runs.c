/* Finds runs in linear time. A run grows one step at a time for as long as its steps and turns stay
 * even. Its shape does not tell whether each turn belongs to the step before it or after it, so
 * that is read from the turns that the turtle made at its two ends. */
#include "figure/runs.h"

/* Of SHARPEST_CURVE_TURN, rounded down. */
static const double sharpest_cosine = 0.9396;

/* By how much a step or a turn may differ from its neighbour, as a share of the greater. */
typedef struct {
    double length, turn;
    double unnoticed_turn; /* A sine. So much change is allowed in any turn. */
} Evenness;

/* Those of an arc differ only by errors of arithmetic. */
static const Evenness regular = {ROUNDOFF / 10, ROUNDOFF / 10};
/* A spiral's steps grow by less, and the branches of a tree shrink by more. A wave changes sides by
 * less than 1.5 degrees at a time, and a zigzag by more. */
static const Evenness gradual = {0.13, 0.35, 0.026};

/* Three equal steps with equal turns are no accident. Unequal ones need twice as many. */
enum { FEWEST_REGULAR_STEPS = 3, FEWEST_GRADUAL_STEPS = 2 * FEWEST_REGULAR_STEPS };

typedef enum { BACKWARD = -1, FORWARD = 1 } Way;

typedef struct {
    Arena *arena;
    const MoveList *moves;
    const Steering *last_steering;
    Runs runs;
    size_t first_free; /* The moves before it are in those runs, or passed over. */
    Steps steps;       /* Of the run that is being tried. */
} RunFinder;

/* By the series of the arc sine, which for a gentle turn is exact to ten digits. */
double degrees_between(Vec3 one, Vec3 other)
{
    double sine = vec3_distance(one, other) / 2;
    double square = sine * sine;
    double series =
        1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112 + square * 35 / 1152)));
    return 2 * sine * series * 180 / PI;
}

static bool are_joined(const Segment *one, const Segment *next)
{
    return vec3_distance(one->to, next->from) <= JOINT_GAP * segment_length(one);
}

static bool is_gentle(Vec3 direction, Vec3 next)
{
    return vec3_dot(direction, next) > sharpest_cosine &&
           vec3_length(vec3_cross(direction, next)) > JOINT_GAP;
}

static bool lines_bend_gently(const Segment *one, const Segment *next)
{
    return segment_is_parallel(one, vec3_subtract(next->to, next->from),
                               sharpest_cosine * segment_length(next)) &&
           is_gentle(segment_direction(one), segment_direction(next)) && are_joined(one, next);
}

static bool goes_straight_on(const Segment *one, const Segment *next, Vec3 direction)
{
    return one->mark->ends_placed == next->mark->ends_placed &&
           segment_is_parallel(one, direction, 1 - JOINT_GAP * JOINT_GAP / 2) &&
           segment_is_parallel(next, direction, 1 - JOINT_GAP * JOINT_GAP / 2) &&
           are_joined(one, next);
}

/* The step that starts with a move, or backward the one that ends with it. It goes to the stop on
 * that line that is nearest to `wanted` away, as a side may go straight on from a curve's last
 * step. With INFINITY, it goes as far as it can. No move of a step leaves it. */
static Step step_from(const RunFinder *finder, size_t index, Way way, double wanted)
{
    Segment *const *moves = finder->moves->items;
    Vec3 origin = way == FORWARD ? moves[index]->from : moves[index]->to;
    Step step = {index, index + 1, segment_direction(moves[index]), segment_length(moves[index])};
    double noise = JOINT_GAP * step.length;
    /* Going back from the first move wraps round, as unsigned numbers do. */
    for (size_t i = index + (size_t)way; i >= finder->first_free && i < finder->moves->count;
         i += (size_t)way) {
        size_t earlier = way == FORWARD ? i - 1 : i;
        if (!goes_straight_on(moves[earlier], moves[earlier + 1], step.direction))
            break;
        Vec3 stop = way == FORWARD ? moves[i]->to : moves[i]->from;
        double reached = (double)way * vec3_dot(vec3_subtract(stop, origin), step.direction);
        if (reached < -noise || reached - wanted > fabs(wanted - step.length) + noise)
            break;
        if (reached >= step.length - noise)
            step = (Step){way == FORWARD ? index : i, (way == FORWARD ? i : index) + 1,
                          step.direction, reached};
    }
    return step;
}

static bool lengths_agree(double one, double other, const Evenness *evenness)
{
    return fabs(one - other) <= evenness->length * greater(one, other);
}

bool lines_may_be_steps(const Segment *one, const Segment *next)
{
    return lines_bend_gently(one, next) &&
           lengths_agree(segment_length(one), segment_length(next), &gradual);
}

static bool turns_agree(Vec3 one, Vec3 other, const Evenness *evenness)
{
    return vec3_distance(one, other) <=
           greater(evenness->turn * greater(vec3_length(one), vec3_length(other)),
                   evenness->unnoticed_turn);
}

/* Finds a step of about that length which goes on gently from one end of `own`. */
static bool find_neighbour(const RunFinder *finder, const Step *own, Way way, double length,
                           const Evenness *evenness, Step *found)
{
    size_t later = way == FORWARD ? own->end : own->first;
    if (later == finder->first_free || later == finder->moves->count)
        return false;
    *found = step_from(finder, way == FORWARD ? later : later - 1, way, length);
    return is_gentle(own->direction, found->direction) &&
           lengths_agree(length, found->length, evenness) &&
           are_joined(finder->moves->items[later - 1], finder->moves->items[later]);
}

/* The same at an end of the run, where it must also turn as the run does. `share` is of the length
 * of the step at that end. */
static bool find_extension(const RunFinder *finder, Way way, double share, const Evenness *evenness,
                           Step *found)
{
    const Step *end = way == FORWARD ? &LAST(&finder->steps) : finder->steps.items;
    return find_neighbour(finder, end, way, share * end->length, evenness, found) &&
           (finder->steps.count == 1 ||
            turns_agree(steps_turn(end - way, end), steps_turn(end, found), evenness));
}

static void add_in_front(RunFinder *finder, Step step)
{
    PUSH(finder->arena, &finder->steps, step);
    memmove(finder->steps.items + 1, finder->steps.items, (finder->steps.count - 1) * sizeof step);
    finder->steps.items[0] = step;
}

/* Coordinates are rounded, so a few steps between them are equal only by chance. */
static bool is_placed(const RunFinder *finder, const Step *step)
{
    return finder->moves->items[step->first]->mark->ends_placed;
}

/* Makes the longest run from one step. A gradual run stops where a regular one begins. */
static void grow(RunFinder *finder, Step step, const Evenness *evenness)
{
    Steps *steps = &finder->steps;
    steps->count = 0;
    PUSH(finder->arena, steps, step);
    for (size_t equal = 1; find_extension(finder, FORWARD, 1, evenness, &step);) {
        PUSH(finder->arena, steps, step);
        if (evenness == &regular || is_placed(finder, &step))
            continue;
        const Step *last = &LAST(steps);
        bool turns_the_same = equal > 1 && turns_agree(steps_turn(last - 2, last - 1),
                                                       steps_turn(last - 1, last), &regular);
        equal = !lengths_agree(last[-1].length, last->length, &regular) ? 1
                : turns_the_same                                        ? equal + 1
                                                                        : 2;
        if (equal > FEWEST_REGULAR_STEPS) {
            steps->count = steps->count > equal ? steps->count - equal : 1;
            break;
        }
    }
    if (find_extension(finder, BACKWARD, 1, evenness, &step))
        add_in_front(finder, step);
}

/* If the run was walked as [fd 5 rt 10 fd 5], adds the half steps at its ends. The last half may
 * have gone straight on into the first half of another arc. */
static bool add_half_ends(RunFinder *finder)
{
    Step *last = &LAST(&finder->steps);
    Step first_half = {0};
    Step last_half = step_from(finder, last->first, FORWARD, last->length / 2);
    if (!lengths_agree(2 * last_half.length, last->length, &regular) ||
        !find_extension(finder, BACKWARD, 0.5, &regular, &first_half))
        return false;
    Step beyond = {0};
    if (find_extension(finder, FORWARD, 0.5, &regular, &beyond))
        PUSH(finder->arena, &finder->steps, beyond);
    else if (finder->steps.count > 2)
        *last = last_half;
    else
        return false;
    add_in_front(finder, first_half);
    return true;
}

static Steering steering_before(const RunFinder *finder, size_t move)
{
    return move < finder->moves->count ? finder->moves->items[move]->mark->steering
                                       : *finder->last_steering;
}

static bool is_same_turn(float one, float other, const Run *run)
{
    const Evenness *evenness = run->is_regular ? &regular : &gradual;
    return one != 0 && turns_agree((Vec3){one * PI / 180}, (Vec3){other * PI / 180}, evenness);
}

static bool are_by_one_command(const RunFinder *finder, const Step *one, const Step *other)
{
    const Mark *marks[] = {finder->moves->items[one->first]->mark,
                           finder->moves->items[other->first]->mark};
    return marks[0]->line == marks[1]->line &&
           marks[0]->steering.move_column == marks[1]->steering.move_column;
}

/* What the two ends of a run say of its turning. */
typedef struct {
    bool leads;        /* The turn before its first step is like its own. */
    bool surely_leads; /* And no other command made that one, if one command made them all. */
    bool trails;       /* The turn after its last step is like its own. */
    bool last_is_next; /* Its last step could be the first of another run. */
} RunEnds;

static RunEnds ends_of(const RunFinder *finder, const Run *run)
{
    const Step *first = finder->steps.items;
    const Step *last = &LAST(&finder->steps);
    Steering before = steering_before(finder, first->first);
    Steering second = steering_before(finder, first[1].first);
    Steering final = steering_before(finder, last->first);
    Steering after = steering_before(finder, last->end);
    RunEnds ends = {0};
    Step next = {0};
    ends.last_is_next = after.turn_count == 1 &&
                        find_neighbour(finder, last, FORWARD, last->length, &regular, &next);
    ends.trails = !ends.last_is_next && is_same_turn(after.first_turn, final.first_turn, run);
    /* A run that turned after its steps has used the first turn that followed them. */
    bool is_used = finder->runs.count > 0 && first->first == finder->first_free &&
                   LAST(&finder->runs).lead == 0 && (before.turn_count == 1 || ends.trails);
    ends.leads = !is_used && is_same_turn(before.last_turn, second.last_turn, run);
    ends.surely_leads = ends.leads && (before.last_turn_command == second.last_turn_command ||
                                       second.last_turn_command != final.last_turn_command);
    return ends;
}

/* Sets the run's lead. With no turn like its own at either end, it has one step more than it has
 * turns, and one that is really a side is taken off. Returns false for a mere bend of two sides. */
static bool read_turning(RunFinder *finder, Run *run)
{
    const Step *first = finder->steps.items;
    const Step *last = &LAST(&finder->steps);
    RunEnds ends = ends_of(finder, run);
    Steering turns = steering_before(finder, first[1].first);
    if (ends.surely_leads && ends.trails && turns.turn_count > 1)
        run->lead = fabsf(turns.last_turn) / (fabsf(turns.first_turn) + fabsf(turns.last_turn));
    else if (ends.surely_leads)
        run->lead = 1;
    if (ends.surely_leads || ends.trails)
        return true;
    const Segment *last_move = finder->moves->items[last->end - 1];
    bool is_closed = are_joined(last_move, finder->moves->items[first->first]);
    bool first_is_own = are_by_one_command(finder, first, first + 1);
    bool last_is_own = are_by_one_command(finder, last - 1, last) || last_move->mark->ends_placed;
    if (finder->steps.count == 2 || is_closed) {
        run->lead = ends.leads;
        return is_closed || ends.leads;
    }
    if (ends.last_is_next || (first_is_own && !last_is_own)) {
        run->steps.count--;
    } else if (ends.leads) {
        run->lead = 1;
    } else if (last_is_own && !first_is_own) {
        run->steps.items++;
        run->steps.count--;
        run->lead = 1;
    }
    return true;
}

/* Adds the run that has that step first or second, if there is one. */
static bool take_run(RunFinder *finder, Step step)
{
    Run run = {0};
    grow(finder, step, &regular);
    run.is_regular = finder->steps.count >= FEWEST_REGULAR_STEPS && !is_placed(finder, &step);
    if (!run.is_regular) {
        grow(finder, step, &gradual);
        run.is_regular = finder->steps.count < FEWEST_GRADUAL_STEPS;
        if (run.is_regular)
            grow(finder, step, &regular);
    }
    if (finder->steps.count < 2)
        return false;
    const Mark *second = finder->moves->items[finder->steps.items[1].first]->mark;
    run.is_walked = finder->last_steering && !second->ends_placed && second->steering.turn_count;
    run.has_half_ends = run.is_walked && run.is_regular && add_half_ends(finder);
    run.lead = run.is_walked && !run.has_half_ends ? 0 : 0.5;
    run.steps.items = finder->steps.items;
    run.steps.count = finder->steps.count;
    if (run.is_walked ? !run.has_half_ends && !read_turning(finder, &run)
                      : run.steps.count < FEWEST_REGULAR_STEPS)
        return false;
    PUSH(finder->arena, &finder->runs, run);
    finder->first_free = LAST(&run.steps).end;
    finder->steps = (Steps){0};
    return true;
}

Runs runs_find(Arena *arena, const MoveList *moves, const Steering *last_steering)
{
    RunFinder finder = {arena, moves, last_steering};
    for (size_t i = 0; i < moves->count;) {
        Step step = step_from(&finder, i, FORWARD, INFINITY);
        bool bends =
            (step.end < moves->count &&
             lines_bend_gently(moves->items[step.end - 1], moves->items[step.end])) ||
            (i > finder.first_free && lines_bend_gently(moves->items[i - 1], moves->items[i]));
        i = bends && take_run(&finder, step) ? finder.first_free : step.end;
    }
    return finder.runs;
}
