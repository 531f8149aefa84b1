/* The wanted drawing, made ready to steer a search: its lines, corners, lengths and angles. A guide
 * only suggests and sifts candidates. Whether one passes is the judge's to say. */
#ifndef REPAIR_FOLLOW_GUIDE_H
#define REPAIR_FOLLOW_GUIDE_H

#include "compare/compare.h"
#include "repair/numbers.h"

typedef struct {
    Segments
        path; /* Its lines in the order they were drawn, with those that run straight on joined. */
    double walked; /* Their length. */
    double tight;  /* How far off ink is that is right but for the last digits, */
    double loose;  /* and how far off the judge might let it be. */
    bool is_flat;
    bool is_all_lines, is_plain; /* As its figure is. */
    bool is_exact; /* A right drawing of this pupil's is off its lines only by rounding. */

    /* These are from guide_complete(). */
    Segments lines; /* Each as long as it can be. Dots and texts follow, without length. */
    size_t line_count;
    double length;
    const SegmentTree *tree;
    ARRAY(Vec3) corners;     /* Where the solution's lines start and end. */
    Numbers lengths, angles; /* The commonest first. */
} Guide;

/* Only as much as it takes to follow the path in order, which for a large drawing is far less. NULL
 * for a drawing without lines. `figure` is that of the trace. `has_same_steps` says that the pupil
 * walks its arcs as it does. */
Guide *guide_new(Arena *arena, const Trace *trace, const Figure *figure, CompareOptions options,
                 bool has_same_steps);
/* Adds the rest. Returns false if none of its lines shows. */
bool guide_complete(Arena *arena, Guide *guide, const Trace *trace, const Figure *figure);

/* Ink of the paper's colour is how some pupils lift the pen. */
bool ink_shows(const Trace *trace, Color color);

#endif
