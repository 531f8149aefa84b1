/* The command `report`: reads the results of shards, makes sure that they are the whole of one
 * run, puts them back in order, and writes the reports. */
#include "base/number.h"
#include "cli/publish.h"
#include "cli/results_file.h"
#include "cli/terminal.h"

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

/* More reports may be made beside the results of a whole run, which need no writing again. With a
 * class list or grades by hand they do, and the new ones hold all that the old ones did. */
static bool keeps_results(const Invocation *invocation, const ResultsFile *first)
{
    if (!first->is_whole_run || !invocation->out_dir)
        return false;
    const char *path = path_join(invocation->arena, invocation->out_dir, "results.json");
    if (invocation->records.roster || invocation->records.manual_grades)
        file_forget_input(invocation->arena, path);
    return file_is_input(invocation->arena, path);
}

static Status report(const Invocation *invocation)
{
    size_t count = invocation->arguments.count;
    ResultsFile *files = NEW_ARRAY(invocation->arena, ResultsFile, count);
    for (size_t i = 0; i < count; i++)
        if (!results_file_read(invocation, invocation->arguments.items[i], &files[i]))
            return STATUS_USAGE;
    if (!are_all_there(invocation, files, count) || !are_graded_alike(invocation, files, count))
        return STATUS_USAGE;
    if (reports_need_details(invocation->reports))
        results_file_add_details(invocation, &files[0]);
    Heading heading = files[0].heading;
    heading.shard = heading.shard_count = 0;
    const Result **in_order = NEW_ARRAY(invocation->arena, const Result *, heading.total);
    if (!put_in_order(invocation, files, count, in_order))
        return STATUS_USAGE;
    Pupils pupils = {0};
    for (size_t i = 0; i < heading.total; i++)
        PUSH(invocation->arena, &pupils, (Pupil){in_order[i]->id, in_order[i]->sender});
    Reports *reports =
        publish_start(invocation, &heading, pupils, keeps_results(invocation, files));
    bool goes_on = reports != NULL;
    for (size_t i = 0; i < pupils.count && goes_on; i++) {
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
        "The results of a whole run can be reported again too. They have pictures if that run\n"
        "wrote html, feedback or similar.",
    .examples = "report shard-*/results.json --out-dir results --report html,csv",
    .groups = (const OptionGroup[]){{"Reports", report_settings, 0},
                                    {"Messages", language_settings, 0},
                                    {0}},
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .run = report,
};
