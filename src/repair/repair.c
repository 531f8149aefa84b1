/* A repair is made in stages, each of which reads the text that the last one left. A stage either
 * fixes the typo that stops the program, or searches (search.c) for a patch that reaches the first
 * goal not yet met. Most repairs have one stage. */
#include "repair/repair.h"

#include "repair/propose/typos.h"
#include "repair/search/search.h"

#include <string.h>

/* The budget. A program has a few edits for each of its nodes, and each costs at most a run. The
 * least lets a short program have several thousand trials, and the most is under a second. */
enum { LEAST_WORK = 8 * 1000 * 1000, RUNS_FOR_A_NODE = 16, MOST_WORK = 700 * 1000 * 1000 };
/* The budget also pays for putting so many drawings to the judge. */
enum { JUDGINGS = 8 };
/* Without a figure to follow, every candidate runs to its end and is put to the judge. */
enum { UNGUIDED_FACTOR = 6, UNGUIDED_JUDGINGS = 100 };
/* Bytes. No pupil types more, and each stage copies the text. */
enum { LONGEST_TEXT = 100 * 1000 };
/* If a typo has several possible fixes, the search for further mistakes goes on from so many. */
enum { MOST_FIXES_FOLLOWED = 3 };
/* Of what is left of the budget, for a stage that others may follow. */
static const double stage_share = 0.6;

typedef struct {
    Repair repair;
    size_t part;           /* Of the source, or SIZE_MAX before the first change. */
    const size_t *origins; /* For each byte of the text, the pupil's; NULL likewise. */
    size_t placeholder; /* The change that added an input whose value is not yet found, plus 1. */
    bool contradicts_itself; /* One change undoes another, which no pupil should be told. */
} Draft;

typedef struct {
    Arena *arena;
    const Script *script;
    Oracle oracle;
    size_t most_edits; /* It falls as repairs are found. */
    const Repair *best;
    /* The error at which the pupil's program stops, if reading finds it; how the program was read;
     * and how many of its errors have that message. */
    const Diagnostic *syntax_error;
    RunOptions reading;
    size_t errors_like_it;
} Mender;

static TextRange range_in_original(const Draft *draft, TextRange range)
{
    if (!draft->origins)
        return range;
    size_t start = draft->origins[range.start];
    size_t end = draft->origins[range.end];
    return (TextRange){start, end > start ? end : start};
}

/* A change to just what a typo's fix wrote, such as the value for a placeholder, becomes part of
 * that fix. Returns false for any other. */
static bool joins_fix(Arena *arena, Draft *draft, size_t earlier_count, const Change *change)
{
    for (size_t i = 0; i < earlier_count && change->kind != EDIT_WRAP; i++) {
        Change *earlier = &draft->repair.changes.items[i];
        draft->contradicts_itself |= change->kind == EDIT_REMOVE &&
                                     change->range.start <= earlier->range.start &&
                                     earlier->range.end <= change->range.end;
        if (!*change->old_text || earlier->range.start != change->range.start ||
            earlier->range.end != change->range.end)
            continue;
        bool is_placeholder = draft->placeholder == i + 1;
        bool replaces_the_word = change->kind == EDIT_NUMBER || change->kind == EDIT_VARIABLE ||
                                 change->kind == EDIT_COMMAND;
        if (!replaces_the_word || earlier->kind != EDIT_SYNTAX ||
            !text_equal(earlier->new_text + is_placeholder, change->old_text)) {
            draft->contradicts_itself = true;
            return false;
        }
        earlier->new_text = text_format(arena, "%s%s", is_placeholder ? " " : "", change->new_text);
        earlier->cure.details[is_placeholder ? 0 : 1].text = change->new_text;
        draft->placeholder = is_placeholder ? 0 : draft->placeholder;
        return true;
    }
    return false;
}

