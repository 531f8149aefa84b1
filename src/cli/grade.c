/* The command `grade`: finds the class, grades each submission in a worker, and publishes the
 * results in order. */
#include "grade/marking/grade.h"

#include "cli/inputs.h"
#include "cli/pool.h"
#include "cli/publish.h"
#include "cli/terminal.h"
#include "grade/marking/marks.h"
#include "grade/results/fingerprint.h"
#include "grade/results/listings.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

typedef struct {
    Batch batch;
    const Assignment *assignment;
    Class class;
    ARRAY(size_t) chosen; /* The places in the class of this shard's submissions. */
    const Ruler *ruler;   /* NULL when nothing needs pictures. */
    double given_share;
    Reports *reports;
    Status status;
} Grader;

/* A submission's grading, and how much of its job's journal that has taken in. */
typedef struct {
    Grading *grading;
    size_t entries_taken;
} Replay;

static Replay replay_start(const Grader *grader, const Job *job)
{
    const Submission *submission = &grader->class.items[grader->chosen.items[job->index]];
    return (Replay){grading_new(job->arena, grader->assignment, submission)};
}

static void replay_journal(Replay *replay, const Job *job)
{
    Diagnostics faults = {job->arena, replay->grading->assignment->run.language};
    for (; replay->entries_taken < job->journal.count; replay->entries_taken++) {
        const Entry *entry = &job->journal.items[replay->entries_taken];
        if (entry->fault == FAULT_NONE)
            grading_take_piece(replay->grading, entry->text);
        else
            grading_take_fault(replay->grading, entry->step,
                               diagnostics_fault(&faults, entry->fault));
    }
}

static void save_to_journal(void *job, const char *piece)
{
    job_save(job, piece);
}

static void grade_step(const Batch *batch, Job *job, Arena *arena, Reply *reply)
{
    (void)reply;
    const Grader *grader = (const Grader *)batch;
    if (!job->memory) {
        Replay *started = NEW(job->arena, Replay);
        *started = replay_start(grader, job);
        started->grading->ruler = grader->ruler;
        started->grading->listing_keywords = batch->invocation->listing_keywords;
        started->grading->is_for_print = batch->invocation->shard.count > 0 ||
                                         reports_name(batch->invocation->reports, "feedback");
        started->grading->given_share = grader->given_share;
        started->grading->save = save_to_journal;
        started->grading->context = job;
        job->memory = started;
    }
    Replay *replay = job->memory;
    replay_journal(replay, job);
    grading_do_step(replay->grading, job->step, arena);
}

/* A file that the teacher named and that is not there is not the pupil's fault. A link that is
 * named alone is followed, but in a loop over a class it could be a pupil's. */
static Status check_named_file(const Invocation *invocation, Arena *arena,
                               const Submission *submission)
{
    const char *path = submission->path;
    const FileItem *file = submission->choice.file;
    if (!file || !file->is_named || file->policy == READ_NOTHING || text_equal(path, "-"))
        return STATUS_OK;
    if (access(path, R_OK) != 0)
        return complain(invocation, path,
                        SAY(MSG_CANNOT_READ, file_error_text(errno, invocation->run.language)),
                        SAY(MSG_NONE));
    char target[PATH_MAX] = {0};
    if (!file->bytes && readlink(path, target, sizeof target - 1) > 0) {
        Diagnostics warning = {arena, invocation->run.language, path};
        diagnostics_warn(&warning, NOWHERE, SAY(MSG_LINK_FOLLOWED, target));
        print_diagnostics(&warning);
    }
    return STATUS_OK;
}

static bool deliver_one(Batch *batch, const Job *job, const Reply *reply)
{
    (void)reply;
    Grader *grader = (Grader *)batch;
    Replay replay = replay_start(grader, job);
    replay_journal(&replay, job);
    Result result = result_as_read_back(job->arena, grading_result(replay.grading));
    result.index = grader->chosen.items[job->index];
    grader->status = status_worst(grader->status, check_named_file(batch->invocation, job->arena,
                                                                   replay.grading->submission));
    return publish_result(grader->reports, job->arena, &result);
}

static const Assignment *load_assignment(const Invocation *invocation)
{
    SettingContext context = {invocation->arena, invocation->run.language};
    const Assignment *assignment =
        assignment_load(invocation->arguments.items[0], invocation->lexicon, &invocation->run,
                        &invocation->compare, &invocation->repair, invocation->partial, &context);
    for (size_t i = 0; i < context.reports.count; i++)
        print_diagnostics(context.reports.items[i]);
    return assignment;
}

