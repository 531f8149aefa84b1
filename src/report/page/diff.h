/* The lines in which two texts differ. */
#ifndef REPORT_PAGE_DIFF_H
#define REPORT_PAGE_DIFF_H

#include "base/buffer.h"

typedef enum { LINE_KEPT, LINE_REMOVED, LINE_ADDED } LineFate;

typedef struct {
    LineFate fate;
    const char *text;
    size_t index; /* Among the old lines; for an added one, that of the next. */
} DiffLine;

typedef ARRAY(DiffLine) Diff;

/* Every line of both, with removed ones before those that take their place. */
Diff diff_of(Arena *arena, const char *old_text, const char *new_text);

#endif
