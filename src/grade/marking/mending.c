/* Makes a goal of each failed check, has the search mend them, and puts the repair's hint and
 * credit into the checks' outcomes. */
#include "grade/marking/mending.h"

#include "base/number.h"
#include "grade/checks/any_inputs.h"
#include "grade/checks/judge.h"
#include "repair/budget.h"
#include "repair/credit.h"
#include "repair/guesses.h"

typedef struct {
    Judge judge;
    const Assignment *assignment;
} Checker;

static double likeness(const Judge *judge, Arena *arena, const Goal *goal, const Script *script,
                       Trace *trace)
{
    const Assignment *assignment = ((const Checker *)judge)->assignment;
    const Check *check = &assignment->checks.items[goal->index];
    if (trace)
        return check_likeness(arena, check, trace);
    return judge_check(arena, assignment, check, script, NULL).passes;
}

/* No edit writes a procedure that is not there, or mends what a rule about code finds. */
static bool is_to_mend(const Check *check, const CheckOutcome *outcome)
{
    return !outcome->result.passed && !outcome->is_undecided && !check->is_hidden &&
           check->type != CHECK_CODE && check->repair.most_edits > 0 &&
           !feedback_has_code(&outcome->feedback, MSG_NO_SUCH_PROCEDURE);
}

bool mending_covers(MendingScope scope, const Check *check)
{
    return scope == MEND_ALL ||
           scope == (check->type == CHECK_OUTPUT ? MEND_PRINTING : MEND_DRAWING);
}

bool mending_has_both_scopes(const Assignment *assignment, const CheckOutcome *outcomes)
{
    bool has_drawing = false;
    bool has_printing = false;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (is_to_mend(check, &outcomes[i])) {
            has_drawing |= mending_covers(MEND_DRAWING, check);
            has_printing |= mending_covers(MEND_PRINTING, check);
        }
    }
    return has_drawing && has_printing;
}

static bool says(const Feedback *feedback, MessageId message)
{
    for (size_t i = 0; i < feedback->remarks.count; i++)
        if (feedback->remarks.items[i].saying.id == message)
            return true;
    return false;
}

void mending_tell_fault(Arena *arena, const Assignment *assignment, const Diagnostic *fault,
                        CheckOutcome *outcomes)
{
    for (size_t i = 0; i < assignment->checks.count; i++) {
        Feedback *feedback = &outcomes[i].feedback;
        if (is_to_mend(&assignment->checks.items[i], &outcomes[i]) && !says(feedback, fault->id))
            feedback_add(arena, feedback, REMARK_ASIDE, SAY(MSG_NO_SEARCH, &fault->saying));
    }
}

static void add_bounds(Buffer *text, Wanted wanted)
{
    const double bounds[] = {wanted.least, wanted.most};
    for (size_t i = 0; i < COUNT_OF(bounds); i++)
        if (isfinite(bounds[i]))
            buffer_format(text, "%s ", number_text(text->arena, bounds[i]));
}

/* The search tries these in place of the pupil's. */
static const char *numbers_asked(Arena *arena, const ShapeRules *rules)
{
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < rules->measures.count; i++)
        if (!rules->measures.items[i].asks_truth)
            add_bounds(&text, rules->measures.items[i].wanted);
    for (size_t i = 0; i < rules->parts.count; i++)
        add_bounds(&text, rules->parts.items[i].wanted);
    return buffer_text(&text);
}

static void describe_open_goal(Goal *goal, const ShapeRules *rules)
{
    goal->is_open = true;
    goal->mark_work = WORK_OF_MEASURING + rules->parts.count * WORK_OF_FINDING_A_PART;
    for (size_t i = 0; i < rules->measures.count; i++)
        if (rules->measures.items[i].measure == MEASURE_REGIONS ||
            rules->measures.items[i].measure == MEASURE_AREA)
            goal->run_work = WORK_OF_PAINT;
}

static Goal goal_of(Arena *arena, const Assignment *assignment, size_t index, const Script *script,
                    GoalKind kind)
{
    const Check *check = &assignment->checks.items[index];
    Goal goal = {kind, index, check->type != CHECK_CODE,
                 check_run_options_for(arena, assignment, check, script), check->compare};
    if (check->type == CHECK_SHAPE)
        describe_open_goal(&goal, &check->shape);
    goal.other_runs = check->run.procedure_call.takes_any_inputs ? VALUE_SETS : 0;
    /* A figure to follow would stop a run at its first decoration. */
    bool has_guide = check->type == CHECK_DRAWING && !check->allows_extras;
    if (check->allows_extras && check->compare.ignored)
        goal.mark_work = WORK_OF_FINDING_A_PART;
    goal.wanted_text =
        check->type == CHECK_SHAPE ? numbers_asked(arena, &check->shape) : check->expected_output;
    ARRAY(Model) models = {0};
    const Check *as_set = &assignment_as_set(assignment)->checks.items[index];
    for (size_t i = 0; i < check->answers.count && goal.runs; i++) {
        const Answer *answer = &check->answers.items[i];
        PUSH(arena, &models,
             (Model){answer->script, check_run_options(assignment, as_set, answer->script->dialect),
                     answer->trace, has_guide ? &answer->figure : NULL});
        if (check->type == CHECK_OUTPUT && !goal.wanted_text)
            goal.wanted_text = answer->printed;
    }
    goal.models = (Models)SLICE_OF(&models);
    return goal;
}

