/* The layouts of the platforms' downloads. Each reads, from the name of a file or folder at the top
 * of a download, whose work it is. Each reader's file shows the names. */
#ifndef CLASS_LAYOUT_H
#define CLASS_LAYOUT_H

#include "class/claim.h"

/* The top of what may be a download. */
typedef struct {
    const char *name; /* Of the folder. */
    FileItems items;
} Top;

/* Each returns a claim for every item that has a name of its platform, or none at all if the folder
 * does not look like that platform's download. */
Claims moodle_claims(Arena *arena, const Top *top);
Claims eclass_claims(Arena *arena, const Top *top);
Claims canvas_claims(Arena *arena, const Top *top);
Claims teams_claims(Arena *arena, const Top *top);
/* Those of the platform that has the most. */
Claims platform_claims(Arena *arena, const Top *top);

/* The pupil's or group's name and the number, or NULL, in the name of a Moodle folder. */
bool moodle_read_name(Arena *arena, const char *name, const char **owner, const char **number);
/* A group's name as Moodle spells it in the name of a folder, as far as letters and digits go. */
const char *moodle_group_spelling(Arena *arena, const char *group);
/* Each tells by its name a page that holds an answer typed into the platform. */
bool moodle_is_typed_answer(const FileItem *file);
bool canvas_is_typed_answer(const FileItem *file);

/* A username as Open eClass spells it in the name of a file. */
const char *eclass_spelling(Arena *arena, const char *username);
/* Whether it is Open eClass's download of typed answers: <course>_work_<number>, all of PDFs. */
bool eclass_holds_typed_answers(const Top *top);

/* Whether Teams keeps the pupils' folders in a folder of this name. */
bool teams_is_top(Arena *arena, const char *name);
/* Whether it keeps there, beside that folder, the drafts that were not handed in. */
bool teams_holds_drafts(Arena *arena, const char *name);
/* N for a folder that is called "Version N"; else 0. */
unsigned long teams_version(Arena *arena, const FileItem *item) __attribute__((nonnull));
/* Teams has a folder for each assignment in a pupil's. These are their names. */
Strings teams_assignments(Arena *arena, const Claims *claims);
/* The one of those that is called `title`, or NULL. */
const char *teams_assignment_called(Arena *arena, const Strings *names, const char *title);
/* Narrows the claims to that assignment. Returns the names of all that this leaves out. */
Strings teams_narrow(Arena *arena, Claims *claims, const char *assignment);

#endif
