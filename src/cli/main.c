/* The entry point: sets the process up, finds the command, reads its options and runs it. */
#include "base/file.h"
#include "base/suggest.h"
#include "cli/help.h"
#include "cli/last_resort.h"
#include "cli/options.h"
#include "cli/terminal.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

const Command *const commands[] = {&render_command,    &trace_command,
                                   &check_command,     &compare_command,
                                   &measure_command,   &grade_command,
                                   &init_command,      &audit_command,
                                   &report_command,    &gradebook_command,
                                   &sheet_command,     &pandoc_command,
                                   &translate_command, NULL};

static const Command *command_named(const char *name)
{
    for (size_t i = 0; commands[i]; i++)
        if (text_equal(commands[i]->name, name))
            return commands[i];
    return NULL;
}

/* A first word that is no file, and is nearly a command, is a mistyped command. */
static const char *command_meant(const char *word)
{
    Suggestion suggestion = suggestion_start(word);
    for (size_t i = 0; commands[i]; i++)
        suggestion_offer(&suggestion, commands[i]->name);
    return *word != '-' && !strchr(word, '.') && access(word, F_OK) != 0 ? suggestion.best : NULL;
}

static Status print_help(const Invocation *invocation, const Command *command)
{
    Buffer text = {.arena = invocation->arena};
    if (command)
        help_command(&text, command);
    else
        help_overview(&text);
    return print_text(invocation, &text);
}

/* `named` is NULL for the default command. The options start at argv[1]. */
static Status run_command(Invocation *invocation, const Command *named, int argc, char **argv)
{
    Buffer text = {.arena = invocation->arena};
    invocation->command = named ? named : commands[0];
    switch (options_read(invocation, argc, argv)) {
    case REQUEST_RUN:
        invocation->lexicon = lexicon_new(invocation->arena);
        return invocation->command->run(invocation);
    case REQUEST_HELP:
        return print_help(invocation, named);
    case REQUEST_VERSION:
        buffer_add(&text, "turtlepress " TURTLEPRESS_VERSION "\n");
        return print_text(invocation, &text);
    case REQUEST_REFUSED:
        break;
    }
    return STATUS_USAGE;
}

static Status run(Arena *arena, int argc, char **argv)
{
    Invocation invocation = {arena,
                             .run = {.limits = DEFAULT_LIMITS},
                             .render = DEFAULT_RENDER_OPTIONS,
                             .compare = DEFAULT_COMPARE_OPTIONS,
                             .repair = DEFAULT_REPAIR_OPTIONS,
                             .model = DEFAULT_MODEL_OPTIONS};
    Buffer text = {.arena = arena};
    if (argc > 0 && text_equal(path_name(argv[0]), PANDOC_FILTER_NAME))
        return run_command(&invocation, &pandoc_command, argc, argv);
    if (argc < 2) {
        help_overview(&text);
        print_error_text(&text);
        return STATUS_USAGE;
    }
    if (text_equal(argv[1], "help") && argc > 2 && help_topic(&text, argv[2]))
        return print_text(&invocation, &text);
    if (text_equal(argv[1], "help"))
        return print_help(&invocation, argc > 2 ? command_named(argv[2]) : NULL);
    const Command *named = command_named(argv[1]);
    if (!named && command_meant(argv[1]))
        return complain(&invocation, NULL, SAY(MSG_UNKNOWN_COMMAND, argv[1]),
                        SAY(MSG_DID_YOU_MEAN, command_meant(argv[1])));
    return run_command(&invocation, named, argc - (named != NULL), argv + (named != NULL));
}

static Status run_guarded(Arena *arena, int argc, char **argv)
{
    Guard guard;
    arena_guard(arena, &guard);
    if (setjmp(guard.escape) != 0)
        return print_failure(arena_unguard(arena));
    Status status = run(arena, argc, argv);
    arena_unguard(arena);
    return status;
}

/* A file that is opened takes the lowest free number, and would get what is printed if that were 1
 * or 2. What holds the place of a closed stream here can be neither read nor written. */
static void hold_places_of_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/", O_PATH | O_CLOEXEC);
}

int main(int argc, char **argv)
{
    hold_places_of_closed_streams();
    last_resort_watch_signals();
    signal(SIGCHLD, SIG_DFL); /* Were it ignored, how a worker ended could not be learnt. */
    /* A closed pipe and a file past its quota are errors to handle, not ways to die. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* Each picture of a batch reuses the memory of the last, instead of asking the kernel anew. */
    mallopt(M_MMAP_THRESHOLD, 3 << 20);
    mallopt(M_TRIM_THRESHOLD, 8 << 20);
    Arena *arena = arena_new();
    Status status = arena ? run_guarded(arena, argc, argv) : print_failure(FAILURE_MEMORY);
    arena_free(arena);
    return (int)status;
}
