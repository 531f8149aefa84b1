/* The command `report`: reads the results of shards, makes sure that they are the whole of one
 * run, puts them back in order, and writes the reports. */
#include "base/folder.h"
#include "base/number.h"
#include "cli/publish.h"
#include "cli/terminal.h"
#include "grade/results/unstated_language.h"
#include "source/source.h"

/* One file of results. Those of a whole run count as shard 1 of 1. */
typedef struct {
    Diagnostics diagnostics;
    Heading heading;
    bool is_whole_run;
    ARRAY(Result) results;
} ResultsFile;

static bool read_results(const Invocation *invocation, const char *argument, ResultsFile *file)
{
    Arena *arena = invocation->arena;
    const char *path =
        path_is_folder(argument) ? path_join(arena, argument, "results.json") : argument;
    const char *encoding = NULL;
    Buffer bytes = {.arena = arena};
    file->diagnostics = (Diagnostics){arena, invocation->run.language, path};
    int error = file_read(path, READ_ANYTHING, SIZE_MAX, &bytes);
    if (error)
        source_report_read_error(&file->diagnostics, error, SIZE_MAX);
    const char *text =
        error ? NULL : source_decode(&file->diagnostics, &bytes, &(SourceOptions){0}, &encoding);
    arena_release(bytes.bytes);
    if (text) {
        const Json *json = json_parse(&file->diagnostics, text);
        const Json *submissions = json_member(json, "submissions");
        file->heading = heading_read(json);
        for (size_t i = 0; i < json_array_size(submissions->value); i++) {
            Result result = result_read(json_item(submissions, i));
            result.index = file->heading.shard_count > 0 ? result.index : i;
            result_supply_language(&result, &file->heading);
            PUSH(arena, &file->results, result);
        }
    }
    file->is_whole_run = file->heading.shard_count == 0;
    if (file->is_whole_run)
        file->heading.shard = file->heading.shard_count = 1;
    print_diagnostics(&file->diagnostics);
    return !diagnostics_first_error(&file->diagnostics);
}

static bool refuse(const Invocation *invocation, const ResultsFile *file, MessageId message,
                   uint64_t shard, uint64_t count)
{
    complain(
        invocation, file ? file->diagnostics.file : NULL,
        SAY(message, count_text(invocation->arena, shard), count_text(invocation->arena, count)),
        SAY(MSG_NONE));
    return false;
}

static bool are_all_there(const Invocation *invocation, const ResultsFile *files, size_t count)
{
    const Heading *first = &files[0].heading;
    Map seen = {0};
    size_t results = 0;
    for (const ResultsFile *file = files; file < files + count; file++) {
        const Heading *heading = &file->heading;
        const char *key = count_text(invocation->arena, heading->shard);
        if (heading->shard_count != first->shard_count || heading->shard > heading->shard_count ||
            !text_equal(heading->fingerprint, first->fingerprint))
            return refuse(invocation, file, MSG_SHARD_FOREIGN, 0, 0);
        if (map_find(&seen, key, NULL))
            return refuse(invocation, file, MSG_SHARD_DOUBLED, heading->shard,
                          heading->shard_count);
        map_set(invocation->arena, &seen, key, 0);
        results += file->results.count;
    }
    for (uint64_t shard = 1; shard <= first->shard_count; shard++)
        if (!map_find(&seen, count_text(invocation->arena, shard), NULL))
            return refuse(invocation, NULL, MSG_SHARD_MISSING, shard, first->shard_count);
    return results == first->total || refuse(invocation, NULL, MSG_SHARD_FOREIGN, 0, 0);
}

static bool differ(const char *hash, const char *other)
{
    return hash && other && !text_equal(hash, other);
}

/* Shards that do not say how they were graded can be held only to their language. */
static bool are_graded_alike(const Invocation *invocation, const ResultsFile *files, size_t count)
{
    const Heading *model = &files[0].heading;
    for (const ResultsFile *file = files; file < files + count; file++)
        if (!model->options && file->heading.options)
            model = &file->heading;
    for (const ResultsFile *file = files; file < files + count; file++) {
        const Heading *heading = &file->heading;
        if (heading->language != model->language || differ(heading->options, model->options))
            return refuse(invocation, file, MSG_SHARD_OTHER_OPTIONS, 0, 0);
        if (differ(heading->programs, model->programs))
            return refuse(invocation, file, MSG_SHARD_OTHER_PROGRAMS, 0, 0);
        if (model->options && !heading->options) {
            Diagnostics warning = {invocation->arena, invocation->run.language,
                                   file->diagnostics.file};
            diagnostics_warn(&warning, NOWHERE, SAY(MSG_SHARD_OLDER));
            print_diagnostics(&warning);
        }
    }
    return true;
}

/* Each result has the place that it had in the whole class. Two with one place are refused. */
static bool put_in_order(const Invocation *invocation, const ResultsFile *files, size_t count,
                         const Result **in_order)
{
    for (const ResultsFile *file = files; file < files + count; file++) {
        for (size_t i = 0; i < file->results.count; i++) {
            const Result *result = &file->results.items[i];
            if (result->index >= files[0].heading.total || in_order[result->index])
                return refuse(invocation, file, MSG_SHARD_FOREIGN, 0, 0);
            in_order[result->index] = result;
        }
    }
    return true;
}

static Status report(const Invocation *invocation)
{
    size_t count = invocation->arguments.count;
    ResultsFile *files = NEW_ARRAY(invocation->arena, ResultsFile, count);
    for (size_t i = 0; i < count; i++)
        if (!read_results(invocation, invocation->arguments.items[i], &files[i]))
            return STATUS_USAGE;
    if (!are_all_there(invocation, files, count) || !are_graded_alike(invocation, files, count))
        return STATUS_USAGE;
    Heading heading = files[0].heading;
    heading.shard = heading.shard_count = 0;
    const Result **in_order = NEW_ARRAY(invocation->arena, const Result *, heading.total);
    if (!put_in_order(invocation, files, count, in_order))
        return STATUS_USAGE;
    /* More reports may be made beside the results of a whole run, which need no writing again. */
    bool keeps_results =
        files[0].is_whole_run && invocation->out_dir &&
        file_is_input(invocation->arena,
                      path_join(invocation->arena, invocation->out_dir, "results.json"));
    Reports *reports = publish_start(invocation, &heading, keeps_results);
    bool goes_on = reports != NULL;
    for (size_t i = 0; i < heading.total && goes_on; i++) {
        Arena *scratch = arena_child(invocation->arena);
        goes_on = publish_result(reports, scratch, in_order[i]);
        arena_free(scratch);
    }
    return reports ? publish_finish(invocation, reports, goes_on) : STATUS_USAGE;
}

static const Setting language_settings[] = {
    {"lang", "en|el|ko", "language of messages", read_choice, offsetof(Invocation, run.language),
     language_codes},
    {0},
};

const Command report_command = {
    .name = "report",
    .arguments = "RESULTS.json... --out-dir DIR",
    .summary = "merge the results of shards, and write reports",
    .description =
        "Writes what one run of grade would have written. A shard that is missing, doubled or\n"
        "graded differently is refused.\n"
        "The results of a whole run can be reported again too, but they hold no pictures.",
    .examples = "report shard-*/results.json --out-dir results --report html,csv",
    .groups = (const OptionGroup[]){{"Reports", report_settings, 0},
                                    {"Messages", language_settings, 0},
                                    {0}},
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .run = report,
};
