/* The steps of grading one submission. A step runs in a worker and saves its pieces as JSON; the
 * parent takes them in the same order, and builds the result from them alone. grade.h says why. */
#include "grade/grade.h"

#include "base/number.h"
#include "base/unicode.h"
#include "grade/judge.h"
#include "grade/listings.h"
#include "grade/mending.h"
#include "grade/rewording.h"
#include "grade/thumbnails.h"

enum { STEP_READING, STEP_FIRST_CHECK };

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
        if (ruler)
            thumbnails_add_expected(arena, check, ruler, &LAST(&results));
    }
    return results;
}

static size_t repair_step(const Assignment *assignment)
{
    return STEP_FIRST_CHECK + assignment->checks.count;
}

size_t grading_step_count(const Assignment *assignment)
{
    return repair_step(assignment) + 1;
}

double grading_step_timeout(const Assignment *assignment, size_t step)
{
    if (step == STEP_READING)
        return assignment->run.limits.timeout;
    /* The search counts its work, and a short timeout must not make it depend on the machine. */
    if (step == repair_step(assignment))
        return assignment->run.limits.timeout > 0
                   ? greater(assignment->run.limits.timeout, DEFAULT_LIMITS.timeout)
                   : 0;
    return assignment->checks.items[step - STEP_FIRST_CHECK].run.limits.timeout;
}

Grading *grading_new(Arena *arena, const Assignment *assignment, const Submission *submission)
{
    Grading *grading = NEW(arena, Grading);
    *grading = (Grading){arena, assignment, submission};
    grading->result = (Result){submission->id, submission->path, submission->sender,
                               .checks = grade_heading_checks(arena, assignment, NULL)};
    grading->statuses = NEW_ARRAY(arena, Status, assignment->checks.count);
    grading->is_judged = NEW_ARRAY(arena, bool, assignment->checks.count);
    return grading;
}

/* A piece is a Result in JSON. One without checks tells of the repair or else the file. One with a
 * check tells of the check at its `index`, and its status is that of the check's run. */
static void save_piece(const Grading *grading, Arena *scratch, Result piece, Status status)
{
    Buffer text = {.arena = scratch};
    piece.id = piece.file = "";
    piece.status = status_name(status);
    result_write(&(JsonWriter){.out = &text}, &piece, true);
    grading->save(grading->context, buffer_text(&text));
}

static Status status_named(const char *name)
{
    if (text_equal(name, status_name(STATUS_OK)))
        return STATUS_OK;
    return text_equal(name, status_name(STATUS_LIMIT)) ? STATUS_LIMIT : STATUS_ERROR;
}

static void set_check(Grading *grading, size_t index, CheckResult check, Status status)
{
    grading->result.checks.items[index] = check;
    grading->statuses[index] = status;
    grading->is_judged[index] = true;
}

void grading_take_piece(Grading *grading, const char *piece)
{
    Diagnostics unheard = {grading->arena};
    Result taken = result_read(json_parse(&unheard, piece));
    if (taken.checks.count > 0) {
        set_check(grading, taken.index, taken.checks.items[0], status_named(taken.status));
        return;
    }
    if (taken.repair.program) {
        grading->result.repair = taken.repair;
        return;
    }
    grading->file_status = status_named(taken.status);
    grading->result.dialect = taken.dialect;
    grading->result.language = taken.language;
    grading->result.note = taken.note;
    grading->result.listings = taken.listings;
    grading->result.caveats = taken.caveats;
}

static Status status_of(const Diagnostic *error)
{
    return error->is_limit ? STATUS_LIMIT : STATUS_ERROR;
}

static CheckResult failed_result(const Check *check, const Diagnostic *error)
{
    CheckResult result = blank_result(check);
    result.code = message_code(error->id);
    result.feedback = error->message;
    return result;
}

/* Any cause, line or picture could give a hidden check's inputs away. */
static void hide_cause(CheckResult *result, Language language)
{
    result->code = message_code(MSG_HIDDEN_FAILED);
    result->feedback = message_text(MSG_HIDDEN_FAILED, language);
}

