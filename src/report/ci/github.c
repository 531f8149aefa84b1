/* GitHub Actions: annotations on standard output, and a summary of the step in Markdown. */
#include "report/report.h"

#include "base/number.h"
#include "base/unicode.h"

#include <string.h>

/* GitHub shows ten errors a step, and refuses a summary of more than a mebibyte. */
enum { MOST_ANNOTATIONS = 10, LONGEST_SUMMARY = 900 * 1000, LONGEST_CELL = 600 };

static void add_escaped(Buffer *out, Arena *scratch, const char *text, const char *special)
{
    Buffer lines = {.arena = scratch};
    buffer_add_printable_lines(&lines, text);
    for (const char *byte = buffer_text(&lines); *byte; byte++)
        buffer_format(out, strchr(special, *byte) ? "%%%02X" : "%c", *byte);
}

static void annotate(Report *report, Arena *scratch, const Result *result, const CheckResult *check)
{
    Buffer *out = &report->reports->console;
    buffer_add(out, "::error file=");
    add_escaped(out, scratch, result->file, "%\n:,");
    if (check->line > 0 && !check->part)
        buffer_format(out, ",line=%u", check->line);
    buffer_add(out, ",title=");
    add_escaped(out, scratch, text_format(scratch, "%s: %s", result->id, check->name), "%\n:,");
    buffer_add(out, "::");
    add_escaped(out, scratch, check->feedback, "%\n");
    buffer_add_byte(out, '\n');
}

/* As entities, no sign can be taken for Markdown, HTML or a table's bar. */
static void add_markdown(Buffer *out, Arena *scratch, const char *text)
{
    text = unicode_shorten(scratch, text, LONGEST_CELL);
    for (int32_t code_point = 0; (code_point = unicode_next(&text));) {
        if (code_point == '\n')
            buffer_add(out, "<br>");
        else if (code_point < 0x80 && strchr("&<>\\`*_[]#|!~$@:", code_point))
            buffer_format(out, "&#%d;", (int)code_point);
        else
            buffer_add_code_point(out, unicode_harmless(code_point));
    }
}

static void start(Report *report)
{
    /* It is held back whole, for the caller to append to GitHub's own file too. */
    Buffer *out = report->out = NEW(report->reports->arena, Buffer);
    out->arena = report->reports->arena;
    buffer_add(out, "## ");
    add_markdown(out, out->arena, report->reports->heading->title);
    buffer_format(out, "\n\n| | %s | %s | %s |\n| --- | --- | --- | --- |\n",
                  report_word(report, MSG_TITLE_PUPIL), report_word(report, MSG_TITLE_SCORE),
                  report_word(report, MSG_TITLE_FEEDBACK));
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    for (size_t i = 0; i < result->checks.count; i++)
        if (!result->checks.items[i].passed && report->count++ < MOST_ANNOTATIONS)
            annotate(report, scratch, result, &result->checks.items[i]);
    Buffer *out = report->out;
    if (out->length > LONGEST_SUMMARY)
        return;
    buffer_format(out, "| %s | ", result_passed(result) ? "✅" : "❌");
    add_markdown(out, scratch, result->id);
    buffer_format(out, " | %s | ", score_text(scratch, result->score, result->max_score));
    add_markdown(out, scratch, feedback_text(scratch, result));
    buffer_add(out, out->length > LONGEST_SUMMARY ? " |\n| | … | | |\n" : " |\n");
}

static void finish(Report *report)
{
    Reports *reports = report->reports;
    buffer_format(report->out, "\n%s\n", total_text(reports));
    reports->step_summary = buffer_text(report->out);
    buffer_add(&report->output->pending, reports->step_summary);
}

const ReportKind github_report = {"summary.md", start, add, finish};
