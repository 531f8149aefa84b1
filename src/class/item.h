/* Files and folders, on disk and inside zip archives alike. Nothing is unpacked to disk. */
#ifndef CLASS_ITEM_H
#define CLASS_ITEM_H

#include "class/zip_reader.h"

typedef struct FileItem FileItem;
typedef ARRAY(const FileItem *) FileItems;

struct FileItem {
    const char *name; /* The last part of its path, as UTF-8 in normal form C. */
    const char *path; /* Inside an archive, it serves only to be shown: "class.zip/anna/a.logo". */
    bool is_folder;
    bool is_named;       /* On the command line. */
    int error;           /* What reading or listing it gives, if that is already known. */
    ReadPolicy policy;   /* On disk. */
    const Buffer *bytes; /* Of a file that is held in memory: a pipe's, or an archive in another. */
    const FileItem *archive; /* The zip file that it lies in; NULL on disk. */
    ZipEntry entry;          /* Of a file in an archive. */
    FileItems children;      /* Of a folder in an archive. */
    const Arena *owner;
};

/* What is left of the limits on one download, or on one pupil's archives together. */
typedef struct {
    size_t entries;
    uint64_t bytes;
    size_t text_bytes; /* That may be decoded to tell a program from prose. */
} Allowance;

/* Room for dozens of notes beside a program. Decoding is far slower than unpacking. */
enum { MOST_TEXT_BYTES = 256 * 1024 };

#define FULL_ALLOWANCE ((Allowance){MOST_ZIP_ENTRIES, MOST_ZIP_MEGABYTES << 20, MOST_TEXT_BYTES})

/* What a command line names. A folder's link is followed unless `policy` is READ_NOTHING. */
FileItem *item_named(Arena *arena, const char *path, ReadPolicy policy);

/* What is in a folder, in the order of the names, without hidden files and those that systems leave
 * behind. Returns an error, or 0. */
int item_list(Arena *arena, const FileItem *folder, FileItems *items);

bool item_is_zip(const FileItem *item);
/* A zip file as a folder that has its name without the extension, or else as a file with an
 * `error`. Any other item is returned as it is. */
const FileItem *item_open(Arena *arena, const FileItem *item, Allowance *allowance);

/* As file_read() does. */
int item_read(const FileItem *file, size_t most_bytes, Buffer *out);
/* The same for a look at a file that may not be used. In an archive, it costs of `allowance`. */
int item_inspect(const FileItem *file, size_t most_bytes, Allowance *allowance, Buffer *out);

/* A file that was found with a scratch arena, made to last as long as `arena` does. The file on
 * disk that holds it is noted as an input. */
const FileItem *item_keep(Arena *arena, const FileItem *file);

#endif
