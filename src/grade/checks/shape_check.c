/* Holds a drawing to the rules of a shape check, and says what it lacks. As in comparing, a drawing
 * may be read in a few ways, and it passes if one reading meets all the rules. */
#include "grade/checks/shape_check.h"

#include "base/number.h"
#include "grade/checks/part_findings.h"

/* A drawing that runs off its canvas is also measured whole, if these shares of its length and of
 * its lines show. It cannot then earn marks for much that nobody sees. */
static const double least_share_shown = 0.5;
static const double least_share_of_lines = 0.6;

/* What is said where a measure is not as asked. A number is named by `noun`. */
static const struct {
    MessageId noun;
    MessageId if_it_fails; /* Where it is asked to hold, */
    MessageId if_it_holds; /* and where it is asked not to. */
} wordings[MEASURE_COUNT] = {
    [MEASURE_CLOSED] = {MSG_NONE, MSG_SHAPE_OPEN, MSG_SHAPE_CLOSED},
    [MEASURE_SIDES] = {MSG_OF_SIDES},
    [MEASURE_CURVES] = {MSG_OF_CURVES},
    [MEASURE_EQUAL_SIDES] = {MSG_OF_EQUAL_SIDES, MSG_SHAPE_UNEQUAL_SIDES, MSG_SHAPE_EQUAL_SIDES},
    [MEASURE_EQUAL_ANGLES] = {MSG_OF_EQUAL_ANGLES, MSG_SHAPE_UNEQUAL_ANGLES,
                              MSG_SHAPE_EQUAL_ANGLES},
    [MEASURE_RIGHT_ANGLES] = {MSG_OF_RIGHT_ANGLES},
    [MEASURE_PARALLEL_PAIRS] = {MSG_OF_PARALLEL_PAIRS},
    [MEASURE_PIECES] = {MSG_OF_PIECES},
    [MEASURE_REGIONS] = {MSG_OF_REGIONS},
    [MEASURE_LENGTH] = {MSG_OF_LENGTH},
    [MEASURE_AREA] = {MSG_OF_AREA},
    [MEASURE_WIDTH] = {MSG_OF_WIDTH},
    [MEASURE_HEIGHT] = {MSG_OF_HEIGHT},
    [MEASURE_DEPTH] = {MSG_OF_DEPTH},
    [MEASURE_ROTATIONS] = {MSG_OF_ROTATIONS, MSG_SHAPE_NO_ROTATION, MSG_SHAPE_ROTATION},
    [MEASURE_MIRRORS] = {MSG_OF_MIRRORS},
    [MEASURE_COLORS] = {MSG_OF_COLORS},
    [MEASURE_SOLID] = {MSG_NONE, MSG_SHAPE_FLAT, MSG_SHAPE_SOLID},
    [MEASURE_ENDS_AT_START] = {MSG_NONE, MSG_SHAPE_ENDS_AWAY, MSG_SHAPE_ENDS_HOME},
    [MEASURE_ENDS_FACING_START] = {MSG_NONE, MSG_SHAPE_FACES_AWAY, MSG_SHAPE_FACES_HOME},
};

typedef struct {
    Arena *arena;
    FigureSurvey *survey;
    ShapeVerdict verdict;
    size_t broken;   /* Rules, of which several may have one fault. */
    double nearness; /* The sum over the rules, each from 0 to 1. */
} Judging;

static MessageDetail wanted_detail(const Judging *judging, Wanted wanted)
{
    Arena *arena = judging->arena;
    const char *least = isfinite(wanted.least) ? number_text(arena, wanted.least) : NULL;
    const char *most = isfinite(wanted.most) ? number_text(arena, wanted.most) : NULL;
    if (wanted.least == wanted.most)
        return detail_of_text(least);
    Saying saying = SAY(MSG_WANTED_BETWEEN, least, most);
    if (!most)
        saying = SAY(MSG_WANTED_AT_LEAST, least);
    else if (!least)
        saying = SAY(MSG_WANTED_AT_MOST, most);
    return detail_of_phrase(saying_keep(arena, saying));
}

