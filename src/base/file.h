/* Reading files, and writing them so that a failure leaves the old file or none. Functions that
 * can fail return an errno value, or 0. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/buffer.h"
#include "base/message.h"

typedef enum {
    READ_ANYTHING,     /* The user named it: links are followed, and "-" is standard input. */
    READ_REGULAR_ONLY, /* It was found in a folder: a link, pipe or device gives ELOOP. */
} ReadPolicy;

/* Adds the file to `out`. Gives EFBIG, without reading on, for one of more than `most` bytes. */
int file_read(const char *path, ReadPolicy policy, size_t most, Buffer *out);

/* A file being written. It takes its name only in output_finish(); if its arena is freed first,
 * nothing is left of it. "-" is standard output, and a device or pipe is written directly. */
typedef struct {
    Buffer pending; /* Add to this, and call output_drain() now and then. */
    const char *path;
    const char *temporary_path;
    int descriptor;
    int error;
} Output;

Output *output_open(Arena *arena, const char *path);
/* Writes out what is pending once there is enough of it. */
void output_drain(Output *output);
/* Returns the first error since output_open(). */
int output_finish(Output *output);

int file_write(Arena *arena, const char *path, const Buffer *contents);
int descriptor_write(int descriptor, const char *bytes, size_t length);
/* Makes a folder and those above it. */
int folder_make(Arena *arena, const char *path);

/* The reason for an errno value, in words. */
const char *file_error_text(int error, Language language);

/* What follows the last slash. */
const char *path_name(const char *path);
/* The path without its extension. */
const char *path_stem(Arena *arena, const char *path);
const char *path_join(Arena *arena, const char *folder, const char *name);
/* `path` as seen from the folder of `file`. */
const char *path_beside(Arena *arena, const char *file, const char *path);

#endif
