/* Prints diagnostics and complaints, and turns a failure to write into a message and a status. */
#include "cli/terminal.h"

#include "base/diagnostic_text.h"
#include "base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool terminal_has_color(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *kind = getenv("TERM");
    return isatty(STDERR_FILENO) && !(refusal && *refusal) && !(kind && text_equal(kind, "dumb"));
}

void print_error_text(const Buffer *text)
{
    descriptor_write(STDERR_FILENO, text->bytes, text->length);
}

void print_diagnostics(const Diagnostics *diagnostics)
{
    Buffer text = {.arena = diagnostics->arena};
    diagnostics_format(&text, diagnostics, terminal_has_color());
    print_error_text(&text);
}

Status complain(const Invocation *invocation, const char *file, Saying saying, Saying advice)
{
    Diagnostics diagnostics = {arena_child(invocation->arena), invocation->run.language, file};
    diagnostic_advise(&diagnostics, diagnostics_error(&diagnostics, NOWHERE, saying), advice);
    print_diagnostics(&diagnostics);
    arena_free(diagnostics.arena);
    return STATUS_USAGE;
}

Status complain_of_write(const Invocation *invocation, const char *path, int error)
{
    if (error == 0)
        return STATUS_OK;
    if (error == EPIPE) /* The reader has seen enough, as `head` does. */
        return STATUS_USAGE;
    if (error == OUTPUT_IS_INPUT)
        return complain(invocation, NULL, SAY(MSG_WOULD_OVERWRITE, path), SAY(MSG_NONE));
    return complain(invocation, text_equal(path, "-") ? "standard output" : path,
                    SAY(MSG_CANNOT_WRITE, file_error_text(error, invocation->run.language)),
                    SAY(MSG_NONE));
}

Status complain_if_input(const Invocation *invocation, const char *path)
{
    bool is_input = !text_equal(path, "-") && file_is_input(invocation->arena, path);
    return complain_of_write(invocation, path, is_input ? OUTPUT_IS_INPUT : 0);
}

Status print_text(const Invocation *invocation, const Buffer *text)
{
    return complain_of_write(invocation, "-",
                             descriptor_write(STDOUT_FILENO, text->bytes, text->length));
}

Status write_file(const Invocation *invocation, const char *path, const Buffer *contents)
{
    Arena *scratch = arena_child(invocation->arena);
    int error = file_write(scratch, path, contents);
    arena_free(scratch);
    return complain_of_write(invocation, path, error);
}

Status complain_of_value(const Invocation *invocation, const char *option, MessageId wanted)
{
    return complain(invocation, NULL,
                    SAY(MSG_OPTION_NEEDS, option, message_text(wanted, invocation->run.language)),
                    SAY(MSG_NONE));
}

Status print_beside_output(const Invocation *invocation, const Buffer *text)
{
    if (!invocation->output || !path_is_standard_output(invocation->arena, invocation->output))
        return print_text(invocation, text);
    print_error_text(text);
    return STATUS_OK;
}

Status print_failure(Failure failure)
{
    MessageId id = failure == FAILURE_TIME ? MSG_TIMEOUT : MSG_OUT_OF_MEMORY;
    enum { LONGEST_FAILURE = 200 };
    char message[LONGEST_FAILURE];
    message_copy(message, sizeof message, id, LANGUAGE_ENGLISH);
    const char *const pieces[] = {"turtlepress: error: ", message, " [", message_code(id), "]\n"};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        descriptor_write(STDERR_FILENO, pieces[i], strlen(pieces[i]));
    return STATUS_LIMIT;
}
