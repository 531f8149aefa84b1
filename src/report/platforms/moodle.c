/* Moodle's grading worksheet, with the rows that get a grade filled in, and without the others.
 * Without one to fill in, a sheet of our own is written. */
#include "report/report.h"

#include "report/platforms/moodle_advice.h"
#include "report/platforms/worksheet_rows.h"

#include <string.h>
#include <unistd.h>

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

/* Moodle looks for its columns by their headings in the user's language, and passes over the rest.
 * So a sheet of our own has them in English, and once more in the teacher's language. */
static const struct {
    const char *headings; /* Of the identifier, the grade, its time and the feedback. */
    const char *participant;
} translations[LANGUAGE_COUNT] = {
    [LANGUAGE_GREEK] = {"Αναγνωριστικό,Βαθμός,Τελευταία τροποποίηση (βαθμολόγηση),"
                        "Σχόλια ανατροφοδότησης",
                        "Συμμετέχων"},
    [LANGUAGE_KOREAN] = {"식별자,성적,마지막 수정됨(성적),피드백 코멘트", "참가자"},
};

/* `number` is NULL where the pupil is not known, and then Moodle passes over the row. */
static void write_new_row(Report *report, const Upload *upload, const char *number)
{
    Arena *scratch = arena_child(report->reports->arena);
    const UploadOptions *options = &report->reports->upload;
    const char *participant = translations[report->reports->heading->language].participant;
    Buffer *out = report->out;
    double maximum = upload_maximum(upload, options);
    double grade = options->out_of > 0 ? upload_share(upload) * maximum : upload->score;
    buffer_add_cell(out, number ? text_format(scratch, "Participant %s", number) : "");
    buffer_add_byte(out, ',');
    buffer_add_cell(out, upload->id);
    buffer_format(out, ",%.2f,%.2f,-,", grade, maximum);
    buffer_add_cell(out, feedback_html(scratch, upload));
    if (participant) {
        buffer_add_byte(out, ',');
        buffer_add_cell(out, number ? text_format(scratch, "%s%s", participant, number) : "");
        buffer_format(out, ",%.2f,-,", grade);
        buffer_add_cell(out, feedback_html(scratch, upload));
    }
    buffer_add(out, "\r\n");
    arena_free(scratch);
}

static void write_new_sheet(Report *report, Diagnostics *warnings)
{
    const char *translated = translations[report->reports->heading->language].headings;
    const char **numbers = uploads_addresses(&report->uploads, "moodle", warnings);
    bool has_number = false;
    /* Moodle refuses a sheet without the column of times. */
    buffer_add(report->out,
               "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments");
    if (translated)
        buffer_format(report->out, ",%s", translated);
    buffer_add(report->out, "\r\n");
    for (size_t i = 0; i < report->uploads.count; i++) {
        has_number |= numbers[i] != NULL;
        if (!report->uploads.items[i].is_pending)
            write_new_row(report, &report->uploads.items[i], numbers[i]);
    }
    if (has_number)
        moodle_advise_on_own_sheet(warnings);
}

/* "-" is Moodle's word for never, and a list in a column of feedback that was not recognised starts
 * with it, so those go back as they came. The rest may be a pupil's text, which no spreadsheet must
 * run. */
static void add_old_cell(Buffer *out, const Worksheet *sheet, size_t row, size_t column)
{
    const char *cell = table_cell(&sheet->table, row, column);
    if (row == sheet->heading_row || column == sheet->maximum_column ||
        column == sheet->identifier_column)
        cell += strspn(cell, " "); /* Moodle knows a heading only by its very text. */
    bool may_be_feedback = sheet->feedback_column == NO_COLUMN && *cell == '-';
    if (text_equal(cell, "-"))
        buffer_add(out, cell);
    else if (may_be_feedback || !cell_is_formula(cell))
        buffer_add_exact_cell(out, cell);
    else
        buffer_add_cell(out, cell);
}

/* `upload` is NULL for the headings. The form of the upload expects commas, whatever a spreadsheet
 * has made of them, and Moodle wants every row as wide as the headings. */
static void write_row(Buffer *out, Arena *scratch, const Worksheet *sheet, size_t row,
                      const Upload *upload)
{
    for (size_t column = 0; column < sheet->table.rows.items[sheet->heading_row].count; column++) {
        if (column > 0)
            buffer_add_byte(out, ',');
        if (upload && column == sheet->grade_column)
            buffer_add_exact_cell(out, worksheet_grade(scratch, sheet, upload_share(upload)));
        else if (upload && column == sheet->feedback_column)
            buffer_add_cell(out, feedback_html(scratch, upload));
        else
            add_old_cell(out, sheet, row, column);
    }
    buffer_add(out, "\r\n");
}

/* A title is left out, because Moodle takes the first row for the headings. So is every row that
 * gets no grade: Moodle would store it as it was exported, with its grade rounded and its comment
 * stripped of paragraphs and links. */
static void fill_in(Report *report, const Worksheet *sheet, Diagnostics *warnings)
{
    const Upload **for_row = worksheet_match(sheet, &report->uploads, warnings);
    bool has_feedback = false;
    for (size_t row = sheet->heading_row; row < sheet->table.rows.count; row++) {
        if (row > sheet->heading_row && !for_row[row])
            continue;
        Arena *scratch = arena_child(report->reports->arena);
        write_row(report->out, scratch, sheet, row, for_row[row]);
        has_feedback |= for_row[row] && *for_row[row]->feedback;
        arena_free(scratch);
    }
    if (has_feedback && sheet->feedback_column == NO_COLUMN)
        diagnostics_warn(warnings, NOWHERE, SAY(MSG_WORKSHEET_NO_FEEDBACK));
    moodle_name_changes(warnings, sheet, for_row);
    moodle_advise_on_worksheet(warnings, sheet, for_row, access(report->output->path, F_OK) == 0);
}

static void finish(Report *report)
{
    const Worksheet *sheet = report->reports->upload.worksheet;
    Diagnostics *warnings = report_warnings(report, sheet ? sheet->path : report->kind->file);
    buffer_add(report->out, "\uFEFF");
    if (sheet)
        fill_in(report, sheet, warnings);
    else
        write_new_sheet(report, warnings);
}

const ReportKind moodle_report = {"moodle.csv", .add = report_keep_upload, .finish = finish};
