/* What the teacher adds to a run's results: the class list, and grades by hand. */
#ifndef REPORT_RECORDS_RECORDS_H
#define REPORT_RECORDS_RECORDS_H

#include "report/records/manual_grades.h"

typedef struct {
    const char *roster, *manual_grades; /* Paths; each may be NULL. */
} RecordsOptions;

typedef struct {
    Diagnostics of_roster;
    ManualGrades *grades; /* Or NULL. */
    Strings absent;       /* The ids of those on the list who handed in nothing. */
} Records;

/* `pupils` are those who have a result, in all shards. The caller looks for errors in `of_roster`
 * and in the diagnostics of `grades`. */
Records *records_load(Arena *arena, Language language, RecordsOptions options,
                      const Heading *heading, Pupils pupils);

#endif
