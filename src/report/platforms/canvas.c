/* The gradebook import of Canvas, which finds a pupil by the ID and an assignment by its title. */
#include "report/report.h"

#include "base/number.h"

static void finish(Report *report)
{
    Arena *arena = report->reports->arena;
    const UploadOptions *options = &report->reports->upload;
    const Uploads *uploads = &report->uploads;
    Buffer *out = report->out;
    const char **users =
        uploads_addresses(uploads, "canvas", report_warnings(report, report->kind->file));
    buffer_add(out, "Student,ID,Section,");
    buffer_add_cell(out, report->reports->heading->title);
    buffer_add(out, "\r\n");
    if (uploads->count > 0)
        buffer_format(out, "Points Possible,,,%s\r\n",
                      number_text(arena, upload_maximum(&uploads->items[0], options)));
    for (size_t i = 0; i < uploads->count; i++) {
        if (!users[i])
            continue;
        buffer_add_cell(out, uploads->items[i].id);
        buffer_add_byte(out, ',');
        buffer_add_cell(out, users[i]);
        buffer_format(out, ",,%s\r\n", upload_grade(arena, &uploads->items[i], options));
    }
}

const ReportKind canvas_report = {"canvas.csv", .add = report_keep_upload, .finish = finish};
