/* Telling programs from other files, and reading them. */
#ifndef CLASS_PROGRAMS_H
#define CLASS_PROGRAMS_H

#include "base/map.h"
#include "class/item.h"

/* How likely a file is to be a pupil's program. A higher rank is likelier. */
typedef enum {
    RANK_NONE,
    RANK_OTHER,   /* A picture, a report, a teacher's JSON, or a typed answer with nothing in it. */
    RANK_FOREIGN, /* A document or an archive that cannot be read, which a message will name. */
    RANK_TYPED,   /* Beside a file, a typed answer is more often a greeting than the program. */
    RANK_POSSIBLE, /* Pupils give programs any extension, or none. */
    RANK_TEXT,
    RANK_DIALECT, /* It has the extension of a dialect. */
    RANK_WANTED,  /* It has the name that the assignment asks for. */
} Rank;

/* Any but RANK_WANTED. `allowance` may be NULL for a file on disk. */
Rank item_rank(Arena *arena, const FileItem *file, Allowance *allowance);

/* Whether it is a PDF or a word processor's file, in which a pupil may have put a program. */
bool item_is_document(const FileItem *item);

typedef enum {
    CONTENT_PROSE,
    CONTENT_COMMANDS, /* A keyword stands before a number, as in "fd 100". */
    CONTENT_UNREAD,   /* The allowance has run out. */
} Content;

/* A file that is long or cannot be read has the benefit of the doubt, and counts as commands. */
Content item_content(Arena *arena, const FileItem *file, const Map *keywords, Allowance *allowance);

/* Whether it is the page of an answer that was typed into a platform. Its text is always UTF-8. */
bool item_is_typed(const FileItem *file);
/* As item_read() does, but of a typed answer it gives the text. */
int item_read_program(const FileItem *file, size_t most_bytes, Buffer *out);

typedef struct {
    const FileItem *file;
    const char *name; /* Its path in the folder. An archive counts as a folder, without ".zip". */
} FoundProgram;

typedef ARRAY(FoundProgram) FoundPrograms;

/* All that may be programs under a folder, also inside archives. A folder or an archive that cannot
 * be opened is among them, so that reading it reports why. */
FoundPrograms programs_find(Arena *arena, const FileItem *folder);

#endif
