/* Reads an assignment's JSON: the defaults at its top, and then each check, which starts from
 * them. The teacher's programs are loaded as they are named. If nothing is wrong so far,
 * solutions.c then runs the solutions. */
#include "grade/assignment/assignment.h"

#include "base/number.h"
#include "base/suggest.h"
#include "class/programs.h"
#include "grade/assignment/solutions.h"
#include "grade/checks/judge.h"
#include "settings/tables.h"
#include "source/document.h"
#include "source/foreign.h"

#include <string.h>

/* It makes a ManualCheck, and no Check. */
enum { TYPE_MANUAL = CHECK_SHAPE + 1 };

static const char *const type_names[] = {
    [CHECK_DRAWING] = "drawing", [CHECK_OUTPUT] = "output", [CHECK_CODE] = "code",
    [CHECK_SHAPE] = "shape",     [TYPE_MANUAL] = "manual",  NULL};

const char *const partial_names[] = {"false", "true", "edits", "fair", NULL};

/* For one check. The sum of all that are allowed is still exact to a hundredth. */
static const double most_points = 1e6;
/* With the most, a check may take minutes. */
static const double least_effort = 0.01;
static const double most_effort = 1000;

typedef struct {
    Arena *arena;
    Assignment *assignment;
    SettingContext *context;
    Diagnostics *diagnostics;
    CompareOptions compare;
    RepairOptions repair;
    const Json *solutions; /* Those that a check has unless it names its own. */
    Partial partial;       /* Likewise. */
} Reader;

static void take_fingerprint(Assignment *assignment, const char *text)
{
    assignment->fingerprint = hash_mix(assignment->fingerprint + hash_bytes(text, strlen(text)));
}

/* One of the teacher's programs, whose dialect is its own whatever the pupils' must be. */
static const Script *load_own(Reader *reader, const char *name, const Dialect *dialect)
{
    Assignment *assignment = reader->assignment;
    const char *path = path_beside(reader->arena, reader->context->beside, name);
    RunOptions options = assignment->run;
    options.dialect = dialect;
    options.encoding = options.keywords = NULL;
    arena_set_deadline(reader->arena, options.limits.timeout);
    const Script *script =
        script_load(reader->arena, assignment->lexicon, path, READ_ANYTHING, &options);
    if (!dialect && script->is_unsure && assignment->run.dialect)
        return load_own(reader, name, assignment->run.dialect);
    PUSH(reader->arena, &assignment->own_files, path);
    for (size_t i = 0; i < script->source->diagnostics.parts.count; i++)
        take_fingerprint(assignment, script->source->diagnostics.parts.items[i].text);
    if (script_is_readable(script))
        return script;
    PUSH(reader->arena, &reader->context->reports, script_check(reader->arena, script, &options));
    return NULL;
}

static void read_starters(Reader *reader, const Json *json)
{
    Strings paths = {0};
    json_read_scalars(json, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const Script *script = load_own(reader, paths.items[i], NULL);
        Buffer text = {.arena = reader->arena};
        for (size_t part = 0; script && part < script->source->diagnostics.parts.count; part++)
            buffer_format(&text, "%s\n", script->source->diagnostics.parts.items[part].text);
        for (size_t j = 0; script && dialects[j]; j++)
            if (dialects[j] == script->dialect)
                reader->assignment->starters[j] = buffer_text(&text);
    }
}

static void read_solutions(Reader *reader, const Json *json, Check *check)
{
    Strings paths = {0};
    if (json_read_scalars(json, &paths) && paths.count == 0)
        json_expected(json, SAY(MSG_A_FILLED_LIST));
    ARRAY(Answer) answers = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const Script *script = load_own(reader, paths.items[i], NULL);
        if (script)
            PUSH(reader->arena, &answers,
                 (Answer){script_for_assignment(reader->arena, reader->assignment, script)});
    }
    check->answers = (Answers)SLICE_OF(&answers);
}