static void add_fault(Judging *judging, Saying saying, double nearness, const Segments *marks,
                      size_t role)
{
    Difference *difference = &judging->verdict.marks;
    Hints *faults = &judging->verdict.faults;
    if (faults->count == 0 || !sayings_equal(&LAST(faults).saying, &saying))
        PUSH(judging->arena, faults, (Hint){saying});
    judging->broken++;
    judging->nearness += nearness;
    for (size_t i = 0; i < marks->count; i++) {
        if (segment_length(&marks->items[i]) > 0)
            PUSH(judging->arena, &difference->lines[role], marks->items[i]);
        else if (marks->items[i].mark->kind != MARK_TEXT)
            PUSH(judging->arena, &difference->spots[role], marks->items[i]);
    }
}

/* Under 1, and the greater the nearer. */
static double nearness_to(Wanted wanted, double found)
{
    double nearest = clamp(found, wanted.least, wanted.most);
    return (lesser(found, nearest) + 1) / (greater(found, nearest) + 2);
}

static void fault_number(Judging *judging, MeasureId id, Wanted wanted)
{
    const Measurement *found = survey_measure(judging->survey, id);
    if (isnan(found->number)) {
        bool is_solid = survey_linework(judging->survey)->is_solid;
        add_fault(judging, SAY(is_solid ? MSG_SHAPE_SOLID : MSG_SHAPE_TOO_MANY_CROSSINGS), 0,
                  &(Segments){0}, ACTUAL);
        return;
    }
    bool is_too_few = found->number < wanted.least;
    bool are_edges = id == MEASURE_SIDES && survey_linework(judging->survey)->is_solid;
    MessageId noun = are_edges ? MSG_OF_EDGES : wordings[id].noun;
    add_fault(judging,
              SAY(MSG_SHAPE_NUMBER, saying_keep(judging->arena, SAY(noun)),
                  wanted_detail(judging, wanted), number_text(judging->arena, found->number)),
              nearness_to(wanted, found->number),
              is_too_few ? &found->if_too_few : &found->if_too_many, ACTUAL);
}

static void fault_truth(Judging *judging, MeasureId id, bool must_hold)
{
    const Measurement *found = survey_measure(judging->survey, id);
    MessageId message = must_hold ? wordings[id].if_it_fails : wordings[id].if_it_holds;
    if (must_hold && found->if_too_few.count == 0 && id == MEASURE_CLOSED)
        message = MSG_SHAPE_NO_LINES;
    if (must_hold && found->if_too_few.count == 0 && measure_unit(id) == UNIT_EVENNESS)
        message = id == MEASURE_EQUAL_SIDES ? MSG_SHAPE_TOO_FEW_SIDES : MSG_SHAPE_TOO_FEW_CORNERS;
    add_fault(judging,
              SAY(message, number_text(judging->arena, found->details[0]),
                  number_text(judging->arena, found->details[1])),
              1 / (2 + fabs(found->details[0] - found->details[1])),
              must_hold ? &found->if_too_few : &found->if_too_many, ACTUAL);
}

static void judge_measure(Judging *judging, const MeasureRule *rule)
{
    if (measure_rule_is_met(rule, judging->survey))
        judging->nearness++;
    else if (measure_rule_is_of_number(rule))
        fault_number(judging, rule->measure, rule->wanted);
    else
        fault_truth(judging, rule->measure, rule->must_hold);
}

