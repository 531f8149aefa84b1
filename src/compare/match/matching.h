/* The state that the stages of finding a difference share, and the stages themselves.
 * difference.c calls them in order. */
#ifndef COMPARE_MATCH_MATCHING_H
#define COMPARE_MATCH_MATCHING_H

#include "compare/match/screening.h"

/* Some of a figure's lines. */
typedef ARRAY(const Segment *) LineList;

typedef struct {
    Arena *arena;   /* For the difference. */
    Arena *scratch; /* For all else. */
    const Figure *figures[2];
    Tolerance tolerance;
    Sameness sameness;
    Detail detail;
    double step;     /* The larger of the figures' own. */
    double gap;      /* See sameness_gap(). */
    bool is_decided; /* Only a verdict is wanted, and the lines have given it. */
    Difference difference;
    /* Short lines that are not yet known to differ. They are left so once very many others do,
     * as most of them are then lost in paint, which is quicker to find out. */
    LineList suspects[2];
} Matching;

/* Whether a mark of the figure in that role agrees with one of the other's in what is required. */
static inline bool matching_looks_alike(const Matching *matching, size_t role, const Mark *own,
                                        const Mark *other)
{
    return marks_look_alike(matching->figures[role], own, matching->figures[1 - role], other);
}

/* line_may_be_paint() for a line of the figure in that role. */
static inline bool matching_may_be_paint(const Matching *matching, size_t role, const Segment *line,
                                         Vec3 point)
{
    return line_may_be_paint(matching->figures[role], matching->figures[1 - role], &IDENTITY, line,
                             point);
}

void match_lines(Matching *matching);
/* Adds that figure's suspects to the difference if they differ, and empties their list. */
void match_suspects(Matching *matching, size_t role);
void match_spots(Matching *matching);

typedef enum { PAINT_NOT_NEEDED, PAINT_FOR_SCORE, PAINT_FOR_VERDICT } PaintNeed;

/* After the lines and spots have been matched. */
PaintNeed paint_need(const Matching *matching);

/* How much of the expected figure is paint and not lines, and of the actual one. */
typedef struct {
    double areas[2];
    double expected_length; /* Of the lines that are lost in it. */
} Painted;

/* Takes the lines and spots that are lost in paint out of the difference, and adds the patches in
 * which the paint differs. */
Painted match_areas(Matching *matching);

#endif