const Repair *mending_find(Arena *arena, const Assignment *assignment, const Script *script,
                           const CheckOutcome *outcomes, MendingScope scope)
{
    ARRAY(Goal) goals = {0};
    uint64_t most_edits = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        bool mends = is_to_mend(check, &outcomes[i]) && mending_covers(scope, check);
        if (mends && check->repair.most_edits > most_edits)
            most_edits = check->repair.most_edits;
        if (!mends && !outcomes[i].result.passed)
            continue;
        Goal goal = goal_of(arena, assignment, i, script, mends ? GOAL_MEND : GOAL_KEEP);
        PUSH(arena, &goals, goal);
    }
    Checker checker = {{SLICE_OF(&goals), likeness}, assignment};
    return repair_find(arena, script, &checker.judge, most_edits);
}

/* A copy without the guesses that the repair shows to be wrong. */
static Feedback without_wrong_guesses(Arena *arena, const Feedback *feedback, const Repair *repair)
{
    const Saying *error = feedback_find(feedback, REMARK_ERROR);
    Feedback kept = {feedback->language, feedback->cause, feedback->line, feedback->part};
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        const Remark *remark = &feedback->remarks.items[i];
        if (remark->kind != REMARK_ADVICE || !repair_refutes(repair, error, &remark->saying))
            feedback_add(arena, &kept, remark->kind, remark->saying);
    }
    return kept;
}

static bool error_tells_cure(Arena *arena, const Feedback *feedback, const Change *change)
{
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        const Remark *remark = &feedback->remarks.items[i];
        if ((remark->kind == REMARK_ERROR || remark->kind == REMARK_ADVICE) &&
            change_is_told_by(arena, change, &remark->saying))
            return true;
    }
    return false;
}

/* The error keeps its code and comes first, for the pupil has seen it happen. Where a typo has
 * another cure than an unknown name's advice, that advice would only mislead. */
static Feedback error_with_hint(Arena *arena, const Feedback *feedback, const Repair *repair,
                                Hint hint)
{
    bool keeps_advice =
        feedback->cause != MSG_UNKNOWN_NAME || repair->changes.items[0].kind != EDIT_SYNTAX;
    Feedback told = {feedback->language, feedback->cause, hint.place.line, repair->part->kind};
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        const Remark *remark = &feedback->remarks.items[i];
        if (remark->kind != REMARK_ADVICE || keeps_advice)
            feedback_add(arena, &told, remark->kind, remark->saying);
    }
    feedback_add(arena, &told, REMARK_REPAIR, hint.saying);
    return told;
}

/* The hint comes first, and names the cause of all but a wrong output. That a drawing differs goes
 * without saying after it. */
static Feedback findings_with_hint(Arena *arena, const Feedback *feedback, const Repair *repair,
                                   Hint hint)
{
    MessageId cause =
        feedback_has_code(feedback, MSG_WRONG_OUTPUT) ? feedback->cause : hint.saying.id;
    Feedback told = {feedback->language, cause, hint.place.line, repair->part->kind};
    feedback_add(arena, &told, REMARK_REPAIR, hint.saying);
    for (size_t i = 0; i < feedback->remarks.count && feedback->cause != MSG_DRAWING_DIFFERS; i++) {
        const Remark *remark = &feedback->remarks.items[i];
        if (helps_after_repair(&remark->saying))
            feedback_add(arena, &told, remark->kind, remark->saying);
    }
    return told;
}

static void add_hint(Arena *arena, const Diagnostics *file, const Repair *repair, Reveal reveal,
                     Feedback *feedback)
{
    Hint hint = repair_hint(arena, repair, file, reveal);
    if (error_tells_cure(arena, feedback, &repair->changes.items[0]))
        feedback_add(arena, feedback, REMARK_REPAIR,
                     more_edits_saying(arena, repair->changes.count - 1));
    else if (feedback_find(feedback, REMARK_ERROR))
        *feedback = error_with_hint(arena, feedback, repair, hint);
    else
        *feedback = findings_with_hint(arena, feedback, repair, hint);
}

const CheckOutcome *mending_apply(Arena *arena, const Assignment *assignment, const Script *script,
                                  const CheckOutcome *outcomes, const Repair *repair,
                                  MendingScope scope)
{
    CheckOutcome *mended = NEW_ARRAY(arena, CheckOutcome, assignment->checks.count);
    size_t edits = repair->changes.count;
    bool is_told = false;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        CheckOutcome *outcome = &mended[i];
        *outcome = outcomes[i];
        outcome->feedback = without_wrong_guesses(arena, &outcomes[i].feedback, repair);
        if (outcome->result.passed || edits > check->repair.most_edits ||
            !mending_covers(scope, check))
            continue;
        RunOptions run = check_run_options_for(arena, assignment, check, script);
        bool is_mended = is_to_mend(check, outcome);
        if (check->partial == PARTIAL_EDITS && scope == MEND_ALL &&
            (is_mended || judge_check(arena, assignment, check, repair->mended, NULL).passes))
            outcome->result.score = check_score(
                check, repair_credit(arena, repair, script, &run, check->repair.most_edits));
        /* Of several edits, the first may have nothing to do with a later check. */
        if (is_mended && (!is_told || edits == 1) && outcome->feedback.cause != MSG_INPUT_ORDER) {
            const Diagnostics *file = &script_read(arena, script, &run)->findings;
            add_hint(arena, file, repair, check->repair.reveal, &outcome->feedback);
            is_told = true;
        }
    }
    return mended;
}
