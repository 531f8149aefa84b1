/* The command `pandoc`: a filter that reads pandoc's JSON, has workers draw the blocks that are not
 * in the folder of pictures yet, and prints the JSON with figures in their places. */
#include "base/map.h"
#include "cli/pool.h"
#include "cli/terminal.h"
#include "pandoc/nodes.h"
#include "pandoc/store.h"
#include "source/source.h"

#include <string.h>
#include <unistd.h>

/* The pictures follow each other in one field, and their lengths in another. A picture that is in
 * the folder already has no bytes. */
enum { FIELD_MESSAGES, FIELD_RECORD, FIELD_FILES, FIELD_LENGTHS };
/* In bytes. Pandoc's JSON of a book of a thousand pages has about 30 million. */
enum { LARGEST_DOCUMENT = 1 << 30 };
/* A fence has this many times its program's time: for the run, and for the making of an exercise,
 * and for painting. */
enum { TURNS_OF_A_FENCE = 3 };

/* What one or more fences with the same digest show. */
typedef struct {
    const Fence *fence;
    const char *digest;
    Exhibits exhibits;
} Outcome;

typedef struct {
    Batch batch;
    const Manuscript *manuscript;
    ARRAY(Outcome *) wanted; /* One for each job. */
    Status status;
} Filter;

static void encode_pictures(const Edition *edition, const Printing *printing,
                            const Outcome *outcome, Reply *reply)
{
    Arena *arena = printing->arena;
    Buffer *files = &reply->fields[FIELD_FILES];
    for (size_t i = 0, number = 0; i < outcome->exhibits.count; i++) {
        const Exhibit *exhibit = &outcome->exhibits.items[i];
        if (!exhibit_is_picture(exhibit))
            continue;
        size_t before = files->length;
        if (access(stored_picture(arena, edition, outcome->digest, number++), R_OK) != 0 &&
            !pictures_encode(files, &exhibit->picture, 1, edition->format, exhibit->resolution,
                             printing->ruler->fonts))
            arena_fail(arena, FAILURE_TIME);
        size_t length = files->length - before;
        buffer_add_bytes(&reply->fields[FIELD_LENGTHS], (const char *)&length, sizeof length);
    }
}

static void draw_fence(const Batch *batch, Job *job, Arena *arena, Reply *reply)
{
    const Filter *filter = (const Filter *)batch;
    const Edition *edition = &filter->manuscript->edition;
    Outcome outcome = *filter->wanted.items[job->index];
    Printing *printing = fence_printing(arena, filter->manuscript, outcome.fence, ruler_new(arena));
    outcome.exhibits = exhibits_make(printing, outcome.fence, edition->text_width);
    fence_format_messages(&reply->fields[FIELD_MESSAGES], printing, outcome.fence,
                          terminal_has_color());
    reply->status = printing->status;
    if (printing->status != STATUS_OK)
        return;
    record_write(&reply->fields[FIELD_RECORD], &outcome.exhibits);
    encode_pictures(edition, printing, &outcome, reply);
}

/* A fence that got a warning has no record, so the next build runs it and warns again. */
static Status store_files(const Filter *filter, Arena *arena, const Outcome *outcome,
                          const Reply *reply)
{
    const Invocation *invocation = filter->batch.invocation;
    const Edition *edition = &filter->manuscript->edition;
    size_t count = reply->fields[FIELD_LENGTHS].length / sizeof(size_t);
    if (count == 0)
        return STATUS_OK;
    Status status = complain_of_write(invocation, edition->folder,
                                      folder_make(arena, record_folder(arena, edition)));
    Buffer file = {arena, reply->fields[FIELD_FILES].bytes};
    for (size_t i = 0; i < count && status == STATUS_OK; i++) {
        memcpy(&file.length, reply->fields[FIELD_LENGTHS].bytes + i * sizeof(size_t),
               sizeof(size_t));
        if (file.length == 0)
            continue;
        status = write_file(invocation, stored_picture(arena, edition, outcome->digest, i), &file);
        file.bytes += file.length;
    }
    const char *record = record_path(arena, edition, outcome->digest);
    if (status != STATUS_OK || reply->fields[FIELD_MESSAGES].length > 0)
        return status;
    return write_file(invocation, record, &reply->fields[FIELD_RECORD]);
}

static bool deliver(Batch *batch, const Job *job, const Reply *reply)
{
    Filter *filter = (Filter *)batch;
    const Invocation *invocation = batch->invocation;
    Outcome *outcome = filter->wanted.items[job->index];
    Status status = reply->fault ? print_fault(invocation, job->arena,
                                               outcome->fence->diagnostics->file, reply->fault)
                                 : reply->status;
    print_error_text(&reply->fields[FIELD_MESSAGES]);
    filter->status = status_worst(filter->status, status);
    if (status != STATUS_OK)
        return true;
    outcome->exhibits = record_read(invocation->arena, buffer_text(&reply->fields[FIELD_RECORD]));
    status = store_files(filter, job->arena, outcome, reply);
    filter->status = status_worst(filter->status, status);
    return status == STATUS_OK;
}

