/* The command `sheet`: lays out a worksheet or a contact sheet in one worker, and writes its pages.
 */
#include "sheet/sheet.h"

#include "base/diagnostic_text.h"
#include "base/folder.h"
#include "cli/inputs.h"
#include "cli/pool.h"
#include "cli/terminal.h"
#include "sheet/contact.h"
#include "sheet/margins.h"
#include "source/document.h"
#include "source/fold.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The files follow each other in one field, and their lengths in another. */
enum { FIELD_MESSAGES, FIELD_FILES, FIELD_LENGTHS };
enum { USUAL_DPI = 150 };

typedef struct {
    Batch batch;
    const Sheet *sheet;
    SettingContext context;
    Format format;
    Status status;
    Inputs programs; /* Of a contact sheet. */
} Printer;

static void encode(const Printer *printer, const Printing *printing, Reply *reply)
{
    const Invocation *invocation = printer->batch.invocation;
    double dpi = invocation->render.dpi > 0 ? invocation->render.dpi : USUAL_DPI;
    Resolution resolution = {dpi / 72, dpi, printing->sheet->title};
    size_t each = printer->format == FORMAT_PDF ? printing->pages.count : 1;
    for (size_t first = 0; first < printing->pages.count; first += each) {
        size_t before = reply->fields[FIELD_FILES].length;
        if (!pictures_encode(&reply->fields[FIELD_FILES], printing->pages.items + first, each,
                             printer->format, resolution, printing->ruler->fonts))
            arena_fail(printing->arena, FAILURE_TIME);
        size_t length = reply->fields[FIELD_FILES].length - before;
        buffer_add_bytes(&reply->fields[FIELD_LENGTHS], (const char *)&length, sizeof length);
    }
}

static void warn_of_missing_glyphs(const Printing *printing, Diagnostics *diagnostics)
{
    TextFaults told = {0};
    for (size_t page = 0; page < printing->pages.count; page++) {
        const Picture *picture = printing->pages.items[page];
        for (size_t i = 0; i < picture->labels.count; i++)
            fonts_warn_of_faults(printing->ruler->fonts, picture->labels.items[i].text, diagnostics,
                                 NOWHERE, &told);
    }
}

static void print_versions(const Invocation *invocation, Printing *printing)
{
    for (uint64_t i = 0; (i == 0 || i < invocation->variants) && printing->status == STATUS_OK;
         i++) {
        printing->variant = invocation->variants > 1 ? i + 1 : 0;
        sheet_print(printing);
    }
}

static void print_contacts(const Printer *printer, Printing *printing)
{
    const Invocation *invocation = printer->batch.invocation;
    for (size_t i = 0; i < printer->programs.count; i++) {
        const Input *input = &printer->programs.items[i];
        Arena *scratch = arena_child(printing->arena);
        arena_set_deadline(scratch, invocation->run.limits.timeout);
        contact_add(printing, i, input->name, input_script(scratch, invocation, input),
                    &invocation->run);
        arena_free(scratch);
    }
    number_pages(printing, 0);
}

static void print_all(const Batch *batch, Job *job, Arena *arena, Reply *reply)
{
    (void)job;
    const Printer *printer = (const Printer *)batch;
    const Invocation *invocation = batch->invocation;
    SettingContext context = {arena, invocation->run.language};
    Printing printing = {arena, printer->sheet, ruler_new(arena), &context,
                         invocation->prints_answers};
    if (printer->programs.count > 0)
        print_contacts(printer, &printing);
    else
        print_versions(invocation, &printing);
    warn_of_missing_glyphs(&printing, printer->context.reports.items[0]);
    diagnostics_format(&reply->fields[FIELD_MESSAGES], printer->context.reports.items[0],
                       terminal_has_color());
    for (size_t i = 0; i < context.reports.count; i++)
        diagnostics_format(&reply->fields[FIELD_MESSAGES], context.reports.items[i],
                           terminal_has_color());
    reply->status = printing.status;
    arena_set_deadline(arena, batch->timeout);
    if (printing.status == STATUS_OK)
        encode(printer, &printing, reply);
}

/* Several pages are NAME-1.png, NAME-2.png and so on. */
static const char *page_path(const Printer *printer, Arena *arena, size_t page, size_t count)
{
    const char *output = printer->batch.invocation->output;
    if (count == 1)
        return output;
    return text_format(arena, "%s-%zu.%s", path_stem(arena, output), page + 1,
                       format_names[printer->format]);
}