void grading_take_fault(Grading *grading, size_t step, const Diagnostic *error)
{
    const Assignment *assignment = grading->assignment;
    if (step == STEP_READING) {
        grading->file_status = status_of(error);
        for (size_t i = 0; i < assignment->checks.count; i++)
            set_check(grading, i, failed_result(&assignment->checks.items[i], error), STATUS_OK);
        return;
    }
    if (step == repair_step(assignment)) {
        mending_tell_fault(grading->arena, assignment, error, &grading->result.checks);
        rewording_tell_fault(grading->arena, assignment, error, &grading->result.checks);
        return;
    }
    size_t index = step - STEP_FIRST_CHECK;
    const Check *check = &assignment->checks.items[index];
    CheckResult result = failed_result(check, error);
    if (check->is_hidden)
        hide_cause(&result, assignment->run.language);
    CheckResult *saved = &grading->result.checks.items[index];
    if (!grading->is_judged[index])
        set_check(grading, index, result, status_of(error));
    else if (saved->code && text_equal(saved->code, message_code(MSG_DRAWING_DIFFERS)))
        saved->feedback = text_format(grading->arena, "%s %s", saved->feedback, error->message);
}

Result grading_result(const Grading *grading)
{
    Result result = grading->result;
    Status status = grading->file_status;
    for (size_t i = 0; i < result.checks.count; i++) {
        result.score += result.checks.items[i].score;
        result.max_score += result.checks.items[i].max_score;
        /* A program could spell a hidden input by the way in which it ends. */
        if (!result.checks.items[i].is_hidden)
            status = status_worst(status, grading->statuses[i]);
    }
    result.status = status_name(status);
    return result;
}

static const Script *script_of(Grading *grading)
{
    const Assignment *assignment = grading->assignment;
    if (!grading->script) {
        Buffer bytes = {.arena = grading->arena};
        int error = submission_read(grading->submission, assignment->run.limits.source, &bytes);
        RunOptions options = assignment->run;
        if (submission_is_typed(grading->submission))
            options.encoding = "utf-8";
        const Script *script = script_from_read(grading->arena, assignment->lexicon,
                                                grading->submission->path, &bytes, error, &options);
        arena_release(bytes.bytes);
        grading->script = script_for_assignment(grading->arena, assignment, script);
    }
    return grading->script;
}

static void read_file(Grading *grading, Arena *scratch)
{
    const Script *script = script_of(grading);
    const Diagnostics *file = &script->source->diagnostics;
    Result piece = {.dialect = script_is_readable(script) ? script->dialect->name : NULL};
    piece.note =
        choice_note(scratch, &grading->submission->choice, grading->assignment->run.language);
    if (grading->ruler)
        listings_add(scratch, &piece, script, &grading->assignment->run, grading->listing_keywords);
    save_piece(grading, scratch, piece, diagnostics_status(file));
}

static CheckResult result_of(const Check *check, const Verdict *verdict)
{
    CheckResult result = blank_result(check);
    result.passed = verdict->passes;
    if (verdict->passes) {
        result.score = check->points;
        return result;
    }
    if (check->partial == PARTIAL_SHARE)
        result.score = check_score(check, verdict->share);
    if (check->is_hidden) {
        hide_cause(&result, verdict->file->language);
        return result;
    }
    result.code = verdict->code;
    result.feedback = verdict->feedback;
    PartKind part =
        verdict->place.line > 0 ? verdict->file->parts.items[verdict->place.part].kind : PART_CALL;
    if (part != PART_STARTER && part != PART_CALL) { /* Those are not in the pupil's file. */
        result.line = verdict->place.line;
        result.part = part_name(part);
    }
    return result;
}

static void save_check(const Grading *grading, Arena *scratch, size_t index, CheckResult check,
                       Status status)
{
    Result piece = {.index = index};
    PUSH(scratch, &piece.checks, check);
    save_piece(grading, scratch, piece, status);
}

/* Why a file cannot be read was worded when it was read, so such a file is read again. */
static const Script *script_for_teacher(Grading *grading, Arena *scratch)
{
    if (script_is_readable(script_of(grading)))
        return script_of(grading);
    const Assignment *teachers = assignment_for_teacher(scratch, grading->assignment);
    return script_of(grading_new(scratch, teachers, grading->submission));
}

