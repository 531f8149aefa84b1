/* What every part of the machine may call: the count of steps, errors and warnings. */
#include "vm/vm.h"

#include "base/number.h"

enum {
    STEPS_BETWEEN_CLOCKS = 1 << 20, /* A few milliseconds, by which a timeout may be late. */
    MOST_WARNINGS = 100,            /* Nobody reads more, and wording them takes time. */
    MOST_CALLS_SHOWN = 8,           /* Under an error. The outermost call is shown besides. */
};

void vm_refuel(Vm *vm)
{
    if (vm->steps_granted > 0)
        arena_tick(vm->arena);
    else /* Most runs end on their first fuel, in less time than a few looks at the clock take. */
        arena_tick_lightly(vm->arena);
    uint64_t owed = (uint64_t)-vm->fuel;
    uint64_t left = vm->limits->steps - vm->steps_granted;
    if (owed > left) {
        vm->steps_granted = vm->limits->steps;
        vm->fuel = 0;
        vm_fail_limit(vm, MSG_STEP_LIMIT, vm->limits->steps);
    }
    uint64_t granted = left - owed > STEPS_BETWEEN_CLOCKS ? owed + STEPS_BETWEEN_CLOCKS : left;
    vm->steps_granted += granted;
    vm->fuel += (int64_t)granted;
}

const char *vm_operation(const Vm *vm)
{
    return token_spelling(vm->trace->arena, &vm->bytecode->program->dialect->notation,
                          vm_origin(vm)->token);
}

/* A recursion is folded: each place of a call is listed once, with how often it is running. */
static void add_calls(const Vm *vm, Diagnostic *error)
{
    for (size_t depth = vm_depth(vm); depth-- > 0;) {
        const Token *name = vm->frames[depth].call->origin->token;
        size_t i = 0;
        while (i < error->calls.count && !(error->calls.items[i].place.line == name->place.line &&
                                           error->calls.items[i].place.part == name->place.part &&
                                           error->calls.items[i].procedure == name->symbol->text))
            i++;
        if (i < error->calls.count)
            error->calls.items[i].times++;
        else if (error->calls.count < MOST_CALLS_SHOWN || depth == 0)
            PUSH(vm->trace->arena, &error->calls, (Call){name->symbol->text, name->place, 1});
    }
}

_Noreturn void vm_raise(Vm *vm, const Diagnostic *error)
{
    vm->error = NEW(vm->trace->arena, Diagnostic);
    *vm->error = *error;
    add_calls(vm, vm->error);
    longjmp(vm->escape, 1);
}

_Noreturn void vm_fail(Vm *vm, Saying saying)
{
    vm_raise(vm, diagnostic_new(&vm->trace->diagnostics, SEVERITY_ERROR, vm_place(vm), saying));
}

_Noreturn void vm_fail_limit(Vm *vm, MessageId message, uint64_t limit)
{
    Diagnostic *error = diagnostic_new(&vm->trace->diagnostics, SEVERITY_ERROR, vm_place(vm),
                                       SAY(message, count_text(vm->trace->arena, limit)));
    error->is_limit = true;
    vm_raise(vm, error);
}

_Noreturn void vm_fail_unanswered(Vm *vm)
{
    vm_fail(vm, SAY(MSG_NO_ANSWER, count_text(vm->trace->arena, vm->answers_used + 1)));
}

_Noreturn void vm_stop(Vm *vm)
{
    vm->is_finished = true;
    longjmp(vm->escape, 1);
}

bool vm_will_show_error(const Vm *vm)
{
    bool was_told = vm->warned_sites[vm->instruction - vm->code] & vm->site;
    return !vm->options->keeps_going ||
           (!was_told && vm->trace->diagnostics.list.count < MOST_WARNINGS);
}

bool vm_may_warn(Vm *vm)
{
    uint8_t *warned = &vm->warned_sites[vm->instruction - vm->code];
    bool may_warn = !(*warned & vm->site) && vm->trace->diagnostics.list.count < MOST_WARNINGS;
    *warned |= (uint8_t)vm->site;
    return may_warn;
}
