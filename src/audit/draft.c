/* Writes the checks as JSON, and reads that as any assignment is read. So what a teacher gets is
 * just what was tried. */
#include "audit/draft.h"

/* What a pupil can see and mend counts for more. */
enum { POINTS_OF_A_RUN = 2, POINTS_OF_ANY_OTHER = 1 };

static void put_run(JsonWriter *json, const DraftCheck *check)
{
    Arena *arena = json->out->arena;
    if (check->code)
        json_put_text(json, "call", check->code);
    if (check->call.procedure)
        put_procedure_call(json, arena, &check->call);
    if (check->answers.count > 0)
        put_inputs(json, arena, "input", check->answers.items, check->answers.count);
}

static void put_check(JsonWriter *json, const DraftCheck *check)
{
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "name", check->name);
    if (check->type != CHECK_DRAWING)
        json_put_text(json, "type", check->type == CHECK_OUTPUT ? "output" : "code");
    if (check->type == CHECK_OUTPUT)
        json_put_text(json, "match", text_match_names[check->match]);
    put_run(json, check);
    if (check->type == CHECK_CODE) {
        json_open_list(json, "require", JSON_ON_ONE_LINE);
        for (size_t i = 0; i < check->required.count; i++)
            json_put_text(json, NULL, check->required.items[i]);
        json_close(json);
    }
    bool is_shown_run = check->type != CHECK_CODE && !check->is_hidden;
    json_put_number(json, "points", is_shown_run ? POINTS_OF_A_RUN : POINTS_OF_ANY_OTHER);
    if (check->is_hidden)
        json_put_boolean(json, "hidden", true);
    json_close(json);
}

void draft_write(Buffer *out, const AssignmentDraft *draft, const char *solution)
{
    const RunOptions *run = draft->defaults->run;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_ONE_PER_LINE);
    json_put_text(&json, "title", path_stem(out->arena, path_name(solution)));
    json_put_text(&json, "solution", solution);
    if (run->has_language)
        json_put_text(&json, "lang", language_codes[run->language]);
    json_put_text(&json, "partial", "fair");
    json_open_list(&json, "checks", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < draft->checks.count; i++)
        put_check(&json, &draft->checks.items[i]);
    json_close(&json);
    json_close(&json);
}

static bool read_draft(AssignmentDraft *draft)
{
    Arena *arena = draft->arena;
    const Defaults *defaults = draft->defaults;
    const char *path = draft->script->source->diagnostics.file;
    Buffer text = {.arena = arena};
    draft_write(&text, draft, path_name(path));
    Diagnostics *said = NEW(arena, Diagnostics);
    *said = (Diagnostics){arena, defaults->run->language, path};
    SettingContext context = {arena, said->language, path};
    PUSH(arena, &context.reports, said);
    const Assignment *assignment =
        assignment_read(json_parse(said, buffer_text(&text)), draft->script->lexicon->base,
                        defaults->run, defaults->compare, defaults->repair, &context);
    if (assignment) {
        draft->assignment = assignment;
        draft->context = context;
    }
    return assignment != NULL;
}

static const char *run_text(Arena *arena, const DraftCheck *check)
{
    Buffer text = {.arena = arena};
    JsonWriter json = {.out = &text};
    json_open_object(&json, NULL, JSON_ON_ONE_LINE);
    put_run(&json, check);
    json_close(&json);
    return buffer_finish(&text);
}

bool draft_add(AssignmentDraft *draft, DraftCheck check)
{
    const char *run = run_text(draft->arena, &check);
    for (size_t i = 0; i < draft->checks.count; i++)
        if (draft->checks.items[i].type == check.type &&
            text_equal(run_text(draft->arena, &draft->checks.items[i]), run))
            return false;
    PUSH(draft->arena, &draft->checks, check);
    if (read_draft(draft))
        return true;
    draft->checks.count--;
    return false;
}

void draft_drop_last(AssignmentDraft *draft)
{
    draft->checks.count--;
    read_draft(draft);
}