static void grade_check(Grading *grading, size_t index, Arena *scratch)
{
    const Check *check = &grading->assignment->checks.items[index];
    Verdict verdict = judge_check(scratch, grading->assignment, check, script_of(grading), NULL);
    CheckResult result = result_of(check, &verdict);
    save_check(grading, scratch, index, result, verdict.status);
    if (check->is_hidden)
        return;
    if (verdict.trace && verdict_explain(scratch, &verdict)) {
        result = result_of(check, &verdict);
        save_check(grading, scratch, index, result, verdict.status);
    }
    if (!grading->ruler)
        return;
    if (!verdict.passes && verdict.file->language != grading->assignment->run.language) {
        result.teacher_feedback = rewording_of_verdict(
            scratch, grading->assignment, index, script_for_teacher(grading, scratch), &verdict);
        save_check(grading, scratch, index, result, verdict.status);
    }
    if (verdict.trace && check->type != CHECK_OUTPUT && !arena_is_late(scratch)) {
        thumbnails_add(scratch, grading->ruler, grading->is_for_print, &verdict, &result);
        save_check(grading, scratch, index, result, verdict.status);
    }
}

/* An error in the drawing stops the printing too, and the other way round. A repair of just one of
 * them could get past it by taking out the other, which the pupil needs. */
static bool removes_failing_code(const Grading *grading, const Repair *repair)
{
    bool has_error = false;
    for (size_t i = 0; i < grading->assignment->checks.count; i++)
        has_error |=
            !grading->assignment->checks.items[i].is_hidden && grading->statuses[i] != STATUS_OK;
    for (size_t i = 0; i < repair->changes.count && has_error; i++)
        if (repair->changes.items[i].kind == EDIT_REMOVE)
            return true;
    return false;
}

/* Returns whether a repair was found. Only one that mends everything is recorded as the repair. */
static bool repair_within(Grading *grading, Arena *scratch, MendingScope scope)
{
    const Assignment *assignment = grading->assignment;
    const CheckResults *results = &grading->result.checks;
    const Repair *repair = mending_find(scratch, assignment, script_of(grading), results, scope);
    if (!repair || (scope != MEND_ALL && removes_failing_code(grading, repair)))
        return false;
    CheckResults mended = mending_results(scratch, assignment, script_of(grading), results,
                                          grading->statuses, repair, scope);
    rewording_add_repair(scratch, assignment, script_of(grading), results, grading->statuses,
                         repair, scope, &mended);
    if (scope == MEND_ALL)
        save_piece(grading, scratch, (Result){.repair = repair_record(scratch, repair)}, STATUS_OK);
    for (size_t i = 0; i < mended.count; i++)
        if (!mended.items[i].passed && mending_covers(scope, &assignment->checks.items[i]))
            save_check(grading, scratch, i, mended.items[i], grading->statuses[i]);
    return true;
}

/* A pupil who has not yet written what prints still gets a hint for the drawing, and the other way
 * round. */
static void repair_submission(Grading *grading, Arena *scratch)
{
    if (grading->file_status != STATUS_OK || result_passed(&grading->result) ||
        repair_within(grading, scratch, MEND_ALL) ||
        !mending_has_both_scopes(grading->assignment, &grading->result.checks))
        return;
    repair_within(grading, scratch, MEND_DRAWING);
    repair_within(grading, scratch, MEND_PRINTING);
}

static void fail_as_empty(const Grading *grading, Arena *scratch)
{
    const Assignment *assignment = grading->assignment;
    Diagnostics folder = {scratch, assignment->run.language};
    const Diagnostic *error = diagnostics_error(&folder, NOWHERE, SAY(MSG_CODE_EMPTY));
    save_piece(grading, scratch, (Result){0}, STATUS_ERROR);
    for (size_t i = 0; i < assignment->checks.count; i++)
        save_check(grading, scratch, i, failed_result(&assignment->checks.items[i], error),
                   STATUS_ERROR);
}

void grading_do_step(Grading *grading, size_t step, Arena *scratch)
{
    if (step == STEP_READING && !grading->submission->choice.file)
        fail_as_empty(grading, scratch);
    else if (step == STEP_READING)
        read_file(grading, scratch);
    else if (step == repair_step(grading->assignment))
        repair_submission(grading, scratch);
    else if (!grading->is_judged[step - STEP_FIRST_CHECK])
        grade_check(grading, step - STEP_FIRST_CHECK, scratch);
}
