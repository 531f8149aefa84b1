/* The table of a class's grades, which is the same in grades.csv and in grades.xlsx. */
#include "report/report.h"

#include "base/number.h"
#include "report/tables/table_writer.h"

static void start(Report *report, const TableFormat *format)
{
    const Reports *reports = report->reports;
    const CheckResults *checks = &reports->heading->checks;
    TableWriter *table = report->table = table_writer_new(format, report->out);
    table_put_key(table, "id", WIDTH_OF_NAME);
    table_put_key(table, "file", WIDTH_OF_NAME);
    table_put_key(table, "status", WIDTH_OF_NUMBER);
    table_put_key(table, "score", WIDTH_OF_NUMBER);
    table_put_key(table, "max_score", WIDTH_OF_NUMBER);
    for (size_t i = 0; i < checks->count; i++)
        table_put_heading(table, checks->items[i].name, WIDTH_OF_NUMBER);
    table_put_key(table, "feedback", WIDTH_OF_SENTENCES);
    if (reports->upload.out_of > 0)
        table_put_key(table,
                      text_format(reports->arena, "out_of_%s",
                                  number_text(reports->arena, reports->upload.out_of)),
                      WIDTH_OF_NUMBER);
    table_end_row(table);
}

static void start_csv(Report *report)
{
    start(report, &csv_format);
}

static void start_xlsx(Report *report)
{
    start(report, &xlsx_format);
}

/* What the teacher has yet to mark is left empty. */
static void add(Report *report, Arena *scratch, const Result *result)
{
    TableWriter *table = report->table;
    double out_of = report->reports->upload.out_of;
    table_put_text(table, result->id);
    table_put_text(table, result->file);
    table_put_word(table, result->status);
    table_put_number(table, result->score);
    table_put_number(table, result->max_score);
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        if (check_is_unmarked(check))
            table_put_nothing(table);
        else
            table_put_number(table, check->score);
    }
    table_put_text(table, feedback_text(scratch, result));
    if (out_of > 0 && (result->is_pending || result->max_score <= 0))
        table_put_nothing(table);
    else if (out_of > 0)
        table_put_number(table, round(100 * out_of * result->score / result->max_score) / 100);
    table_end_row(table);
}

static void finish(Report *report)
{
    table_finish(report->table);
}

const ReportKind csv_report = {"grades.csv", start_csv, add, finish};
const ReportKind xlsx_report = {"grades.xlsx", start_xlsx, add, finish};