static bool deliver(Batch *batch, const Job *job, const Reply *reply)
{
    Arena *arena = job->arena;
    Printer *printer = (Printer *)batch;
    const Invocation *invocation = batch->invocation;
    printer->status =
        reply->fault ? print_fault(invocation, arena, invocation->arguments.items[0], reply->fault)
                     : reply->status;
    print_error_text(&reply->fields[FIELD_MESSAGES]);
    size_t count = reply->fields[FIELD_LENGTHS].length / sizeof(size_t);
    for (size_t i = 0; i < count && printer->status == STATUS_OK; i++)
        printer->status = complain_if_input(invocation, page_path(printer, arena, i, count));
    Buffer file = {arena, reply->fields[FIELD_FILES].bytes};
    for (size_t i = 0; i < count && printer->status == STATUS_OK; i++, file.bytes += file.length) {
        memcpy(&file.length, reply->fields[FIELD_LENGTHS].bytes + i * sizeof(size_t),
               sizeof(size_t));
        printer->status = write_file(invocation, page_path(printer, arena, i, count), &file);
    }
    return true;
}

/* Its title is the name of the folder or the zip. Returns NULL after complaining. */
static const Sheet *find_contacts(const Invocation *invocation, const char *path, Inputs *programs)
{
    const RunOptions *run = &invocation->run;
    const Saying *kind = &SAY(MSG_A_FOLDER_OF_PROGRAMS);
    if (invocation->prints_answers || invocation->variants > 0) {
        complain(invocation, NULL,
                 SAY(MSG_OPTIONS_CONFLICT, invocation->prints_answers ? "--answers" : "--variants",
                     kind),
                 SAY(MSG_NONE));
        return NULL;
    }
    if (!inputs_find(invocation, programs))
        return NULL;
    const FileItem *first = programs->items[0].file;
    if (text_equal(first->path, path)) { /* It is a zip that cannot be opened. */
        Diagnostics diagnostics = {invocation->arena, run->language, path};
        source_report_read_error(&diagnostics, first->error ? first->error : ZIP_DAMAGED, 0);
        print_diagnostics(&diagnostics);
        return NULL;
    }
    char whole[PATH_MAX]; /* It has a name even if the path is "." or ends in a slash. */
    const char *title =
        item_named(invocation->arena, realpath(path, whole) ? whole : path, READ_ANYTHING)->name;
    title = text_format(invocation->arena, "%s", title);
    return contact_sheet_new(invocation->arena, title,
                             run->has_language ? run->language : word_language(title));
}

static Status sheet(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *path = invocation->arguments.items[0];
    int format =
        !invocation->output ? -1
        : text_equal(invocation->output, "-") || text_starts_with(invocation->output, "/dev/")
            ? FORMAT_PDF
            : format_of_path(invocation->output);
    if (format < 0)
        return complain_of_value(invocation, "-o", MSG_A_PICTURE_NAME);
    Diagnostics diagnostics = {arena, invocation->run.language};
    Printer printer = {{invocation, 1, 0, print_all, deliver},
                       .context = {arena, invocation->run.language, path},
                       .format = (Format)format};
    PUSH(arena, &printer.context.reports, &diagnostics);
    if (path_is_folder(path) || text_ends_with(path, ".zip"))
        printer.sheet = find_contacts(invocation, path, &printer.programs);
    else
        printer.sheet = sheet_read(document_load(&diagnostics, path), invocation->lexicon,
                                   &invocation->run, &printer.context);
    for (size_t i = 0; i < printer.context.reports.count; i++)
        print_diagnostics(printer.context.reports.items[i]);
    if (!printer.sheet || complain_if_input(invocation, invocation->output) != STATUS_OK)
        return STATUS_USAGE;
    diagnostics.list.count = 0;
    /* A contact sheet goes on after a program has used up its time, and then paints it. */
    size_t turns = printer.sheet->items.count + 2 * printer.programs.count;
    printer.batch.timeout =
        invocation->run.limits.timeout * (double)turns * greater((double)invocation->variants, 1);
    batch_run(&printer.batch);
    return printer.status;
}

static const Setting output_settings[] = {
    {"output", "FILE", "one PDF, or an SVG or PNG for each page", read_text,
     offsetof(Invocation, output), .letter = 'o'},
    {"answers", NULL, "print the answer key", read_flag, offsetof(Invocation, prints_answers)},
    {"variants", "N", "print N versions, each with the next seed", read_count,
     offsetof(Invocation, variants), .low = 1, .high = 500},
    {"dpi", "N", "pixels to the inch of a PNG (default 150)", read_number,
     offsetof(Invocation, render.dpi), .low = 10, .high = 600},
    {0},
};

const Command sheet_command = {
    .name = "sheet",
    .arguments = "SHEET.json|FOLDER -o FILE.pdf",
    .summary = "lay out a worksheet, or a contact sheet",
    .description =
        "Turns a JSON description into pages of listings, pictures and exercises. The options of\n"
        "running are the defaults for its items. A folder or a zip gives a contact sheet: a small\n"
        "picture of each program in it.",
    .examples = "sheet polygons.json -o polygons.pdf --variants 2\n"
                "sheet polygons.json -o key.pdf --variants 2 --answers\n"
                "sheet submissions -o class.pdf",
    .groups =
        (const OptionGroup[]){
            {"Output", output_settings, 0}, READING_OPTIONS, RUNNING_OPTIONS, LIMIT_OPTIONS, {0}},
    .least_arguments = 1,
    .most_arguments = 1,
    .run = sheet,
};
