/* Moves and turns the turtle in three dimensions, and adds its marks to the trace.
 *
 * Its attitude is a frame of three directions and a heading within that frame. A turn only adds to
 * the heading, and a move takes its sine and cosine. Pitch and roll fold the heading into the frame
 * and then rotate two of the frame's directions. Every operation takes constant time. */
#include "vm/turtle.h"

#include "vm/vm.h"

#include <assert.h>
#include <limits.h>

/* A large drawing gets its room in one piece, which costs nothing until it is used; moving it as it
 * grows would. vm_run() gives back what is left. A run of fewer steps, as a repair's trials are,
 * goes without. */
enum { MANY_MARKS = 2000, MARKS_RESERVED = 500 * 1000 };
/* It bounds the memory of an endless walk with the pen up. Beyond it, a figure takes each gap in
 * the ink for a jump. */
enum { MOST_TRAVELS = 200000 };

/* For the steps of a move: passing its target through memory stalls the processor at every line. */
#define INLINED inline __attribute__((always_inline))

static __attribute__((cold, noinline)) CommandInputs running_inputs(Vm *vm)
{
    CommandInputs inputs = {0};
    size_t count = vm->instruction->count;
    const Value *values = vm_top(vm) - count;
    Value first = count > 0 ? value_unwrap(vm, values[0]) : NOTHING;
    inputs.is_list = first.type == VALUE_LIST;
    if (inputs.is_list) {
        count = first.list->count;
        values = first.list->items;
    }
    while (inputs.count < count && inputs.count < COUNT_OF(inputs.numbers) &&
           value_as_number(vm, values[inputs.count], &inputs.numbers[inputs.count]))
        inputs.count++;
    return inputs;
}

/* Every field is named, so that the action is written once and not cleared first. The search for a
 * repair comes here for each move of each of its runs. */
static inline void tell(Vm *vm, ActionKind kind, Vec3 to, double degrees, double seconds,
                        Color color, MoveKind move)
{
    Watcher *watcher = vm->options->watcher;
    Action action = {.kind = kind,
                     .node = vm_origin(vm),
                     .pose = vm->turtle.frame,
                     .to = to,
                     .degrees = degrees,
                     .seconds = seconds,
                     .color = color,
                     .move = move};
    if (watcher->wants_poses) {
        action.pose = turtle_pose(&vm->turtle);
        if (watcher->inputs)
            *watcher->inputs = running_inputs(vm);
    }
    if (!watcher->sees(watcher, vm->trace, &action))
        vm_stop(vm);
}

static void tell_of_place(Vm *vm, ActionKind kind, Vec3 to, Color color)
{
    tell(vm, kind, to, 0, 0, color, MOVE_FORWARD);
}

void turtle_wait(Vm *vm, double seconds)
{
    if (vm->options->watcher && vm->options->watcher->wants_poses)
        tell(vm, ACTION_WAIT, (Vec3){0}, 0, seconds, 0, MOVE_FORWARD);
}

static void tell_of_turn(Vm *vm, ActionKind kind, double degrees)
{
    if (vm->options->watcher && vm->options->watcher->wants_poses)
        tell(vm, kind, (Vec3){0}, degrees, 0, 0, MOVE_FORWARD);
}

void turtle_erase(Vm *vm)
{
    if (vm->options->watcher && vm->instruction)
        tell_of_place(vm, ACTION_ERASE, (Vec3){0}, 0);
    vm->trace->marks.count = 0;
    vm->trace->travels.count = 0;
    vm->trace->steering = (Steering){0};
    arena_free(vm->turtle.text_arena);
    vm->turtle.text_arena = NULL;
    vm->turtle.text_bytes = 0;
}

void turtle_reset(Vm *vm)
{
    const Semantics *semantics = vm->semantics;
    Trace *trace = vm->trace;
    turtle_erase(vm);
    trace->look = semantics->look;
    trace->has_canvas = semantics->canvas.x > 0;
    trace->canvas = semantics->canvas;
    trace->has_background = false;
    trace->background = COLOR_WHITE;
    trace->turtle_visible = true;
    trace->start.position = (Vec3){semantics->canvas.x / 2, semantics->canvas.y / 2, 0};
    trace->start.forward = trace_upright(trace, (Vec3){0, 1, 0});
    vm->turtle = (Turtle){
        .frame = trace->start,
        .facing = {0, 1},
        .pen_is_down = true,
        .pen_width = semantics->look.pen_width,
        .pen_color = COLOR_DEFAULT_PEN,
        .font_size = semantics->font_size,
        .known = vm->turtle.known,
    };
}

static Vec3 weighted_sum(Vec3 one, double one_share, Vec3 other, double other_share)
{
    return vec3_step(vec3_scale(one, one_share), other, other_share);
}

/* Rotates `first` toward `second`, and `second` with it. */
static void rotate_pair(Vec3 *first, Vec3 *second, SineCosine angle)
{
    Vec3 rotated = weighted_sum(*first, angle.cosine, *second, angle.sine);
    *second = weighted_sum(*second, angle.cosine, *first, -angle.sine);
    *first = rotated;
}

