/* What the files of built-ins share. */
#ifndef VM_BUILTINS_H
#define VM_BUILTINS_H

#include "vm/vm.h"

/* Several built-ins share a function, which asks which of them it is. */
static inline Builtin running_builtin(const Vm *vm)
{
    return (Builtin)vm->instruction->builtin;
}

/* A colour, or a text such as "#ff8000". */
bool value_as_color(Value value, Color *color);
/* One of those, or a list of three parts. */
Color value_to_color(Vm *vm, Value value);
/* Faces the turtle by the dialect's own kind of heading. */
void set_heading(Vm *vm, double heading);

#endif
