/* Edits made in the text. All that they do not touch stays as it was, comments and layout too. */
#ifndef REPAIR_EDIT_SPLICE_H
#define REPAIR_EDIT_SPLICE_H

#include "repair/edit/edit.h"

/* `range` gives way to `before`, the text of `carried`, and `after`. */
typedef struct {
    TextRange range;
    const char *before;
    TextRange carried;
    const char *after;
    int order;       /* Among those at one place. */
    bool leaves_gap; /* The space or line that it leaves empty goes too. */
} Splice;

typedef ARRAY(Splice) Splices;

typedef struct {
    const char *text;
    const size_t *origins; /* For each byte and the end, the byte of the old text that it is at. */
} Revision;

void splices_add(Arena *arena, Splices *splices, const Outline *outline, const Edit *edit);
/* A line end, and the indentation of the token's line. */
const char *line_break(Arena *arena, const Outline *outline, const Token *token);

/* That much of the text, with the splices made. */
Revision splices_apply(Arena *arena, const char *text, TextRange range, const Splices *splices);
/* The part's whole text with the edits made. */
Revision edits_write(Arena *arena, const Outline *outline, const Edit *const *edits, size_t count);

#endif
