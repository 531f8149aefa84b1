/* What is asked of one measure, and whether a drawing or an outline meets that. */
#ifndef GRADE_CHECKS_MEASURE_RULE_H
#define GRADE_CHECKS_MEASURE_RULE_H

#include "measure/measure.h"

/* From `least` to `most`, either of which may be infinite. */
typedef struct {
    double least, most;
} Wanted;

typedef struct {
    MeasureId measure;
    bool asks_truth; /* Then it is `must_hold` that is asked, and not a number. */
    bool must_hold;
    Wanted wanted; /* For a truth too: a number holds if it is at least 1. */
} MeasureRule;

typedef ARRAY(MeasureRule) MeasureRules;

/* Whether it is judged by `wanted`, and not by whether the measure holds. */
bool measure_rule_is_of_number(const MeasureRule *rule);
bool measure_rule_is_met(const MeasureRule *rule, FigureSurvey *survey);

#endif
