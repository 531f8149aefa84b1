/* Two figures that are painted on one grid. areas.c compares their cells, after lost_lines.c has
 * taken out of the difference what is only a stroke of paint. */
#ifndef COMPARE_MATCH_AREAS_H
#define COMPARE_MATCH_AREAS_H

#include "compare/match/matching.h"
#include "figure/paint.h"

/* In steps. The edge of paint may always be off by the least, which allows for another pen along
 * the rim, and on a canvas of the usual size never by more than the most. */
#define LEAST_PAINT_TOLERANCE 1.5
#define MOST_PAINT_TOLERANCE 3.0

/* What is to be done with the cells on which a stroke is the last. */
typedef enum { CHECK_IF_BLOT, CHECK_AREA, CHECK_NOTHING } StrokeCheck;

typedef struct {
    Matching *matching;
    Grid grid;
    Paint paints[2];
    StrokeCheck *checks[2];
} Areas;

typedef enum { FIND_INK, FIND_COLOR, FIND_EDGE, FIND_STROKE_EDGE } Target;

/* Looks along eight rays from a cell, for `reach` cells or to the grid's border. A line that is
 * longer than the rays cannot pass between them. */
bool paint_has_near(const Paint *paint, size_t cell, size_t reach, Target target, Color color);

/* Takes the lines and spots of one figure that are paint out of the difference, and has their cells
 * compared in their place. */
void areas_forgive(Areas *areas, size_t role);
/* The length of the lines that are lost in paint. */
double paint_length_lost(const Paint *paint);

#endif