typedef struct {
    PartLoader loader;
    Reader *reader;
} PartReader;

/* A part is a whole drawing, so no call or count of moves applies to it. */
static const Trace *run_part(PartLoader *loader, const char *path)
{
    Reader *reader = ((PartReader *)loader)->reader;
    const Script *script = load_own(reader, path, NULL);
    if (!script)
        return NULL;
    script = script_for_assignment(reader->arena, reader->assignment, script);
    Check whole = {.run = reader->assignment->run};
    whole.run.call = whole.run.procedure_call.procedure = NULL;
    whole.run.stops_early = false;
    whole.run.has_language = true;
    RunOptions options = check_run_options(reader->assignment, &whole, script->dialect);
    Trace *trace = script_run(reader->arena, script, &options);
    if (trace_status(trace) == STATUS_OK)
        return trace;
    PUSH(reader->arena, &reader->context->reports, &trace->diagnostics);
    return NULL;
}

static void refuse_feature(const Reader *reader, const Json *json, const char *name)
{
    const char *nearest = suggest_from(name, feature_names);
    json_expected(json, SAY(MSG_A_FEATURE, text_list(reader->arena, feature_names)));
    if (nearest)
        diagnostic_advise(reader->diagnostics, LAST(&reader->diagnostics->list),
                          SAY(MSG_DID_YOU_MEAN, nearest));
}

static void read_features(Reader *reader, const Json *json, const Check *check, Features *features)
{
    Strings names = {0};
    Buffer nothing = {.arena = reader->arena};
    const Script *script = check->answers.count > 0
                               ? check->answers.items[0].script
                               : script_from_bytes(reader->arena, reader->assignment->lexicon, "",
                                                   &nothing, &check->run);
    RunOptions options = check_run_options(reader->assignment, check, script->dialect);
    arena_set_deadline(reader->arena, options.limits.timeout);
    Program *solution = script_read(reader->arena, script, &options);
    json_read_scalars(json, &names);
    for (size_t i = 0; i < names.count; i++) {
        Feature feature;
        if (feature_named(solution, names.items[i], &feature))
            PUSH(reader->arena, features, feature);
        else
            refuse_feature(reader, json_is_array(json->value) ? json_item(json, i) : json,
                           names.items[i]);
    }
}

static void read_rules(Reader *reader, const Json *json, Check *check)
{
    int64_t most = 0;
    size_t faults = reader->diagnostics->list.count;
    read_features(reader, json_member(json, "require"), check, &check->rules.required);
    read_features(reader, json_member(json, "forbid"), check, &check->rules.forbidden);
    check->rules.limits_commands =
        json_read_whole(json_member(json, "max_commands"), 1, INT32_MAX, &most);
    check->rules.most_commands = (uint64_t)most;
    if (code_rules_count(&check->rules) == 0 && reader->diagnostics->list.count == faults)
        json_expected(json, SAY(MSG_SOME_RULE));
}

/* `type` is negative if it could not be read. The keys of every type are then allowed. */
static void check_keys(const Reader *reader, const Json *json, int type)
{
    Strings keys = {0};
    keys_add(
        reader->arena, &keys,
        (const char *const[]){"name", "type", "points", "hidden", "partial", "solution", NULL});
    if (type == CHECK_CODE || type < 0)
        keys_add(reader->arena, &keys,
                 (const char *const[]){"require", "forbid", "max_commands", NULL});
    if (type == CHECK_OUTPUT || type < 0)
        keys_add(reader->arena, &keys, (const char *const[]){"expect", "match", "tolerance", NULL});
    if (type == CHECK_DRAWING || type < 0) {
        keys_add_settings(reader->arena, &keys, comparing_settings);
        PUSH(reader->arena, &keys, "extras");
    }
    if (type == CHECK_SHAPE || type < 0)
        shape_keys_add(reader->arena, &keys);
    if (type != CHECK_CODE) {
        keys_add_settings(reader->arena, &keys, running_settings);
        keys_add_settings(reader->arena, &keys, limit_settings);
        keys_add_settings(reader->arena, &keys, repairing_settings);
    }
    keys_check(json, &keys);
}

