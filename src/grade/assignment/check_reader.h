/* Between assignment.c, which reads an assignment's own keys, and check_reader.c. */
#ifndef GRADE_ASSIGNMENT_CHECK_READER_H
#define GRADE_ASSIGNMENT_CHECK_READER_H

#include "grade/assignment/assignment.h"

typedef struct {
    Arena *arena;
    Assignment *assignment;
    SettingContext *context;
    Diagnostics *diagnostics;
    CompareOptions compare;
    RepairOptions repair;
    const Json *solutions; /* Those that a check has unless it names its own. */
    Partial partial;       /* Likewise. */
} AssignmentReader;

void assignment_take_fingerprint(Assignment *assignment, const char *text);
/* Its dialect is its own, whatever the pupils' must be. */
const Script *load_teachers_program(AssignmentReader *reader, const char *name,
                                    const Dialect *dialect);
Partial partial_of(const Json *json, Partial otherwise);
/* Adds the check to the assignment. */
void check_read(AssignmentReader *reader, const Json *json);

#endif
