/* The class list: a table with an id or a name on each row. */
#ifndef REPORT_RECORDS_ROSTER_H
#define REPORT_RECORDS_ROSTER_H

#include "grade/results/results.h"
#include "report/records/pupils.h"

typedef struct {
    const char *id; /* To show. No other row has it. */
    Strings names;  /* All that a submission may call this pupil. */
} RosterRow;

typedef ARRAY(RosterRow) Roster;

/* Returns false after reporting what is wrong. The file becomes that of `diagnostics`. */
bool roster_load(Diagnostics *diagnostics, const char *path, Roster *roster);
/* For each pupil, their row or NO_PUPIL. No two get the same row. */
const size_t *roster_match(Arena *arena, const Roster *roster, const Pupils *pupils);

/* The result of a pupil who handed in nothing. */
Result result_of_absence(Arena *arena, const Heading *heading, const char *id);

#endif
