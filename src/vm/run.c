/* A run from start to end: it compiles the program, sets up the machine, runs each top-level
 * statement in turn, and goes on after errors if the options say so.
 *
 * An error is a longjmp() to here. The calls that were running are then left one by one, which
 * puts back the variables that they had hidden. */
#include "vm/run.h"

#include "vm/calls.h"
#include "vm/idle_procedures.h"
#include "vm/interpreter.h"

static void load(Vm *vm, const Program *program)
{
    const Bytecode *bytecode = vm->bytecode =
        bytecode_compile(vm->arena, program, vm->options->usage != NULL);
    vm->code = bytecode->code.items;
    vm->globals = NEW_ARRAY(vm->arena, Value, bytecode->global_count + bytecode->constants.count);
    for (size_t i = 0; i < bytecode->constants.count; i++)
        vm->globals[bytecode->global_count + i] = value_number(bytecode->constants.items[i]);
    vm->texts = NEW_ARRAY(vm->arena, Value, bytecode->texts.count);
    vm->warned_sites = NEW_ARRAY(vm->arena, uint8_t, bytecode->code.count);
    vm->bindings = NEW_ARRAY(vm->arena, const Routine *, program->bindings.count);
    for (size_t i = 0; i < program->bindings.count; i++)
        vm->bindings[i] = &bytecode->routines[program->bindings.items[i]->last->index];
    size_t capacity = bytecode->top_level.frame_size + 1;
    vm->stack = vm->registers = arena_resize(vm->arena, NULL, capacity, sizeof(Value));
    vm->stack_end = vm->stack + capacity;
    if (bytecode->is_followed)
        vm->follower = follower_new(vm);
}

/* Errors are paid for at the next block. A loop whose every pass fails may never reach one, so
 * after some ten errors it pays where it goes on. */
enum { MOST_STEPS_OWED = 20000 };

/* Returns false after an error or vm_stop(). */
static bool run_from(Vm *vm, size_t entry)
{
    vm->site = SITE_OPERATION;
    if (setjmp(vm->escape) != 0)
        return false;
    if (vm->fuel < -MOST_STEPS_OWED)
        vm_refuel(vm);
    vm_interpret(vm, entry);
    return true;
}

/* The innermost statement around the error; NULL if the rest of the top-level line is to be skipped
 * instead. That is so for a line that could not be read, since it may be a title. */
static const Resumption *find_resumption(const Vm *vm, const Node *top_statement)
{
    const Bytecode *bytecode = vm->bytecode;
    if (vm->error->is_limit ||
        (top_statement->kind == NODE_REPORT && !is_wrong_input_count(vm->error)))
        return NULL;
    size_t failed = (size_t)(vm->instruction - bytecode->code.items);
    for (size_t i = 0; i < bytecode->resumptions.count; i++)
        if (bytecode->resumptions.items[i].start <= failed &&
            failed < bytecode->resumptions.items[i].end)
            return &bytecode->resumptions.items[i];
    return NULL;
}

/* An error that a loop meets again and again is told once, but it costs steps each time: wording it
 * takes time and memory, which the limit on steps then bounds. */
static void resume(Vm *vm)
{
    enum { STEPS_OF_AN_ERROR = 2000 };
    Diagnostics *diagnostics = &vm->trace->diagnostics;
    if (vm_may_warn(vm)) {
        vm->error->severity = SEVERITY_WARNING;
        diagnostic_advise(diagnostics, vm->error, SAY(MSG_WENT_ON_AT_ONCE));
        diagnostics_add(diagnostics, vm->error);
    }
    vm->error = NULL;
    vm->fuel -= (int64_t)(STEPS_OF_AN_ERROR + vm_depth(vm) + vm->bytecode->resumptions.count);
}

/* Returns false after vm_stop(), or an error that ends the statement. */
static bool run_statement(Vm *vm, size_t index)
{
    vm->repeat = 0;
    if (vm->follower)
        follower_start_statement(vm->follower);
    const Bytecode *bytecode = vm->bytecode;
    for (size_t entry = bytecode->statement_entries[index]; !run_from(vm, entry);) {
        const Resumption *resumption =
            vm->error ? find_resumption(vm, bytecode->program->statements.items[index]) : NULL;
        if (!resumption)
            return false;
        resume(vm);
        entry = resumption->end;
    }
    return true;
}

static bool on_same_line(Place one, Place other)
{
    return one.part == other.part && one.line == other.line;
}

static void run_statements(Vm *vm)
{
    Diagnostics *diagnostics = &vm->trace->diagnostics;
    const Program *program = vm->bytecode->program;
    Place failed = NOWHERE;
    for (size_t i = 0; i < program->statements.count && !vm->is_finished; i++) {
        Place place = program->statements.items[i]->token->place;
        if (on_same_line(place, failed) || run_statement(vm, i) || !vm->error)
            continue;
        vm->is_finished = vm->error->is_limit || !vm->options->keeps_going;
        if (!vm->is_finished) {
            vm->error->severity = SEVERITY_WARNING;
            diagnostic_advise(diagnostics, vm->error, SAY(MSG_WENT_ON));
        }
        if (vm->is_finished || vm_will_show_error(vm))
            diagnostics_add(diagnostics, vm->error);
        vm->error = NULL;
        failed = place;
        while (vm_depth(vm) > 0)
            call_leave(vm, vm->registers);
    }
}

static Failure run_guarded(Vm *vm, const Program *program)
{
    Guard guard;
    arena_guard(vm->arena, &guard);
    if (setjmp(guard.escape) == 0) {
        load(vm, program);
        run_statements(vm);
        idle_procedures_note(vm->trace, program);
    }
    return arena_unguard(vm->arena);
}

/* The turtle reserves much room for a large drawing, and a program may erase most of its marks. */
static void release_spare_marks(Trace *trace)
{
    enum { FEW_MARKS = 8 }; /* Not worth a reallocation. */
    if (trace->marks.capacity <= 2 * trace->marks.count + FEW_MARKS)
        return;
    trace->marks.items =
        arena_resize(trace->arena, trace->marks.items, trace->marks.count, sizeof(Mark));
    trace->marks.capacity = trace->marks.count;
}

void vm_run(Trace *trace, const Program *program, const RunOptions *options)
{
    Arena *arena = arena_child(trace->arena);
    Vm *vm = NEW(arena, Vm);
    vm->arena = vm->scratch.arena = arena;
    vm->semantics = &program->dialect->semantics;
    vm->options = options;
    vm->limits = &options->limits;
    vm->trace = trace;
    vm->random.state = options->seed;
    vm->turtle.known = options->headings ? options->headings : NEW(arena, KnownHeadings);
    turtle_reset(vm);
    Failure failure = run_guarded(vm, program);
    Place place = vm->instruction ? vm_place(vm) : NOWHERE;
    trace->turtle = turtle_pose(&vm->turtle);
    trace->steps = vm->steps_granted - (uint64_t)(vm->fuel > 0 ? vm->fuel : 0);
    arena_free(arena);
    release_spare_marks(trace);
    if (failure != FAILURE_NONE)
        diagnostics_failure(&trace->diagnostics, failure, place);
}
