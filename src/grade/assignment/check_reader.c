/* Reads one check, which starts from the assignment's defaults, and loads the programs that it
 * names. */
#include "grade/assignment/check_reader.h"

#include "base/number.h"
#include "base/suggest.h"
#include "grade/checks/judge.h"
#include "settings/tables.h"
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

void assignment_take_fingerprint(Assignment *assignment, const char *text)
{
    assignment->fingerprint = hash_mix(assignment->fingerprint + hash_bytes(text, strlen(text)));
}

const Script *load_teachers_program(AssignmentReader *reader, const char *name,
                                    const Dialect *dialect)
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
        return load_teachers_program(reader, name, assignment->run.dialect);
    PUSH(reader->arena, &assignment->own_files, path);
    for (size_t i = 0; i < script->source->diagnostics.parts.count; i++)
        assignment_take_fingerprint(assignment, script->source->diagnostics.parts.items[i].text);
    if (script_is_readable(script))
        return script;
    PUSH(reader->arena, &reader->context->reports, script_check(reader->arena, script, &options));
    return NULL;
}

static void read_solutions(AssignmentReader *reader, const Json *json, Check *check)
{
    Strings paths = {0};
    if (json_read_scalars(json, &paths) && paths.count == 0)
        json_expected(json, SAY(MSG_A_FILLED_LIST));
    ARRAY(Answer) answers = {0};
    for (size_t i = 0; i < paths.count; i++) {
        const Script *script = load_teachers_program(reader, paths.items[i], NULL);
        if (script)
            PUSH(reader->arena, &answers,
                 (Answer){script_for_assignment(reader->arena, reader->assignment, script)});
    }
    check->answers = (Answers)SLICE_OF(&answers);
}

typedef struct {
    PartLoader loader;
    AssignmentReader *reader;
} PartReader;

/* A part is a whole drawing, so no call or count of moves applies to it. */
static const Trace *run_part(PartLoader *loader, const char *path)
{
    AssignmentReader *reader = ((PartReader *)loader)->reader;
    const Script *script = load_teachers_program(reader, path, NULL);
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

static void refuse_feature(const AssignmentReader *reader, const Json *json, const char *name)
{
    const char *nearest = suggest_from(name, feature_names);
    json_expected(json, SAY(MSG_A_FEATURE, text_list(reader->arena, feature_names)));
    if (nearest)
        diagnostic_advise(reader->diagnostics, LAST(&reader->diagnostics->list),
                          SAY(MSG_DID_YOU_MEAN, nearest));
}

static void read_features(AssignmentReader *reader, const Json *json, const Check *check,
                          Features *features)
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

static void read_rules(AssignmentReader *reader, const Json *json, Check *check)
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
static void check_keys(const AssignmentReader *reader, const Json *json, int type)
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

Partial partial_of(const Json *json, Partial otherwise)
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
static void read_partial(const AssignmentReader *reader, const Json *json, Check *check)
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
static void read_common_keys(const AssignmentReader *reader, const Json *json, Check *check)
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
static void find_solutions(AssignmentReader *reader, const Json *json, Check *check, bool needs_one)
{
    const Json *own = json_member(json, "solution");
    if (own->value || reader->solutions->value)
        read_solutions(reader, own->value ? own : reader->solutions, check);
    else if (needs_one)
        json_complain(json, SAY(MSG_MISSING_KEY, "solution"));
}

static void read_keys_of_type(AssignmentReader *reader, const Json *json, Check *check)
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

static void read_manual_check(const AssignmentReader *reader, const Json *json)
{
    Assignment *assignment = reader->assignment;
    ManualCheck check = {message_text(MSG_CHECK_MANUAL, assignment->run.language), 1,
                         assignment->checks.count};
    json_read_object(json, (const char *const[]){"name", "type", "points", NULL});
    json_read_text(json_member(json, "name"), &check.name);
    json_read_number(json_member(json, "points"), 0, most_points, &check.points);
    PUSH(reader->arena, &assignment->manual_checks, check);
}

void check_read(AssignmentReader *reader, const Json *json)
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
