/* A check of an open task: what a drawing must measure, and what it must contain.
 * docs/shapes.md has the keys. */
#ifndef GRADE_CHECKS_SHAPE_CHECK_H
#define GRADE_CHECKS_SHAPE_CHECK_H

#include "base/json_reader.h"
#include "compare/compare.h"
#include "measure/measure.h"

/* From `least` to `most`, either of which may be infinite. */
typedef struct {
    double least, most;
} Wanted;

typedef struct {
    MeasureId measure;
    bool asks_truth; /* Then it is `must_hold` that is asked, and not a number. */
    bool must_hold;
    Wanted wanted;
} MeasureRule;

typedef struct {
    const char *name;         /* As feedback calls it. */
    const Linework *forms[2]; /* As drawn, and ideal or NULL. */
    unsigned freedoms;
    Wanted wanted;
} PartRule;

typedef struct {
    ARRAY(MeasureRule) measures;
    ARRAY(PartRule) parts;
} ShapeRules;

/* A caller's own loader starts with this structure. */
typedef struct PartLoader {
    /* Runs one of the teacher's programs. If it cannot be read or has an error, this reports that
     * and returns NULL. The trace must last as long as the rules. */
    const Trace *(*run)(struct PartLoader *loader, const char *path);
} PartLoader;

/* Adds the keys that only a shape check has. */
void shape_keys_add(Arena *arena, Strings *keys);
/* Reports what is wrong, and a check that asks for nothing. */
ShapeRules shape_rules_read(Arena *arena, const Json *check, PartLoader *loader);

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
