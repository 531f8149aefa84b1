/* Reads the keys of a shape check. */
#include "grade/checks/shape_rules.h"

#include "base/file.h"
#include "base/number.h"
#include "compare/place/placings.h"
#include "measure/closed_outlines.h"

/* Far beyond any real task. They bound the time that one check can ask for. */
enum { MOST_PARTS = 100, MOST_OCCURRENCES = 10000 };

void shape_keys_add(Arena *arena, Strings *keys)
{
    for (MeasureId id = 0; id < MEASURE_COUNT; id++)
        PUSH(arena, keys, measure_name(id));
    PUSH(arena, keys, "contains");
}

static bool read_bound(const Json *json, bool is_count, double most, double *bound)
{
    int64_t whole = 0;
    if (!is_count)
        return json_read_number(json, 0, most, bound);
    if (!json_read_whole(json, 0, (int64_t)most, &whole))
        return false;
    *bound = (double)whole;
    return true;
}

/* A number, or an object with `min`, `max` or both. */
static Wanted read_wanted(const Json *json, bool is_count, double most)
{
    Wanted wanted = {-INFINITY, INFINITY};
    if (json_is_number(json->value)) {
        read_bound(json, is_count, most, &wanted.least);
        return (Wanted){wanted.least, wanted.least};
    }
    if (!json_is_object(json->value) || json_object_size(json->value) == 0) {
        json_expected(json, SAY(MSG_A_MEASURE));
    } else if (json_read_object(json, (const char *const[]){"min", "max", NULL})) {
        read_bound(json_member(json, "min"), is_count, most, &wanted.least);
        read_bound(json_member(json, "max"), is_count, most, &wanted.most);
        if (wanted.least > wanted.most)
            json_expected(json, SAY(MSG_A_RISING_RANGE));
    }
    return wanted;
}

static MeasureRule read_measure(const Json *json, MeasureId id)
{
    MeasureUnit unit = measure_unit(id);
    MeasureRule rule = {id, unit == UNIT_TRUTH || json_is_boolean(json->value)};
    if (rule.asks_truth) {
        json_read_boolean(json, &rule.must_hold);
        rule.wanted = rule.must_hold ? (Wanted){1, INFINITY} : (Wanted){0, 0};
    } else {
        rule.wanted =
            read_wanted(json, unit == UNIT_COUNT || unit == UNIT_EVENNESS, LARGEST_EXACT_WHOLE);
    }
    return rule;
}

static MeasureRules read_measures(Arena *arena, const Json *json)
{
    MeasureRules rules = {0};
    for (MeasureId id = 0; id < MEASURE_COUNT; id++) {
        const Json *value = json_member(json, measure_name(id));
        if (value->value)
            PUSH(arena, &rules, read_measure(value, id));
    }
    return rules;
}

/* A list of names, or a text with commas between them. */
static unsigned read_freedoms(Arena *arena, const Json *json)
{
    unsigned freedoms = 0;
    Strings items = {0};
    if (!json->value)
        return FREE_POSITION | FREE_ROTATION | FREE_SCALE | FREE_MIRROR;
    json_read_scalars(json, &items);
    Strings names = text_split(arena, text_join(arena, items.items, items.count, ","), ',');
    for (size_t i = 0; i < names.count; i++) {
        int index = text_index(names.items[i], freedom_names);
        if (index >= 0)
            freedoms |= 1U << index;
        else if (*names.items[i])
            json_expected(json, SAY(MSG_SOME_FREEDOMS, text_list(arena, freedom_names)));
    }
    return freedoms;
}

static PartForm form_of(Arena *arena, const Figure *figure)
{
    Linework *linework = NEW(arena, Linework);
    *linework = linework_of(arena, figure);
    return (PartForm){linework};
}

