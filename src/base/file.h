/* Reading files, and writing them (output.c) so that a failure or a signal leaves the old file or
 * none, and no input is written over. Functions that can fail return an errno value or 0, and those
 * that write may return OUTPUT_IS_INPUT. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/buffer.h"
#include "base/message.h"
#include "base/undo.h"

typedef enum {
    READ_ANYTHING,     /* The user named it: links are followed, and "-" is standard input. */
    READ_REGULAR_ONLY, /* It was found in a folder: a link, pipe or device gives ELOOP. */
    READ_NOTHING,      /* It lies behind a link that is not followed, so it gives ELOOP too. */
} ReadPolicy;

/* Adds the file to `out`. Gives EFBIG, without reading on, for one of more than `most` bytes. */
int file_read(const char *path, ReadPolicy policy, size_t most, Buffer *out);
/* Opens a file, for a reader that must seek in it. The caller closes it. */
int file_open(const char *path, ReadPolicy policy, int *descriptor);

/* Inputs are the regular files that the command reads, under whatever name, and no Output writes
 * over one. file_read() notes each by itself; one that a worker is to read must be noted here. */
void file_note_input(Arena *arena, const char *path, ReadPolicy policy);
/* For an input that is to be replaced by a file that holds all that it did. */
void file_forget_input(Arena *arena, const char *path);
bool file_is_input(const Arena *arena, const char *path);
bool descriptor_is_input(const Arena *arena, int descriptor);

/* Errors that have no errno value. */
enum {
    OUTPUT_IS_INPUT = -1,
    LINK_TO_TEACHERS_FILE = -2,
    ZIP_DAMAGED = -3,
    ZIP_ENCRYPTED = -4,
    ZIP_UNKNOWN_METHOD = -5,
    ZIP_TOO_MANY_ENTRIES = -6,
    ZIP_TOO_LARGE = -7,
    ZIP_TOO_DEEP = -8,
    PAGE_TOO_INTRICATE = -9, /* Of a typed answer. */
};

/* The limits behind the last three, which docs/limits.md explains. */
enum { MOST_ZIP_ENTRIES = 200000, MOST_ZIP_MEGABYTES = 256, MOST_ZIP_NESTING = 4 };

/* A file being written. It takes its name only in output_finish(); if its arena is freed first,
 * nothing is left of it. A link is written through, also one whose file is yet to be made. A
 * device, a pipe or an open descriptor ("-", /dev/stdout, /dev/fd/3) is written directly. */
typedef struct {
    Buffer pending; /* Add to this, and call output_drain() now and then. */
    const char *path;
    const char *target; /* Where the links of `path` lead. */
    const char *temporary_path;
    Undo removal; /* Of the temporary file. */
    int descriptor;
    bool owns_descriptor;
    int error;
} Output;

Output *output_open(Arena *arena, const char *path);
/* Writes out what is pending once there is enough of it. */
void output_drain(Output *output);
/* Both return the first error since output_open(). The first does all but give the file its name,
 * for files that should be renewed together or not at all. */
int output_close(Output *output);
int output_finish(Output *output);

int file_write(Arena *arena, const char *path, const Buffer *contents);
/* Whether writing to `path` is writing to standard output. */
bool path_is_standard_output(Arena *arena, const char *path);

int descriptor_write(int descriptor, const char *bytes, size_t length);
/* Makes a folder and those above it. */
int folder_make(Arena *arena, const char *path);

/* The reason for an errno value, in words. */
const char *file_error_text(int error, Language language);

/* Whether it names a device or an open descriptor, as /dev/null and /dev/fd/3 do. */
bool path_is_special(const char *path);
/* What follows the last slash. */
const char *path_name(const char *path);
/* The path without its extension. */
const char *path_stem(Arena *arena, const char *path);
const char *path_join(Arena *arena, const char *folder, const char *name);
/* `path` as seen from the folder of `file`. */
const char *path_beside(Arena *arena, const char *file, const char *path);

#endif