/* `changes` are of the draft's text, and `revision` is what they make of it. */
static Draft draft_revised(const Mender *mender, const Draft *draft, size_t part, Revision revision,
                           const Change *changes, size_t count)
{
    Arena *arena = mender->arena;
    size_t length = strlen(revision.text);
    size_t *origins = NEW_ARRAY(arena, size_t, length + 1);
    for (size_t i = 0; i <= length; i++)
        origins[i] = draft->origins ? draft->origins[revision.origins[i]] : revision.origins[i];
    Draft revised = {{&mender->script->source->diagnostics.parts.items[part],
                      .mended = script_with_text(arena, draft->repair.mended, part, revision.text),
                      .text = revision.text},
                     part,
                     origins,
                     draft->placeholder,
                     draft->contradicts_itself};
    for (size_t i = 0; i < draft->repair.changes.count; i++)
        PUSH(arena, &revised.repair.changes, draft->repair.changes.items[i]);
    for (size_t i = 0; i < count; i++) {
        Change change = changes[i];
        change.range = range_in_original(draft, change.range);
        change.caret = range_in_original(draft, change.caret);
        if (joins_fix(arena, &revised, draft->repair.changes.count, &change))
            continue;
        change.old_text = text_copy(arena, revised.repair.part->text + change.range.start,
                                    change.range.end - change.range.start);
        PUSH(arena, &revised.repair.changes, change);
    }
    return revised;
}

static Draft draft_with_fix(const Mender *mender, const Draft *draft, size_t part,
                            const Outline *outline, const Fix *fix)
{
    Revision revision = splices_apply(mender->arena, outline->text,
                                      (TextRange){0, strlen(outline->text)}, &fix->splices);
    Draft fixed = draft_revised(mender, draft, part, revision, &fix->change, 1);
    fixed.placeholder = fix->has_placeholder ? fixed.repair.changes.count : fixed.placeholder;
    return fixed;
}

static Draft draft_with_patch(const Mender *mender, const Draft *draft, const Problem *problem,
                              const TreePatch *patch)
{
    Change changes[MOST_EDITS + 1];
    for (size_t i = 0; i < patch->count; i++) {
        Change change = change_of_edit(mender->arena, problem->outline, patch->edits[i]);
        size_t place = i;
        for (; place > 0 && changes[place - 1].range.start > change.range.start; place--)
            changes[place] = changes[place - 1];
        changes[place] = change;
    }
    return draft_revised(mender, draft, problem->part,
                         edits_write(mender->arena, problem->outline, patch->edits, patch->count),
                         changes, patch->count);
}

static size_t count_errors_like(const Program *program, const Diagnostic *error)
{
    size_t count = 0;
    for (size_t i = 0; i < program->findings.list.count; i++)
        count += sayings_equal(&program->findings.list.items[i]->saying, &error->saying);
    return count;
}

/* Whether the pupil's program stops at a syntax error that the draft still has. An edit can make a
 * program pass by keeping such a line from running, which mends nothing. */
static bool keeps_syntax_error(const Mender *mender, const Draft *draft)
{
    if (!mender->syntax_error)
        return false;
    Arena *scratch = arena_child(mender->arena);
    size_t errors = count_errors_like(script_read(scratch, draft->repair.mended, &mender->reading),
                                      mender->syntax_error);
    arena_free(scratch);
    return errors >= mender->errors_like_it;
}

static void keep(Mender *mender, const Draft *draft)
{
    size_t count = draft->repair.changes.count;
    if (count > mender->most_edits || draft->contradicts_itself ||
        keeps_syntax_error(mender, draft))
        return;
    Repair *best = NEW(mender->arena, Repair);
    *best = draft->repair;
    mender->best = best;
    mender->most_edits = count - 1;
}

static bool meets_every_goal(const Mender *mender, const Draft *draft)
{
    for (size_t i = 0; i < mender->oracle.judge->goals.count; i++)
        if (!oracle_passes(&mender->oracle, i, draft->repair.mended))
            return false;
    return true;
}

static void mend(Mender *mender, const Draft *draft);

static void try_fixes(Mender *mender, const Draft *draft, const Problem *problem,
                      const Fixes *fixes, size_t most_followed)
{
    Budget *budget = mender->oracle.budget;
    for (size_t i = 0; i < fixes->count && !budget_is_spent(budget) &&
                       draft->repair.changes.count < mender->most_edits;
         i++) {
        Draft fixed =
            draft_with_fix(mender, draft, problem->part, problem->outline, &fixes->items[i]);
        if (meets_every_goal(mender, &fixed))
            keep(mender, &fixed);
    }
    for (size_t i = 0; i < fixes->count && i < most_followed && !budget_is_spent(budget); i++) {
        uint64_t limit = budget_allow(budget, i + 1 < fixes->count ? stage_share : 1);
        Draft fixed =
            draft_with_fix(mender, draft, problem->part, problem->outline, &fixes->items[i]);
        mend(mender, &fixed);
        budget->limit = limit;
    }
}

