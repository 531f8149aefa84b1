/* Finding a pupil by a name as a teacher types it, or as a spreadsheet has changed it. */
#ifndef REPORT_RECORDS_PUPILS_H
#define REPORT_RECORDS_PUPILS_H

#include "base/array.h"
#include "base/map.h"
#include "class/sender.h"

typedef struct {
    const char *id;
    Sender sender;
} Pupil;

typedef ARRAY(Pupil) Pupils;

/* Starts as (NameIndex){arena}. It keeps the names that it is given, and does not copy them. */
typedef struct {
    Arena *arena;
    Map exact, loose;
} NameIndex;

#define NO_PUPIL SIZE_MAX
#define SEVERAL_PUPILS (SIZE_MAX - 1)

/* A pupil may have several names. */
void name_index_add(NameIndex *index, const char *name, size_t pupil);
/* The pupil with just that name, or else the one whose name differs only in case, accents,
 * punctuation, the order of its words or the zeros before a number. */
size_t name_index_find(const NameIndex *index, const char *name);

/* Such keys sort by their bytes as the names should: case and accents do not count, and 2 comes
 * before 10. */
const char *name_sorting_key(Arena *arena, const char *name);

#endif
