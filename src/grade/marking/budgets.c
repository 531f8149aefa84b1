/* A limit has a part for any drawing, and a part for each line that must be dealt with anyway. Work
 * beyond that comes from lines that cross or crowd each other by the thousand. */
#include "grade/marking/budgets.h"

#include "base/work.h"
#include "grade/results/thumbnails.h"

/* In milliseconds. An ordinary drawing takes about one. */
enum { USUAL_JUDGING = 450, USUAL_EXPLAINING = 100, USUAL_MARKING = 300 };
/* A line of a solution may be tried at many placings. One of the pupil's is only read and sorted a
 * few times. */
enum { WORK_FOR_A_WANTED_LINE = 100 * 1000, WORK_FOR_A_DRAWN_MARK = 8 * 1000 };

static uint64_t limit_for(const Assignment *assignment, int milliseconds, size_t wanted_lines,
                          const Trace *drawn)
{
    double work = (double)MILLISECONDS_OF_WORK(milliseconds) +
                  (double)wanted_lines * WORK_FOR_A_WANTED_LINE +
                  (drawn ? (double)drawn->marks.count * WORK_FOR_A_DRAWN_MARK : 0);
    return (uint64_t)(work * assignment->effort);
}

static size_t lines_wanted(const Check *check)
{
    size_t count = 0;
    for (size_t i = 0; i < check->answers.count; i++)
        count += check->answers.items[i].trace ? check->answers.items[i].trace->marks.count : 0;
    return count;
}

typedef struct {
    LimitedTask task;
    Arena *arena;
    const Assignment *assignment;
    const Check *check;
    const Script *script;
    Trace *trace;
    Verdict verdict;
} JudgingTask;

static void judge_whole(LimitedTask *task)
{
    JudgingTask *own = (JudgingTask *)task;
    own->verdict = judge_check(own->arena, own->assignment, own->check, own->script, own->trace);
}

static void judge_verdict_alone(LimitedTask *task)
{
    JudgingTask *own = (JudgingTask *)task;
    own->verdict.passes = check_likeness(own->arena, own->check, own->trace) == 1;
}

/* A rule that is surely broken decides a check of all or nothing, whatever the others come to. */
static bool leaves_points_open(const Verdict *verdict)
{
    const Hints *faults = verdict->shape ? &verdict->shape->faults : &(Hints){0};
    size_t open = 0;
    for (size_t i = 0; i < faults->count; i++)
        open += faults->items[i].saying.id == MSG_SHAPE_PART_NOT_FOUND ||
                faults->items[i].saying.id == MSG_SHAPE_TOO_MANY_CROSSINGS;
    return open > 0 && (open == faults->count || verdict->check->partial != PARTIAL_NONE);
}

Verdict judge_within_budget(Arena *arena, const Assignment *assignment, const Check *check,
                            const Script *script, bool *is_undecided)
{
    JudgingTask own = {{judge_whole}, arena, assignment, check, script};
    RunOptions options = check_run_options(assignment, check, script->dialect);
    if (check->type != CHECK_CODE && !options.procedure_call.procedure &&
        script_is_readable(script))
        own.trace = script_run(arena, script, &options);
    uint64_t limit = limit_for(assignment, USUAL_JUDGING, lines_wanted(check), own.trace);
    if (work_within(arena, limit, &own.task)) {
        *is_undecided = leaves_points_open(&own.verdict);
        return own.verdict;
    }
    /* Whether two drawings differ is often plain where how much they do is not. */
    own.verdict = (Verdict){.check = check,
                            .script = script,
                            .trace = own.trace,
                            .file = &script_read(arena, script, &options)->findings};
    own.task.run = judge_verdict_alone;
    bool is_decided =
        check->type == CHECK_DRAWING && own.trace && work_within(arena, limit / 2, &own.task);
    Hint hint = {SAY(is_decided ? MSG_DRAWING_DIFFERS : MSG_TOO_INTRICATE)};
    own.verdict.feedback = feedback_of_hints(arena, own.verdict.file, &hint, !own.verdict.passes);
    *is_undecided = !own.verdict.passes && (!is_decided || check->partial == PARTIAL_SHARE);
    return own.verdict;
}

typedef struct {
    LimitedTask task;
    Arena *arena;
    Verdict verdict;
    bool is_explained;
} ExplainingTask;

static void explain(LimitedTask *task)
{
    ExplainingTask *own = (ExplainingTask *)task;
    own->is_explained = verdict_explain(own->arena, &own->verdict);
}

bool explain_within_budget(Arena *arena, const Assignment *assignment, Verdict *verdict)
{
    ExplainingTask own = {{explain}, arena, *verdict};
    uint64_t limit =
        limit_for(assignment, USUAL_EXPLAINING, lines_wanted(verdict->check), verdict->trace);
    if (!work_within(arena, limit, &own.task) || !own.is_explained)
        return false;
    *verdict = own.verdict;
    return true;
}

typedef struct {
    LimitedTask task;
    Arena *arena;
    const Ruler *ruler;
    bool is_for_print;
    const Verdict *verdict;
    CheckResult *result;
} PicturingTask;

static void add_overlay(LimitedTask *task)
{
    const PicturingTask *own = (PicturingTask *)task;
    thumbnails_add_overlay(own->arena, own->ruler, own->is_for_print, own->verdict, own->result);
}

void thumbnails_within_budget(Arena *arena, const Assignment *assignment, const Ruler *ruler,
                              bool is_for_print, const Verdict *verdict, CheckResult *result)
{
    PicturingTask own = {{add_overlay}, arena, ruler, is_for_print, verdict, result};
    thumbnails_add(arena, ruler, is_for_print, verdict, result);
    work_within(
        arena,
        limit_for(assignment, USUAL_EXPLAINING, lines_wanted(verdict->check), verdict->trace),
        &own.task);
}

typedef struct {
    LimitedTask task;
    Arena *arena;
    const Marking *marking;
    Marks *marks;
} MarkingTask;

static void give_marks(LimitedTask *task)
{
    const MarkingTask *own = (MarkingTask *)task;
    *own->marks = marks_of(own->arena, own->marking);
}

/* Fair marks judge a program anew in several readings. */
bool marks_within_budget(Arena *arena, const Marking *marking, Marks *marks)
{
    enum { READINGS = 4 };
    const Assignment *assignment = marking->assignment;
    MarkingTask own = {{give_marks}, arena, marking, marks};
    size_t lines = 0;
    for (size_t i = 0; i < assignment->checks.count; i++)
        lines += READINGS * lines_wanted(&assignment->checks.items[i]);
    return work_within(arena, limit_for(assignment, USUAL_MARKING, lines, NULL), &own.task);
}
