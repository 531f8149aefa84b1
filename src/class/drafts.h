/* Telling one pupil's few programs from a small class, by their names alone. */
#ifndef CLASS_DRAFTS_H
#define CLASS_DRAFTS_H

#include "base/buffer.h"

/* True for "square" and "old", or "anna" and "anna (2)". False for "anna" and "anna maria", or
 * "pupil1" and "pupil2". The names have no extensions. */
bool names_are_of_drafts(Arena *arena, const Strings *names);
/* Whether a name tells of no person but `owner`, as "old", "Screenshot 2" and "anna final" do of
 * Anna. It has no extension. */
bool name_is_of_work_by(Arena *arena, const char *name, const char *owner);

#endif
