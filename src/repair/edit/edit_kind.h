/* The kinds of edit. The names in backquotes are the fields of an Edit. */
#ifndef REPAIR_EDIT_EDIT_KIND_H
#define REPAIR_EDIT_EDIT_KIND_H

#include <stdbool.h>

typedef enum {
    /* These put `replacement` in the place of `node`. */
    EDIT_NUMBER,
    EDIT_VARIABLE, /* For another, or for a number, or a number for one. */
    EDIT_COMMAND,  /* Or function, or procedure: its name alone. */
    EDIT_OPERATOR,
    EDIT_COMPARISON,
    EDIT_VALUE,   /* A whole expression. */
    EDIT_REPLACE, /* A command with its inputs. */
    EDIT_LOOP,    /* What stands before the body. */

    EDIT_INPUTS, /* `node` and `other` change places. */
    EDIT_INSERT, /* `replacement` goes into `gap`. */
    EDIT_REMOVE,
    EDIT_SWAP,   /* The site and the next. */
    EDIT_MOVE,   /* The site goes into `gap`. */
    EDIT_WRAP,   /* The statements from `gap` to `end` become the body of `replacement`. */
    EDIT_UNWRAP, /* The site's body takes its place. */
    EDIT_SYNTAX, /* Made in the text alone; see typos.h. */
} EditKind;

enum { EDIT_KIND_COUNT = EDIT_SYNTAX + 1 };

/* In one repair. */
enum { MOST_EDITS = 8 };

/* "number", "insert" and so on, as in JSON. */
const char *edit_kind_name(EditKind kind);
/* Whether it changes just a number, a name or a sign. */
bool edit_kind_changes_one_word(EditKind kind);

#endif
