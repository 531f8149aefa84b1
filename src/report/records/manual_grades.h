/* The table of all that the teacher decided. docs/by-hand.md has its form. */
#ifndef REPORT_RECORDS_MANUAL_GRADES_H
#define REPORT_RECORDS_MANUAL_GRADES_H

#include "grade/results/results.h"
#include "report/records/pupils.h"

#define WHOLE_SUBMISSION SIZE_MAX

/* One row. */
typedef struct {
    uint32_t row;
    size_t check; /* Its place in the heading, or WHOLE_SUBMISSION. */
    bool has_points;
    double points;
    const char *comment, *version; /* Each may be NULL. */
} Decision;

typedef ARRAY(Decision) Decisions;

typedef struct {
    Diagnostics diagnostics; /* About the table. */
    Map place_of;            /* By a pupil's id. */
    Decisions *decisions;    /* By that place. */
} ManualGrades;

/* Its diagnostics have an error for each row that cannot be used. */
ManualGrades *manual_grades_load(Arena *arena, Language language, const char *path,
                                 const Heading *heading, const Pupils *pupils);
Decisions manual_grades_of(const ManualGrades *grades, const char *id);

/* What the table calls a check: its name, with its number if another check has that name too. */
const char *check_label(Arena *arena, const CheckResults *checks, size_t index);

#endif
