/* Holds a drawing to the rules of a shape check, and says what it lacks. As in comparing, a drawing
 * may be read in a few ways, and it passes if one reading meets all the rules. */
#include "grade/checks/shape_check.h"

#include "base/number.h"
#include "measure/parts.h"

/* A drawing that runs off its canvas is also measured whole, if these shares of its length and of
 * its lines show. It cannot then earn marks for much that nobody sees. */
static const double least_share_shown = 0.5;
static const double least_share_of_lines = 0.6;

/* How far a measured size may be from an asked one, as a share of it. Rounded sides add up to a
 * length that is off by a little, but 396 is not 400. Curves and areas are less exact. */
static const double straight_slack = 0.004;
static const double curved_slack = 0.02;
static const double area_slack = 0.008;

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
    PUSH(judging->arena, &judging->verdict.faults, (Hint){saying});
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

static void judge_number(Judging *judging, MeasureId id, Wanted wanted)
{
    const Measurement *found = survey_measure(judging->survey, id);
    if (isnan(found->number)) {
        bool is_solid = survey_linework(judging->survey)->is_solid;
        add_fault(judging, SAY(is_solid ? MSG_SHAPE_SOLID : MSG_SHAPE_TOO_MANY_CROSSINGS), 0,
                  &(Segments){0}, ACTUAL);
        return;
    }
    double slack = slack_for(survey_linework(judging->survey), id, found->number);
    bool is_too_few = found->number + slack < wanted.least;
    if (!is_too_few && found->number - slack <= wanted.most) {
        judging->nearness++;
        return;
    }
    add_fault(judging,
              SAY(MSG_SHAPE_NUMBER, saying_keep(judging->arena, SAY(wordings[id].noun)),
                  wanted_detail(judging, wanted), number_text(judging->arena, found->number)),
              nearness_to(wanted, found->number),
              is_too_few ? &found->if_too_few : &found->if_too_many, ACTUAL);
}

static void judge_truth(Judging *judging, MeasureId id, bool must_hold)
{
    if (wordings[id].if_it_fails == MSG_NONE) {
        judge_number(judging, id, must_hold ? (Wanted){1, INFINITY} : (Wanted){0, 0});
        return;
    }
    const Measurement *found = survey_measure(judging->survey, id);
    if (found->holds == must_hold) {
        judging->nearness++;
        return;
    }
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

static MessageId why_too_few(const Occurrences *found)
{
    if (found->is_cut_short)
        return MSG_SHAPE_PART_NOT_FOUND;
    return found->count > 0 ? MSG_SHAPE_PART_TOO_SELDOM : MSG_SHAPE_PART_MISSING;
}

static void judge_part(Judging *judging, const PartRule *rule)
{
    Wanted wanted = rule->wanted;
    size_t enough = (size_t)(isfinite(wanted.most) ? wanted.most + 1 : greater(wanted.least, 0));
    Occurrences found = {0};
    for (size_t i = 0; i < COUNT_OF(rule->forms) && rule->forms[i] && found.count < enough; i++) {
        Occurrences own = linework_find_part(survey_linework(judging->survey), rule->forms[i],
                                             rule->freedoms, enough);
        if (i == 0 || own.count > found.count)
            found = own;
    }
    double count = (double)found.count;
    if (count >= wanted.least && count <= wanted.most) {
        judging->nearness++;
        return;
    }
    MessageId message = count > wanted.most ? MSG_SHAPE_PART_TOO_OFTEN : why_too_few(&found);
    add_fault(judging,
              SAY(message, rule->name, wanted_detail(judging, wanted),
                  count_text(judging->arena, found.count)),
              nearness_to(wanted, count), count > wanted.most ? &found.found : &found.missing,
              count > wanted.most ? ACTUAL : EXPECTED);
}

static ShapeVerdict judge_reading(Arena *arena, const ShapeRules *rules, const Trace *trace,
                                  const Figure *figure)
{
    Judging judging = {arena, survey_new(arena, trace, figure)};
    for (size_t i = 0; i < rules->measures.count; i++) {
        const MeasureRule *rule = &rules->measures.items[i];
        if (rule->asks_truth)
            judge_truth(&judging, rule->measure, rule->must_hold);
        else
            judge_number(&judging, rule->measure, rule->wanted);
    }
    for (size_t i = 0; i < rules->parts.count; i++)
        judge_part(&judging, &rules->parts.items[i]);
    ShapeVerdict verdict = judging.verdict;
    double count = (double)(rules->measures.count + rules->parts.count);
    verdict.passes = verdict.faults.count == 0;
    verdict.share = 1 - (double)verdict.faults.count / count;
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
