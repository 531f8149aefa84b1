/* The built-ins for comparisons and truth. */
#include "vm/builtins.h"

#include <string.h>

static Value equality(Vm *vm, const Value *inputs, size_t count)
{
    (void)count;
    return value_boolean(value_equals(vm, inputs[0], inputs[1]) ==
                         (running_builtin(vm) == BUILTIN_EQUAL));
}

/* Two texts go by their code points, unless both are numbers. */
static int order_of(Vm *vm, Value one, Value other)
{
    double left = 0;
    double right = 0;
    if (one.type == VALUE_TEXT && other.type == VALUE_TEXT &&
        !(value_as_number(vm, one, &left) && value_as_number(vm, other, &right)))
        return strcmp(one.text->bytes, other.text->bytes);
    left = value_to_number(vm, one);
    right = value_to_number(vm, other);
    return (left > right) - (left < right);
}

static Value ordering(Vm *vm, const Value *inputs, size_t count)
{
    (void)count;
    if (inputs[0].type != inputs[1].type && vm->semantics->equality == EQUALITY_STRICT) {
        if (vm_may_warn(vm)) {
            const Saying *left = value_describe(vm, inputs[0]);
            diagnostics_warn(
                &vm->trace->diagnostics, vm_place(vm),
                SAY(MSG_UNORDERED, vm_operation(vm), left, value_describe(vm, inputs[1])));
        }
        return value_boolean(false);
    }
    int order = order_of(vm, inputs[0], inputs[1]);
    Builtin builtin = running_builtin(vm);
    if (order == 0)
        return value_boolean(builtin == BUILTIN_LESS_OR_EQUAL ||
                             builtin == BUILTIN_GREATER_OR_EQUAL);
    return value_boolean((order < 0) ==
                         (builtin == BUILTIN_LESS || builtin == BUILTIN_LESS_OR_EQUAL));
}

static Value truth(Vm *vm, const Value *inputs, size_t count)
{
    (void)inputs, (void)count;
    return value_boolean(running_builtin(vm) == BUILTIN_TRUE);
}

/* Every input must be a condition, even one that cannot change the result. */
static size_t count_true(Vm *vm, const Value *inputs, size_t count)
{
    size_t true_ones = 0;
    for (size_t i = 0; i < count; i++)
        true_ones += value_is_true(vm, inputs[i]);
    return true_ones;
}

static Value all_true(Vm *vm, const Value *inputs, size_t count)
{
    return value_boolean(count_true(vm, inputs, count) == count);
}

static Value any_true(Vm *vm, const Value *inputs, size_t count)
{
    return value_boolean(count_true(vm, inputs, count) > 0);
}

static Value none_true(Vm *vm, const Value *inputs, size_t count)
{
    return value_boolean(count_true(vm, inputs, count) == 0);
}

static Value assertion(Vm *vm, const Value *inputs, size_t count)
{
    (void)count;
    if (!value_is_true(vm, inputs[0]))
        vm_fail(vm, SAY(MSG_ASSERTION_FAILED, vm_operation(vm)));
    return NOTHING;
}

const BuiltinFunction logic_builtins[BUILTIN_COUNT] = {
    [BUILTIN_EQUAL] = equality,   [BUILTIN_NOT_EQUAL] = equality,
    [BUILTIN_LESS] = ordering,    [BUILTIN_LESS_OR_EQUAL] = ordering,
    [BUILTIN_GREATER] = ordering, [BUILTIN_GREATER_OR_EQUAL] = ordering,
    [BUILTIN_TRUE] = truth,       [BUILTIN_FALSE] = truth,
    [BUILTIN_AND] = all_true,     [BUILTIN_OR] = any_true,
    [BUILTIN_NOT] = none_true,    [BUILTIN_ASSERT] = assertion,
};
