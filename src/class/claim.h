/* A claim says whose work a file or folder is. */
#ifndef CLASS_CLAIM_H
#define CLASS_CLAIM_H

#include "class/item.h"
#include "class/sender.h"

/* A file or folder that one pupil handed in. A pupil may have several. */
typedef struct {
    const FileItem *item;
    const char *id;
    const char *key; /* The same for all that one pupil handed in. */
    Sender sender;
    const char *file_name; /* The pupil's own name for a file that the platform renamed; or NULL. */
    /* Canvas calls a second upload of "a.logo" "a-1.logo". This is the name without that number. */
    const char *first_name;
    unsigned long copy; /* That number, or 0. */
} Claim;

typedef ARRAY(Claim) Claims;

/* The claim of a file or folder that is simply named after its pupil. */
Claim plain_claim(Arena *arena, const FileItem *item);

/* A README or the like, which a repository or a platform leaves there. It is nobody's work. */
bool item_is_boilerplate(const FileItem *item);
/* That, or a list of pupils or a table of grades, which may lie beside the submissions. */
bool item_is_paperwork(const FileItem *item);

#endif
