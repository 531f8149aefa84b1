/* The steps of grading one submission. Each runs in a worker and saves its pieces (pieces.c), from
 * which alone the result is made (summing.c). grade.h says why. */
#include "grade/marking/grade.h"

#include "grade/checks/judge.h"
#include "grade/marking/budgets.h"
#include "grade/marking/manual_checks.h"
#include "grade/marking/marks.h"
#include "grade/marking/mending.h"
#include "grade/marking/pieces.h"
#include "grade/results/listings.h"
#include "grade/results/thumbnails.h"

/* A file keeps its version when its line ends are changed, as git does. The letter keeps a
 * spreadsheet from taking it for a number. */
static const char *version_of(Arena *arena, const Buffer *bytes)
{
    enum { DIGITS = 10 };
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < bytes->length; i++)
        if (bytes->bytes[i] != '\r')
            buffer_add_byte(&text, bytes->bytes[i]);
    uint64_t hash = hash_mix(hash_bytes(buffer_text(&text), text.length));
    arena_release(text.bytes);
    return text_format(arena, "v%0*llx", DIGITS, (unsigned long long)(hash >> (64 - 4 * DIGITS)));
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
        grading->version = error ? NULL : version_of(grading->arena, &bytes);
        arena_release(bytes.bytes);
        grading->script = script_for_assignment(grading->arena, assignment, script);
    }
    return grading->script;
}

static void read_file(Grading *grading, Arena *scratch)
{
    const Script *script = script_of(grading);
    const Diagnostics *file = &script->source->diagnostics;
    Result piece = {.dialect = script_is_readable(script) ? script->dialect->name : NULL,
                    .version = grading->version};
    piece.note =
        choice_note(scratch, &grading->submission->choice, grading->assignment->run.language);
    if (grading->ruler)
        listings_add(scratch, &piece, script, &grading->assignment->run, grading->listing_keywords);
    save_piece(grading, scratch, piece, diagnostics_status(file), NULL);
}

static CheckOutcome outcome_of(Arena *arena, const Check *check, const Verdict *verdict)
{
    CheckOutcome outcome = {true, verdict->status, blank_result(check)};
    outcome.result.passed = verdict->passes;
    if (verdict->passes) {
        outcome.result.score = check->points;
        return outcome;
    }
    if (check->partial == PARTIAL_SHARE)
        outcome.result.score = check_score(check, verdict->share);
    outcome.feedback = check->is_hidden ? feedback_of_hidden_check(arena, verdict->file->language)
                                        : verdict->feedback;
    return outcome;
}

/* Why a hidden check fails is a detail, for the teacher's page alone. */
static void explain_to_teacher(const Grading *grading, size_t index, Arena *scratch,
                               Verdict *verdict, CheckOutcome outcome)
{
    if (verdict->trace)
        explain_within_budget(scratch, grading->assignment, verdict);
    outcome.result.teacher_feedback =
        feedback_words(scratch, &verdict->feedback, grading->assignment->run.language);
    if (verdict->trace && verdict->check->type != CHECK_OUTPUT && !arena_is_late(scratch))
        thumbnails_within_budget(scratch, grading->assignment, grading->ruler, false, verdict,
                                 &outcome.result);
    save_check(grading, scratch, index, &outcome);
}

static void grade_check(Grading *grading, size_t index, Arena *scratch)
{
    const Check *check = &grading->assignment->checks.items[index];
    bool is_undecided = false;
    Verdict verdict =
        judge_within_budget(scratch, grading->assignment, check, script_of(grading), &is_undecided);
    CheckOutcome outcome = outcome_of(scratch, check, &verdict);
    outcome.is_undecided = is_undecided;
    outcome.true_cause = verdict.feedback.cause;
    save_check(grading, scratch, index, &outcome);
    if (check->is_hidden && grading->explains_hidden && !verdict.passes)
        explain_to_teacher(grading, index, scratch, &verdict, outcome);
    if (check->is_hidden || !verdict.trace)
        return;
    if (explain_within_budget(scratch, grading->assignment, &verdict)) {
        outcome.feedback = verdict.feedback;
        save_check(grading, scratch, index, &outcome);
    }
    if (grading->ruler && check->type != CHECK_OUTPUT && !arena_is_late(scratch)) {
        thumbnails_within_budget(scratch, grading->assignment, grading->ruler,
                                 grading->is_for_print, &verdict, &outcome.result);
        save_check(grading, scratch, index, &outcome);
    }
}

/* An error in the drawing stops the printing too, and the other way round. A repair of just one of
 * them could get past it by taking out the other, which the pupil needs. */
static bool removes_failing_code(const Grading *grading, const Repair *repair)
{
    bool has_error = false;
    for (size_t i = 0; i < grading->assignment->checks.count; i++)
        has_error |= !grading->assignment->checks.items[i].is_hidden &&
                     grading->outcomes[i].status != STATUS_OK;
    for (size_t i = 0; i < repair->changes.count && has_error; i++)
        if (repair->changes.items[i].kind == EDIT_REMOVE)
            return true;
    return false;
}

