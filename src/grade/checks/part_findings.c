/* First finds every place at which each part occurs. A part that later ones name then stands for
 * one of its places, the same for them all, so that two eyes are inside one face. The choice that
 * meets the most rules is found by branch and bound, whose work is counted. */
#include "grade/checks/part_findings.h"

#include "measure/closed_outlines.h"
#include "measure/parts.h"

/* Of a part that has relations, no more places are looked for. */
enum { MOST_PLACES = 4000 };
/* In tests of a relation, each of which is charged by the lines of its part. */
enum { MOST_WORK = 4 * 1000 * 1000 };

typedef struct {
    Occurrences all;
    ARRAY(PlacedPart) places; /* For an outline, and for a part with relations either way. */
    bool needs_flat;
} Candidates;

typedef struct {
    Arena *arena;
    const ShapeRules *rules;
    const Linework *whole;
    Candidates *candidates;    /* These have an item for each part. */
    const PlacedPart **chosen; /* NULL where it has no place. */
    PartFinding *findings, *best;
    size_t fewest_faults;
    int64_t work_left;
} Chooser;

bool part_has_relations(const PartRule *rule)
{
    for (Relation relation = 0; relation < RELATION_COUNT; relation++)
        if (rule->related[relation])
            return true;
    return false;
}

static bool is_related(const PartRule *rule)
{
    return rule->is_named_later || part_has_relations(rule);
}

/* A part on its own is counted only until the count decides. */
static size_t enough_for(const PartRule *rule)
{
    Wanted wanted = rule->wanted;
    if (is_related(rule))
        return MOST_PLACES;
    return (size_t)(isfinite(wanted.most) ? wanted.most + 1 : greater(wanted.least, 0));
}

static void add_lines(Arena *arena, Segments *all, const Segments *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        PUSH(arena, all, lines->items[i]);
}

static double largest_sagitta(const Linework *linework, const Segments *lines)
{
    double largest = 0;
    for (size_t i = 0; i < lines->count; i++)
        largest = greater(largest, line_sagitta(&linework->curves, &lines->items[i]));
    return largest;
}

/* The lines get the marks of the pupil's ink that lies there, whose pen is the one that shows. */
static void add_placed(const Linework *whole, Segments *placed, const Segments *lines,
                       const Transform *placing)
{
    for (size_t i = 0; i < lines->count; i++) {
        Segment line = {transform_point(placing, lines->items[i].from),
                        transform_point(placing, lines->items[i].to)};
        const Segment *ink =
            segment_tree_find(whole->tree, &(Probe){segment_point(&line, 0.5), whole->size, true});
        line.mark = ink ? ink->mark : whole->dots.items->mark;
        PUSH(whole->arena, placed, line);
    }
    arena_tick(whole->arena);
}

static Candidates drawn_candidates(const Linework *whole, const PartRule *rule)
{
    size_t enough = enough_for(rule);
    Candidates candidates = {.needs_flat = whole->is_solid && rule->related[RELATION_INSIDE]};
    const PartForm *form = rule->forms;
    for (size_t i = 0;
         i < COUNT_OF(rule->forms) && rule->forms[i].linework && candidates.all.count < enough;
         i++) {
        Occurrences own =
            linework_find_part(whole, rule->forms[i].linework, rule->freedoms, enough);
        if (i == 0 || own.count > candidates.all.count) {
            candidates.all = own;
            form = &rule->forms[i];
        }
    }
    for (size_t i = 0; i < candidates.all.count && is_related(rule); i++) {
        const Transform *placing = &candidates.all.placings.items[i];
        Segments lines = {0};
        Segments border = {0};
        add_placed(whole, &lines, &form->linework->lines, placing);
        add_placed(whole, &lines, &form->linework->dots, placing);
        add_placed(whole, &border, &form->border, placing);
        double sagitta = largest_sagitta(form->linework, &form->linework->lines) * placing->scale;
        PUSH(whole->arena, &candidates.places, placed_part(whole, lines, border, sagitta));
    }
    return candidates;
}

