/* Moodle's grading worksheet, as the teacher downloaded it, and what each of its columns is. */
#ifndef REPORT_PLATFORMS_WORKSHEET_H
#define REPORT_PLATFORMS_WORKSHEET_H

#include "report/platforms/table.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t row;         /* In the table. */
    const char *number; /* The participant's. */
} Participant;

typedef ARRAY(Participant) Participants;

typedef struct {
    const char *path;
    Table table;
    size_t heading_row; /* What is above it is a title. */
    Participants participants;
    const char *participant_word; /* What stands before each number, in Moodle's language. */
    size_t identifier_column, grade_column, maximum_column;
    size_t feedback_column; /* Or NO_COLUMN. */
    size_t time_column;     /* That of "Last modified (grade)", or NO_COLUMN. */
    double maximum;         /* 0 with a scale. */
    bool has_decimal_comma;
    bool is_greek;
    Strings scale; /* Its labels, from the lowest. */
} Worksheet;

/* Both return NULL after reporting what is wrong. */
Worksheet *worksheet_of(Diagnostics *diagnostics, const Table *table);
Worksheet *worksheet_load(Diagnostics *diagnostics, const char *path);

/* Whether a name is only a word for a participant, as under blind marking. */
bool worksheet_is_participant_word(Arena *arena, const Worksheet *sheet, const char *name);
/* Whether a column is headed as that of the pupils' names, in a language that is known. */
bool worksheet_heads_names(Arena *arena, const Worksheet *sheet, size_t column);
/* Whether a column is headed as that of the groups, or lies where Moodle puts that one. */
bool worksheet_may_hold_groups(Arena *arena, const Worksheet *sheet, size_t column);

/* The cell for that share of the full marks. */
const char *worksheet_grade(Arena *arena, const Worksheet *sheet, double share);
/* Whether two such cells are different grades, and not just spelled differently. */
bool worksheet_grades_differ(Arena *arena, const Worksheet *sheet, const char *one,
                             const char *other);

#endif