static Partial partial_of(const Json *json, Partial otherwise)
{
    if (json_is_boolean(json->value))
        return json_is_true(json->value) ? PARTIAL_SHARE : PARTIAL_NONE;
    int named = json_is_string(json->value)
                    ? text_index(json_string_value(json->value), partial_names)
                    : -1;
    if (named >= PARTIAL_EDITS)
        return (Partial)named;
    if (json->value)
        json_expected(json, SAY(MSG_A_PARTIAL));
    return otherwise;
}

/* The assignment's setting passes over the checks that it would only earn a warning for. */
static void read_partial(const Reader *reader, const Json *json, Check *check)
{
    bool has_repairs = check->type != CHECK_CODE && check->repair.most_edits > 0;
    bool suits = reader->partial == PARTIAL_FAIR ||
                 (!check->is_hidden && (reader->partial != PARTIAL_EDITS || has_repairs));
    check->partial = partial_of(json, suits ? reader->partial : PARTIAL_NONE);
    reader->assignment->is_fair |= check->partial == PARTIAL_FAIR;
    if (check->partial == PARTIAL_EDITS && !has_repairs)
        diagnostics_warn(json->diagnostics, NOWHERE, SAY(MSG_EDITS_NEED_REPAIRS, check->name));
}

static void read_output(const Json *json, Check *check)
{
    const Json *match = json_member(json, "match");
    const Json *expect = json_member(json, "expect");
    int choice = match->value ? json_read_choice(match, text_match_names) : MATCH_EXACT;
    check->match = choice < 0 ? MATCH_EXACT : (TextMatch)choice;
    check->compare.tolerance = 0;
    json_read_number(json_member(json, "tolerance"), 0, LARGEST_EXACT_WHOLE,
                     &check->compare.tolerance);
    json_read_scalar(expect, &check->expected_output);
    /* Otherwise a program that prints nothing would pass. */
    if (check->expected_output && check->match != MATCH_EXACT &&
        texts_match(check->match, check->expected_output, "", 0) == 1)
        json_expected(expect, SAY(check->match == MATCH_NUMBERS ? MSG_A_TEXT_WITH_NUMBERS
                                                                : MSG_A_TEXT_TO_FIND));
}

/* The keys that every type of check has. */
static void read_common_keys(const Reader *reader, const Json *json, Check *check)
{
    json_read_text(json_member(json, "name"), &check->name);
    json_read_number(json_member(json, "points"), 0, most_points, &check->points);
    json_read_boolean(json_member(json, "hidden"), &check->is_hidden);
    settings_read(json, repairing_settings, &check->repair, reader->context);
    read_partial(reader, json_member(json, "partial"), check);
    /* It has no place, because the line that would be quoted may hold the hidden inputs. */
    if (check->is_hidden && check->partial != PARTIAL_NONE && check->partial != PARTIAL_FAIR)
        diagnostics_warn(reader->diagnostics, NOWHERE, SAY(MSG_HIDDEN_PARTIAL, check->name));
    settings_read(json, running_settings, &check->run, reader->context);
    settings_read(json, limit_settings, &check->run, reader->context);
}

/* The check's own solutions, or else the assignment's. */
static void find_solutions(Reader *reader, const Json *json, Check *check, bool needs_one)
{
    const Json *own = json_member(json, "solution");
    if (own->value || reader->solutions->value)
        read_solutions(reader, own->value ? own : reader->solutions, check);
    else if (needs_one)
        json_complain(json, SAY(MSG_MISSING_KEY, "solution"));
}

