/* A closed outline is a way along a drawing's lines that comes back to its start, and passes no
 * point twice. A house has three: its walls, its roof, and the two together. */
#ifndef MEASURE_CLOSED_OUTLINES_H
#define MEASURE_CLOSED_OUTLINES_H

#include "measure/network.h"

/* A caller's own visitor starts with this structure. */
typedef struct OutlineVisitor {
    /* Outlines with other numbers of sides or curves are passed over. */
    double fewest_sides, most_sides, most_curves;
    /* `border` has the outline's lines in their order, and lasts only as long as the call. Two
     * outlines may differ by no more than rounding. Returns false to end the search. */
    bool (*visit)(struct OutlineVisitor *visitor, const Segments *border);
} OutlineVisitor;

/* Visits the simplest first. Returns false if it ran out of work, so that there may be more. */
bool closed_outlines_visit(const Network *network, OutlineVisitor *visitor);

/* An outline of `whole` as a drawing of its own, to be measured. */
Linework linework_of_outline(Arena *arena, const Linework *whole, const Segments *border);

/* The border of the outline that encloses most; it is empty if there is none, or too many to tell.
 */
Segments largest_closed_outline(const Linework *linework);

#endif
