/* A shape check that calls a pupil's procedure however many inputs it takes. docs/assignments.md
 * has the rules. */
#ifndef GRADE_CHECKS_ANY_INPUTS_H
#define GRADE_CHECKS_ANY_INPUTS_H

#include "grade/checks/shape_check.h"
#include "vm/script.h"

/* Each procedure is called with so many sets of values. */
enum { VALUE_SETS = 5 };

/* What the procedure that comes nearest does with them. */
typedef struct {
    ProcedureCall call; /* The one whose run is worst. It has no procedure if there is none. */
    const char
        *idle_input; /* The first that never changes the drawing, as it is spelled; or NULL. */
    Place idle_place;
    double share; /* Of the rules. That the inputs matter is one more. */
} AnyInputsTrial;

AnyInputsTrial any_inputs_try(Arena *arena, const ShapeRules *rules, const Script *script,
                              const RunOptions *options);

#endif