static Status find_class(const Invocation *invocation, const Assignment *assignment, Class *class)
{
    ClassOptions *options = NEW(invocation->arena, ClassOptions);
    *options = (ClassOptions){.layout = invocation->layout,
                              .title = assignment->title,
                              .file_name = assignment->file_name,
                              .keywords = &invocation->lexicon->index,
                              .most_bytes = assignment->run.limits.source,
                              .language = invocation->run.language,
                              .out_dir = invocation->out_dir ? invocation->out_dir : "",
                              .is_report = reports_include};
    for (size_t i = 0; i < assignment->own_files.count; i++)
        PUSH(invocation->arena, &options->own_files, assignment->own_files.items[i]);
    if (invocation->worksheet)
        PUSH(invocation->arena, &options->own_files, invocation->worksheet);
    if (invocation->usernames)
        PUSH(invocation->arena, &options->own_files, invocation->usernames);
    *class = class_find(invocation->arena, invocation->arguments.items + 1,
                        invocation->arguments.count - 1, options);
    bool has_error = false;
    for (size_t i = 0; i < class->findings.count; i++) {
        print_diagnostics(class->findings.items[i]);
        has_error |= diagnostics_first_error(class->findings.items[i]) != NULL;
    }
    if (class->count == 0 && !has_error)
        return complain(invocation, NULL, SAY(MSG_NO_PROGRAMS, invocation->arguments.items[1]),
                        SAY(MSG_NONE));
    return has_error ? STATUS_USAGE : STATUS_OK;
}

static Heading heading_for(const Grader *grader)
{
    const Invocation *invocation = grader->batch.invocation;
    const Assignment *assignment = grader->assignment;
    Heading heading = {assignment->title,
                       assignment->run.language,
                       grade_heading_checks(invocation->arena, assignment, grader->ruler),
                       grader->class.count,
                       invocation->shard.index,
                       invocation->shard.count};
    heading.starters = starters_of(invocation->arena, assignment);
    if (heading.shard_count > 0)
        heading_take_fingerprints(invocation->arena, &heading, assignment, &grader->class);
    return heading;
}

static Status grade(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    Grader grader = {{invocation, 0, 0, grade_step, deliver_one}, load_assignment(invocation)};
    if (!grader.assignment)
        return STATUS_USAGE;
    if (find_class(invocation, grader.assignment, &grader.class) != STATUS_OK)
        return STATUS_USAGE;
    for (size_t i = 0; i < grader.class.count; i++)
        if (shard_holds(invocation->shard, grader.class.items[i].id))
            PUSH(arena, &grader.chosen, i);
    /* A shard cannot know which reports will be made from it. */
    if (reports_need_details(invocation->reports) || invocation->shard.count > 0)
        grader.ruler = ruler_new(arena);
    grader.given_share = marks_of_given(arena, grader.assignment);
    Heading heading = heading_for(&grader);
    grader.reports = publish_start(invocation, &heading, false);
    if (!grader.reports)
        return STATUS_USAGE;
    grader.batch.count = grader.chosen.count;
    for (size_t step = 0; step < grading_step_count(grader.assignment); step++)
        PUSH(arena, &grader.batch.step_timeouts, grading_step_timeout(grader.assignment, step));
    bool is_complete = batch_run(&grader.batch);
    return status_worst(publish_finish(invocation, grader.reports, is_complete), grader.status);
}

static const Setting class_settings[] = {
    {"layout", "auto|class|pupil", "whether each folder or zip holds a class or one pupil's work",
     read_choice, offsetof(Invocation, layout), layout_names},
    {0},
};

static const Setting marking_settings[] = {
    {"partial", "HOW", "what a failed check earns: fair, edits, true or false (default)",
     read_choice, offsetof(Invocation, partial), partial_names},
    {0},
};

static const Setting listing_settings[] = {
    {"listings", "LANGUAGE", "show programs with that language's keywords in the HTML report",
     read_keywords, offsetof(Invocation, listing_keywords)},
    {0},
};

const Command grade_command = {
    .name = "grade",
    .arguments = "ASSIGNMENT.json SUBMISSION... --out-dir DIR",
    .summary = "grade a class, and write reports",
    .description =
        "A submission is a file, a folder with a file or folder for each pupil, or the zip that\n"
        "Moodle, Open eClass, Canvas or Teams gives you. A solution in place of the assignment\n"
        "means one check of the drawing. The options below are the defaults for the assignment's\n"
        "keys.",
    .examples = "grade solution.logo class/ --out-dir results --report html\n"
                "grade assignment.json download.zip --out-dir results --worksheet Grades.csv\n"
                "grade assignment.json class/ --out-dir results --report junit,csv --exit-zero",
    .groups =
        (const OptionGroup[]){{"Submissions", class_settings, 0},
                              {"Marks", marking_settings, 0},
                              {"Reports", report_settings, 0},
                              {"Listings", listing_settings, 0},
                              {"Comparing", comparing_settings, offsetof(Invocation, compare)},
                              REPAIR_OPTIONS,
                              READING_OPTIONS,
                              RUNNING_OPTIONS,
                              LIMIT_OPTIONS,
                              BATCH_OPTIONS,
                              {0}},
    .least_arguments = 2,
    .most_arguments = SIZE_MAX,
    .run = grade,
};
