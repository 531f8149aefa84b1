/* feedback/ID.pdf for each pupil, and for a Moodle download feedback.zip, which holds each PDF in
 * the folder that the pupil's work came in. */
#include "base/unicode.h"
#include "class/zip_writer.h"
#include "draw/fonts.h"
#include "report/handout/handout.h"
#include "report/report.h"
#include "source/fold.h"

#include <string.h>

/* In bytes. File systems allow 255, and a temporary name is longer than the final one. */
enum { LONGEST_FILE_STEM = 180 };

static const char folder_name[] = "feedback";

/* A PDF that is to go into the zip. */
typedef struct {
    const char *id;
    const char *moodle_folder; /* NULL if it is not known. */
    Buffer pdf;
} Delivery;

struct Handouts {
    const Ruler *ruler;
    Map names_taken; /* In lower case, which is all that Windows and a Mac tell apart. */
    ARRAY(Delivery) deliveries;
    Map claims; /* How many deliveries name each of Moodle's folders. */
};

static void start(Report *report)
{
    Reports *reports = report->reports;
    report->handouts = NEW(reports->arena, Handouts);
    report->handouts->ruler = ruler_new(reports->arena);
    const char *folder = path_join(reports->arena, reports->folder, folder_name);
    reports_note_error(reports, folder, folder_make(reports->arena, folder));
    if (reports->heading->lacks_details)
        diagnostics_warn(&report->warnings, NOWHERE, SAY(MSG_NO_PICTURES_KEPT));
}

/* The id itself, but for the characters that some system forbids in a file's name. */
static const char *file_stem(Arena *arena, const char *id)
{
    Buffer stem = {.arena = arena};
    for (int32_t letter = 0; stem.length < LONGEST_FILE_STEM && (letter = unicode_next(&id));) {
        bool is_forbidden = unicode_is_control(letter) || (letter == '.' && stem.length == 0) ||
                            (letter < 0x80 && strchr("/\\:*?\"<>|", letter));
        buffer_add_code_point(&stem, is_forbidden ? '_' : letter);
    }
    return stem.length > 0 ? buffer_text(&stem) : "_";
}

static const char *unique_file_name(Handouts *handouts, Arena *arena, const char *id)
{
    const char *stem = file_stem(arena, id);
    const char *name = text_format(arena, "%s.pdf", stem);
    for (size_t copy = 2; map_find(&handouts->names_taken, fold_case(arena, name), NULL); copy++)
        name = text_format(arena, "%s (%zu).pdf", stem, copy);
    map_set(arena, &handouts->names_taken, fold_case(arena, name), 0);
    return name;
}

/* Results of turtlepress 1.0.0 name no platform and no folder, but the file's path holds it. */
static const char *folder_in_path(Arena *arena, const char *path)
{
    static const char mark[] = "_assignsubmission_";
    Strings names = text_split(arena, path, '/');
    for (size_t i = 0; i < names.count; i++) {
        const char *found = strstr(names.items[i], mark);
        if (found)
            return text_format(arena, "%.*s%sfile", (int)(found - names.items[i]), names.items[i],
                               mark);
    }
    return NULL;
}

static void plan_delivery(Handouts *handouts, Arena *arena, const Result *result, const Buffer *pdf)
{
    const Sender *sender = &result->sender;
    bool is_released = !sender->platform && sender->participant;
    if (!is_released && !(sender->platform && text_equal(sender->platform, "moodle")))
        return;
    Delivery delivery = {text_format(arena, "%s", result->id), .pdf = {.arena = arena}};
    const char *folder = is_released ? folder_in_path(arena, result->file) : sender->folder;
    /* Stored results could name any path. */
    if (folder && !strpbrk(folder, "/\\") && *folder && *folder != '.') {
        size_t claims = 0;
        delivery.moodle_folder = text_format(arena, "%s", folder);
        map_find(&handouts->claims, folder, &claims);
        map_set(arena, &handouts->claims, delivery.moodle_folder, claims + 1);
        buffer_add_bytes(&delivery.pdf, pdf->bytes, pdf->length);
    }
    PUSH(arena, &handouts->deliveries, delivery);
}

static void add(Report *report, Arena *scratch, const Result *result)
{
    Reports *reports = report->reports;
    Handouts *handouts = report->handouts;
    Buffer pdf = handout_pdf(scratch, handouts->ruler, reports->heading, result);
    const char *path = path_join(scratch, path_join(scratch, reports->folder, folder_name),
                                 unique_file_name(handouts, reports->arena, result->id));
    reports_note_error(reports, path, file_write(scratch, path, &pdf));
    if (!result->is_pending && !result_is_missing(result))
        plan_delivery(handouts, reports->arena, result, &pdf);
}

static void finish(Report *report)
{
    Reports *reports = report->reports;
    const Handouts *handouts = report->handouts;
    if (handouts->deliveries.count == 0)
        return;
    report->output =
        output_open(reports->arena, path_join(reports->arena, reports->folder, report->kind->file));
    ZipWriter *zip = zip_writer_new(&report->output->pending);
    for (size_t i = 0; i < handouts->deliveries.count; i++) {
        const Delivery *delivery = &handouts->deliveries.items[i];
        size_t claims = 0;
        if (delivery->moodle_folder)
            map_find(&handouts->claims, delivery->moodle_folder, &claims);
        if (claims != 1) {
            diagnostics_warn(&report->warnings, NOWHERE, SAY(MSG_FEEDBACK_UNMATCHED, delivery->id));
            continue;
        }
        zip_writer_add(zip, text_format(reports->arena, "%s/feedback.pdf", delivery->moodle_folder),
                       &delivery->pdf);
        output_drain(report->output);
    }
    zip_writer_finish(zip);
}

const ReportKind feedback_report = {"feedback.zip", start, add, finish, .writes_own_files = true};
