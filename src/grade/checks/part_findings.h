/* Which of the parts of a shape check a drawing contains, as often and where it should. */
#ifndef GRADE_CHECKS_PART_FINDINGS_H
#define GRADE_CHECKS_PART_FINDINGS_H

#include "grade/checks/shape_rules.h"

typedef enum {
    PART_FOUND,
    PART_TOO_SELDOM, /* Or not at all. */
    PART_TOO_OFTEN,
    PART_MISPLACED,  /* It is there, but nowhere in the relation that is asked. */
    PART_UNSURE,     /* The search ran out of work. */
    PART_NEEDS_FLAT, /* The drawing is a solid, which has no outlines and no inside. */
} PartOutcome;

typedef struct {
    PartOutcome outcome;
    size_t count;     /* Of those that are in their place. */
    Relation broken;  /* For one that is misplaced. */
    Segments found;   /* Lines of the drawing to point at, */
    Segments missing; /* and lines that it lacks. */
} PartFinding;

/* Returns one for each of the rules' parts. */
const PartFinding *parts_find(const ShapeRules *rules, FigureSurvey *survey);

bool part_has_relations(const PartRule *rule);

#endif
