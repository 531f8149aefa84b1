/* Reads results, and the details that a whole run left beside them. */
#include "cli/results_file.h"

#include "base/folder.h"
#include "cli/terminal.h"
#include "grade/results/details.h"
#include "grade/results/unstated_language.h"
#include "source/source.h"

const char *results_path(Arena *arena, const char *argument)
{
    return path_is_folder(argument) ? path_join(arena, argument, "results.json") : argument;
}

static bool read_quietly(const Invocation *invocation, const char *path, ResultsFile *file)
{
    Arena *arena = invocation->arena;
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
            PUSH(arena, &file->results, result);
        }
    }
    return !diagnostics_first_error(&file->diagnostics);
}

bool results_file_read(const Invocation *invocation, const char *argument, ResultsFile *file)
{
    bool is_read = read_quietly(invocation, results_path(invocation->arena, argument), file);
    for (size_t i = 0; i < file->results.count; i++)
        result_supply_language(&file->results.items[i], &file->heading);
    file->is_whole_run = file->heading.shard_count == 0;
    if (file->is_whole_run)
        file->heading.shard = file->heading.shard_count = 1;
    print_diagnostics(&file->diagnostics);
    return is_read;
}

/* Those who handed in nothing come last, and have no details. */
void results_file_add_details(const Invocation *invocation, ResultsFile *file)
{
    const char *path = path_beside(invocation->arena, file->diagnostics.file, DETAILS_FILE);
    ResultsFile details = {0};
    if (!file->is_whole_run || !file_holds_results(path) ||
        !read_quietly(invocation, path, &details) ||
        details.heading.checks.count != file->heading.checks.count ||
        details.heading.language != file->heading.language)
        return;
    size_t count = 0;
    for (; count < file->results.count && !result_is_missing(&file->results.items[count]); count++)
        if (count == details.results.count ||
            !result_has_details_in(&file->results.items[count], &details.results.items[count]))
            return;
    for (size_t i = 0; i < count; i++)
        result_take_details(&file->results.items[i], &details.results.items[i]);
    for (size_t i = 0; i < file->heading.checks.count; i++) {
        file->heading.checks.items[i].expected = details.heading.checks.items[i].expected;
        file->heading.checks.items[i].reveals_fix = details.heading.checks.items[i].reveals_fix;
    }
    file->heading.starters = details.heading.starters;
    file->heading.lacks_details = false;
}
