/* The submissions of a class: files, folders of files or of pupils, and Moodle's downloads. */
#ifndef GRADE_CLASS_H
#define GRADE_CLASS_H

#include "grade/assignment.h"

typedef struct {
    const char *id; /* No other has it. */
    const char *path;
    const char *participant; /* Moodle's number, or NULL. */
    ReadPolicy policy;
    size_t file_count; /* Of possible programs in the pupil's folder; 1 without one. */
} Submission;

typedef ARRAY(Submission) Class;

/* In the order of their ids. `out_dir` and the assignment's own files are passed over. */
Class class_find(Arena *arena, const Assignment *assignment, const char *const *paths, size_t count,
                 const char *out_dir);

#endif
