/* What touches what: loose ends, pieces and curves. */
#ifndef MEASURE_CONNECTIONS_H
#define MEASURE_CONNECTIONS_H

#include "geometry/sets.h"
#include "measure/linework.h"

typedef struct {
    Segments loose;   /* Points. */
    Segments bridges; /* Over the gaps that rounding or a wide pen leaves at the other ends. */
} LineEnds;

LineEnds linework_ends(const Linework *linework);
/* `apart` gets the lines and dots that are not in the piece with the most ink. */
size_t linework_pieces(const Linework *linework, const LineEnds *ends, Segments *apart);
/* Sets of its lines: each side alone, and the chords of each curve. Arcs of one circle that go on
 * from each other are one curve. */
Sets linework_strokes(const Linework *linework);
size_t linework_curves(const Linework *linework);

/* Where two lines come nearest, as a share of the first. */
double segments_meeting(const Segment *one, const Segment *other);

#endif