static void note_first_error(Mender *mender, const RunOptions *options, const Diagnostic *error)
{
    mender->reading = *options;
    mender->errors_like_it =
        count_errors_like(script_read(mender->arena, mender->script, options), error);
    mender->syntax_error = mender->errors_like_it > 0 ? error : NULL;
}

static Fixes fixes_for_run(Mender *mender, const Problem *problem)
{
    RunOptions options = mender->oracle.runs[problem->goal];
    options.part = problem->outline->program->reading.parts.items[problem->outline->part].kind;
    options.part = script_chooses_part(problem->script, &mender->oracle.runs[problem->goal])
                       ? options.part
                       : mender->oracle.runs[problem->goal].part;
    const Trace *trace = script_run(mender->arena, problem->script, &options);
    trace_rethrow(mender->arena, trace);
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    if (error && problem->script == mender->script && !mender->syntax_error)
        note_first_error(mender, &options, error);
    return error ? fixes_for_error(mender->arena, problem->outline, error) : (Fixes){0};
}

/* A repair mends the pupil's drawing. It does not write one for them. */
static bool has_something_to_mend(const Outline *outline, const Goal *goal)
{
    bool draws = goal->models.count > 0 && goal->models.items[0].figure;
    for (size_t i = 0; i < outline->sites.count; i++) {
        const Site *site = outline->sites.items[i];
        Builtin meaning = command_meaning(site->node);
        Role role = command_role(site->node);
        bool is_idle = role == ROLE_LOOK || role == ROLE_ERASE || role == ROLE_PEN ||
                       (draws && (meaning == BUILTIN_PRINT || meaning == BUILTIN_PRINT_LINE ||
                                  site->node->kind == NODE_ASSIGN));
        if (!site->is_fixed && !is_idle)
            return true;
    }
    return false;
}

static void mend_part(Mender *mender, const Draft *draft, Problem problem, size_t unmet)
{
    Arena *arena = mender->arena;
    Budget *budget = mender->oracle.budget;
    problem.outline =
        outline_for_run(arena, problem.script, &mender->oracle.runs[problem.goal], problem.part);
    Fixes fixes = fixes_for_run(mender, &problem);
    try_fixes(mender, draft, &problem, &fixes, MOST_FIXES_FOLLOWED);
    Fixes brackets = fixes.count == 0 ? fixes_for_brackets(arena, problem.outline) : (Fixes){0};
    try_fixes(mender, draft, &problem, &brackets, 0);
    size_t made = draft->repair.changes.count - (draft->placeholder > 0);
    if (made < mender->most_edits && !budget_is_spent(budget) &&
        has_something_to_mend(problem.outline, &mender->oracle.judge->goals.items[problem.goal])) {
        problem.most_edits = mender->most_edits - made;
        uint64_t limit = budget_allow(budget, unmet > 1 || brackets.count > 0 ? stage_share : 1);
        Found found = search_patch(arena, &mender->oracle, &problem);
        budget->limit = limit;
        if (found.whole.count > 0) {
            Draft patched = draft_with_patch(mender, draft, &problem, &found.whole);
            keep(mender, &patched);
        }
        if (found.partial.count > 0) {
            Draft patched = draft_with_patch(mender, draft, &problem, &found.partial);
            mend(mender, &patched);
        }
    }
    if (brackets.count > 0 && draft->repair.changes.count + 1 < mender->most_edits)
        try_fixes(mender, draft, &problem, &brackets, 1);
}

