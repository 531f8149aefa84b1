/* Makes a probe: copies a check's JSON with other inputs, and reads it as an assignment of one
 * check. If the solutions fail it, it is loosened in steps: the expected words give way to the
 * solution's output, exact measures to the solution's own, and several solutions to the one
 * under audit. A probe costs a few runs of each solution, and is made only when a mutant first
 * needs it. */
#include "audit/probe.h"

#include "base/number.h"
#include "repair/numbers.h"
#include "settings/tables.h"

#include <string.h>

/* A probe gets these anew, or has no use for them. */
static const char *const replaced_keys[] = {"name",       "points",     "hidden", "partial",
                                            "repairs",    "reveal",     "call",   "input",
                                            "input_file", "input-file", NULL};

/* A number stays one where JSON can spell it as it stands. */
static void put_input(JsonWriter *json, Arena *arena, const char *text)
{
    const json_t *value = NULL;
    json_error_t error;
    double number = 0;
    if (number_parse(text, &number))
        value = json_parse_quietly(arena, text, JSON_DECODE_ANY, &error);
    if (value)
        json_put_raw(json, NULL, text);
    else
        json_put_text(json, NULL, text);
}

void put_inputs(JsonWriter *json, Arena *arena, const char *key, const char *const *inputs,
                size_t count)
{
    json_open_list(json, key, JSON_ON_ONE_LINE);
    for (size_t i = 0; i < count; i++)
        put_input(json, arena, inputs[i]);
    json_close(json);
}

void put_procedure_call(JsonWriter *json, Arena *arena, const ProcedureCall *call)
{
    json_open_object(json, "call", JSON_ON_ONE_LINE);
    if (!text_equal(call->procedure, ANY_PROCEDURE))
        json_put_text(json, "procedure", call->procedure);
    put_inputs(json, arena, "inputs", call->inputs.items, call->inputs.count);
    json_close(json);
}

void probe_write_inputs(JsonWriter *json, Arena *arena, const ProbeCheck *probe)
{
    const Sample *sample = probe->sample;
    if (sample->code)
        json_put_text(json, "call", sample_code(arena, sample, probe->inputs));
    if (sample->procedure) {
        ProcedureCall call = {sample->procedure};
        for (size_t i = 0; i < sample->first_answer; i++)
            PUSH(arena, &call.inputs, probe->inputs[i]);
        put_procedure_call(json, arena, &call);
    }
    if (sample->inputs.count > sample->first_answer)
        put_inputs(json, arena, "input", probe->inputs + sample->first_answer,
                   sample->inputs.count - sample->first_answer);
}

/* The value is a part of an assignment that was accepted, so it is not nested deeply. */
static void put_value(JsonWriter *json, Arena *arena, const char *key, json_t *value)
{
    enum { DIGITS = 15 };
    const char *member = NULL;
    json_t *item = NULL;
    if (json_is_object(value)) {
        json_open_object(json, key, JSON_ON_ONE_LINE);
        json_object_foreach(value, member, item) put_value(json, arena, member, item);
        json_close(json);
    } else if (json_is_array(value)) {
        json_open_list(json, key, JSON_ON_ONE_LINE);
        for (size_t i = 0; i < json_array_size(value); i++)
            put_value(json, arena, NULL, json_array_get(value, i));
        json_close(json);
    } else if (json_is_integer(value)) {
        json_put_raw(json, key, text_format(arena, "%lld", (long long)json_integer_value(value)));
    } else if (json_is_real(value)) {
        Buffer text = {.arena = arena};
        buffer_add_significant(&text, json_real_value(value), DIGITS);
        json_put_raw(json, key, buffer_text(&text));
    } else if (json_is_boolean(value)) {
        json_put_boolean(json, key, json_is_true(value));
    } else {
        json_put_text(json, key, json_string_value(value));
    }
}

static const Json *root_of(const Json *json)
{
    while (json->parent)
        json = json->parent;
    return json;
}

/* A check of another type keeps only what says how to run the program. */
static bool keeps_key(Arena *arena, const ProbeCheck *probe, const char *key)
{
    const Sample *sample = probe->sample;
    if (text_equal(key, "expect"))
        return probe->keeps_expected;
    if (text_index(key, replaced_keys) >= 0)
        return false;
    if (sample->kind != SAMPLE_UNJUDGED)
        return true;
    Strings keys = {0};
    keys_add(arena, &keys, (const char *const[]){"solution", NULL});
    keys_add_settings(arena, &keys, running_settings);
    keys_add_settings(arena, &keys, limit_settings);
    PUSH(arena, &keys, NULL);
    return text_index(key, keys.items) >= 0;
}

