/* The folder of pictures. A fence's files are named by a digest of all that goes into them, so no
 * attribute can choose a path, and a fence that has not changed need not be run again. */
#ifndef PANDOC_STORE_H
#define PANDOC_STORE_H

#include "pandoc/exhibits.h"

/* Sixteen hexadecimal digits. A fence's place, caption and identifier play no part. */
const char *fence_digest(Arena *arena, const Manuscript *manuscript, const Fence *fence,
                         const char *version);
/* Of the fence's picture with that number, from 0. */
const char *stored_picture(Arena *arena, const Edition *edition, const char *digest, size_t number);
/* A record lists a fence's exhibits, without the pictures themselves. */
const char *record_folder(Arena *arena, const Edition *edition);
const char *record_path(Arena *arena, const Edition *edition, const char *digest);

void record_write(Buffer *out, const Exhibits *exhibits);
Exhibits record_read(Arena *arena, const char *text);
/* False unless the folder has the record and all its pictures. */
bool store_find(Arena *arena, const Edition *edition, const char *digest, Exhibits *exhibits);

#endif
