/* The results that a run is about to replace. Those that hold more than the new ones are kept. */
#ifndef REPORT_RECORDS_EARLIER_RUN_H
#define REPORT_RECORDS_EARLIER_RUN_H

#include "base/buffer.h"

typedef struct {
    size_t handed_in; /* How many pupils did. */
    bool has_hand_marks;
} EarlierRun;

/* Zeroed if that is no file of results. It does not count as read. */
EarlierRun earlier_run_at(const char *path);

/* "results.earlier-1.json" for "results.json" and 1. */
const char *earlier_path(Arena *arena, const char *path, size_t number);
/* The name without what earlier_path() adds. */
const char *name_when_new(Arena *arena, const char *name);

#endif