/* The subject's name, as the assignment has it. */
static const char *solution_name(const Subject *subject, const Check *check)
{
    const Json *own = json_member(check->json, "solution");
    const Json *names = own->value ? own : json_member(root_of(check->json), "solution");
    Strings paths = {0};
    json_read_scalars(names, &paths);
    return paths.items[subject_answer(subject, check)];
}

/* The measure that a key of a shape check asks to be one number; or MEASURE_COUNT. */
static MeasureId exact_measure(const char *key, const json_t *value)
{
    MeasureId id = 0;
    while (id < MEASURE_COUNT && !text_equal(key, measure_name(id)))
        id++;
    return json_is_number(value) ? id : MEASURE_COUNT;
}

/* `only` is the one solution that the check has, or NULL for those of the sample's check. */
static const char *check_text(Arena *arena, const ProbeCheck *probe, const char *only)
{
    const Sample *sample = probe->sample;
    Buffer text = {.arena = arena};
    JsonWriter json = {.out = &text};
    const char *key = NULL;
    json_t *value = NULL;
    json_open_object(&json, NULL, JSON_ON_ONE_LINE);
    if (sample->kind == SAMPLE_UNJUDGED)
        json_put_text(&json, "type", sample->type == CHECK_OUTPUT ? "output" : "drawing");
    json_object_foreach(sample->check->json->value, key, value)
    {
        if (probe->measures && exact_measure(key, value) < MEASURE_COUNT)
            json_put_number(&json, key, probe->measures[exact_measure(key, value)]);
        else if (keeps_key(arena, probe, key) && !(only && text_equal(key, "solution")))
            put_value(&json, arena, key, value);
    }
    if (only)
        json_put_text(&json, "solution", only);
    probe_write_inputs(&json, arena, probe);
    json_close(&json);
    buffer_truncate(&text, text.length - 1); /* It is an item, and ends no line. */
    return buffer_finish(&text);
}

ProbeCheck *probe_new(const Subject *subject, const Sample *sample, const char *const *inputs)
{
    ProbeCheck *probe = NEW(subject->arena, ProbeCheck);
    *probe = (ProbeCheck){sample, inputs};
    probe->json = check_text(subject->arena, probe, NULL);
    return probe;
}

const Trace *probe_run(Arena *scratch, const Subject *subject, const ProbeCheck *probe,
                       const Script *script)
{
    const Sample *sample = probe->sample;
    Check check = check_with_near_limits(sample->check);
    RunOptions *run = &check.run;
    run->inputs = run->procedure_call.inputs = (Strings){0};
    for (size_t i = 0; i < sample->first_answer && sample->procedure; i++)
        PUSH(scratch, &run->procedure_call.inputs, probe->inputs[i]);
    for (size_t i = sample->first_answer; i < sample->inputs.count; i++)
        PUSH(scratch, &run->inputs, probe->inputs[i]);
    run->procedure_call.procedure = sample->procedure;
    run->call = sample->code ? sample_code(scratch, sample, probe->inputs) : NULL;
    const Trace *trace = subject_run(scratch, subject, &check, script);
    if (trace_status(trace) != STATUS_OK)
        return NULL;
    subject_charge_judging(subject, &check, trace);
    return trace;
}

static bool runs_well(const Subject *subject, const ProbeCheck *probe, const Script *script)
{
    Arena *scratch = arena_child(subject->arena);
    bool is_well = probe_run(scratch, subject, probe, script) != NULL;
    arena_free(scratch);
    return is_well;
}

/* "sides": 5 for an input of 5 is no rule for an input of 7, so the probe asks for what the
 * solution measures there. Ranges and truths stay. Returns false if the check asks for no single
 * number. */
static bool measure_solution(const Subject *subject, ProbeCheck *probe)
{
    Arena *scratch = arena_child(subject->arena);
    const Trace *trace = probe_run(scratch, subject, probe, subject->script);
    Figure figure = figure_of_trace(scratch, trace, 0);
    FigureSurvey *survey = survey_new(scratch, trace, &figure);
    double *measures = NEW_ARRAY(subject->arena, double, MEASURE_COUNT);
    bool is_known = !figure_is_empty(&figure);
    size_t count = 0;
    for (MeasureId id = 0; id < MEASURE_COUNT && is_known; id++) {
        if (!json_is_number(json_object_get(probe->sample->check->json->value, measure_name(id))))
            continue;
        measures[id] = number_tidied(survey_measure(survey, id)->number);
        is_known = isfinite(measures[id]);
        count++;
    }
    arena_free(scratch);
    probe->measures = is_known && count > 0 ? measures : NULL;
    return probe->measures != NULL;
}