typedef struct {
    OutlineVisitor visitor;
    const Linework *whole;
    const PartRule *rule;
    Candidates candidates;
} OutlineList;

static bool has_measures(const OutlineList *list, const Segments *border)
{
    Arena *scratch = arena_child(list->whole->arena);
    Linework outline = linework_of_outline(scratch, list->whole, border);
    FigureSurvey *survey = survey_of_outline(&outline);
    bool has_all = true;
    for (size_t i = 0; i < list->rule->measures.count && has_all; i++)
        has_all = measure_rule_is_met(&list->rule->measures.items[i], survey);
    arena_free(scratch);
    return has_all;
}

static bool list_outline(OutlineVisitor *visitor, const Segments *border)
{
    OutlineList *list = (OutlineList *)visitor;
    const Linework *whole = list->whole;
    Candidates *candidates = &list->candidates;
    if (!has_measures(list, border))
        return true;
    Segments lines = {0};
    add_lines(whole->arena, &lines, border);
    PlacedPart part = placed_part(whole, lines, lines, largest_sagitta(whole, &lines));
    for (size_t i = 0; i < candidates->places.count; i++)
        if (parts_coincide(whole, &part, &candidates->places.items[i]))
            return true;
    PUSH(whole->arena, &candidates->places, part);
    add_lines(whole->arena, &candidates->all.found, &lines);
    return ++candidates->all.count < enough_for(list->rule);
}

static Candidates outline_candidates(FigureSurvey *survey, const PartRule *rule)
{
    OutlineList list = {{0, INFINITY, INFINITY, list_outline}, survey_linework(survey), rule};
    if (list.whole->is_solid)
        return (Candidates){.needs_flat = true};
    for (size_t i = 0; i < rule->measures.count; i++) {
        const MeasureRule *measure = &rule->measures.items[i];
        if (measure->measure == MEASURE_SIDES) {
            list.visitor.fewest_sides = measure->wanted.least;
            list.visitor.most_sides = measure->wanted.most;
        } else if (measure->measure == MEASURE_CURVES) {
            list.visitor.most_curves = measure->wanted.most;
        }
    }
    bool is_complete = closed_outlines_visit(survey_network(survey), &list.visitor);
    list.candidates.all.is_cut_short = !is_complete;
    return list.candidates;
}

/* A part that is missing is one fault. What should lie by it is not blamed for that too. */
static bool is_excused(const Chooser *chooser, size_t other)
{
    return !chooser->chosen[other] && chooser->findings[other].outcome != PART_FOUND;
}

/* The first relation that the place lacks, or RELATION_COUNT. */
static Relation first_broken(Chooser *chooser, const PartRule *rule, const PlacedPart *place)
{
    for (Relation relation = 0; relation < RELATION_COUNT; relation++) {
        if (!rule->related[relation] || is_excused(chooser, rule->related[relation] - 1))
            continue;
        const PlacedPart *other = chooser->chosen[rule->related[relation] - 1];
        chooser->work_left -= (int64_t)place->lines.count;
        arena_tick_lightly(chooser->arena);
        if (!other || !parts_are_related(chooser->whole, place, relation, other))
            return relation;
    }
    return RELATION_COUNT;
}

static PartOutcome outcome_of(const Chooser *chooser, size_t index, size_t count)
{
    const PartRule *rule = &chooser->rules->parts.items[index];
    const Candidates *candidates = &chooser->candidates[index];
    bool has_most = isfinite(rule->wanted.most);
    bool is_unsure = candidates->all.is_cut_short;
    for (Relation relation = 0; relation < RELATION_COUNT; relation++) {
        size_t other = rule->related[relation];
        has_most &= !other || !is_excused(chooser, other - 1);
        is_unsure |= other && chooser->candidates[other - 1].all.is_cut_short;
    }
    if (has_most && (double)count > rule->wanted.most)
        return PART_TOO_OFTEN;
    if ((double)count < rule->wanted.least) {
        if (is_unsure)
            return PART_UNSURE;
        return count == 0 && candidates->all.count > 0 ? PART_MISPLACED : PART_TOO_SELDOM;
    }
    bool counts_all = rule->measures.count > 0 || is_related(rule);
    return has_most && counts_all && candidates->all.is_cut_short ? PART_UNSURE : PART_FOUND;
}

