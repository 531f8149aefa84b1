/* Fixes one error after another, the likeliest way first, until the program runs. If it then does
 * not pass, other ways are tried, depth first, and the text that comes nearest is kept. The work is
 * counted, as that of a repair is. */
#include "base/diagnostic_text.h"
#include "grade/checks/judge.h"
#include "grade/fair/check_accounts.h"
#include "grade/fair/form_fixes.h"
#include "repair/budget.h"

enum { MOST_FIXES = 60, MOST_TEXTS_JUDGED = 48, MOST_WORK = 40 * 1000 * 1000 };
enum { WORK_OF_AN_ACCOUNT = 1000 * 1000 };
/* Bytes. No pupil types more, and each fix copies the text. */
enum { LONGEST_TEXT = 100 * 1000 };
/* A text that was reached by less likely fixes must come this much nearer. */
static const double clearly_nearer = 0.02;

/* One fix, with those that were made before it. */
typedef struct FixStep {
    const struct FixStep *before;
    const Script *script;
    const Diagnostic *error; /* That it fixed. */
    const Fix *fix;
    const Diagnostics *file;
    size_t count;
} FixStep;

/* What a text does in the checks that failed. */
typedef struct {
    const Diagnostic *error; /* The first, or NULL. */
    RunOptions options;      /* Under which it is found. */
    double nearness;         /* Without one: from 0, to 1 if it passes them all. */
} Standing;

typedef struct {
    Arena *arena;
    const Rereading *rereading;
    Budget budget;
    size_t texts_judged;
    const FixStep *best; /* Until a text runs, the end of the likeliest fixes. */
    double best_nearness;
} TypoSearch;

static size_t length_of(const Script *script)
{
    size_t length = 0;
    for (size_t i = 0; i < script->source->diagnostics.parts.count; i++)
        length += strlen(script->source->diagnostics.parts.items[i].text);
    return length;
}

/* A hidden check's run is not looked at, and a procedure with an error may never be run at all. */
static Standing standing_in_text(TypoSearch *search, const Check *check, const Script *script)
{
    RunOptions options = check_run_options(search->rereading->assignment, check, script->dialect);
    options.call = options.procedure_call.procedure = NULL;
    Program *program = script_read(search->arena, script, &options);
    diagnostics_sort(&program->findings);
    return (Standing){diagnostics_first_error(&program->findings), options};
}

/* A page that is left blank would make every way to fix a typo look alike, so that is seen to
 * first. */
static double nearness_of(TypoSearch *search, const Verdict *verdict, size_t index)
{
    if (verdict->passes)
        return 1;
    Arena *scratch = arena_child(search->arena);
    Rereading shown = {search->rereading->assignment, verdict->script, search->rereading->outcomes};
    if (!trace_has_ink(verdict->trace))
        reread_blank_page(scratch, &shown);
    budget_spend(&search->budget, WORK_OF_AN_ACCOUNT + verdict->trace->moves * WORK_OF_A_MARK);
    Account account = check_account(scratch, &shown, index);
    double nearness = account_worth(&account) * account_worth(&shown.slips);
    arena_free(scratch);
    return nearness;
}

static Standing standing_of(TypoSearch *search, const Script *script)
{
    const Assignment *assignment = search->rereading->assignment;
    const Check *unrun = NULL;
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (!rereading_is_open(search->rereading, i))
            continue;
        budget_spend(&search->budget, WORK_OF_A_RUN + length_of(script) * WORK_OF_READING);
        Verdict verdict = judge_check(search->arena, assignment, check, script, NULL);
        if (verdict.trace)
            trace_rethrow(search->arena, verdict.trace);
        if (check->is_hidden || !verdict.trace) {
            bool is_judged =
                verdict.passes || (check->type == CHECK_CODE && verdict.status == STATUS_OK);
            unrun = unrun || is_judged ? unrun : check;
            continue;
        }
        budget_spend(&search->budget, verdict.trace->steps * WORK_OF_A_STEP);
        if (verdict.status != STATUS_OK)
            return (Standing){diagnostics_first_error(verdict.file),
                              check_run_options_for(search->arena, assignment, check, script)};
        budget_spend(&search->budget,
                     WORK_OF_JUDGING + verdict.trace->marks.count * WORK_OF_A_MARK);
        sum += nearness_of(search, &verdict, i);
        count++;
    }
    Standing standing = unrun ? standing_in_text(search, unrun, script) : (Standing){0};
    standing.nearness = count > 0 ? sum / count : !unrun;
    return standing;
}

/* Of the pupil's file; SIZE_MAX if the error is not in a part that is theirs to mend. */
static size_t part_of_error(const Script *script, const Standing *standing)
{
    const Parts *parts = &script->source->diagnostics.parts;
    size_t part = (size_t)standing->error->place.part - (standing->options.starter != NULL);
    bool is_own = standing->error->place.line > 0 && part < parts->count &&
                  parts->items[part].kind != PART_HIDDEN;
    return is_own ? part : SIZE_MAX;
}

static bool is_over(const TypoSearch *search)
{
    return search->best_nearness == 1 || search->texts_judged >= MOST_TEXTS_JUDGED ||
           budget_is_spent(&search->budget);
}