static void read_program(Arena *arena, const Json *json, PartLoader *loader, PartRule *rule)
{
    const char *path = NULL;
    if (!json_read_text(json_member(json, "program"), &path))
        return;
    rule->name = path_stem(arena, path_name(path));
    rule->freedoms = read_freedoms(arena, json_member(json, "ignore"));
    const Trace *trace = loader->run(loader, path);
    if (!trace)
        return;
    Figure *figure = NEW(arena, Figure);
    *figure = figure_of_trace(arena, trace, 0);
    rule->forms[0] = form_of(arena, figure);
    if (figure->ideal)
        rule->forms[1] = form_of(arena, figure->ideal);
    if (rule->forms[0].linework->lines.count + rule->forms[0].linework->dots.count == 0)
        json_expected(json_member(json, "program"), SAY(MSG_A_DRAWING_PROGRAM));
}

static void find_borders(const Json *json, PartRule *holder)
{
    for (size_t i = 0; i < COUNT_OF(holder->forms) && holder->forms[i].linework; i++) {
        PartForm *form = &holder->forms[i];
        if (form->border.count == 0)
            form->border = largest_closed_outline(form->linework);
        if (form->border.count == 0) {
            json_expected(json, SAY(MSG_A_CLOSED_PART));
            return;
        }
    }
}

/* Returns the place of the one earlier part that has the name, plus one; or 0. */
static size_t read_relation(const Json *json, Relation relation, ShapeRules *rules)
{
    const char *name = NULL;
    if (!json_read_text(json, &name))
        return 0;
    size_t place = 0;
    size_t namesakes = 0;
    for (size_t i = 0; i < rules->parts.count; i++) {
        if (text_equal(rules->parts.items[i].name, name)) {
            place = i;
            namesakes++;
        }
    }
    if (namesakes != 1) {
        json_expected(json, SAY(MSG_AN_EARLIER_PART));
        return 0;
    }
    rules->parts.items[place].is_named_later = true;
    if (relation == RELATION_INSIDE)
        find_borders(json, &rules->parts.items[place]);
    return place + 1;
}

/* A part has a program or measures, and never both. */
static bool check_part_keys(Arena *arena, const Json *json)
{
    bool has_program = json_member(json, "program")->value != NULL;
    Strings keys = {0};
    PUSH(arena, &keys, "program");
    PUSH(arena, &keys, "name");
    PUSH(arena, &keys, "count");
    for (Relation relation = 0; relation < RELATION_COUNT; relation++)
        PUSH(arena, &keys, relation_names[relation]);
    if (has_program)
        PUSH(arena, &keys, "ignore");
    for (MeasureId id = 0; id < MEASURE_COUNT && !has_program; id++)
        if (!measure_needs_run(id))
            PUSH(arena, &keys, measure_name(id));
    PUSH(arena, &keys, NULL);
    return json_read_object(json, keys.items);
}

static void read_part(Arena *arena, const Json *json, PartLoader *loader, ShapeRules *rules)
{
    if (!check_part_keys(arena, json))
        return;
    PartRule rule = {"", .measures = read_measures(arena, json), .wanted = {1, INFINITY}};
    if (json_member(json, "program")->value)
        read_program(arena, json, loader, &rule);
    else if (rule.measures.count == 0)
        json_expected(json, SAY(MSG_A_PART));
    json_read_text(rule.measures.count > 0 ? json_required(json, "name")
                                           : json_member(json, "name"),
                   &rule.name);
    if (json_member(json, "count")->value)
        rule.wanted = read_wanted(json_member(json, "count"), true, MOST_OCCURRENCES);
    for (Relation relation = 0; relation < RELATION_COUNT; relation++)
        rule.related[relation] =
            read_relation(json_member(json, relation_names[relation]), relation, rules);
    PUSH(arena, &rules->parts, rule);
}

ShapeRules shape_rules_read(Arena *arena, const Json *check, PartLoader *loader)
{
    ShapeRules rules = {read_measures(arena, check)};
    const Json *parts = json_member(check, "contains");
    for (size_t i = 0, count = json_read_filled_list(parts, MOST_PARTS); i < count; i++)
        read_part(arena, json_item(parts, i), loader, &rules);
    if (rules.measures.count == 0 && !parts->value)
        json_expected(check, SAY(MSG_SOME_MEASURE));
    return rules;
}