/* A hash table in which a new heading replaces the one in its slot. */
static INLINED SineCosine angle_of_heading(Turtle *turtle)
{
    assert(fabs(turtle->heading) <= 360);
    uint32_t half_degrees = (uint32_t)(int32_t)(2 * turtle->heading) + 720;
    KnownHeading *known = &turtle->known->slots[half_degrees % REMEMBERED_HEADINGS];
    if (known->heading != turtle->heading || (known->angle.sine == 0 && known->angle.cosine == 0))
        *known = (KnownHeading){turtle->heading, maths_sine_cosine(turtle->heading)};
    return known->angle;
}

static INLINED SineCosine facing(Turtle *turtle)
{
    if (turtle->facing_heading != turtle->heading) {
        turtle->facing_heading = turtle->heading;
        turtle->facing = angle_of_heading(turtle);
    }
    return turtle->facing;
}

Pose turtle_pose(Turtle *turtle)
{
    Pose pose = turtle->frame;
    rotate_pair(&pose.forward, &pose.right, facing(turtle));
    return pose;
}

void turtle_face_home(Vm *vm)
{
    Vec3 position = vm->turtle.frame.position;
    turtle_set_heading(vm, 0);
    vm->turtle.frame = vm->trace->start;
    vm->turtle.frame.position = position;
}

static INLINED double within_a_turn(Vm *vm, double degrees)
{
    if (fabs(degrees) < 360)
        return degrees;
    if (fabs(degrees) < 720)
        return degrees - copysign(360, degrees);
    vm_charge(vm, fabs(degrees) > HUGE_ANGLE ? SLOW_STEPS : TRIGONOMETRY_STEPS);
    return fmod(degrees, 360);
}

static void note_turn(Vm *vm, double degrees)
{
    if (degrees == 0)
        return;
    Place place = vm_place(vm);
    Steering *steering = &vm->trace->steering;
    steering->last_turn = (float)clamp(degrees, -HUGE_ANGLE, HUGE_ANGLE);
    steering->last_turn_command = (uint16_t)(place.line << CHAR_BIT ^ place.column);
    if (steering->turn_count == 0)
        steering->first_turn = steering->last_turn;
    steering->turn_count = steering->turn_count == 0 ? 1 : 2;
}

void turtle_turn(Vm *vm, double degrees_right)
{
    Turtle *turtle = &vm->turtle;
    tell_of_turn(vm, ACTION_TURN, degrees_right);
    turtle->heading = within_a_turn(vm, turtle->heading + degrees_right);
    note_turn(vm, degrees_right);
}

void turtle_set_heading(Vm *vm, double heading)
{
    heading = within_a_turn(vm, heading);
    turtle_turn(vm, remainder(heading - vm->turtle.heading, 360));
    vm->turtle.heading = heading;
}

static SineCosine start_tilt(Vm *vm, double degrees)
{
    Turtle *turtle = &vm->turtle;
    vm_charge(vm, TRIGONOMETRY_STEPS);
    turtle->frame = turtle_pose(turtle);
    turtle->heading = 0;
    return maths_sine_cosine(within_a_turn(vm, degrees));
}

void turtle_pitch(Vm *vm, double degrees_up)
{
    tell_of_turn(vm, ACTION_PITCH, degrees_up);
    note_turn(vm, degrees_up);
    SineCosine angle = start_tilt(vm, degrees_up);
    rotate_pair(&vm->turtle.frame.forward, &vm->turtle.frame.back, angle);
}

void turtle_roll(Vm *vm, double degrees_right)
{
    tell_of_turn(vm, ACTION_ROLL, degrees_right);
    SineCosine angle = start_tilt(vm, degrees_right);
    rotate_pair(&vm->turtle.frame.right, &vm->turtle.frame.back, angle);
}

double turtle_bounded(Vm *vm, double size)
{
    if (fabs(size) > FARTHEST)
        vm_fail_limit(vm, MSG_COORDINATE_LIMIT, 0);
    return size;
}

static INLINED void count_move(Vm *vm)
{
    if (vm->options->stops_early && vm->trace->moves == vm->options->most_moves)
        vm_stop(vm);
    vm->trace->moves++;
    vm->trace->last_move = vm_place(vm);
}

static INLINED Mark *add_mark(Vm *vm, MarkKind kind, Vec3 at)
{
    Trace *trace = vm->trace;
    turtle_bounded(vm, vec3_reach(at));
    if (trace->marks.count >= vm->limits->marks)
        vm_fail_limit(vm, MSG_MARK_LIMIT, vm->limits->marks);
    count_move(vm);
    if (kind != MARK_LINE && vm->options->watcher)
        tell_of_place(vm, ACTION_SPOT, at, 0);
    if (trace->marks.count == MANY_MARKS && trace->marks.capacity < MARKS_RESERVED &&
        vm->limits->steps > MARKS_RESERVED) {
        trace->marks.items =
            arena_resize(trace->arena, trace->marks.items, MARKS_RESERVED, sizeof(Mark));
        trace->marks.capacity = MARKS_RESERVED;
    }
    PUSH(trace->arena, &trace->marks,
         (Mark){.from = at,
                .width = vm->turtle.pen_width,
                .color = vm->turtle.pen_color,
                .line = trace->last_move.line,
                .part = trace->last_move.part,
                .kind = (uint8_t)kind});
    return &LAST(&trace->marks);
}

