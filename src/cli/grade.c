#include "grade/grade.h"

#include "cli/inputs.h"
#include "cli/pool.h"
#include "cli/publish.h"
#include "cli/terminal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Batch batch;
    const Assignment *assignment;
    Class class;
    ARRAY(size_t) chosen; /* The places in the class of this shard's submissions. */
    const Ruler *ruler;   /* NULL when nothing needs pictures. */
    Reports *reports;
    Status status;
} Grader;

static void grade_one(const Batch *batch, size_t job, Arena *arena, Reply *reply)
{
    const Grader *grader = (const Grader *)batch;
    Result result = grade_submission(
        arena, grader->assignment, &grader->class.items[grader->chosen.items[job]], grader->ruler);
    result_write(&(JsonWriter){.out = &reply->fields[0]}, &result, true);
}

static bool deliver_one(Batch *batch, size_t job, Arena *arena, const Reply *reply)
{
    Grader *grader = (Grader *)batch;
    const Submission *submission = &grader->class.items[grader->chosen.items[job]];
    Diagnostics diagnostics = {arena, grader->assignment->run.language};
    Buffer text = reply->fields[0];
    if (reply->fault != FAULT_NONE) {
        Result failed = grade_as_failed(arena, grader->assignment, submission,
                                        diagnostics_fault(&diagnostics, reply->fault));
        text = (Buffer){.arena = arena};
        result_write(&(JsonWriter){.out = &text}, &failed, true);
    }
    Result result = result_read(json_parse(&diagnostics, buffer_text(&text)));
    result.index = grader->chosen.items[job];
    /* A file that the teacher named and that is not there is not the pupil's fault. */
    if (submission->policy == READ_ANYTHING && !text_equal(submission->path, "-") &&
        access(submission->path, R_OK) != 0)
        grader->status =
            complain(batch->invocation, submission->path,
                     SAY(MSG_CANNOT_READ, file_error_text(errno, batch->invocation->run.language)),
                     SAY(MSG_NONE));
    return publish_result(grader->reports, arena, &result);
}

static const Assignment *load_assignment(const Invocation *invocation)
{
    SettingContext context = {invocation->arena, invocation->run.language};
    const Assignment *assignment =
        assignment_load(invocation->arguments.items[0], invocation->lexicon, &invocation->run,
                        &invocation->compare, &context);
    for (size_t i = 0; i < context.reports.count; i++)
        print_diagnostics(context.reports.items[i]);
    return assignment;
}

static Heading heading_for(const Grader *grader)
{
    const Invocation *invocation = grader->batch.invocation;
    const Assignment *assignment = grader->assignment;
    uint64_t fingerprint = assignment->fingerprint;
    for (size_t i = 0; i < grader->class.count; i++)
        fingerprint = hash_mix(
            fingerprint + hash_bytes(grader->class.items[i].id, strlen(grader->class.items[i].id)));
    return (Heading){assignment->title,
                     assignment->run.language,
                     grade_heading_checks(invocation->arena, assignment, grader->ruler),
                     grader->class.count,
                     invocation->shard.index,
                     invocation->shard.count,
                     text_format(invocation->arena, "%016llx", (unsigned long long)fingerprint)};
}

/* Each check has its own time; one that has none leaves the whole submission without a limit. */
static double patience_for(const Assignment *assignment)
{
    double seconds = 0;
    for (size_t i = 0; i < assignment->checks.count; i++)
        seconds += assignment->checks.items[i].run.limits.timeout > 0
                       ? assignment->checks.items[i].run.limits.timeout
                       : INFINITY;
    return seconds < INFINITY ? seconds : 0;
}

static Status grade(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    Grader grader = {{invocation, 0, 0, grade_one, deliver_one, true}, load_assignment(invocation)};
    if (!grader.assignment)
        return STATUS_USAGE;
    grader.class =
        class_find(arena, grader.assignment, invocation->arguments.items + 1,
                   invocation->arguments.count - 1, invocation->out_dir ? invocation->out_dir : "");
    if (grader.class.count == 0)
        return complain(invocation, NULL, SAY(MSG_NO_PROGRAMS, invocation->arguments.items[1]),
                        SAY(MSG_NONE));
    for (size_t i = 0; i < grader.class.count; i++)
        if (shard_holds(invocation->shard, grader.class.items[i].id))
            PUSH(arena, &grader.chosen, i);
    /* A shard cannot know which reports will be made from it. */
    if (invocation->reports & REPORT_HTML || invocation->shard.count > 0)
        grader.ruler = ruler_new(arena);
    Heading heading = heading_for(&grader);
    grader.reports = publish_start(invocation, &heading);
    if (!grader.reports)
        return STATUS_USAGE;
    grader.batch.count = grader.chosen.count;
    grader.batch.patience = patience_for(grader.assignment);
    bool is_complete = batch_run(&grader.batch);
    return status_worst(publish_finish(invocation, grader.reports, is_complete), grader.status);
}

const Command grade_command = {
    .name = "grade",
    .arguments = "ASSIGNMENT.json SUBMISSION... --out-dir DIR",
    .summary = "grade a class, and write reports",
    .description =
        "A submission is a file, or a folder of files or of one folder for each pupil. A solution\n"
        "in place of the assignment means one check of the drawing. The options below are the\n"
        "defaults for the assignment's keys.",
    .examples = "grade solution.logo class/ --out-dir results --report html\n"
                "grade assignment.json class/ --out-dir results --report junit,csv --exit-zero",
    .groups =
        (const OptionGroup[]){{"Reports", report_settings, 0},
                              {"Comparing", comparing_settings, offsetof(Invocation, compare)},
                              READING_OPTIONS,
                              RUNNING_OPTIONS,
                              LIMIT_OPTIONS,
                              BATCH_OPTIONS,
                              {0}},
    .least_arguments = 2,
    .most_arguments = SIZE_MAX,
    .run = grade,
};
