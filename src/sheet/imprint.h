/* Whether two drawings can be told apart on paper. */
#ifndef SHEET_IMPRINT_H
#define SHEET_IMPRINT_H

#include "sheet/task.h"

/* In points, which is 28 mm: a little less than a drawing has where four stand in a row. */
enum { IMPRINT_SIDE = 80 };

/* Where a drawing has ink, when it is fitted to a small square. It keeps neither the drawing's
 * place nor its size nor its colours, since a pupil cannot judge those from a photocopy. */
typedef struct {
    bool is_inked[IMPRINT_SIDE][IMPRINT_SIDE];
    double zoom; /* The points that one step took. */
} Imprint;

/* The trace is seen from the same side as the task's own. */
const Imprint *imprint_of(Arena *arena, const Task *task, const Trace *trace);
bool imprint_is_blank(const Imprint *imprint);
bool imprints_differ(Arena *arena, const Imprint *one, const Imprint *other);

#endif