static bool is_same_error(const Diagnostic *one, const Diagnostic *other)
{
    return one && other && one->place.line == other->place.line &&
           one->place.column == other->place.column && sayings_equal(&one->saying, &other->saying);
}

static void search_from(TypoSearch *search, const FixStep *step)
{
    Arena *arena = search->arena;
    Standing standing = standing_of(search, step->script);
    if (is_same_error(standing.error, step->error) && step->fix->change.cure.id != MSG_CURE_REMOVE)
        return;
    size_t part = standing.error ? part_of_error(step->script, &standing) : SIZE_MAX;
    const Outline *outline =
        part != SIZE_MAX ? outline_for_run(arena, step->script, &standing.options, part) : NULL;
    Fixes fixes = outline && step->count < MOST_FIXES
                      ? form_fixes_for(arena, outline, standing.error)
                      : (Fixes){0};
    if (fixes.count == 0) {
        double nearness = standing.error ? -clearly_nearer * 2 : standing.nearness;
        if (search->texts_judged++ == 0 || nearness == 1 ||
            nearness > search->best_nearness + clearly_nearer) {
            search->best = step;
            search->best_nearness = nearness;
        }
    }
    for (size_t i = 0; i < fixes.count && !is_over(search); i++) {
        Revision revision = splices_apply(
            arena, outline->text, (TextRange){0, strlen(outline->text)}, &fixes.items[i].splices);
        FixStep *next = NEW(arena, FixStep);
        *next = (FixStep){step,
                          script_with_text(arena, step->script, part, revision.text),
                          standing.error,
                          &fixes.items[i],
                          &outline->program->findings,
                          step->count + 1};
        search_from(search, next);
    }
}

static bool is_prose(const FixStep *step)
{
    return step->fix->change.cause == MSG_MARK_PROSE;
}

/* A habit, such as leaving out colons, is one slip however often it shows. So is one misspelling.
 */
static bool is_same_slip(const FixStep *one, const FixStep *other)
{
    const Change *change = &one->fix->change;
    MessageId advice = diagnostic_first_advice(one->error).id;
    if (is_prose(one) || is_prose(other))
        return is_prose(one) && is_prose(other);
    if (change->cause == MSG_MEND_LOST_SIGN && other->fix->change.cause == MSG_MEND_LOST_SIGN &&
        change->cure.id == MSG_CURE_CHANGE && other->fix->change.cure.id == MSG_CURE_CHANGE)
        return true;
    bool is_misspelling =
        one->error->id == MSG_UNKNOWN_NAME && (advice == MSG_DID_YOU_MEAN || advice == MSG_NONE);
    return one->error->id == other->error->id &&
           advice == diagnostic_first_advice(other->error).id &&
           (!is_misspelling || text_equal(change->old_text, other->fix->change.old_text));
}

static Feedback reason_for(Arena *arena, const FixStep *step, Reveal reveal)
{
    const Change *change = &step->fix->change;
    Place place = place_in_part(&step->file->parts.items[step->error->place.part], change->caret);
    place.part = step->error->place.part;
    Hint hint = is_prose(step) ? (Hint){SAY(MSG_MARK_PROSE, place_phrase(arena, step->file, place),
                                            change->cure.details[0]),
                                        place}
                               : change_hint(arena, change, step->file, place, reveal, 0);
    Feedback reason = feedback_of_hints(arena, step->file, &hint, 1);
    reason.cause = step->error->id;
    return reason;
}

/* Returns how many typos have been charged. */
static size_t charge_steps(Arena *arena, Account *slips, const FixStep *step, Reveal reveal)
{
    if (!step->before)
        return 0;
    size_t typos = charge_steps(arena, slips, step->before, reveal);
    for (const FixStep *earlier = step->before; earlier->before; earlier = earlier->before)
        if (is_same_slip(step, earlier))
            return typos;
    Charge charge = {is_prose(step) ? COST_PROSE : COST_TYPO,
                     is_prose(step) || typos == 0 ? 1 : FURTHER_SLIP,
                     reason_for(arena, step, reveal)};
    PUSH(arena, &slips->charges, charge);
    return typos + !is_prose(step);
}

void reread_typos(Arena *arena, Rereading *rereading)
{
    const Assignment *assignment = rereading->assignment;
    Reveal reveal = REVEAL_FIX;
    bool may_have_error = false;
    for (size_t i = 0; i < assignment->checks.count; i++) {
        if (!rereading_is_open(rereading, i))
            continue;
        const CheckOutcome *outcome = &rereading->outcomes[i];
        may_have_error |= outcome->status == STATUS_ERROR ||
                          assignment->checks.items[i].is_hidden ||
                          feedback_has_code(&outcome->feedback, MSG_NO_SUCH_PROCEDURE);
        if (assignment->checks.items[i].repair.reveal > reveal)
            reveal = assignment->checks.items[i].repair.reveal;
    }
    if (!may_have_error || length_of(rereading->script) > LONGEST_TEXT)
        return;
    const FixStep start = {.script = rereading->script};
    TypoSearch search = {arena, rereading, {0, MOST_WORK}, .best = &start};
    search_from(&search, &start);
    rereading->script = search.best->script;
    charge_steps(arena, &rereading->slips, search.best, reveal);
}
