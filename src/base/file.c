/* Reads files, notes which are the command's inputs, and takes paths apart. Writing is in
 * output.c. */
#include "base/file.h"

#include "base/map.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 64 * 1024 };

/* What a file is known by under all its names: its device and its inode. */
typedef struct {
    char key[sizeof "0123456789abcdef:0123456789abcdef"];
} Identity;

static Identity identity_of(const struct stat *facts)
{
    Identity identity;
    snprintf(identity.key, sizeof identity.key, "%llx:%llx", (unsigned long long)facts->st_dev,
             (unsigned long long)facts->st_ino);
    return identity;
}

static bool is_input(const Arena *arena, const struct stat *facts)
{
    Identity identity = identity_of(facts);
    size_t is_kept = false;
    map_find(arena_inputs(arena), identity.key, &is_kept);
    return is_kept;
}

static void note_input(Arena *arena, const struct stat *facts)
{
    if (!S_ISREG(facts->st_mode) || is_input(arena, facts))
        return;
    Arena *root = arena_root(arena);
    Identity identity = identity_of(facts);
    map_set(root, arena_inputs(root), text_copy(root, identity.key, strlen(identity.key)), true);
}

void file_forget_input(Arena *arena, const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        return;
    Arena *root = arena_root(arena);
    Identity identity = identity_of(&facts);
    map_set(root, arena_inputs(root), text_copy(root, identity.key, strlen(identity.key)), false);
}

/* A link that is not followed still stands for a file that its owner would not want replaced. */
void file_note_input(Arena *arena, const char *path, ReadPolicy policy)
{
    struct stat facts;
    bool is_standard_input = policy == READ_ANYTHING && text_equal(path, "-");
    if ((is_standard_input ? fstat(STDIN_FILENO, &facts) : stat(path, &facts)) == 0)
        note_input(arena, &facts);
}

bool file_is_input(const Arena *arena, const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && is_input(arena, &facts);
}

bool descriptor_is_input(const Arena *arena, int descriptor)
{
    struct stat facts;
    return fstat(descriptor, &facts) == 0 && is_input(arena, &facts);
}

/* Whether a read or write that failed with `error` is worth another try. A descriptor that was
 * inherited may be set not to block, so then this waits until it is ready. */
static bool may_try_again(int error, int descriptor, short event)
{
    if (error == EAGAIN)
        poll(&(struct pollfd){descriptor, event}, 1, -1);
    return error == EAGAIN || error == EINTR;
}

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
        if (count < 0 && !may_try_again(error, descriptor, POLLIN))
            return error;
        if (out->length - start > most)
            return EFBIG;
    }
}

int file_open(const char *path, ReadPolicy policy, int *descriptor)
{
    bool is_strict = policy == READ_REGULAR_ONLY;
    struct stat facts;
    /* Opening a device can have effects of its own, so it is refused unopened. */
    if (policy == READ_NOTHING ||
        (is_strict && lstat(path, &facts) == 0 && !S_ISREG(facts.st_mode)))
        return ELOOP;
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | (is_strict ? O_NOFOLLOW | O_NONBLOCK : 0));
    return *descriptor < 0 ? errno : 0;
}

int file_read(const char *path, ReadPolicy policy, size_t most, Buffer *out)
{
    bool is_strict = policy == READ_REGULAR_ONLY;
    struct stat facts;
    file_note_input(out->arena, path, policy);
    if (policy == READ_ANYTHING && text_equal(path, "-"))
        return read_all(STDIN_FILENO, 0, most, out);
    Cleanup *cleanup = arena_defer(out->arena, close_input);
    int *descriptor = NEW(out->arena, int);
    int error = file_open(path, policy, descriptor);
    if (error)
        return error;
    cleanup->object = descriptor;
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
        int error = errno;
        if (count < 0 && !may_try_again(error, descriptor, POLLOUT))
            return error;
        bytes += count > 0 ? count : 0;
        length -= count > 0 ? (size_t)count : 0;
    }
    return 0;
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
        {ENOSPC, MSG_DISK_FULL},    {EBADF, MSG_NOT_OPEN},       {ENOTDIR, MSG_NOT_A_FOLDER},
    };
    for (size_t i = 0; i < COUNT_OF(reasons); i++)
        if (reasons[i].error == error)
            return message_text(reasons[i].phrase, language);
    return strerror(error);
}

bool path_is_special(const char *path)
{
    return (text_starts_with(path, "/dev/") && !text_starts_with(path, "/dev/shm/")) ||
           text_starts_with(path, "/proc/");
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
