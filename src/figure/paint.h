/* The painted areas of a flat figure: where its ink is too thick to be a line. */
#ifndef FIGURE_PAINT_H
#define FIGURE_PAINT_H

#include "figure/figure.h"
#include "geometry/grid.h"

/* In steps. Toward its tip, a painted point of 15 degrees is too thin to count as paint for this
 * far. */
#define LONGEST_TIP (4 * THINNEST_PAINT)
/* In steps. Ink is taken to reach this much beyond its pen, which closes the hairlines between
 * strokes that a screen shows as a shade. The gap of a whole missing stroke stays open. */
#define PAINT_BLEED 0.2

/* Bits of a cell. */
typedef enum {
    CELL_INK = 1,
    CELL_THICK = 2,      /* It is in ink of THINNEST_PAINT or more. */
    CELL_NEAR_THICK = 4, /* It is within that distance of such ink, as a corner of it is. */
    CELL_HOLE = 8,       /* A narrower pen erased a wide stroke here. Ink may cover it again. */
    CELL_FILLING = 16,   /* This and the next are set by paint_find_tips(). */
    CELL_NEAR_FILLING = 32,
    CELL_FIRST_FREE = 64 /* This and the bit above are the caller's. */
} CellFlag;

/* How a stroke shows. */
typedef enum {
    SHOWS_AS_LINE,  /* For much of its length, it has something else on both sides. */
    SHOWS_IN_PAINT, /* It runs into its neighbours, but the outline that it is part of shows. */
    SHOWS_AS_BLOT,  /* Its pen is too wide for that outline to show; or a filling or a big dot. */
} Showing;

typedef struct {
    const Figure *figure;
    Grid grid;
    double step;
    uint32_t *tops; /* For each cell, the last stroke on it, counted from 1; or 0. */
    uint8_t *flags; /* For each cell. */
    /* For each stroke, counted so. The paper, and ink of its colour, are COLOR_NONE. */
    Color *colors;
    Showing *showings; /* Set by paint_find_showings(). */
} Paint;

/* All of the figure's ink, as it lies. They are never empty: a figure that has only erasers gets a
 * small box, so that a grid can be laid over any figure. */
Bounds paint_bounds(const Figure *figure);
/* `step` is the unit of what can be seen. */
Paint paint_of_figure(Arena *arena, const Figure *figure, Grid grid, double step);

bool paint_has_thick_ink(const Paint *paint);
/* paint_find_tips() and paint_fills() need this first. */
void paint_find_showings(Paint *paint);
/* Marks the cells that are within LONGEST_TIP of an area. */
void paint_find_tips(Arena *arena, Paint *paint);

static inline Color paint_color(const Paint *paint, size_t cell)
{
    return paint->colors[paint->tops[cell]];
}

/* Whether the cell is in an area, and not in one wide line. */
static inline bool paint_fills(const Paint *paint, size_t cell)
{
    return paint->flags[cell] & CELL_THICK && paint->showings[paint->tops[cell]] != SHOWS_AS_LINE;
}

/* The same as colors_look_alike(), but either may be COLOR_NONE. */
static inline bool shades_look_alike(Color one, Color other)
{
    return one == other ||
           (one != COLOR_NONE && other != COLOR_NONE && colors_look_alike(one, other));
}

/* Whether a line of the figure shows as a line at one of its points. */
bool paint_shows_line(const Paint *paint, const Segment *line, Vec3 point);

#endif