Mark *turtle_mark(Vm *vm, MarkKind kind, Vec3 at)
{
    return add_mark(vm, kind, at);
}

static INLINED void describe_move(const Trace *trace, Mark *mark, Vec3 target, MoveKind kind)
{
    mark->to = target;
    mark->is_backward = kind == MOVE_BACKWARD;
    mark->ends_placed = kind == MOVE_TO_PLACE || kind == MOVE_JUMP;
    mark->steering = trace->steering;
    mark->steering.move_column = (uint8_t)trace->last_move.column;
}

static void add_travel(Vm *vm, const Vec3 *target, MoveKind kind)
{
    Trace *trace = vm->trace;
    Mark move = {.from = vm->turtle.frame.position,
                 .line = trace->last_move.line,
                 .part = trace->last_move.part,
                 .is_travel = true,
                 .is_jump = kind == MOVE_JUMP};
    describe_move(trace, &move, *target, kind);
    PUSH(trace->arena, &trace->travels, (Travel){move, trace->marks.count});
}

/* The target is copied only where it is wanted, so that a move can keep its own in registers. */
static INLINED void travel(Vm *vm, Vec3 target, MoveKind kind)
{
    count_move(vm);
    if (!vm->options->drops_travels && vm->trace->travels.count < MOST_TRAVELS)
        add_travel(vm, &(Vec3){target.x, target.y, target.z}, kind);
}

static INLINED void draw_line(Vm *vm, Vec3 target, Color color, MoveKind kind)
{
    Mark *mark = add_mark(vm, MARK_LINE, vm->turtle.frame.position);
    mark->color = color;
    describe_move(vm->trace, mark, target, kind);
}

static INLINED void move(Vm *vm, Vec3 target, Color color, MoveKind kind)
{
    Turtle *turtle = &vm->turtle;
    Vec3 from = turtle->frame.position;
    /* A line that goes too far is kept as far as the limit, so that the picture still shows it. */
    bool is_too_far = vec3_reach(target) > FARTHEST;
    if (is_too_far) {
        Vec3 along = vec3_subtract(target, from);
        target = vec3_step(from, along, (FARTHEST - vec3_reach(from)) / vec3_reach(along));
    }
    bool has_no_width = vm->semantics->rounds_thin_pens && turtle->pen_width == 0;
    bool draws = kind != MOVE_JUMP && turtle->pen_is_down && !has_no_width;
    if (vm->options->watcher) {
        tell(vm, ACTION_MOVE, target, 0, 0, draws ? color : COLOR_NONE, kind);
        draws = draws && !vm->options->watcher->needs_no_lines;
    }
    if (draws)
        draw_line(vm, target, color, kind);
    else
        travel(vm, target, kind);
    turtle->frame.position = target;
    if (vec3_reach(vec3_subtract(target, from)) > NEGLIGIBLE_MOVE)
        vm->trace->steering = (Steering){0};
    if (is_too_far)
        vm_fail_limit(vm, MSG_COORDINATE_LIMIT, 0);
}

void turtle_advance(Vm *vm, double distance, Color color)
{
    Turtle *turtle = &vm->turtle;
    vm_charge(vm, TRIGONOMETRY_STEPS);
    SineCosine angle = facing(turtle);
    Vec3 direction =
        weighted_sum(turtle->frame.forward, angle.cosine, turtle->frame.right, angle.sine);
    /* This crosses the whole allowed space from any point in it, and keeps the sums finite. */
    double bounded = clamp(distance, -4 * FARTHEST, 4 * FARTHEST);
    move(vm, vec3_step(turtle->frame.position, direction, bounded), color,
         distance < 0 ? MOVE_BACKWARD : MOVE_FORWARD);
}

void turtle_move_to(Vm *vm, Vec3 target, Color color)
{
    move(vm, target, color, MOVE_TO_PLACE);
}

void turtle_jump_to(Vm *vm, Vec3 target)
{
    move(vm, target, COLOR_NONE, MOVE_JUMP);
}

void turtle_write(Vm *vm, const Buffer *text)
{
    enum { WRITING_STEPS = 8 };
    Turtle *turtle = &vm->turtle;
    vm_charge(vm, WRITING_STEPS);
    if (vm->trace->output.length + turtle->text_bytes + text->length > vm->limits->output)
        vm_fail_limit(vm, MSG_OUTPUT_LIMIT, vm->limits->output);
    if (!turtle->text_arena)
        turtle->text_arena = arena_child(vm->trace->arena);
    const char *characters = text_copy(turtle->text_arena, buffer_text(text), text->length);
    turtle->text_bytes += text->length;
    vm->trace->has_written = true;
    Mark *mark = turtle_mark(vm, MARK_TEXT, turtle->frame.position);
    mark->text.characters = characters;
    mark->text.size = turtle->font_size;
    mark->text.angle = vm->semantics->text_turns ? turtle->heading : 0;
}
