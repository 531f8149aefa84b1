/* Between the files that explain a difference. Each function adds a hint and returns true if its
 * cause accounts for all of the difference. */
#ifndef COMPARE_INQUIRY_H
#define COMPARE_INQUIRY_H

#include "compare/compare.h"
#include "trace/moves.h"

typedef struct {
    Arena *arena;
    const Comparison *comparison;
    const Trace *traces[2]; /* By EXPECTED and ACTUAL. */
    Moves moves[2];
    Language language;
    Hints hints;
} Inquiry;

/* Returns true. */
bool inquiry_add(Inquiry *inquiry, Place place, Saying saying);
const char *inquiry_line(const Inquiry *inquiry, Place place);

/* The shape is right, but moved, turned, scaled or mirrored. */
bool explain_by_placing(Inquiry *inquiry);
/* One command turns, or moves, by the wrong amount. */
bool explain_by_turn(Inquiry *inquiry);
bool explain_by_length(Inquiry *inquiry);

/* The first move that drew extra ink; NULL if that is all circles. */
const Move *inquiry_first_extra_move(const Inquiry *inquiry);
/* That move leaves a corner of the figure at the wrong angle, or runs past one. This accounts only
 * for the start of the difference. */
bool explain_departure(Inquiry *inquiry, const Move *move);

#endif
