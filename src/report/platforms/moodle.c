/* Moodle's grading worksheet, filled in. Without one to fill in, a sheet with the English headings
 * is written. */
#include "report/report.h"

#include "report/platforms/worksheet_rows.h"

#include <string.h>

/* Moodle shows the feedback as HTML. */
static const char *feedback_html(Arena *arena, const Upload *upload)
{
    Buffer html = {.arena = arena};
    Strings lines = text_split(arena, upload->feedback, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        buffer_add(&html, i > 0 ? "<br>" : "");
        buffer_add_markup(&html, lines.items[i]);
    }
    return buffer_finish(&html);
}

static void write_new_sheet(Report *report, Diagnostics *warnings)
{
    Arena *arena = report->reports->arena;
    const UploadOptions *options = &report->reports->upload;
    Buffer *out = report->out;
    const char **numbers = uploads_addresses(&report->uploads, "moodle", warnings);
    bool has_number = false;
    /* Moodle refuses a sheet without the column of times. */
    buffer_add(
        out,
        "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments\r\n");
    for (size_t i = 0; i < report->uploads.count; i++) {
        const Upload *upload = &report->uploads.items[i];
        double maximum = upload_maximum(upload, options);
        has_number |= numbers[i] != NULL;
        buffer_add_cell(out, numbers[i] ? text_format(arena, "Participant %s", numbers[i]) : "");
        buffer_add_byte(out, ',');
        buffer_add_cell(out, upload->id);
        buffer_format(out, ",%.2f,%.2f,-,",
                      options->out_of > 0 ? upload_share(upload) * maximum : upload->score,
                      maximum);
        buffer_add_cell(out, feedback_html(arena, upload));
        buffer_add(out, "\r\n");
    }
    if (has_number)
        diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_UNCHECKED));
}

/* Moodle stores what it reads in these columns, and "-" is its word for never, so they go back just
 * as they came. The others may hold a pupil's text, which no spreadsheet must run. */
static void add_old_cell(Buffer *out, const Worksheet *sheet, size_t row, size_t column)
{
    const char *cell = table_cell(&sheet->table, row, column);
    if (row == sheet->heading_row || column == sheet->maximum_column)
        cell += strspn(cell, " "); /* Moodle knows a heading only by its very text. */
    bool may_be_feedback = sheet->feedback_column == NO_COLUMN && *cell == '-'; /* A list. */
    if (text_equal(cell, "-"))
        buffer_add(out, cell);
    else if (column == sheet->feedback_column || column == sheet->grade_column || may_be_feedback ||
             !cell_is_formula(cell))
        buffer_add_exact_cell(out, cell);
    else
        buffer_add_cell(out, cell);
}

/* `upload` is NULL for a row that stays as it is. */
static void write_row(Buffer *out, Arena *scratch, const Worksheet *sheet, size_t row,
                      const Upload *upload)
{
    size_t width = sheet->table.rows.items[sheet->heading_row].count;
    if (sheet->table.rows.items[row].count > width)
        width = sheet->table.rows.items[row].count;
    for (size_t column = 0; column < width; column++) {
        if (column > 0)
            buffer_add_byte(out, sheet->table.separator);
        if (upload && column == sheet->grade_column)
            buffer_add_exact_cell(out, worksheet_grade(scratch, sheet, upload_share(upload)));
        else if (upload && column == sheet->feedback_column)
            buffer_add_cell(out, feedback_html(scratch, upload));
        else
            add_old_cell(out, sheet, row, column);
    }
    buffer_add(out, "\r\n");
}

/* A title is left out, because Moodle takes the first row for the headings. */
static void fill_in(Report *report, const Worksheet *sheet, Diagnostics *warnings)
{
    const Upload **for_row = worksheet_match(sheet, &report->uploads, warnings);
    bool has_feedback = false;
    for (size_t row = sheet->heading_row; row < sheet->table.rows.count; row++) {
        Arena *scratch = arena_child(report->reports->arena);
        write_row(report->out, scratch, sheet, row, for_row[row]);
        has_feedback |= for_row[row] && *for_row[row]->feedback;
        arena_free(scratch);
    }
    if (has_feedback && sheet->feedback_column == NO_COLUMN)
        diagnostics_warn(warnings, NOWHERE, SAY(MSG_WORKSHEET_NO_FEEDBACK));
}

static void finish(Report *report)
{
    const Worksheet *sheet = report->reports->upload.worksheet;
    buffer_add(report->out, "\uFEFF");
    if (sheet)
        fill_in(report, sheet, report_warnings(report, sheet->path));
    else
        write_new_sheet(report, report_warnings(report, report->kind->file));
}

const ReportKind moodle_report = {"moodle.csv", .add = report_keep_upload, .finish = finish};
