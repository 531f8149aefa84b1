#include "grade/grade.h"

#include "base/number.h"
#include "base/unicode.h"
#include "draw/render.h"
#include "grade/judge.h"

enum { PICTURE_SIDE = 300, MOST_MARKS_AFTER_LIMIT = 3000, LONGEST_LISTING = 20000 };

static const char *base64(Arena *arena, const Buffer *bytes)
{
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    char *text = NEW_ARRAY(arena, char, (bytes->length + 2) / 3 * 4 + 1);
    for (size_t i = 0; i < bytes->length; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < bytes->length ? (unsigned char)bytes->bytes[j] : 0U);
        for (size_t j = 0; j < 4; j++)
            text[i / 3 * 4 + j] = digits[i + j <= bytes->length ? group >> (18 - 6 * j) & 63 : 64];
    }
    return text;
}

static RenderOptions picture_options(void)
{
    RenderOptions options = DEFAULT_RENDER_OPTIONS;
    options.view.size = (Vec2){PICTURE_SIDE, PICTURE_SIDE};
    options.view.fits = true;
    options.view.margin = 20;
    return options;
}

static const char *encoded(Arena *arena, Picture *picture, const Ruler *ruler)
{
    Buffer png = {.arena = picture->arena};
    pictures_encode(&png, &picture, 1, FORMAT_PNG, (Resolution){.scale = 1}, ruler->fonts);
    return base64(arena, &png);
}

/* All solids are seen from one side, so that they can be compared by eye. */
static const char *picture_of(Arena *arena, const Trace *trace, const Ruler *ruler)
{
    Trace shown = *trace;
    shown.arena = arena_child(arena);
    shown.diagnostics = (Diagnostics){shown.arena};
    shown.has_saved_camera = false;
    if (trace_status(trace) == STATUS_LIMIT && shown.marks.count > MOST_MARKS_AFTER_LIMIT)
        shown.marks.count = MOST_MARKS_AFTER_LIMIT;
    RenderOptions options = picture_options();
    const char *picture =
        encoded(arena, render_trace(shown.arena, &shown, ruler, &options).picture, ruler);
    arena_free(shown.arena);
    return picture;
}

static CheckResult blank_result(const Check *check)
{
    return (CheckResult){check->name, check->points, check->is_hidden, .feedback = ""};
}

CheckResults grade_heading_checks(Arena *arena, const Assignment *assignment, const Ruler *ruler)
{
    CheckResults results = {0};
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        PUSH(arena, &results, blank_result(check));
        if (ruler && check->type == CHECK_DRAWING && !check->is_hidden)
            LAST(&results).expected = picture_of(arena, check->answers.items[0].trace, ruler);
    }
    return results;
}

static CheckResult result_of(const Check *check, const Verdict *verdict)
{
    CheckResult result = blank_result(check);
    result.passed = verdict->passes;
    result.score = verdict->passes ? check->points
                   : check->gives_partial_credit
                       ? floor(check->points * verdict->share * 100 + 1e-6) / 100
                       : 0;
    if (verdict->passes)
        return result;
    /* Any cause, line or picture could give a hidden check's inputs away. */
    result.code = check->is_hidden ? message_code(MSG_HIDDEN_FAILED) : verdict->code;
    result.feedback = check->is_hidden ? message_text(MSG_HIDDEN_FAILED, verdict->file->language)
                                       : verdict->feedback;
    PartKind part =
        verdict->place.line > 0 ? verdict->file->parts.items[verdict->place.part].kind : PART_CALL;
    if (!check->is_hidden && part < PART_STARTER) {
        result.line = verdict->place.line;
        result.part = part_name(part);
    }
    return result;
}

static void add_pictures(Arena *arena, const Check *check, const Verdict *verdict,
                         const Ruler *ruler, CheckResult *result)
{
    if (check->type != CHECK_DRAWING || check->is_hidden || !verdict->trace || arena_is_late(arena))
        return;
    result->actual = picture_of(arena, verdict->trace, ruler);
    if (verdict->passes || !verdict->comparison)
        return;
    RenderOptions options = picture_options();
    result->overlay = encoded(arena,
                              comparison_overlay(arena, verdict->comparison, ruler, &options.view,
                                                 verdict->file->language),
                              ruler);
    for (size_t i = 1; i < check->answers.count; i++)
        if (verdict->comparison->expected == &check->answers.items[i].figure)
            result->expected = picture_of(arena, check->answers.items[i].trace, ruler);
}

static void add_check(Arena *arena, Result *result, CheckResult check)
{
    PUSH(arena, &result->checks, check);
    result->score += check.score;
    result->max_score += check.max_score;
}

static Result result_for(const Submission *submission, Status status)
{
    return (Result){submission->id, submission->path, submission->participant,
                    .status = status_name(status)};
}

Result grade_as_failed(Arena *arena, const Assignment *assignment, const Submission *submission,
                       const Diagnostic *error)
{
    Result result = result_for(submission, error->is_limit ? STATUS_LIMIT : STATUS_ERROR);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        add_check(arena, &result, blank_result(&assignment->checks.items[i]));
        LAST(&result.checks).code = message_code(error->id);
        LAST(&result.checks).feedback = error->message;
    }
    return result;
}

Result grade_submission(Arena *arena, const Assignment *assignment, const Submission *submission,
                        const Ruler *ruler)
{
    if (submission->file_count == 0) {
        Diagnostics folder = {arena, assignment->run.language};
        return grade_as_failed(arena, assignment, submission,
                               diagnostics_error(&folder, NOWHERE, SAY(MSG_CODE_EMPTY)));
    }
    const Script *script = script_load(arena, assignment->lexicon, submission->path,
                                       submission->policy, &assignment->run);
    script = script_for_assignment(arena, assignment, script);
    Result result = result_for(submission, STATUS_OK);
    Status status = STATUS_OK;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        Arena *own = arena_child(arena);
        arena_set_deadline(arena, check->run.limits.timeout);
        Verdict verdict = judge_check(own, assignment, check, script, NULL);
        CheckResult outcome = result_of(check, &verdict);
        if (ruler)
            add_pictures(own, check, &verdict, ruler, &outcome);
        const char **texts[] = {&outcome.feedback, &outcome.expected, &outcome.actual,
                                &outcome.overlay};
        for (size_t j = 0; j < COUNT_OF(texts); j++)
            *texts[j] = *texts[j] ? text_format(arena, "%s", *texts[j]) : NULL;
        add_check(arena, &result, outcome);
        status = status_worst(status, verdict.status);
        arena_free(own);
    }
    result.status = status_name(status);
    result.dialect = script_is_readable(script) ? script->dialect->name : NULL;
    if (submission->file_count > 1)
        result.note =
            message_render(arena, assignment->run.language,
                           SAY(MSG_OTHER_FILES, count_text(arena, submission->file_count)));
    const Parts *parts = &script->source->diagnostics.parts;
    for (const Part *part = parts->items; ruler && part && part < parts->items + parts->count;
         part++)
        if (*part->text)
            PUSH(arena, &result.listings,
                 (Listing){part_name(part->kind),
                           unicode_shorten(arena, part->text, LONGEST_LISTING),
                           part->lines_above + 1});
    return result;
}
