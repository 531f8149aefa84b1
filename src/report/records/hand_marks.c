/* Takes earlier decisions out of a result, puts the new ones in, and sums it up again. */
#include "report/records/hand_marks.h"

#include "report/wording.h"

#include <math.h>

typedef struct {
    Arena *arena;
    Language teachers, pupils;
    Result result;
} Marker;

bool deduction_is_teachers(const Deduction *deduction)
{
    return text_equal(deduction->code, message_code(MSG_CHANGED_BY_HAND)) ||
           text_equal(deduction->code, message_code(MSG_NOT_MARKED_YET));
}

Review result_automatic_review(const Result *result)
{
    bool is_replaced =
        !result->review.code || text_equal(result->review.code, message_code(MSG_OTHER_VERSION));
    return is_replaced ? result->automatic_review : result->review;
}

/* The copy has lists of its own. */
static Result as_graded(Arena *arena, const Result *marked)
{
    Result result = *marked;
    result.score = automatic_score(marked->score, &marked->hand);
    result.hand = (HandMark){0};
    result.comment = NULL;
    result.is_pending = false;
    result.checks = (CheckResults){0};
    for (size_t i = 0; i < marked->checks.count; i++) {
        CheckResult check = marked->checks.items[i];
        check.score = automatic_score(check.score, &check.hand);
        check.hand = (HandMark){0};
        check.comment = NULL;
        check.feedback = check.is_manual && check.passed ? "" : check.feedback;
        PUSH(arena, &result.checks, check);
    }
    result.deductions = (Deductions){0};
    for (size_t i = 0; i < marked->deductions.count; i++)
        if (!deduction_is_teachers(&marked->deductions.items[i]))
            PUSH(arena, &result.deductions, marked->deductions.items[i]);
    result.review = result_automatic_review(marked);
    result.automatic_review = (Review){0};
    return result;
}

/* Under fair marks, the deductions go on adding up to what was lost. One that raises is negative.
 */
static void deduct(Marker *marker, double points, Saying reason)
{
    Arena *arena = marker->arena;
    if (!marker->result.has_fair_marks || fabs(points) <= SCORE_NOISE)
        return;
    PUSH(arena, &marker->result.deductions,
         (Deduction){points, message_code(reason.id),
                     .reason = message_render(arena, marker->pupils, reason),
                     .teacher_reason = marker->pupils == marker->teachers
                                           ? NULL
                                           : message_render(arena, marker->teachers, reason)});
}

static const Decision *decision_on(const Decisions *decisions, size_t check)
{
    for (size_t i = 0; i < decisions->count; i++)
        if (decisions->items[i].check == check)
            return &decisions->items[i];
    return NULL;
}

static HandMark hand_mark_of(const Decision *decision, double automatic, double score)
{
    return (HandMark){decision && decision->has_points, fabs(score - automatic) > SCORE_NOISE,
                      automatic, decision ? decision->version : NULL};
}

static void mark_check(Marker *marker, CheckResult *check, const Decision *decision, bool has_total)
{
    double automatic = check->score;
    if (decision && decision->has_points)
        check->score = decision->points;
    check->hand = hand_mark_of(decision, automatic, check->score);
    check->comment = decision ? decision->comment : NULL;
    marker->result.score += check->score - automatic;
    if (!check->is_manual) {
        deduct(marker, automatic - check->score, SAY(MSG_CHANGED_BY_HAND, check->name));
    } else if (check->hand.has_points || has_total) {
        deduct(marker, check->max_score - check->score, SAY(MSG_MARKED_BY_HAND, check->name));
    } else if (!result_is_missing(&marker->result)) {
        deduct(marker, check->max_score, SAY(MSG_NOT_MARKED_YET, check->name));
        check->feedback =
            message_render(marker->arena, marker->pupils, SAY(MSG_NOT_MARKED_YET, check->name));
        marker->result.is_pending = true;
    }
}

/* Points that were given by hand answer the doubt about the automatic ones. */
static void settle_review(Marker *marker, const Decisions *decisions, ManualGrades *grades)
{
    Result *result = &marker->result;
    const Decision *outdated = NULL;
    for (size_t i = 0; i < decisions->count; i++) {
        const Decision *decision = &decisions->items[i];
        if (decision->version && result->version && !text_equal(decision->version, result->version))
            outdated = outdated ? outdated : decision;
    }
    bool is_settled = result->hand.has_points;
    for (size_t i = 0; i < result->checks.count; i++)
        is_settled |= result->checks.items[i].hand.has_points && !result->checks.items[i].is_manual;
    /* Points that could not be judged must not reach a platform as lost. */
    result->is_pending |= !is_settled && result->review.code &&
                          text_equal(result->review.code, message_code(MSG_REVIEW_UNDECIDED));
    if (!outdated && !is_settled)
        return;
    result->automatic_review = result->review;
    result->review = (Review){0};
    if (!outdated)
        return;
    Saying saying = SAY(MSG_OTHER_VERSION, result->id);
    result->review =
        (Review){message_code(saying.id), message_render(marker->arena, marker->teachers, saying)};
    diagnostics_warn(&grades->diagnostics, (Place){outdated->row}, saying);
}

Result result_with_hand_marks(Arena *arena, const Heading *heading, Result result,
                              ManualGrades *grades)
{
    Marker marker = {arena, heading->language, pupil_language(heading, &result),
                     as_graded(arena, &result)};
    Result *marked = &marker.result;
    Decisions decisions = grades ? manual_grades_of(grades, result.id) : (Decisions){0};
    const Decision *whole = decision_on(&decisions, WHOLE_SUBMISSION);
    bool has_total = whole && whole->has_points;
    double automatic = marked->score;
    for (size_t i = 0; i < marked->checks.count; i++)
        mark_check(&marker, &marked->checks.items[i], decision_on(&decisions, i), has_total);
    if (has_total) {
        deduct(&marker, marked->score - whole->points, SAY(MSG_TOTAL_BY_HAND));
        marked->score = whole->points;
    }
    marked->hand = hand_mark_of(whole, automatic, marked->score);
    marked->comment = whole ? whole->comment : NULL;
    settle_review(&marker, &decisions, grades);
    return *marked;
}
