/* What the teacher's page and a pupil's page both show of a result: its pictures at one scale, and
 * its program as lines. */
#ifndef REPORT_SHOWING_H
#define REPORT_SHOWING_H

#include "grade/results/results.h"

/* The drawing that the pupil's was compared with, in the check at `index`. Its `png` may be NULL.
 */
const Thumbnail *wanted_picture(const Heading *heading, const Result *result, size_t index);
/* Each picture is fitted to its frame. This is the share of that size at which `picture` has the
 * same scale as `other`, so that a drawing of half the size looks it. */
double picture_share(const Thumbnail *picture, const Thumbnail *other);

/* `part` is NULL for a whole file. */
bool listing_is_of(const Listing *listing, const char *part);
/* Whether the result holds only the start of that part of the program. */
bool listing_is_cut_short(const Listing *listing);
/* Code from the listing as the pupil's editor shows it: without the marks of KTurtle's saved form.
 */
const char *listing_as_seen(Arena *arena, const Listing *listing, const char *code);

typedef struct {
    uint32_t number;
    const char *text; /* As in the file. */
    bool is_marked;   /* A failed check points at it. */
} CodeLine;

typedef ARRAY(CodeLine) CodeLines;

/* `text` is the listing's own, or its translation. Blank lines at the end are left out, and so is
 * the line that starts KTurtle's saved form. */
CodeLines listing_lines(Arena *arena, const Result *result, const Listing *listing,
                        const char *text);

#endif
