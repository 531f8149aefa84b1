/* Choosing the file to grade among all that one pupil handed in. */
#ifndef CLASS_CHOICE_H
#define CLASS_CHOICE_H

#include "class/class_options.h"
#include "class/layout.h"
#include "class/programs.h"

typedef struct {
    const FileItem *file; /* NULL if there is no file at all. */
    const char *name;     /* As the pupil knows it. */
    Rank rank;
    size_t candidate_count; /* Of files that could as well have been meant, this one included. */
    const char *version;    /* The name of its folder, if that is the latest of several versions. */
    Strings others;         /* The names of all that was not chosen, but for earlier versions. */
    bool is_unsure;         /* The allowance ran out before a file with commands was found. */
} Choice;

/* The likeliest file, and among equals the first. `options` may be NULL. */
Choice choice_make(Arena *arena, const Claim *claims, size_t count, const ClassOptions *options);
/* What the teacher and the pupil should know of it, or NULL. */
const char *choice_note(Arena *arena, const Choice *choice, Language language);

#endif
