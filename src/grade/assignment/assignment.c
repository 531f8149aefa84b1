/* Reads an assignment's JSON: the defaults at its top, and then each check, which starts from
 * them. The teacher's programs are loaded as they are named. If nothing is wrong so far,
 * solutions.c then runs the solutions. */
#include "grade/assignment/assignment.h"

#include "base/number.h"
#include "class/programs.h"
#include "grade/assignment/check_reader.h"
#include "grade/assignment/solutions.h"
#include "grade/checks/judge.h"
#include "settings/tables.h"
#include "source/document.h"
#include "source/foreign.h"

#include <string.h>

/* With the most, a check may take minutes. */
static const double least_effort = 0.01;
static const double most_effort = 1000;

static void read_starters(AssignmentReader *reader, const Json *json)
{
    Strings paths = {0};
    json_read_scalars(json, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const Script *script = load_teachers_program(reader, paths.items[i], NULL);
        Buffer text = {.arena = reader->arena};
        for (size_t part = 0; script && part < script->source->diagnostics.parts.count; part++)
            buffer_format(&text, "%s\n", script->source->diagnostics.parts.items[part].text);
        for (size_t j = 0; script && dialects[j]; j++)
            if (dialects[j] == script->dialect)
                reader->assignment->starters[j] = buffer_text(&text);
    }
}

static bool has_errors(const AssignmentReader *reader)
{
    return context_has_errors(reader->context, reader->diagnostics);
}

static void read_checks(AssignmentReader *reader, const Json *json)
{
    enum { MOST_CHECKS = 1000 };
    const Json *checks = json_member(json, "checks");
    size_t count = json_read_filled_list(checks, MOST_CHECKS);
    if (!checks->value) /* A check without keys is one of the drawing. */
        check_read(reader, checks);
    for (size_t i = 0; i < count && !has_errors(reader); i++)
        check_read(reader, json_item(checks, i));
}

/* Reads the title, the file's name and the defaults of the checks. False if a key is unknown. */
static bool read_top_keys(AssignmentReader *reader, const Json *json)
{
    Assignment *assignment = reader->assignment;
    const struct {
        const Setting *table;
        void *structure;
    } groups[] = {{reading_settings, &assignment->run},
                  {running_settings, &assignment->run},
                  {limit_settings, &assignment->run},
                  {comparing_settings, &reader->compare},
                  {repairing_settings, &reader->repair}};
    Strings keys = {0};
    keys_add(reader->arena, &keys,
             (const char *const[]){"title", "solution", "starter", "file", "checks", "partial",
                                   "deductions", "given", "effort", NULL});
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        keys_add_settings(reader->arena, &keys, groups[i].table);
    if (!keys_check(json, &keys))
        return false;
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        settings_read(json, groups[i].table, groups[i].structure, reader->context);
    json_read_text(json_member(json, "title"), &assignment->title);
    json_read_text(json_member(json, "file"), &assignment->file_name);
    reader->partial = partial_of(json_member(json, "partial"), reader->partial);
    assignment->costs = costs_read(json_member(json, "deductions"));
    assignment->effort = 1;
    json_read_number(json_member(json, "effort"), least_effort, most_effort, &assignment->effort);
    return true;
}

static void read_given(AssignmentReader *reader, const Json *json)
{
    const char *path = NULL;
    const Script *script =
        json_read_text(json, &path) ? load_teachers_program(reader, path, NULL) : NULL;
    if (script)
        reader->assignment->given =
            script_for_assignment(reader->arena, reader->assignment, script);
}

static const Assignment *read_assignment(const Json *json, const Lexicon *lexicon,
                                         const RunOptions *run, const CompareOptions *compare,
                                         const RepairOptions *repair, Partial partial,
                                         SettingContext *context)
{
    Arena *arena = context->arena;
    Assignment *assignment = NEW(arena, Assignment);
    *assignment =
        (Assignment){lexicon, path_stem(arena, path_name(json->diagnostics->file)), .run = *run};
    AssignmentReader reader = {arena,
                               assignment,
                               context,
                               json->diagnostics,
                               *compare,
                               *repair,
                               json_member(json, "solution"),
                               partial};
    if (!read_top_keys(&reader, json))
        return NULL;
    assignment_take_fingerprint(assignment, json->diagnostics->parts.items[0].text);
    assignment_take_fingerprint(
        assignment, text_format(arena, "%llu %u %u %g", (unsigned long long)run->seed,
                                compare->ignored, compare->required, compare->tolerance));
    PUSH(arena, &assignment->own_files, json->diagnostics->file);
    read_starters(&reader, json_member(json, "starter"));
    read_given(&reader, json_member(json, "given"));
    read_checks(&reader, json);
    if (json_member(json, "deductions")->value && !assignment->is_fair && !has_errors(&reader))
        diagnostics_warn(reader.diagnostics, NOWHERE, SAY(MSG_COSTS_NEED_FAIR));
    if (!has_errors(&reader))
        solutions_run(assignment, context, reader.diagnostics);
    arena_set_deadline(arena, 0);
    return has_errors(&reader) ? NULL : assignment;
}

const Assignment *assignment_read(const Json *json, const Lexicon *lexicon, const RunOptions *run,
                                  const CompareOptions *compare, const RepairOptions *repair,
                                  SettingContext *context)
{
    return read_assignment(json, lexicon, run, compare, repair, PARTIAL_NONE, context);
}

Assignment *assignment_copy(Arena *arena, const Assignment *assignment)
{
    Assignment *copy = NEW(arena, Assignment);
    *copy = *assignment;
    copy->original = assignment_as_set(assignment);
    copy->checks.items = NULL;
    copy->checks.count = copy->checks.capacity = 0;
    for (size_t i = 0; i < assignment->checks.count; i++)
        PUSH(arena, &copy->checks, assignment->checks.items[i]);
    return copy;
}

static bool is_assignment(Arena *arena, const char *path)
{
    if (text_ends_with(path, ".json"))
        return item_rank(arena, item_named(arena, path, READ_REGULAR_ONLY), NULL) <= RANK_OTHER;
    Diagnostics quiet = {arena};
    const Json *json = text_equal(path, "-") ? NULL : document_load(&quiet, path);
    return !json || json_member(json, "checks")->value || json_member(json, "solution")->value;
}

const Assignment *assignment_load(const char *path, const Lexicon *lexicon, const RunOptions *run,
                                  const CompareOptions *compare, const RepairOptions *repair,
                                  Partial partial, SettingContext *context)
{
    Diagnostics *diagnostics = NEW(context->arena, Diagnostics);
    *diagnostics = (Diagnostics){context->arena, context->language, path};
    PUSH(context->arena, &context->reports, diagnostics);
    context->beside = path;
    if (is_assignment(context->arena, path))
        return read_assignment(document_load(diagnostics, path), lexicon, run, compare, repair,
                               partial, context);
    Buffer text = {.arena = context->arena};
    JsonWriter json = {.out = &text};
    json_open_object(&json, NULL, JSON_ON_ONE_LINE);
    json_put_text(&json, "solution", path_name(path));
    json_close(&json);
    const Assignment *assignment = read_assignment(json_parse(diagnostics, text.bytes), lexicon,
                                                   run, compare, repair, partial, context);
    for (size_t i = 0; i < diagnostics->list.count; i++)
        diagnostics->list.items[i]->place = NOWHERE; /* The teacher never saw that JSON. */
    return assignment;
}
