/* The options about reports, and the opening, filling and closing of those reports. What they
 * have for the terminal is printed as each result arrives. */
#include "cli/publish.h"

#include "cli/terminal.h"
#include "report/records/hand_marks.h"
#include "report/records/roster.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const Setting report_settings[] = {
    {"out-dir", "DIR", "the folder for results.json and the reports", read_text,
     offsetof(Invocation, out_dir)},
    {"report", "LIST",
     "some of html, feedback, similar, xlsx, csv, moodle, eclass, canvas, junit, gradescope, "
     "github, tap, vpl",
     read_choices, offsetof(Invocation, reports), report_names},
    {"manual-grades", "FILE", "a table of your own marks and comments, as the HTML report saves it",
     read_text, offsetof(Invocation, records.manual_grades)},
    {"roster", "FILE", "the class list: whoever handed in nothing gets a row too", read_text,
     offsetof(Invocation, records.roster)},
    {"worksheet", "FILE", "Moodle's grading worksheet, for the report moodle to fill in", read_text,
     offsetof(Invocation, worksheet)},
    {"out-of", "N", "the maximum grade, for the reports xlsx, csv, eclass, canvas and moodle",
     read_number, offsetof(Invocation, out_of), .low = 0.01, .high = 1e6},
    {"usernames", "FILE", "a list of Open eClass's usernames, for the report eclass", read_text,
     offsetof(Invocation, usernames)},
    {"exit-zero", NULL, "exit with 0 also when checks fail", read_flag,
     offsetof(Invocation, exits_zero)},
    {0},
};

static bool load_upload_options(const Invocation *invocation, UploadOptions *upload)
{
    Diagnostics of_worksheet = {invocation->arena, invocation->run.language};
    Diagnostics of_usernames = of_worksheet;
    upload->out_of = invocation->out_of;
    if (invocation->worksheet)
        upload->worksheet = worksheet_load(&of_worksheet, invocation->worksheet);
    if (invocation->usernames)
        table_load(&of_usernames, invocation->usernames, &upload->usernames);
    print_diagnostics(&of_worksheet);
    print_diagnostics(&of_usernames);
    return !diagnostics_first_error(&of_worksheet) && !diagnostics_first_error(&of_usernames);
}

/* Prints what there is to say so far, and forgets it. Returns false if there is an error in it. */
static bool print_records_findings(Records *records)
{
    Diagnostics *all[] = {&records->of_roster,
                          records->grades ? &records->grades->diagnostics : NULL};
    bool has_error = false;
    for (size_t i = 0; i < COUNT_OF(all) && all[i]; i++) {
        print_diagnostics(all[i]);
        has_error |= diagnostics_first_error(all[i]) != NULL;
        all[i]->list.count = 0;
    }
    return !has_error;
}

/* A shard's reports are of its own pupils, so those who are absent are added when it is merged. */
static Records *load_records(const Invocation *invocation, Heading *heading, Pupils pupils)
{
    Records *records = records_load(invocation->arena, invocation->run.language,
                                    invocation->records, heading, pupils);
    if (heading->shard_count > 0 && invocation->records.roster) {
        complain(invocation, NULL, SAY(MSG_OPTIONS_CONFLICT, "--roster", "--shard"), SAY(MSG_NONE));
        return NULL;
    }
    heading->total += records->absent.count;
    return print_records_findings(records) ? records : NULL;
}

Reports *publish_start(const Invocation *invocation, Heading *heading, Pupils pupils,
                       bool keeps_results)
{
    if (!invocation->out_dir || !*invocation->out_dir) {
        complain(
            invocation, NULL,
            SAY(MSG_WRONG_ARGUMENTS, invocation->command->name, invocation->command->arguments),
            SAY(MSG_NONE));
        return NULL;
    }
    /* The worksheet has a maximum of its own. */
    if (invocation->worksheet && invocation->out_of > 0 &&
        !reports_name(invocation->reports, "xlsx") && !reports_name(invocation->reports, "csv") &&
        !reports_name(invocation->reports, "eclass") &&
        !reports_name(invocation->reports, "canvas")) {
        complain(invocation, NULL, SAY(MSG_OPTIONS_CONFLICT, "--out-of", "--worksheet"),
                 SAY(MSG_NONE));
        return NULL;
    }
    UploadOptions upload = {0};
    Records *records = load_records(invocation, heading, pupils);
    if (!records || !load_upload_options(invocation, &upload))
        return NULL;
    unsigned kinds =
        invocation->reports | (upload.worksheet ? 1U << text_index("moodle", report_names) : 0);
    if (keeps_results)
        kinds |= REPORT_KEEPS_RESULTS;
    Reports *reports =
        reports_open(invocation->arena, heading, invocation->out_dir, kinds, &upload);
    reports->records = records;
    return complain_of_write(invocation, reports->failed_path, reports->error) == STATUS_OK
               ? reports
               : NULL;
}

/* Nobody listening is no reason to lose the grades, so that is only remembered. */
static void print_console(Reports *reports)
{
    if (!reports->console_error)
        reports->console_error =
            descriptor_write(STDOUT_FILENO, reports->console.bytes, reports->console.length);
    buffer_truncate(&reports->console, 0);
}

bool publish_result(Reports *reports, Arena *scratch, const Result *result)
{
    /* Without a table, stored results keep the grades by hand that they have. */
    ManualGrades *grades = reports->records->grades;
    Result marked = grades || !(result_has_hand_marks(result) || result->is_pending)
                        ? result_with_hand_marks(scratch, reports->heading, *result, grades)
                        : *result;
    reports_add(reports, scratch, &marked);
    print_console(reports);
    return reports->error == 0;
}

static bool publish_absent(Reports *reports)
{
    const Strings *absent = &reports->records->absent;
    bool goes_on = true;
    for (size_t i = 0; i < absent->count && goes_on; i++) {
        Arena *scratch = arena_child(reports->arena);
        Result result = result_of_absence(scratch, reports->heading, absent->items[i]);
        result.index = reports->added;
        goes_on = publish_result(reports, scratch, &result);
        arena_free(scratch);
    }
    return goes_on;
}

static Status append_step_summary(const Invocation *invocation, const char *summary)
{
    const char *path = getenv("GITHUB_STEP_SUMMARY");
    if (!summary || !path || !*path)
        return STATUS_OK;
    if (complain_if_input(invocation, path) != STATUS_OK)
        return STATUS_USAGE;
    int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    int error = descriptor < 0 ? errno : descriptor_write(descriptor, summary, strlen(summary));
    if (descriptor >= 0)
        close(descriptor);
    return complain_of_write(invocation, path, error);
}

Status publish_finish(const Invocation *invocation, Reports *reports, bool is_complete)
{
    is_complete = is_complete && publish_absent(reports);
    if (is_complete)
        reports_finish(reports);
    print_console(reports);
    print_records_findings(reports->records);
    print_diagnostics(&reports->warnings);
    for (size_t i = 0; i < reports->open.count; i++)
        print_diagnostics(&reports->open.items[i]->warnings);
    Status status =
        reports->passed == reports->added || invocation->exits_zero ? STATUS_OK : STATUS_ERROR;
    status =
        status_worst(status, complain_of_write(invocation, reports->failed_path, reports->error));
    status = status_worst(status, complain_of_write(invocation, "-", reports->console_error));
    return is_complete
               ? status_worst(status, append_step_summary(invocation, reports->step_summary))
               : STATUS_USAGE;
}
