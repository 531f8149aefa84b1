/* Makes the result from the pieces that were taken: words its feedback, sums its scores, and says
 * if the teacher must look. */
#include "grade/fair/fair.h"
#include "grade/marking/manual_checks.h"
#include "grade/marking/marks.h"
#include "grade/marking/pieces.h"
#include "grade/results/thumbnails.h"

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
    if (result->has_fair_marks)
        return;
    Ledger ledger = strict_ledger(arena, grading->assignment, grading->outcomes);
    Language pupils =
        ledger.debits.count > 0 ? ledger.debits.items[0].charge.reason.language : teachers;
    result_take_ledger(arena, result, grading->assignment, &ledger, pupils);
    if (grading->file_status != STATUS_OK && grading->submission->choice.file)
        result->review =
            (Review){message_code(MSG_REVIEW_UNREAD), message_text(MSG_REVIEW_UNREAD, teachers)};
}

/* A limit on work, or a mishap of this machine, is no fault of the pupil's. So the teacher has to
 * decide. */
static void ask_review_if_undecided(const Grading *grading, Result *result)
{
    bool is_undecided = grading->has_undecided_marks;
    for (size_t i = 0; i < grading->assignment->checks.count; i++)
        is_undecided |= grading->outcomes[i].is_undecided;
    const Saying mishap = SAY(grading->mishap);
    Saying doubt = SAY(MSG_NONE);
    if (grading->submission->choice.is_unsure)
        doubt = SAY(MSG_REVIEW_FILE_UNSURE);
    else if (is_undecided)
        doubt = SAY(MSG_REVIEW_UNDECIDED);
    else if (mishap.id != MSG_NONE)
        doubt = SAY(MSG_REVIEW_CUT_SHORT, &mishap);
    if (doubt.id != MSG_NONE && result->score < result->max_score)
        result->review =
            (Review){message_code(doubt.id),
                     message_render(grading->arena, grading->assignment->run.language, doubt)};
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
