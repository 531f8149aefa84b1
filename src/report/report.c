/* Opens the reports that are wanted, hands each result to all of them, and renames their files
 * together at the end. */
#include "report/report.h"

#include "base/number.h"
#include "base/unicode.h"
#include "report/wording.h"

#include <string.h>

const char *const report_names[] = {"html", "junit",  "csv",    "gradescope", "github",
                                    "tap",  "moodle", "vpl",    "feedback",   "similar",
                                    "xlsx", "eclass", "canvas", NULL};

static const ReportKind *const kinds[] = {
    &html_report, &junit_report,  &csv_report,   &gradescope_report, &github_report,
    &tap_report,  &moodle_report, &vpl_report,   &feedback_report,   &similar_report,
    &xlsx_report, &eclass_report, &canvas_report};

bool reports_name(unsigned wanted, const char *name)
{
    int bit = text_index(name, report_names);
    return bit >= 0 && (wanted >> bit & 1);
}

bool reports_need_details(unsigned wanted)
{
    return reports_name(wanted, "html") || reports_name(wanted, "feedback") ||
           reports_name(wanted, "similar");
}

const char *score_text(Arena *arena, double score, double max_score)
{
    return text_format(arena, "%s/%s", number_text(arena, score), number_text(arena, max_score));
}

const char *feedback_text(Arena *arena, const Result *result)
{
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < result->checks.count; i++)
        if (!result->checks.items[i].passed)
            buffer_format(&text, "%s%s: %s", text.length > 0 ? "\n" : "",
                          result->checks.items[i].name, result->checks.items[i].feedback);
    for (size_t i = 0; i < result->deductions.count; i++)
        buffer_format(&text, "%s%s", text.length > 0 ? "\n" : "",
                      deduction_text(arena, &result->deductions.items[i]));
    if (result->note)
        buffer_format(&text, "%s%s", text.length > 0 ? "\n" : "", result->note);
    return buffer_text(&text);
}

void report_keep_upload(Report *report, Arena *scratch, const Result *result)
{
    uploads_add(report->reports->arena, &report->uploads, result, feedback_text(scratch, result));
}

Diagnostics *report_warnings(Report *report, const char *file)
{
    const Reports *reports = report->reports;
    report->warnings = (Diagnostics){reports->arena, reports->heading->language, file};
    return &report->warnings;
}

const char *total_text(const Reports *reports)
{
    Arena *arena = reports->arena;
    return message_render(arena, reports->heading->language,
                          SAY(MSG_TOTAL_PASSED, count_text(arena, reports->passed),
                              count_text(arena, reports->added)));
}

const char *report_word(const Report *report, MessageId word)
{
    return message_text(word, report->reports->heading->language);
}

static void start_results(Report *report)
{
    heading_write(&report->json, report->reports->heading);
}

static void add_result(Report *report, Arena *scratch, const Result *result)
{
    (void)scratch;
    result_write(&report->json, result, report->reports->heading->shard_count > 0);
}

static void finish_results(Report *report)
{
    json_close(&report->json);
    json_close(&report->json);
}

static const ReportKind results_report = {"results.json", start_results, add_result,
                                          finish_results};

bool reports_include(Arena *arena, const char *folder, const char *name)
{
    bool is_named_so = text_equal(name, results_report.file);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        is_named_so |= text_equal(name, kinds[i]->file) ||
                       ((kinds[i]->is_for_each_pupil || kinds[i]->writes_own_files) &&
                        text_equal(name, path_stem(arena, kinds[i]->file)));
    return is_named_so && file_holds_results(path_join(arena, folder, results_report.file));
}

void reports_note_error(Reports *reports, const char *path, int error)
{
    if (error && !reports->error) {
        reports->error = error;
        reports->failed_path = text_format(reports->arena, "%s", path);
    }
}

static void open_report(Reports *reports, const ReportKind *kind)
{
    Report *report = NEW(reports->arena, Report);
    *report = (Report){kind, reports, .warnings = {reports->arena, reports->heading->language}};
    PUSH(reports->arena, &reports->open, report);
    if (!kind->is_for_each_pupil && !kind->writes_own_files) {
        report->output =
            output_open(reports->arena, path_join(reports->arena, reports->folder, kind->file));
        report->json.out = report->out = &report->output->pending;
        reports_note_error(reports, report->output->path, report->output->error);
    }
    if (kind->start)
        kind->start(report);
}

