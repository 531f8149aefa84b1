/* A table of grades for a spreadsheet. */
#include "report/report.h"

#include "base/number.h"
#include "base/unicode.h"
#include "source/fold.h"

#include <string.h>

bool cell_is_formula(const char *text)
{
    const char *rest = text + strspn(text, " \n");
    int32_t first = *rest == '\t' ? '\t' : fold_character(unicode_next(&rest));
    return first > 0 && first < 0x80 && strchr("=+-@\t\r", first);
}

void buffer_add_exact_cell(Buffer *out, const char *text)
{
    buffer_add_byte(out, '"');
    for (; *text; text++)
        buffer_repeat(out, *text, *text == '"' ? 2 : 1);
    buffer_add_byte(out, '"');
}

void buffer_add_cell(Buffer *out, const char *text)
{
    buffer_add(out, cell_is_formula(text) ? "\"'" : "\"");
    for (int32_t code_point = 0; (code_point = unicode_next(&text));) {
        buffer_add(out, code_point == '"' ? "\"" : "");
        buffer_add_code_point(out, code_point == '\n' ? code_point : unicode_harmless(code_point));
    }
    buffer_add_byte(out, '"');
}

static void start(Report *report)
{
    const CheckResults *checks = &report->reports->heading->checks;
    /* Without the byte-order mark, Excel garbles Greek and Korean. */
    buffer_add(report->out, "\uFEFFid,file,status,score,max_score,");
    for (size_t i = 0; i < checks->count; i++) {
        buffer_add_cell(report->out, checks->items[i].name);
        buffer_add_byte(report->out, ',');
    }
    buffer_add(report->out, "feedback\r\n");
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    Buffer *out = report->out;
    buffer_add_cell(out, result->id);
    buffer_add_byte(out, ',');
    buffer_add_cell(out, result->file);
    buffer_format(out, ",%s,%s,%s,", result->status, number_text(scratch, result->score),
                  number_text(scratch, result->max_score));
    for (size_t i = 0; i < result->checks.count; i++)
        buffer_format(out, "%s,", number_text(scratch, result->checks.items[i].score));
    buffer_add_cell(out, feedback_text(scratch, result));
    buffer_add(out, "\r\n");
}

const ReportKind csv_report = {"grades.csv", start, add};
