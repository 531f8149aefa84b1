/* A figure as a teacher would count it: each side once although rounding doubled or split it, and
 * each painted area as its edge. */
#ifndef MEASURE_LINEWORK_H
#define MEASURE_LINEWORK_H

#include "measure/curve_ends.h"

typedef struct {
    Arena *arena;
    /* A drawing that lies in some other plane has been turned into that of the page. */
    const Figure *figure;
    bool is_solid;
    bool is_outline; /* It is a closed outline of a drawing, and its figure has only lines. */
    double trimmed;  /* For an outline: the most of a side that rounding may have left beyond it. */
    Segments lines;  /* The sides, and then the chords. */
    size_t side_count;
    Curves curves; /* Of those chords, as they lie. */
    CurveEnds curve_ends;
    Segments dots;
    const SegmentTree *tree; /* Of the lines. */
    double step;
    double size;
    double blur; /* How inexact the lines are: 0 unless some are the edges of paint. */
    /* For an upright one: its figure before it was made so, and the way back there. */
    const Figure *in_place;
    Transform back;
} Linework;

/* It lies along the drawing's own axes, and so is the same wherever the drawing lies. */
Linework linework_upright(Arena *arena, const Figure *figure);
Linework linework_put_back(const Linework *upright);
/* The one and then the other. */
Linework linework_of(Arena *arena, const Figure *figure);
/* The same, but a drawing that leaves the page is not turned, and counts as solid. */
Linework linework_in_place(Arena *arena, const Figure *figure);

/* The figure that a thin pen would draw of some lines and dots of the linework. */
Figure figure_of_lines(Arena *arena, const Linework *linework, const Segments *lines,
                       const Segments *dots);

/* Whether points that are this far apart are one, up to rounding; see geometry/gaps.h. */
bool linework_closes_gap(const Linework *linework, double gap);
/* The widest such gap. */
double linework_widest_gap(const Linework *linework);

/* A search in a tree that gives up where very many lines meet, as at the hub of a fine rosette. */
enum { MOST_LINES_AT_A_POINT = 200 };

#endif
