/* What an evaluation script of Moodle's Virtual Programming Lab prints. */
#include "report/report.h"

#include "base/number.h"
#include "base/unicode.h"
#include "report/wording.h"

/* The last grade in the output wins, so no tag may survive in a pupil's text. */
static void add_comment(Buffer *out, Arena *scratch, const char *text)
{
    Buffer line = {.arena = scratch};
    buffer_add_printable(&line, text);
    buffer_add(out, "Comment :=>>");
    for (const char *rest = buffer_text(&line); *rest; rest++) {
        bool starts_tag = text_starts_with(rest, ":=>") || text_starts_with(rest, "<|-") ||
                          text_starts_with(rest, "-|>");
        buffer_format(out, "%c%s", *rest, starts_tag ? " " : "");
    }
    buffer_add_byte(out, '\n');
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        add_comment(report->out, scratch,
                    text_format(scratch, "[%s] %s%s%s",
                                score_text(scratch, check->score, check->max_score), check->name,
                                check->passed ? "" : ": ", check->feedback));
    }
    for (size_t i = 0; i < result->deductions.count; i++)
        add_comment(report->out, scratch, deduction_text(scratch, &result->deductions.items[i]));
    if (result->note)
        add_comment(report->out, scratch, result->note);
    buffer_format(report->out, "Grade :=>>%s\n", number_text(scratch, result->score));
}

const ReportKind vpl_report = {"vpl.txt", .add = add, .is_for_each_pupil = true};