static Saying part_fault(const Judging *judging, const ShapeRules *rules, const PartRule *rule,
                         const PartFinding *finding)
{
    static const MessageId misplaced[RELATION_COUNT] = {
        [RELATION_INSIDE] = MSG_SHAPE_PART_NOT_INSIDE,
        [RELATION_ABOVE] = MSG_SHAPE_PART_NOT_ABOVE,
        [RELATION_TOUCHES] = MSG_SHAPE_PART_NOT_TOUCHING};
    if (finding->outcome == PART_NEEDS_FLAT)
        return SAY(MSG_SHAPE_SOLID);
    if (finding->outcome == PART_MISPLACED)
        return SAY(misplaced[finding->broken], rule->name,
                   rules->parts.items[rule->related[finding->broken] - 1].name);
    MessageId message =
        finding->outcome == PART_TOO_OFTEN ? MSG_SHAPE_PART_TOO_OFTEN : MSG_SHAPE_PART_TOO_SELDOM;
    if (finding->outcome == PART_UNSURE)
        message = MSG_SHAPE_PART_NOT_FOUND;
    else if (finding->count == 0)
        message = MSG_SHAPE_PART_MISSING;
    else if (part_has_relations(rule))
        message = MSG_SHAPE_PART_COUNT_IN_PLACE;
    return SAY(message, rule->name, wanted_detail(judging, rule->wanted),
               count_text(judging->arena, finding->count));
}

static void judge_parts(Judging *judging, const ShapeRules *rules)
{
    const PartFinding *findings = parts_find(rules, judging->survey);
    for (size_t i = 0; i < rules->parts.count; i++) {
        const PartRule *rule = &rules->parts.items[i];
        const PartFinding *finding = &findings[i];
        bool is_there = finding->outcome == PART_TOO_OFTEN || finding->outcome == PART_MISPLACED;
        if (finding->outcome == PART_FOUND)
            judging->nearness++;
        else
            add_fault(judging, part_fault(judging, rules, rule, finding),
                      nearness_to(rule->wanted, (double)finding->count),
                      is_there ? &finding->found : &finding->missing, is_there ? ACTUAL : EXPECTED);
    }
}

static ShapeVerdict judge_reading(Arena *arena, const ShapeRules *rules, const Trace *trace,
                                  const Figure *figure)
{
    Judging judging = {arena, survey_new(arena, trace, figure)};
    for (size_t i = 0; i < rules->measures.count; i++)
        judge_measure(&judging, &rules->measures.items[i]);
    if (rules->parts.count > 0)
        judge_parts(&judging, rules);
    ShapeVerdict verdict = judging.verdict;
    double count = (double)(rules->measures.count + rules->parts.count);
    verdict.passes = verdict.faults.count == 0;
    verdict.share = 1 - (double)judging.broken / count;
    verdict.likeness = verdict.passes ? 1 : judging.nearness / count;
    verdict.figure = verdict.passes ? figure : survey_linework(judging.survey)->figure;
    return verdict;
}

ShapeVerdict shape_judge(Arena *arena, const ShapeRules *rules, const Trace *trace)
{
    Figure *whole = NEW(arena, Figure);
    *whole = figure_of_trace(arena, trace, 0);
    if (figure_is_empty(whole)) {
        ShapeVerdict empty = {.figure = whole};
        PUSH(arena, &empty.faults, hint_of_nothing_shown(whole, trace));
        return empty;
    }
    const Figure *shown = figure_as_shown(whole);
    bool is_whole_read =
        shown != whole && shown->length >= least_share_shown * whole->length &&
        (double)shown->lines.count >= least_share_of_lines * (double)whole->lines.count;
    const Figure *const readings[] = {shown, shown->ideal, is_whole_read ? whole : NULL,
                                      is_whole_read ? whole->ideal : NULL};
    ShapeVerdict best = judge_reading(arena, rules, trace, shown);
    for (size_t i = 1; i < COUNT_OF(readings) && !best.passes; i++) {
        ShapeVerdict verdict = readings[i] ? judge_reading(arena, rules, trace, readings[i]) : best;
        if (verdict.share > best.share)
            best = verdict;
    }
    return best;
}