/* Returns false if one of them is an error. They are said once, so the reports are emptied. */
static bool print_reports(const SettingContext *context)
{
    bool is_clean = true;
    for (size_t i = 0; i < context->reports.count; i++) {
        Diagnostics *report = context->reports.items[i];
        print_diagnostics(report);
        is_clean &= !diagnostics_first_error(report);
        report->list.count = 0;
    }
    return is_clean;
}

/* One for each fence. Those that the folder lacks become the filter's jobs. */
static Outcome **plan_outcomes(Filter *filter)
{
    const Manuscript *manuscript = filter->manuscript;
    Arena *arena = manuscript->arena;
    Outcome **outcomes = NEW_ARRAY(arena, Outcome *, manuscript->fences.count);
    Map firsts = {0};
    double longest = 0;
    for (size_t i = 0, first = 0; i < manuscript->fences.count; i++) {
        const Fence *fence = &manuscript->fences.items[i];
        Outcome *outcome = outcomes[i] = NEW(arena, Outcome);
        if (!fence->is_run)
            continue;
        *outcome = (Outcome){fence, fence_digest(arena, manuscript, fence, TURTLEPRESS_VERSION)};
        if (map_find(&firsts, outcome->digest, &first)) {
            outcomes[i] = outcomes[first];
            continue;
        }
        map_set(arena, &firsts, outcome->digest, i);
        if (store_find(arena, &manuscript->edition, outcome->digest, &outcome->exhibits))
            continue;
        PUSH(arena, &filter->wanted, outcome);
        double timeout = fence->item.run.limits.timeout;
        longest = greater(longest, timeout > 0 ? timeout : INFINITY);
    }
    filter->batch.count = filter->wanted.count;
    filter->batch.timeout = longest < INFINITY ? TURNS_OF_A_FENCE * longest : 0;
    return outcomes;
}

static Status filter_manuscript(const Invocation *invocation, Manuscript *manuscript)
{
    Arena *arena = invocation->arena;
    bool is_clean = print_reports(&manuscript->context);
    for (size_t i = 0; i < manuscript->fences.count; i++)
        is_clean &= print_reports(&manuscript->fences.items[i].context);
    if (!is_clean)
        return STATUS_USAGE;
    Filter filter = {{invocation, .work = draw_fence, .deliver = deliver}, manuscript};
    Outcome **outcomes = plan_outcomes(&filter);
    if (filter.batch.count > 0)
        batch_run(&filter.batch);
    if (filter.status != STATUS_OK)
        return filter.status;
    json_t **replacements = NEW_ARRAY(arena, json_t *, manuscript->fences.count);
    for (size_t i = 0; i < manuscript->fences.count; i++)
        replacements[i] = fence_nodes(manuscript, &manuscript->fences.items[i], outcomes[i]->digest,
                                      &outcomes[i]->exhibits);
    Buffer text = {.arena = arena};
    manuscript_write(&text, manuscript, replacements);
    return print_text(invocation, &text);
}

static Status pandoc(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    Buffer input = {.arena = arena};
    int error = isatty(STDIN_FILENO) ? 0 : file_read("-", READ_ANYTHING, LARGEST_DOCUMENT, &input);
    if (error) {
        Diagnostics diagnostics = {arena, invocation->run.language, "-"};
        source_report_read_error(&diagnostics, error, LARGEST_DOCUMENT);
        print_diagnostics(&diagnostics);
        return STATUS_USAGE;
    }
    const char *writer = invocation->arguments.count > 0 ? invocation->arguments.items[0] : "";
    Manuscript *manuscript =
        manuscript_read(arena, buffer_text(&input), writer, invocation->lexicon, &invocation->run);
    if (!manuscript)
        return complain(invocation, NULL, SAY(MSG_NOT_FROM_PANDOC), SAY(MSG_NONE));
    return filter_manuscript(invocation, manuscript);
}

const Command pandoc_command = {
    .name = "pandoc",
    .arguments = "[FORMAT]",
    .summary = "draw the programs in a document, as a filter for pandoc",
    .description =
        "Reads pandoc's JSON, and prints it with figures and exercises in place of the code "
        "blocks\n"
        "of the class " DIALECT_NAMES(" or ") ". FORMAT is that of pandoc's output. A block's\n"
                                              "attributes are the keys of a worksheet's item, and "
                                              "the metadata \"turtlepress\" holds\n"
                                              "defaults. Under the name " PANDOC_FILTER_NAME
                                              " the program is this command, so:\n"
                                              "  pandoc chapter.md --filter " PANDOC_FILTER_NAME
                                              " -o chapter.docx\n"
                                              "  pandoc chapter.md --filter " PANDOC_FILTER_NAME
                                              " -M turtlepress.answers -o key.docx",
    .examples = "pandoc html < chapter.json > drawn.json",
    .groups = (const OptionGroup[]){{0}},
    .most_arguments = 1,
    .run = pandoc,
};
