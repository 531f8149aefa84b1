/* What a fence shows, as a row of texts and pictures. */
#ifndef PANDOC_EXHIBITS_H
#define PANDOC_EXHIBITS_H

#include "pandoc/manuscript.h"

typedef enum {
    EXHIBIT_WORDS,
    EXHIBIT_LISTING,
    EXHIBIT_ERROR,
    EXHIBIT_PICTURE, /* Of the fence's drawing. */
    EXHIBIT_BLANK,   /* A picture of paper or lines, for the pupil to fill. */
    EXHIBIT_KIND_COUNT
} ExhibitKind;

typedef struct {
    ExhibitKind kind;
    const char *text; /* Of a picture, the alternative text that it has by default. */
    double width;     /* Of a picture, in points. */
    Picture *picture; /* Only while the fence is worked on. */
    Resolution resolution;
} Exhibit;

typedef ARRAY(Exhibit) Exhibits;

static inline bool exhibit_is_picture(const Exhibit *exhibit)
{
    return exhibit->kind == EXHIBIT_PICTURE || exhibit->kind == EXHIBIT_BLANK;
}

/* The printing of one fence, as if it were a sheet. `ruler` may be NULL if nothing is painted. */
Printing *fence_printing(Arena *arena, const Manuscript *manuscript, const Fence *fence,
                         const Ruler *ruler);
/* Runs the fence. On failure it sets the status of the printing. */
Exhibits exhibits_make(Printing *printing, const Fence *fence, double text_width);
/* Adds what was said of the fence meanwhile. */
void fence_format_messages(Buffer *out, const Printing *printing, const Fence *fence,
                           bool in_color);

#endif