static void read_keys_of_type(Reader *reader, const Json *json, Check *check)
{
    switch (check->type) {
    case CHECK_DRAWING:
        settings_read(json, comparing_settings, &check->compare, reader->context);
        json_read_boolean(json_member(json, "extras"), &check->allows_extras);
        find_solutions(reader, json, check, true);
        break;
    case CHECK_OUTPUT:
        read_output(json, check);
        find_solutions(reader, json, check, !check->expected_output);
        break;
    case CHECK_SHAPE:
        check->shape =
            shape_rules_read(reader->arena, json, &(PartReader){{run_part}, reader}.loader);
        find_solutions(reader, json, check, false);
        break;
    case CHECK_CODE: /* A rule may name a procedure of the solution, so that is loaded first. */
        find_solutions(reader, json, check, false);
        check->run.call = check->run.procedure_call.procedure = NULL;
        read_rules(reader, json, check);
        break;
    }
}

static void read_manual_check(const Reader *reader, const Json *json)
{
    Assignment *assignment = reader->assignment;
    ManualCheck check = {message_text(MSG_CHECK_MANUAL, assignment->run.language), 1,
                         assignment->checks.count};
    json_read_object(json, (const char *const[]){"name", "type", "points", NULL});
    json_read_text(json_member(json, "name"), &check.name);
    json_read_number(json_member(json, "points"), 0, most_points, &check.points);
    PUSH(reader->arena, &assignment->manual_checks, check);
}

static void read_check(Reader *reader, const Json *json)
{
    static const MessageId usual_names[] = {[CHECK_DRAWING] = MSG_CHECK_DRAWING,
                                            [CHECK_OUTPUT] = MSG_CHECK_OUTPUT,
                                            [CHECK_CODE] = MSG_CHECK_CODE,
                                            [CHECK_SHAPE] = MSG_CHECK_SHAPE};
    Assignment *assignment = reader->assignment;
    const Json *type_key = json_member(json, "type");
    int type = type_key->value ? json_read_choice(type_key, type_names) : CHECK_DRAWING;
    if (type == TYPE_MANUAL) {
        read_manual_check(reader, json);
        return;
    }
    check_keys(reader, json, type);
    if (type < 0)
        return;
    Check check = {json,
                   message_text(usual_names[type], assignment->run.language),
                   (CheckType)type,
                   .points = 1,
                   .run = assignment->run,
                   .compare = reader->compare,
                   .repair = reader->repair};
    read_common_keys(reader, json, &check);
    read_keys_of_type(reader, json, &check);
    PUSH(reader->arena, &assignment->checks, check);
}

static bool has_errors(const Reader *reader)
{
    return context_has_errors(reader->context, reader->diagnostics);
}

static void read_checks(Reader *reader, const Json *json)
{
    enum { MOST_CHECKS = 1000 };
    const Json *checks = json_member(json, "checks");
    size_t count = json_read_filled_list(checks, MOST_CHECKS);
    if (!checks->value) /* A check without keys is one of the drawing. */
        read_check(reader, checks);
    for (size_t i = 0; i < count && !has_errors(reader); i++)
        read_check(reader, json_item(checks, i));
}

/* Reads the title, the file's name and the defaults of the checks. False if a key is unknown. */
static bool read_top_keys(Reader *reader, const Json *json)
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

static void read_given(Reader *reader, const Json *json)
{
    const char *path = NULL;
    const Script *script = json_read_text(json, &path) ? load_own(reader, path, NULL) : NULL;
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
    Reader reader = {arena,
                     assignment,
                     context,
                     json->diagnostics,
                     *compare,
                     *repair,
                     json_member(json, "solution"),
                     partial};
    if (!read_top_keys(&reader, json))
        return NULL;
    take_fingerprint(assignment, json->diagnostics->parts.items[0].text);
    take_fingerprint(assignment,
                     text_format(arena, "%llu %u %u %g", (unsigned long long)run->seed,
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