Reports *reports_open(Arena *arena, const Heading *heading, const char *folder, unsigned wanted,
                      const UploadOptions *upload)
{
    Reports *reports = NEW(arena, Reports);
    *reports = (Reports){arena, heading, folder, *upload, .console = {.arena = arena}};
    reports_note_error(reports, folder, folder_make(arena, folder));
    if (!(wanted & REPORT_KEEPS_RESULTS))
        open_report(reports, &results_report);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (wanted >> i & 1)
            open_report(reports, kinds[i]);
    return reports;
}

/* Its number makes it unique, so the id can be cut down to what is safe in any file's name. */
static const char *pupil_file_name(Arena *arena, const Result *result)
{
    enum { LONGEST = 40 };
    Buffer name = {.arena = arena};
    const char *id = result->id;
    buffer_format(&name, "%zu-", result->index + 1);
    for (int32_t letter = 0, count = 0; count < LONGEST && (letter = unicode_next(&id)); count++)
        buffer_add_code_point(
            &name, unicode_is_letter(letter) || (letter >= '0' && letter <= '9') ? letter : '_');
    return buffer_text(&name);
}

/* KIND.EXTENSION for a single submission, and KIND/NUMBER-ID.EXTENSION in a class. */
static void write_for_pupil(Report *report, Arena *scratch, const Result *result)
{
    Reports *reports = report->reports;
    Buffer text = {.arena = scratch};
    report->out = &text;
    report->json = (JsonWriter){.out = &text};
    report->kind->add(report, scratch, result);
    report->json.out = report->out = NULL;
    const char *path = path_join(scratch, reports->folder, report->kind->file);
    if (reports->heading->total > 1) {
        const char *folder = path_stem(scratch, path);
        reports_note_error(reports, folder, folder_make(scratch, folder));
        path = text_format(scratch, "%s/%s%s", folder, pupil_file_name(scratch, result),
                           path + strlen(folder));
    }
    reports_note_error(reports, path, file_write(scratch, path, &text));
}

void reports_add(Reports *reports, Arena *scratch, const Result *result)
{
    const CheckResult *failure = result_first_failure(result);
    /* The verdict comes first, so that no line of a log starts with a pupil's text. */
    buffer_format(&reports->console, "%s %7s  ", failure ? "FAIL" : "pass",
                  score_text(scratch, result->score, result->max_score));
    buffer_add_printable(&reports->console, failure ? text_format(scratch, "%s  %s: %s", result->id,
                                                                  failure->name, failure->feedback)
                                                    : result->id);
    if (result->note)
        buffer_add_printable(&reports->console, text_format(scratch, "  (%s)", result->note));
    if (result->review.code)
        buffer_format(&reports->console, "  [%s]",
                      message_text(MSG_FOR_REVIEW, reports->heading->language));
    buffer_add_byte(&reports->console, '\n');
    for (size_t i = 0; i < reports->open.count; i++) {
        Report *report = reports->open.items[i];
        if (report->kind->is_for_each_pupil)
            write_for_pupil(report, scratch, result);
        else
            report->kind->add(report, scratch, result);
        if (report->output) {
            output_drain(report->output);
            reports_note_error(reports, report->output->path, report->output->error);
        }
    }
    reports->added++;
    reports->passed += !failure;
}

static void rename_together(Reports *reports)
{
    const Output *failed = NULL;
    sigset_t held = signals_hold();
    for (size_t i = 0; i < reports->open.count; i++) {
        Output *output = reports->open.items[i]->output;
        if (output && output_finish(output) != 0)
            failed = output;
    }
    signals_release(&held);
    if (failed)
        reports_note_error(reports, failed->path, failed->error);
}

void reports_finish(Reports *reports)
{
    for (size_t i = 0; i < reports->open.count; i++) {
        Report *report = reports->open.items[i];
        if (report->kind->finish)
            report->kind->finish(report);
        if (report->output)
            reports_note_error(reports, report->output->path, output_close(report->output));
    }
    if (!reports->error)
        rename_together(reports);
    buffer_format(&reports->console, "%s\n", total_text(reports));
}
