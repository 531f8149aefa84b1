/* A step saves its pieces as JSON. The worker and the parent take them in the same order, with the
 * faults that ended any step. */
#include "grade/marking/pieces.h"

#include "grade/marking/mending.h"

CheckResult blank_result(const Check *check)
{
    return (CheckResult){check->name, check->points, check->is_hidden, .feedback = ""};
}

size_t repair_step(const Assignment *assignment)
{
    return STEP_FIRST_CHECK + assignment->checks.count;
}

size_t marks_step(const Assignment *assignment)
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
 * run, and the check's feedback follows it in the list. Then comes the cause of its failure. It is
 * pending if the check is undecided. The piece of the last step has the index of no check, and the
 * scores of all if it has changed any. */
void save_piece(const Grading *grading, Arena *scratch, Result piece, Status status,
                const CheckOutcome *outcome)
{
    Buffer text = {.arena = scratch};
    JsonWriter json = {.out = &text};
    piece.id = piece.file = "";
    piece.status = status_name(status);
    json_open_list(&json, NULL, JSON_ON_ONE_LINE);
    result_write(&json, &piece, true);
    if (outcome) {
        feedback_write(&json, NULL, &outcome->feedback);
        json_put_number(&json, NULL, outcome->true_cause);
    }
    json_close(&json);
    grading->save(grading->context, buffer_text(&text));
}

void save_check(const Grading *grading, Arena *scratch, size_t index, const CheckOutcome *outcome)
{
    Result piece = {.index = index, .is_pending = outcome->is_undecided};
    PUSH(scratch, &piece.checks, outcome->result);
    save_piece(grading, scratch, piece, outcome->status, outcome);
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

/* One of the limits on a typed answer's page is the clock, too. */
static void note_mishap(Grading *grading, MessageId cause)
{
    if (message_is_mishap(cause) || cause == MSG_PAGE_LIMIT)
        grading->mishap = cause;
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
        note_mishap(grading, (MessageId)json_number_value(json_item(json, 2)->value));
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

CheckOutcome outcome_of_fault(Arena *arena, const Assignment *assignment, size_t index,
                              const Diagnostic *fault)
{
    const Diagnostics file = {arena, assignment->run.language};
    return (CheckOutcome){true, status_of(fault), blank_result(&assignment->checks.items[index]),
                          feedback_of_error(arena, &file, fault)};
}

static bool pays_for_repairs(const Assignment *assignment)
{
    for (size_t i = 0; i < assignment->checks.count; i++)
        if (assignment->checks.items[i].partial == PARTIAL_EDITS)
            return true;
    return assignment->is_fair;
}

void grading_take_fault(Grading *grading, size_t step, const Diagnostic *fault)
{
    Arena *arena = grading->arena;
    const Assignment *assignment = grading->assignment;
    if (step == STEP_READING) {
        note_mishap(grading, fault->id);
        grading->file_status = status_of(fault);
        for (size_t i = 0; i < assignment->checks.count; i++)
            grading->outcomes[i] = outcome_of_fault(arena, assignment, i, fault);
        return;
    }
    if (step >= repair_step(assignment) && pays_for_repairs(assignment))
        note_mishap(grading, fault->id);
    if (step == repair_step(assignment))
        mending_tell_fault(arena, assignment, fault, grading->outcomes);
    if (step >= repair_step(assignment))
        return;
    size_t index = step - STEP_FIRST_CHECK;
    CheckOutcome *outcome = &grading->outcomes[index];
    if (!outcome->is_judged) {
        note_mishap(grading, fault->id);
        *outcome = outcome_of_fault(arena, assignment, index, fault);
        if (outcome->result.is_hidden)
            outcome->feedback = feedback_of_hidden_check(arena, assignment->run.language);
    } else if (outcome->feedback.cause == MSG_DRAWING_DIFFERS) {
        feedback_add(arena, &outcome->feedback, REMARK_ASIDE, fault->saying);
    }
}
