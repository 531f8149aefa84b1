/* An edit as it is told: where it is, what it does to the text, and the words for it. */
#ifndef REPAIR_EDIT_CHANGE_H
#define REPAIR_EDIT_CHANGE_H

#include "compare/compare.h"
#include "repair/edit/edit_kind.h"
#include "repair/edit/text_range.h"

/* How much a pupil is told. In the order of reveal_names. */
typedef enum { REVEAL_FIX, REVEAL_CAUSE, REVEAL_LINE } Reveal;
extern const char *const reveal_names[];

typedef struct {
    EditKind kind;
    TextRange range;      /* The bytes that give way, */
    const char *old_text; /* what they are, */
    const char *new_text; /* and what takes their place. */
    TextRange caret;      /* The token to point at, on the line where `range` starts. */
    MessageId cause;
    Saying cure; /* A clause to follow the cause, or a whole sentence about two numbers. */
} Change;

/* Where some bytes of a part are. */
Place place_in_part(const Part *part, TextRange range);
/* A space and the sentence that so many edits follow; MSG_NONE for none. */
Saying more_edits_saying(Arena *arena, size_t more);
/* One sentence, and another if `more` edits follow. `place` is the caret's in `file`. */
Hint change_hint(Arena *arena, const Change *change, const Diagnostics *file, Place place,
                 Reveal reveal, size_t more);

#endif
