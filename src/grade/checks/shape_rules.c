/* Reads the keys of a shape check. */
#include "grade/checks/shape_check.h"

#include "base/file.h"
#include "base/number.h"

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
    if (rule.asks_truth)
        json_read_boolean(json, &rule.must_hold);
    else
        rule.wanted =
            read_wanted(json, unit == UNIT_COUNT || unit == UNIT_EVENNESS, LARGEST_EXACT_WHOLE);
    return rule;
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

static const Linework *form_of(Arena *arena, const Figure *figure)
{
    Linework *form = NEW(arena, Linework);
    *form = linework_of(arena, figure);
    return form;
}

static void read_part(Arena *arena, const Json *json, PartLoader *loader, ShapeRules *rules)
{
    const char *path = NULL;
    if (!json_read_object(json,
                          (const char *const[]){"program", "name", "count", "ignore", NULL}) ||
        !json_read_text(json_required(json, "program"), &path))
        return;
    PartRule rule = {path_stem(arena, path_name(path)),
                     {NULL},
                     read_freedoms(arena, json_member(json, "ignore")),
                     {1, INFINITY}};
    json_read_text(json_member(json, "name"), &rule.name);
    if (json_member(json, "count")->value)
        rule.wanted = read_wanted(json_member(json, "count"), true, MOST_OCCURRENCES);
    const Trace *trace = loader->run(loader, path);
    if (!trace)
        return;
    Figure *figure = NEW(arena, Figure);
    *figure = figure_of_trace(arena, trace, 0);
    rule.forms[0] = form_of(arena, figure);
    rule.forms[1] = figure->ideal ? form_of(arena, figure->ideal) : NULL;
    if (rule.forms[0]->lines.count + rule.forms[0]->dots.count == 0)
        json_expected(json_member(json, "program"), SAY(MSG_A_DRAWING_PROGRAM));
    PUSH(arena, &rules->parts, rule);
}

ShapeRules shape_rules_read(Arena *arena, const Json *check, PartLoader *loader)
{
    ShapeRules rules = {0};
    for (MeasureId id = 0; id < MEASURE_COUNT; id++) {
        const Json *value = json_member(check, measure_name(id));
        if (value->value)
            PUSH(arena, &rules.measures, read_measure(value, id));
    }
    const Json *parts = json_member(check, "contains");
    for (size_t i = 0, count = json_read_filled_list(parts, MOST_PARTS); i < count; i++)
        read_part(arena, json_item(parts, i), loader, &rules);
    if (rules.measures.count == 0 && !parts->value)
        json_expected(check, SAY(MSG_SOME_MEASURE));
    return rules;
}