/* The pupil's own parts. What ran is the scene, so that comes first. */
static size_t find_parts(const Draft *draft, size_t parts[2])
{
    static const PartKind own_kinds[] = {PART_WHOLE, PART_SCENE, PART_EDITOR};
    const Parts *all = &draft->repair.mended->source->diagnostics.parts;
    size_t count = 0;
    for (size_t kind = 0; kind < COUNT_OF(own_kinds); kind++)
        for (size_t i = 0; i < all->count && count < 2; i++)
            if (all->items[i].kind == own_kinds[kind] && *all->items[i].text &&
                strlen(all->items[i].text) <= LONGEST_TEXT &&
                (draft->part == SIZE_MAX || draft->part == i))
                parts[count++] = i;
    return count;
}

static void mend(Mender *mender, const Draft *draft)
{
    const Judge *judge = mender->oracle.judge;
    if (draft->repair.changes.count - (draft->placeholder > 0) >= mender->most_edits)
        return;
    bool *is_met = NEW_ARRAY(mender->arena, bool, judge->goals.count);
    Problem problem = {draft->repair.mended, .goal = SIZE_MAX, .is_met = is_met};
    size_t unmet = 0;
    for (size_t i = 0; i < judge->goals.count; i++) {
        is_met[i] = judge->goals.items[i].kind == GOAL_KEEP ||
                    (draft->origins && oracle_passes(&mender->oracle, i, problem.script));
        if (!is_met[i] && unmet++ == 0)
            problem.goal = i;
    }
    size_t parts[2];
    size_t count = unmet > 0 ? find_parts(draft, parts) : 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t limit = budget_allow(mender->oracle.budget, i + 1 < count ? stage_share : 1);
        problem.part = parts[i];
        mend_part(mender, draft, problem, unmet);
        mender->oracle.budget->limit = limit;
    }
}

static double work_for_goal(const Goal *goal, double nodes)
{
    double run = WORK_OF_A_RUN + nodes * WORK_OF_COMPILING;
    double judging = (double)goal->run_work;
    if (goal->models.count > 0) {
        const Trace *trace = goal->models.items[0].trace;
        run += (double)(trace->steps * WORK_OF_A_STEP + trace->moves * WORK_OF_A_LOOKUP);
        judging = (double)judging_work(goal, trace);
    }
    bool is_guided = goal->models.count > 0 && goal->models.items[0].figure;
    return (LEAST_WORK + nodes * RUNS_FOR_A_NODE * run) * (is_guided ? 1 : UNGUIDED_FACTOR) +
           (is_guided ? JUDGINGS : UNGUIDED_JUDGINGS) * judging;
}

static uint64_t work_allowed(const Script *script, const Judge *judge)
{
    enum { BYTES_OF_A_NODE = 5 };
    const Parts *parts = &script->source->diagnostics.parts;
    double nodes = 0;
    for (size_t i = 0; i < parts->count; i++)
        nodes += (double)strlen(parts->items[i].text) / BYTES_OF_A_NODE;
    double work = 0;
    for (size_t i = 0; i < judge->goals.count; i++)
        if (judge->goals.items[i].kind == GOAL_MEND)
            work += work_for_goal(&judge->goals.items[i], nodes);
    return (uint64_t)lesser(work, MOST_WORK);
}

const Repair *repair_find(Arena *arena, const Script *script, const Judge *judge, size_t most_edits)
{
    bool has_fault = false;
    for (size_t i = 0; i < judge->goals.count; i++)
        has_fault |= judge->goals.items[i].kind == GOAL_MEND;
    if (most_edits == 0 || !has_fault || !script_is_readable(script))
        return NULL;
    Budget budget = {0, judge->work > 0 ? judge->work : work_allowed(script, judge)};
    Mender mender = {arena, script, oracle_new(arena, judge, script, &budget),
                     most_edits < MOST_EDITS ? most_edits : MOST_EDITS};
    mend(&mender, &(Draft){{.mended = script}, SIZE_MAX});
    return mender.best;
}

Hint repair_hint(Arena *arena, const Repair *repair, const Diagnostics *file, Reveal reveal)
{
    const Change *first = &repair->changes.items[0];
    Place place = place_in_part(repair->part, first->caret);
    for (size_t i = 0; i < file->parts.count; i++)
        if (file->parts.items[i].kind == repair->part->kind)
            place.part = (uint16_t)i;
    return change_hint(arena, first, file, place, reveal, repair->changes.count - 1);
}
