/* The command `init`: has audit/ draft an assignment for a solution, and writes it. */
#include "audit/first_assignment.h"
#include "cli/terminal.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* With a slash at its end. NULL if there is no such folder. */
static const char *real_folder_of(Arena *arena, const char *file)
{
    char real[PATH_MAX];
    if (!realpath(path_beside(arena, file, "."), real))
        return NULL;
    return text_format(arena, "%s%s", real, text_equal(real, "/") ? "" : "/");
}

/* An assignment's files are looked for in its own folder. */
static const char *path_from(Arena *arena, const char *assignment, const char *solution)
{
    const char *from = real_folder_of(arena, assignment);
    const char *to = real_folder_of(arena, solution);
    if (!from || !to)
        return solution;
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    Buffer path = {.arena = arena};
    for (const char *slash = from + shared; (slash = strchr(slash, '/')); slash++)
        buffer_add(&path, "../");
    buffer_format(&path, "%s%s", to + shared, path_name(solution));
    return buffer_finish(&path);
}

static Status init(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *path = invocation->arguments.items[0];
    const char *output = invocation->output ? invocation->output : "-";
    if (text_equal(path, "-") || path_is_special(path))
        return complain(invocation, path, SAY(MSG_INIT_NEEDS_FILE), SAY(MSG_NONE));
    RunOptions run = invocation->run;
    run.inputs = (Strings){0}; /* The checks state them. */
    const Script *script = script_load(arena, invocation->lexicon, path, READ_REGULAR_ONLY, &run);
    if (!script_is_readable(script)) {
        print_diagnostics(&script->source->diagnostics);
        return STATUS_USAGE;
    }
    if (complain_if_input(invocation, output) != STATUS_OK)
        return STATUS_USAGE;
    Defaults defaults = {&run, &invocation->compare, &invocation->repair};
    Diagnostics said = {arena, run.language, path};
    AssignmentDraft draft =
        first_assignment(arena, script, &invocation->run.inputs, &defaults, &said);
    print_diagnostics(&said);
    if (draft.checks.count == 0)
        return STATUS_USAGE;
    for (size_t i = 0; i < draft.context.reports.count; i++)
        print_diagnostics(draft.context.reports.items[i]);
    Buffer text = {.arena = arena};
    draft_write(&text, &draft,
                path_is_standard_output(arena, output) ? path : path_from(arena, output, path));
    return write_file(invocation, output, &text);
}

static const Setting init_settings[] = {
    {"output", "FILE", "write the assignment there, not to standard output", read_text,
     offsetof(Invocation, output), .letter = 'o'},
    {"input", "TEXT", "the answer to the solution's next question; repeats (default: made up)",
     read_texts, offsetof(Invocation, run.inputs)},
    {"lang", "en|el|ko", "language of messages (default: that of the keywords)", read_language,
     offsetof(Invocation, run), language_codes},
    {0},
};

const Command init_command = {
    .name = "init",
    .arguments = "SOLUTION",
    .summary = "write a first assignment for a solution",
    .description =
        "Prints an assignment with fair marks. It checks what the solution draws and prints, "
        "calls\n"
        "its procedures with inputs that leave an audit nothing to find, and asks for the rules\n"
        "about code that the solution meets.",
    .examples = "init solution.logo -o assignment.json\n"
                "init quiz.turtle --input 7",
    .groups = (const OptionGroup[]){{"The assignment", init_settings, 0}, {0}},
    .least_arguments = 1,
    .most_arguments = 1,
    .run = init,
};
