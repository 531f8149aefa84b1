/* What later ink leaves of earlier ink. Strokes are in the order that they were drawn. */
#ifndef FIGURE_COVERING_H
#define FIGURE_COVERING_H

#include "figure/page.h"

/* The lines among the strokes, without the stretches that ink of the paper's colour erased. */
Segments lines_not_erased(Arena *arena, const Page *page, const Segments *strokes);
/* The dots, fillings and texts that are not covered, and that differ from what lies under them.
 * `blobs` are further dots, or NULL. */
Segments spots_that_show(Arena *arena, const Page *page, const Segments *strokes,
                         const Segments *blobs);

typedef struct {
    size_t count;
    const Mark *first;
    bool others_erase; /* Some mark in the paper's colour does lie on ink. */
} IdleMarks;

/* The marks in the paper's colour that lie on no earlier ink, so that they neither show nor erase.
 * There are none if most marks of that colour do erase: an eraser need not be aimed exactly. */
IdleMarks idle_marks_of(Arena *arena, const Trace *trace, const Page *page);

#endif
