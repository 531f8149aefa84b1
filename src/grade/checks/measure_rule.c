/* Holds a measurement to a rule, with the slack that its unit calls for. */
#include "grade/checks/measure_rule.h"

/* How far a measured size may be from an asked one, as a share of it. Rounded sides add up to a
 * length that is off by a little, but 396 is not 400. Curves and areas are less exact. */
static const double straight_slack = 0.004;
static const double curved_slack = 0.02;
static const double area_slack = 0.008;

static double slack_for(const Linework *linework, MeasureId id, double found)
{
    double share = linework->lines.count > linework->side_count ? curved_slack : straight_slack;
    double length =
        id == MEASURE_LENGTH ? linework->blur * (double)linework->side_count : linework->blur;
    switch (measure_unit(id)) {
    case UNIT_STEPS: /* At least what rounding one length changes. */
        return greater(lesser(0.5, found / 20), share * found) + length;
    case UNIT_SQUARE_STEPS:
        return (area_slack + 2 * (share - straight_slack)) * found +
               2 * linework->blur * sqrt(found);
    case UNIT_TRUTH:
    case UNIT_EVENNESS:
    case UNIT_COUNT:
        break;
    }
    return 0;
}

/* One turn always leaves a drawing the same, so its rotations hold only from two on. */
bool measure_rule_is_of_number(const MeasureRule *rule)
{
    MeasureUnit unit = measure_unit(rule->measure);
    return !rule->asks_truth ||
           (unit != UNIT_TRUTH && unit != UNIT_EVENNESS && rule->measure != MEASURE_ROTATIONS);
}

bool measure_rule_is_met(const MeasureRule *rule, FigureSurvey *survey)
{
    const Measurement *found = survey_measure(survey, rule->measure);
    if (!measure_rule_is_of_number(rule))
        return found->holds == rule->must_hold;
    double slack = slack_for(survey_linework(survey), rule->measure, found->number);
    return found->number + slack >= rule->wanted.least &&
           found->number - slack <= rule->wanted.most;
}