typedef ARRAY(const PlacedPart *) Places;

/* `fitting` gets the places that have all the part's relations to those that are chosen. */
static PartFinding find_part(Chooser *chooser, size_t index, Places *fitting)
{
    const PartRule *rule = &chooser->rules->parts.items[index];
    const Candidates *candidates = &chooser->candidates[index];
    if (candidates->needs_flat)
        return (PartFinding){PART_NEEDS_FLAT};
    PartFinding finding = {.found = candidates->all.found, .missing = candidates->all.missing};
    for (size_t i = 0; i < candidates->places.count; i++) {
        const PlacedPart *place = &candidates->places.items[i];
        Relation broken = first_broken(chooser, rule, place);
        if (broken == RELATION_COUNT) {
            PUSH(chooser->arena, fitting, place);
        } else if (i == 0 || broken > finding.broken) { /* It comes nearest. */
            finding.broken = broken;
            finding.found = place->lines;
        }
    }
    finding.count = part_has_relations(rule) ? fitting->count : candidates->all.count;
    finding.outcome = outcome_of(chooser, index, finding.count);
    if (part_has_relations(rule) && fitting->count > 0)
        finding.found = LAST(fitting)->lines;
    return finding;
}

static void choose_from(Chooser *chooser, size_t index, size_t faults)
{
    const ShapeRules *rules = chooser->rules;
    if (index == rules->parts.count) {
        chooser->fewest_faults = faults;
        for (size_t i = 0; i < index; i++)
            chooser->best[i] = chooser->findings[i];
        return;
    }
    Places fitting = {0};
    chooser->findings[index] = find_part(chooser, index, &fitting);
    chooser->work_left--;
    faults += chooser->findings[index].outcome != PART_FOUND;
    size_t choices =
        rules->parts.items[index].is_named_later && fitting.count > 0 ? fitting.count : 1;
    for (size_t i = 0; i < choices && faults < chooser->fewest_faults; i++) {
        if (i > 0 && chooser->work_left <= 0)
            break;
        chooser->chosen[index] = fitting.count > 0 ? fitting.items[i] : NULL;
        choose_from(chooser, index + 1, faults);
    }
    arena_release(fitting.items);
}

const PartFinding *parts_find(const ShapeRules *rules, FigureSurvey *survey)
{
    const Linework *whole = survey_linework(survey);
    Arena *arena = whole->arena;
    size_t count = rules->parts.count;
    Chooser chooser = {arena,
                       rules,
                       whole,
                       NEW_ARRAY(arena, Candidates, count),
                       NEW_ARRAY(arena, const PlacedPart *, count),
                       NEW_ARRAY(arena, PartFinding, count),
                       NEW_ARRAY(arena, PartFinding, count),
                       SIZE_MAX,
                       MOST_WORK};
    for (size_t i = 0; i < count; i++) {
        const PartRule *rule = &rules->parts.items[i];
        Candidates *found = &chooser.candidates[i];
        *found = rule->measures.count > 0 ? outline_candidates(survey, rule)
                                          : drawn_candidates(whole, rule);
        found->all.is_cut_short |= is_related(rule) && found->all.count == MOST_PLACES;
    }
    choose_from(&chooser, 0, 0);
    for (size_t i = 0; i < count && chooser.work_left <= 0; i++)
        if (chooser.best[i].outcome != PART_FOUND && part_has_relations(&rules->parts.items[i]))
            chooser.best[i].outcome = PART_UNSURE;
    return chooser.best;
}
