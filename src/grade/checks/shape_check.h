/* A check of an open task: whether a drawing has the measures and the parts that are asked for. */
#ifndef GRADE_CHECKS_SHAPE_CHECK_H
#define GRADE_CHECKS_SHAPE_CHECK_H

#include "compare/compare.h"
#include "grade/checks/shape_rules.h"

typedef struct {
    bool passes;
    double share;         /* Of the rules that are met; 0 if nothing shows. */
    double likeness;      /* 1 for a pass, and otherwise the greater the nearer the numbers are. */
    Hints faults;         /* Each says what was asked and what was found. */
    const Figure *figure; /* With `marks`, for difference_overlay(). */
    Difference marks;
} ShapeVerdict;

/* The trace has no error. */
ShapeVerdict shape_judge(Arena *arena, const ShapeRules *rules, const Trace *trace);

#endif
