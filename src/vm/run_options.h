/* How to run a program. */
#ifndef VM_RUN_OPTIONS_H
#define VM_RUN_OPTIONS_H

#include "syntax/dialect.h"
#include "vm/limits.h"
#include "vm/procedure_call.h"
#include "vm/watcher.h"

typedef enum {
    UNANSWERED_FAILS,
    UNANSWERED_FAILS_IF_USED, /* So a question may wait for a key. */
} Unanswered;

typedef struct {
    const Dialect *dialect; /* NULL to tell it from the content. */
    const char *keywords;   /* The code of their language; NULL to tell that too. */
    const char *encoding;
    uint64_t seed;
    Strings inputs;
    Unanswered unanswered; /* What becomes of a question after the last of those. */
    PartKind part;         /* PART_SCENE, PART_EDITOR, or PART_WHOLE to do as MaLT does. */
    const char *call;      /* Code to run instead of the top level. */
    ProcedureCall procedure_call;
    const char *starter; /* Definitions that the program may use. */
    bool keeps_going;
    bool has_language;
    Language language;
    Limits limits;
    bool drops_travels;  /* A picture can do without them, but a figure cannot. */
    bool keeps_gestures; /* Labels need them. */
    bool stops_early;    /* Just before the move after `most_moves`. */
    uint64_t most_moves;
    Watcher *watcher;               /* Or NULL. */
    struct KnownHeadings *headings; /* For many short runs to share; or NULL. See turtle.h. */
    struct Usage *usage;            /* Or NULL; see usage.h. */
} RunOptions;

#endif