/* The assignment with the probe for its only check. It has no timeout, for its runs are counted. */
static const char *assignment_text(Arena *arena, const Json *root, const ProbeCheck *probe)
{
    Buffer text = {.arena = arena};
    JsonWriter json = {.out = &text};
    const char *key = NULL;
    json_t *value = NULL;
    json_open_object(&json, NULL, JSON_ON_ONE_LINE);
    json_object_foreach(root->value, key, value)
    {
        if (!text_equal(key, "checks") && !text_equal(key, "timeout"))
            put_value(&json, arena, key, value);
    }
    json_put_number(&json, "timeout", 0);
    json_open_list(&json, "checks", JSON_ON_ONE_LINE);
    json_put_raw(&json, NULL, probe->json);
    json_close(&json);
    json_close(&json);
    return buffer_finish(&text);
}

/* NULL if a solution fails it, as one does that draws nothing or has not the shape that is asked.
 */
static const Check *read_check(const Subject *subject, const Defaults *defaults,
                               const ProbeCheck *probe)
{
    Arena *arena = arena_child(subject->arena);
    const Json *root = root_of(probe->sample->check->json);
    Diagnostics *quiet = NEW(arena, Diagnostics);
    *quiet = (Diagnostics){arena, root->diagnostics->language, root->diagnostics->file};
    SettingContext *context = NEW(arena, SettingContext);
    *context = (SettingContext){arena, quiet->language, quiet->file};
    const Assignment *assignment = assignment_read(
        json_parse(quiet, assignment_text(arena, root, probe)), subject->assignment->lexicon,
        defaults->run, defaults->compare, defaults->repair, context);
    if (assignment)
        return &assignment->checks.items[0];
    /* A solution that ran out of memory is refused too, but that says nothing of the probe. */
    for (size_t i = 0; i < context->reports.count; i++) {
        const Diagnostic *error = diagnostics_first_error(context->reports.items[i]);
        if (error && error->id == MSG_OUT_OF_MEMORY)
            arena_fail(arena, FAILURE_MEMORY);
    }
    arena_free(arena);
    return NULL;
}

/* Reads the probe as it now stands. */
static const Check *rewrite(const Subject *subject, const Defaults *defaults, ProbeCheck *probe,
                            const char *only)
{
    probe->json = check_text(subject->arena, probe, only);
    return read_check(subject, defaults, probe);
}

static bool has_other_inputs(const ProbeCheck *probe)
{
    for (size_t i = 0; i < probe->sample->inputs.count; i++)
        if (!text_equal(probe->inputs[i], probe->sample->inputs.items[i].text))
            return true;
    return false;
}

/* With all the solutions of its check, and as like that check as they allow. */
static const Check *read_for_all(const Subject *subject, const Defaults *defaults,
                                 ProbeCheck *probe)
{
    const Check *model = probe->sample->check;
    size_t own = subject_answer(subject, model);
    for (size_t i = 0; i < model->answers.count; i++)
        if (i != own && !runs_well(subject, probe, model->answers.items[i].script))
            return NULL;
    probe->keeps_expected =
        model->match == MATCH_CONTAINS && model->expected_output && has_other_inputs(probe);
    const Check *check = rewrite(subject, defaults, probe, NULL);
    if (check)
        return check;
    bool can_change = probe->keeps_expected ||
                      (probe->sample->type == CHECK_SHAPE && measure_solution(subject, probe));
    probe->keeps_expected = false;
    return can_change ? rewrite(subject, defaults, probe, NULL) : NULL;
}

const Check *probe_prepare(const Subject *subject, const Defaults *defaults, ProbeCheck *probe)
{
    if (probe->is_tried)
        return probe->check;
    probe->is_tried = true;
    const Sample *sample = probe->sample;
    if (!runs_well(subject, probe, subject->script))
        return NULL;
    probe->check = read_for_all(subject, defaults, probe);
    /* Another solution need not have this one's procedures, or print what it prints. */
    if (!probe->check && sample->check->answers.count > 1 && sample->kind != SAMPLE_OF_CHECK)
        probe->check = rewrite(subject, defaults, probe, solution_name(subject, sample->check));
    return probe->check;
}
