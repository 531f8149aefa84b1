/* The steps of grading one submission. A step runs in a worker and saves its pieces as JSON; the
 * parent takes them in the same order, and builds the result from them alone. grade.h says why. */
#include "grade/marking/grade.h"

#include "grade/checks/judge.h"
#include "grade/fair/fair.h"
#include "grade/marking/budgets.h"
#include "grade/marking/manual_checks.h"
#include "grade/marking/marks.h"
#include "grade/marking/mending.h"
#include "grade/results/listings.h"
#include "grade/results/thumbnails.h"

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
    return checks_with_manual(arena, assignment, &results, (Thumbnail){0});
}

static size_t repair_step(const Assignment *assignment)
{
    return STEP_FIRST_CHECK + assignment->checks.count;
}

static size_t marks_step(const Assignment *assignment)
{
    return repair_step(assignment) + 1;
}

size_t grading_step_count(const Assignment *assignment)
{
    return marks_step(assignment) + 1;
}

double grading_step_timeout(const Assignment *assignment, size_t step)
{
    if (step == STEP_READING)
        return assignment->run.limits.timeout;
    /* The search counts its work, and a short timeout must not make it depend on the machine. */
    if (step >= repair_step(assignment))
        return assignment->run.limits.timeout > 0
                   ? greater(assignment->run.limits.timeout, DEFAULT_LIMITS.timeout)
                   : 0;
    return assignment->checks.items[step - STEP_FIRST_CHECK].run.limits.timeout;
}

Grading *grading_new(Arena *arena, const Assignment *assignment, const Submission *submission)
{
    Grading *grading = NEW(arena, Grading);
    *grading = (Grading){arena, assignment, submission};
    grading->result = (Result){submission->id, submission->path, submission->sender};
    grading->outcomes = NEW_ARRAY(arena, CheckOutcome, assignment->checks.count);
    for (size_t i = 0; i < assignment->checks.count; i++)
        grading->outcomes[i].result = blank_result(&assignment->checks.items[i]);
    return grading;
}

/* A piece is a JSON list that starts with a Result. One without checks tells of the repair or else
 * the file. One with a check tells of the check at its `index`: its status is that of the check's
 * run, and the check's feedback follows it in the list. It is pending if the check is undecided.
 * The piece of the last step has the index of no check, and the scores of all if it has changed
 * any. */
static void save_piece(const Grading *grading, Arena *scratch, Result piece, Status status,
                       const Feedback *feedback)
{
    Buffer text = {.arena = scratch};
    JsonWriter json = {.out = &text};
    piece.id = piece.file = "";
    piece.status = status_name(status);
    json_open_list(&json, NULL, JSON_ON_ONE_LINE);
    result_write(&json, &piece, true);
    if (feedback)
        feedback_write(&json, NULL, feedback);
    json_close(&json);
    grading->save(grading->context, buffer_text(&text));
}

static void save_check(const Grading *grading, Arena *scratch, size_t index,
                       const CheckOutcome *outcome)
{
    Result piece = {.index = index, .is_pending = outcome->is_undecided};
    PUSH(scratch, &piece.checks, outcome->result);
    save_piece(grading, scratch, piece, outcome->status, &outcome->feedback);
}

static Status status_named(const char *name)
{
    if (text_equal(name, status_name(STATUS_OK)))
        return STATUS_OK;
    return text_equal(name, status_name(STATUS_LIMIT)) ? STATUS_LIMIT : STATUS_ERROR;
}

static void take_marks(Grading *grading, const Result *marks)
{
    Result *result = &grading->result;
    grading->marked = marks->checks;
    result->has_fair_marks = marks->has_fair_marks;
    result->deductions = marks->deductions;
    result->review = marks->review;
    grading->has_undecided_marks = marks->is_pending;
    if (marks->note)
        result->note = result->note
                           ? text_format(grading->arena, "%s %s", result->note, marks->note)
                           : marks->note;
}

