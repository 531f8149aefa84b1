/* What each kind of fault costs under fair marks. docs/marks.md has the table. */
#ifndef GRADE_ASSIGNMENT_COSTS_H
#define GRADE_ASSIGNMENT_COSTS_H

#include "base/json_reader.h"

typedef enum {
    /* Slips of form. */
    COST_PROSE,
    COST_TYPO,
    COST_CLEARING,
    COST_UNCALLED,
    COST_NAME,
    COST_INPUTS,
    COST_QUESTION,
    /* Faults of the program. */
    COST_MISTAKE,
    COST_SPOILED,
    COST_ERROR,
    COST_IGNORED_INPUT,
    COST_NO_PROCEDURE,
    /* Faults of the drawing. */
    COST_POSITION,
    COST_SIZE,
    COST_MIRROR,
    COST_ROTATION,
    COST_COLOR,
    COST_SHADE,
    COST_WIDTH,
    COST_FILLING,
    COST_FLAT,
    COST_BY_EYE,
    COST_STRAY,
    COST_DECORATION,
    /* Faults of what is printed. */
    COST_WORDING,
    COST_ORDER,
    COST_SPACING,
    /* Work that was not done. It costs what it is worth, so it has no name for a teacher to set. */
    COST_UNDONE,
    COST_COUNT
} CostKind;

/* By CostKind. COST_UNDONE has none, and its NULL ends the list. */
extern const char *const cost_names[COST_COUNT];

/* Shares of the points, by CostKind. */
typedef struct {
    double shares[COST_COUNT];
} Costs;

extern const Costs usual_costs;

/* The usual costs, but for those that an assignment's `deductions` sets. Reports what is wrong. */
Costs costs_read(const Json *json);

#endif
