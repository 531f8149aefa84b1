/* Which language a result speaks, and its feedback as the teacher reads it. */
#ifndef REPORT_WORDING_H
#define REPORT_WORDING_H

#include "grade/results/results.h"

/* The language of the pupil's feedback. */
Language pupil_language(const Heading *heading, const Result *result);

/* NULL if the results hold the feedback only in another language, as those of a whole run may. */
const char *feedback_for_teacher(const Heading *heading, const Result *result,
                                 const CheckResult *check);

/* "−1.5" */
const char *deduction_points(Arena *arena, const Deduction *deduction);
/* That and the pupil's reason, as one line. */
const char *deduction_text(Arena *arena, const Deduction *deduction);
/* A result's note is in the teacher's language. This says in another as much of it as the pupil
 * needs. */
const char *note_for_pupil(Arena *arena, const Heading *heading, const char *note,
                           Language language);

/* The word for a part of a saved file, such as "scene"; "" for a whole file. */
const char *part_title(const char *part, Language language);

/* The words for the three inks of an overlay: grey, dashed blue, and orange. An overlay that has no
 * wanted drawing beside it is of a check of shape, whose inks mean other things. */
enum { OVERLAY_INKS = 3 };
const MessageId *overlay_legend(bool has_wanted_drawing);

#endif
