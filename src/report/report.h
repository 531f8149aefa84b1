/* The reports of a class. Each is written as the results come, so that few need much memory. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "base/file.h"
#include "base/markup.h"
#include "grade/results/results.h"
#include "report/platforms/upload.h"
#include "report/similarity/similarity.h"

/* Bits, in the order of report_names. */
enum { REPORT_HTML = 1, REPORT_KEEPS_RESULTS = 1 << 30 };
extern const char *const report_names[];
/* Whether the report of that name is among the bits. */
bool reports_name(unsigned wanted, const char *name);
/* Whether any of them shows pictures or programs. */
bool reports_need_details(unsigned wanted);

typedef struct Reports Reports;
typedef struct ReportKind ReportKind;
typedef struct Overview Overview;
typedef struct Handouts Handouts;

typedef struct {
    const ReportKind *kind;
    Reports *reports;
    Output *output; /* NULL for a kind that has a file for each pupil. */
    Buffer *out;
    JsonWriter json;
    Uploads uploads;
    Diagnostics warnings; /* Of what it leaves out. */
    size_t count;         /* For the kind's own use. */
    Overview *overview;
    Handouts *handouts;
} Report;

struct ReportKind {
    const char *file;
    /* Any may be NULL. */
    void (*start)(Report *report);
    void (*add)(Report *report, Arena *scratch, const Result *result);
    void (*finish)(Report *report);
    bool is_for_each_pupil;
    /* It makes a folder named after `file`, and opens its `output` only if it needs one. */
    bool writes_own_files;
};

struct Reports {
    Arena *arena;
    const Heading *heading;
    const char *folder;
    UploadOptions upload;
    Similarity *similarity; /* NULL unless that report is wanted. */
    ARRAY(Report *) open;
    size_t added, passed;
    Buffer console;           /* What the caller should print; it may empty it at any time. */
    const char *step_summary; /* For GitHub, once it is finished. */
    int console_error;
    int error; /* The first errno value, and its file. */
    const char *failed_path;
};

/* Whether `name` is that of a report, or of a folder of them, that an earlier run left in `folder`.
 */
bool reports_include(Arena *arena, const char *folder, const char *name);

/* results.json is among them, unless `wanted` has REPORT_KEEPS_RESULTS. They take their names
 * together in reports_finish(), if all could be written. */
Reports *reports_open(Arena *arena, const Heading *heading, const char *folder, unsigned wanted,
                      const UploadOptions *upload);
void reports_add(Reports *reports, Arena *scratch, const Result *result);
void reports_finish(Reports *reports);

/* Between the files of the reports. */
extern const ReportKind html_report, junit_report, csv_report, gradescope_report, github_report,
    tap_report, moodle_report, vpl_report, feedback_report, similar_report, xlsx_report,
    eclass_report, canvas_report;

/* Keeps the first errno value that is not 0, with its file. */
void reports_note_error(Reports *reports, const char *path, int error);
/* "7/10" */
const char *score_text(Arena *arena, double score, double max_score);
/* A line for each check that failed, with its name and feedback; and then the deductions and the
 * note. */
const char *feedback_text(Arena *arena, const Result *result);
/* How many passed, as a sentence. */
const char *total_text(const Reports *reports);
const char *report_word(const Report *report, MessageId word);
/* A user's text as a cell of CSV that no spreadsheet takes for a formula. */
void buffer_add_cell(Buffer *out, const char *text);
/* The same for a text that must stay just as it is. */
void buffer_add_exact_cell(Buffer *out, const char *text);
bool cell_is_formula(const char *text);
/* The `add` of a kind that is written from `uploads` at the end. */
void report_keep_upload(Report *report, Arena *scratch, const Result *result);
/* The report's warnings, which are then about that file. */
Diagnostics *report_warnings(Report *report, const char *file);

#endif
