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
    Segments lines; /* The sides, and then the chords. */
    size_t side_count;
    Curves curves; /* Of those chords, as they lie. */
    CurveEnds curve_ends;
    Segments dots;
    const SegmentTree *tree; /* Of the lines. */
    double step;
    double size;
    double blur; /* How inexact the lines are: 0 unless some are the edges of paint. */
} Linework;

Linework linework_of(Arena *arena, const Figure *figure);

/* Whether points that are this far apart are one, up to rounding; see geometry/gaps.h. */
bool linework_closes_gap(const Linework *linework, double gap);
/* The widest such gap. */
double linework_widest_gap(const Linework *linework);

/* A search in a tree that gives up where very many lines meet, as at the hub of a fine rosette. */
enum { MOST_LINES_AT_A_POINT = 200 };

#endif
