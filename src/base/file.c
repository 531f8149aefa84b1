#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 64 * 1024, MOST_TEMPORARY_NAMES = 100 };

static void close_input(void *descriptor)
{
    close(*(const int *)descriptor);
}

static int read_all(int descriptor, size_t expected, size_t most, Buffer *out)
{
    size_t start = out->length;
    for (size_t wanted = expected + 1;; wanted = expected ? 256 : CHUNK_SIZE) {
        ssize_t count = read(descriptor, buffer_reserve(out, wanted), wanted);
        int error = errno;
        buffer_truncate(out, out->length + (count > 0 ? (size_t)count : 0));
        if (count == 0)
            return 0;
        if (count < 0 && error != EINTR)
            return error;
        if (out->length - start > most)
            return EFBIG;
    }
}

int file_read(const char *path, ReadPolicy policy, size_t most, Buffer *out)
{
    bool is_strict = policy == READ_REGULAR_ONLY;
    struct stat facts;
    if (!is_strict && text_equal(path, "-"))
        return read_all(STDIN_FILENO, 0, most, out);
    /* Opening a device can have effects of its own, so it is refused unopened. */
    if (is_strict && lstat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return ELOOP;
    Cleanup *cleanup = arena_defer(out->arena, close_input);
    int *descriptor = NEW(out->arena, int);
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | (is_strict ? O_NOFOLLOW | O_NONBLOCK : 0));
    if (*descriptor < 0)
        return errno;
    cleanup->object = descriptor;
    int error = 0;
    if (fstat(*descriptor, &facts) != 0)
        error = errno;
    else if (!S_ISREG(facts.st_mode))
        error = is_strict ? ELOOP : read_all(*descriptor, 0, most, out);
    else if ((uint64_t)facts.st_size > most)
        error = EFBIG;
    else
        error = read_all(*descriptor, (size_t)facts.st_size, most, out);
    cleanup->object = NULL;
    close(*descriptor);
    return error;
}

int descriptor_write(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count < 0 && errno != EINTR)
            return errno;
        bytes += count > 0 ? count : 0;
        length -= count > 0 ? (size_t)count : 0;
    }
    return 0;
}

static void abandon(void *object)
{
    Output *output = object;
    if (output->descriptor > STDERR_FILENO)
        close(output->descriptor);
    if (output->temporary_path)
        unlink(output->temporary_path);
    output->descriptor = -1;
    output->temporary_path = NULL;
}

static void open_temporary(Arena *arena, Output *output)
{
    for (int attempt = 0; attempt < MOST_TEMPORARY_NAMES; attempt++) {
        const char *name = text_format(arena, ".turtlepress-%d-%d.tmp", (int)getpid(), attempt);
        const char *path = path_beside(arena, output->path, name);
        output->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        output->error = output->descriptor < 0 ? errno : 0;
        output->temporary_path = output->error ? NULL : path;
        if (output->error != EEXIST)
            return;
    }
}

Output *output_open(Arena *arena, const char *path)
{
    Output *output = NEW(arena, Output);
    *output = (Output){.pending = {.arena = arena}, .path = path, .descriptor = -1};
    arena_defer(arena, abandon)->object = output;
    struct stat old;
    char resolved[PATH_MAX];
    bool exists = lstat(path, &old) == 0;
    bool is_link = exists && S_ISLNK(old.st_mode);
    if (text_equal(path, "-") || text_equal(path, "/dev/stdout")) {
        output->descriptor = STDOUT_FILENO;
    } else if (!exists || (is_link && stat(path, &old) != 0)) {
        open_temporary(arena, output);
    } else if (!S_ISREG(old.st_mode)) {
        output->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        output->error = output->descriptor < 0 ? errno : 0;
    } else if (access(path, W_OK) != 0 || (is_link && !realpath(path, resolved))) {
        output->error = errno;
    } else {
        /* A link keeps pointing at the file, and the file keeps its permissions. */
        output->path = is_link ? text_copy(arena, resolved, strlen(resolved)) : path;
        open_temporary(arena, output);
        if (!output->error)
            fchmod(output->descriptor, old.st_mode & 0777);
    }
    return output;
}

static void write_out(Output *output, const Buffer *bytes)
{
    if (!output->error)
        output->error = descriptor_write(output->descriptor, bytes->bytes, bytes->length);
}

void output_drain(Output *output)
{
    if (output->pending.length >= CHUNK_SIZE) {
        write_out(output, &output->pending);
        buffer_truncate(&output->pending, 0);
    }
}

int output_finish(Output *output)
{
    write_out(output, &output->pending);
    if (output->descriptor > STDERR_FILENO && close(output->descriptor) != 0 && !output->error)
        output->error = errno;
    output->descriptor = -1;
    if (output->temporary_path && !output->error) {
        if (rename(output->temporary_path, output->path) == 0)
            output->temporary_path = NULL;
        else
            output->error = errno;
    }
    abandon(output);
    return output->error;
}

int file_write(Arena *arena, const char *path, const Buffer *contents)
{
    Output *output = output_open(arena, path);
    write_out(output, contents);
    return output_finish(output);
}

int folder_make(Arena *arena, const char *path)
{
    struct stat facts;
    if (stat(path, &facts) == 0)
        return S_ISDIR(facts.st_mode) ? 0 : ENOTDIR;
    const char *slash = strrchr(path, '/');
    if (slash && slash > path) {
        int error = folder_make(arena, text_copy(arena, path, (size_t)(slash - path)));
        if (error)
            return error;
    }
    return mkdir(path, 0777) == 0 || errno == EEXIST ? 0 : errno;
}

const char *file_error_text(int error, Language language)
{
    static const struct {
        int error;
        MessageId phrase;
    } reasons[] = {
        {ENOENT, MSG_NO_SUCH_FILE}, {EACCES, MSG_NO_PERMISSION}, {EISDIR, MSG_IS_A_FOLDER},
        {ENOSPC, MSG_DISK_FULL},    {EPIPE, MSG_PIPE_CLOSED},    {ENOTDIR, MSG_NOT_A_FOLDER},
    };
    for (size_t i = 0; i < COUNT_OF(reasons); i++)
        if (reasons[i].error == error)
            return message_text(reasons[i].phrase, language);
    return strerror(error);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_stem(Arena *arena, const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? text_copy(arena, path, (size_t)(dot - path)) : path;
}

const char *path_join(Arena *arena, const char *folder, const char *name)
{
    bool needs_slash = *folder && !text_ends_with(folder, "/");
    return text_format(arena, "%s%s%s", folder, needs_slash ? "/" : "", name);
}

const char *path_beside(Arena *arena, const char *file, const char *path)
{
    if (path[0] == '/')
        return path;
    return text_format(arena, "%.*s%s", (int)(path_name(file) - file), file, path);
}