/* Returns whether a repair was found. Only one that mends everything is recorded as the repair. */
static bool repair_within(Grading *grading, Arena *scratch, MendingScope scope)
{
    const Assignment *assignment = grading->assignment;
    const Script *script = script_of(grading);
    bool is_kept = assignment->is_fair && scope == MEND_ALL;
    const Repair *repair = mending_find(is_kept ? grading->arena : scratch, assignment, script,
                                        grading->outcomes, scope);
    if (is_kept)
        grading->repair = repair;
    if (!repair || (scope != MEND_ALL && removes_failing_code(grading, repair)))
        return false;
    const CheckOutcome *mended =
        mending_apply(scratch, assignment, script, grading->outcomes, repair, scope);
    if (scope == MEND_ALL)
        save_piece(grading, scratch, (Result){.repair = repair_record(scratch, repair)}, STATUS_OK,
                   NULL);
    for (size_t i = 0; i < assignment->checks.count; i++)
        if (!mended[i].result.passed && mending_covers(scope, &assignment->checks.items[i]))
            save_check(grading, scratch, i, &mended[i]);
    return true;
}

static bool passes_all(const Grading *grading)
{
    for (size_t i = 0; i < grading->assignment->checks.count; i++)
        if (!grading->outcomes[i].result.passed)
            return false;
    return true;
}

/* A pupil who has not yet written what prints still gets a hint for the drawing, and the other way
 * round. */
static void repair_submission(Grading *grading, Arena *scratch)
{
    if (grading->file_status != STATUS_OK || passes_all(grading) ||
        repair_within(grading, scratch, MEND_ALL) ||
        !mending_has_both_scopes(grading->assignment, grading->outcomes))
        return;
    repair_within(grading, scratch, MEND_DRAWING);
    repair_within(grading, scratch, MEND_PRINTING);
}

/* The drawing that the teacher is to mark. */
static void draw_for_teacher(Grading *grading, Arena *scratch)
{
    const Assignment *assignment = grading->assignment;
    const Script *script = script_of(grading);
    if (!manual_checks_need_picture(assignment) ||
        (!grading->ruler && assignment->checks.count > 0))
        return;
    RunOptions options =
        check_run_options(assignment, &(Check){.run = assignment->run}, script->dialect);
    const Trace *trace = script_run(scratch, script, &options);
    CheckResult shown = {"", .feedback = "", .is_manual = true};
    if (grading->ruler && trace_has_ink(trace))
        shown.actual = thumbnail_of_drawing(scratch, grading->ruler, grading->is_for_print, trace);
    Result piece = {0};
    PUSH(scratch, &piece.checks, shown);
    save_piece(grading, scratch, piece, trace_status(trace), NULL);
}

static void give_marks(Grading *grading, Arena *scratch)
{
    const Assignment *assignment = grading->assignment;
    if (grading->file_status != STATUS_OK)
        return;
    draw_for_teacher(grading, scratch);
    if (assignment->checks.count == 0)
        return;
    const Script *script = script_of(grading);
    Marking marking = {assignment, script, grading->outcomes, grading->repair,
                       grading->given_share};
    Marks marks = {0};
    if (!marks_within_budget(scratch, &marking, &marks) && assignment->is_fair)
        save_piece(grading, scratch, (Result){.index = marks_step(assignment), .is_pending = true},
                   STATUS_OK, NULL);
    if (!marks.has_ledger && marks.note == MSG_NONE)
        return;
    Language teachers = assignment->run.language;
    Result piece = {.index = marks_step(assignment)};
    piece.note = marks.note != MSG_NONE ? message_text(marks.note, teachers) : NULL;
    for (size_t i = 0; i < assignment->checks.count && marks.has_ledger; i++) {
        PUSH(scratch, &piece.checks, blank_result(&assignment->checks.items[i]));
        LAST(&piece.checks).score = marks.ledger.scores[i];
    }
    if (marks.has_ledger) {
        RunOptions options = assignment->run;
        result_take_ledger(scratch, &piece, assignment, &marks.ledger,
                           script_read(scratch, script, &options)->findings.language);
    }
    save_piece(grading, scratch, piece, STATUS_OK, NULL);
}

static void fail_as_empty(const Grading *grading, Arena *scratch)
{
    const Assignment *assignment = grading->assignment;
    Diagnostics folder = {scratch, assignment->run.language};
    const Diagnostic *error = diagnostics_error(&folder, NOWHERE, SAY(MSG_CODE_EMPTY));
    save_piece(grading, scratch, (Result){0}, STATUS_ERROR, NULL);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        CheckOutcome outcome = outcome_of_fault(scratch, assignment, i, error);
        save_check(grading, scratch, i, &outcome);
    }
}

void grading_do_step(Grading *grading, size_t step, Arena *scratch)
{
    if (step == STEP_READING && !grading->submission->choice.file)
        fail_as_empty(grading, scratch);
    else if (step == STEP_READING)
        read_file(grading, scratch);
    else if (step == repair_step(grading->assignment))
        repair_submission(grading, scratch);
    else if (step == marks_step(grading->assignment))
        give_marks(grading, scratch);
    else if (!grading->outcomes[step - STEP_FIRST_CHECK].is_judged)
        grade_check(grading, step - STEP_FIRST_CHECK, scratch);
}