void grading_take_piece(Grading *grading, const char *piece)
{
    Diagnostics unheard = {grading->arena};
    const Json *json = json_parse(&unheard, piece);
    Result taken = result_read(json_item(json, 0));
    if (taken.checks.count > 0 && taken.checks.items->is_manual) {
        grading->picture = taken.checks.items->actual;
        grading->picture_status = status_named(taken.status);
        return;
    }
    if (taken.index == marks_step(grading->assignment)) {
        take_marks(grading, &taken);
        return;
    }
    if (taken.checks.count > 0) {
        grading->outcomes[taken.index] = (CheckOutcome){
            true, status_named(taken.status), taken.checks.items[0],
            feedback_read(grading->arena, json_item(json, 1)->value), taken.is_pending};
        return;
    }
    if (taken.repair.program) {
        grading->result.repair = taken.repair;
        return;
    }
    grading->file_status = status_named(taken.status);
    grading->result.version = taken.version;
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

/* For a check that could not be judged. The pupil's language is then not known, so the teacher's is
 * spoken. */
static CheckOutcome outcome_of_fault(Arena *arena, const Assignment *assignment, size_t index,
                                     const Diagnostic *fault)
{
    const Diagnostics file = {arena, assignment->run.language};
    return (CheckOutcome){true, status_of(fault), blank_result(&assignment->checks.items[index]),
                          feedback_of_error(arena, &file, fault)};
}

void grading_take_fault(Grading *grading, size_t step, const Diagnostic *fault)
{
    Arena *arena = grading->arena;
    const Assignment *assignment = grading->assignment;
    if (step == STEP_READING) {
        grading->file_status = status_of(fault);
        for (size_t i = 0; i < assignment->checks.count; i++)
            grading->outcomes[i] = outcome_of_fault(arena, assignment, i, fault);
        return;
    }
    if (step >= repair_step(assignment))
        grading->cut_short = fault->saying;
    if (step == repair_step(assignment))
        mending_tell_fault(arena, assignment, fault, grading->outcomes);
    if (step >= repair_step(assignment))
        return;
    size_t index = step - STEP_FIRST_CHECK;
    CheckOutcome *outcome = &grading->outcomes[index];
    if (!outcome->is_judged) {
        *outcome = outcome_of_fault(arena, assignment, index, fault);
        if (outcome->result.is_hidden)
            outcome->feedback = feedback_of_hidden_check(arena, assignment->run.language);
    } else if (outcome->feedback.cause == MSG_DRAWING_DIFFERS) {
        feedback_add(arena, &outcome->feedback, REMARK_ASIDE, fault->saying);
    }
}

/* This is where feedback becomes words. */
static CheckResult worded_result(const Grading *grading, const CheckOutcome *outcome)
{
    Arena *arena = grading->arena;
    Language teachers = grading->assignment->run.language;
    const Feedback *feedback = &outcome->feedback;
    CheckResult result = outcome->result;
    result.code = message_code(feedback->cause);
    result.line = feedback->line;
    result.part = part_name(feedback->part);
    result.feedback = feedback_words(arena, feedback, feedback->language);
    bool has_two_languages = feedback->language != teachers || grading->result.language;
    if (!result.passed && !result.is_hidden && has_two_languages)
        result.teacher_feedback = feedback_words(arena, feedback, teachers);
    return result;
}

/* Under fair marks, every result has its deductions, and says if they are not to be relied on. */
static void complete_marks(const Grading *grading, Result *result)
{
    Arena *arena = grading->arena;
    Language teachers = grading->assignment->run.language;
    Saying doubt = grading->cut_short.id != MSG_NONE
                       ? SAY(MSG_REVIEW_CUT_SHORT, &grading->cut_short)
                       : SAY(MSG_NONE);
    if (!result->has_fair_marks) {
        Ledger ledger = strict_ledger(arena, grading->assignment, grading->outcomes);
        Language pupils =
            ledger.debits.count > 0 ? ledger.debits.items[0].charge.reason.language : teachers;
        result_take_ledger(arena, result, grading->assignment, &ledger, pupils);
        if (grading->file_status != STATUS_OK && grading->submission->choice.file)
            doubt = SAY(MSG_REVIEW_UNREAD);
    }
    if (doubt.id != MSG_NONE)
        result->review = (Review){message_code(doubt.id), message_render(arena, teachers, doubt)};
}

/* A limit on work or time is ours, and no fault of the pupil's. So the teacher has to decide. */
static void ask_review_if_undecided(const Grading *grading, Result *result)
{
    bool is_undecided = grading->has_undecided_marks;
    bool is_late = false;
    for (size_t i = 0; i < grading->assignment->checks.count; i++) {
        const CheckOutcome *outcome = &grading->outcomes[i];
        is_undecided |= outcome->is_undecided;
        is_late |= outcome->feedback.cause == MSG_TIMEOUT;
    }
    MessageId doubt = is_undecided ? MSG_REVIEW_UNDECIDED : is_late ? MSG_REVIEW_TIMEOUT : MSG_NONE;
    if (grading->submission->choice.is_unsure)
        doubt = MSG_REVIEW_FILE_UNSURE;
    if (doubt != MSG_NONE && result->score < result->max_score)
        result->review =
            (Review){message_code(doubt), message_text(doubt, grading->assignment->run.language)};
}

Result grading_result(const Grading *grading)
{
    const Assignment *assignment = grading->assignment;
    Result result = grading->result;
    Status status = grading->file_status;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const CheckOutcome *outcome = &grading->outcomes[i];
        PUSH(grading->arena, &result.checks, worded_result(grading, outcome));
        if (grading->marked.count > 0)
            LAST(&result.checks).score = grading->marked.items[i].score;
        result.score += LAST(&result.checks).score;
        result.max_score += outcome->result.max_score;
        /* A program could spell a hidden input by the way in which it ends. */
        if (!outcome->result.is_hidden)
            status = status_worst(status, outcome->status);
    }
    result.status = status_name(
        assignment->checks.count > 0 ? status : status_worst(status, grading->picture_status));
    if (assignment->is_fair)
        complete_marks(grading, &result);
    ask_review_if_undecided(grading, &result);
    result.checks =
        checks_with_manual(grading->arena, assignment, &result.checks, grading->picture);
    for (size_t i = 0; i < assignment->manual_checks.count; i++)
        result.max_score += assignment->manual_checks.items[i].points;
    return result;
}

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
