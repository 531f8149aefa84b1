/* A call of a pupil's procedure that is made on a teacher's behalf. */
#ifndef VM_PROCEDURE_CALL_H
#define VM_PROCEDURE_CALL_H

#include "syntax/dialect.h"

/* As a call's procedure: the program's own that takes so many inputs, whatever its name. */
#define ANY_PROCEDURE ""

/* A call that is written out in whichever dialect the program turns out to be. */
typedef struct {
    const char *procedure;
    Strings inputs;        /* One that is not a number is passed as a text. */
    bool takes_any_inputs; /* A check has yet to choose them, by how many the procedure takes. */
} ProcedureCall;

/* The code of a call, as the dialect writes it. */
const char *procedure_call_code(Arena *arena, const Dialect *dialect, const ProcedureCall *call);

#endif
