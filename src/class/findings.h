/* What the teacher is told of a class before it is graded. */
#ifndef CLASS_FINDINGS_H
#define CLASS_FINDINGS_H

#include "base/diagnostic.h"
#include "class/choice.h"

/* What is said of each download, such as its layout. After an error, nothing should be graded. */
typedef ARRAY(Diagnostics *) Findings;

/* Adds an empty list of what is said about `path`. */
Diagnostics *findings_about(Arena *arena, Findings *findings, Language language, const char *path);

/* Warns if a file that was not chosen may be the program, or may be another pupil's. */
void findings_add_doubts(Arena *arena, Findings *findings, const ClassOptions *options,
                         const Claim *claim, const Choice *choice);

#endif
