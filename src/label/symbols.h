/* Which angles are right, and which sides and angles are equal or parallel. */
#ifndef LABEL_SYMBOLS_H
#define LABEL_SYMBOLS_H

#include "label/captions.h"

/* The symbols on a stretch of a line between two marked points. */
typedef struct {
    const Point *ends[2];
    const SketchLine *line;
    double length;
    double time;
    Segment clear; /* Its longest part that no line crosses. */
    size_t ticks;
    size_t arrows;
    Vec3 direction; /* Of the arrows. */
    Fate fate;
} SideSymbol;

typedef ARRAY(SideSymbol) SideSymbols;

/* Gives angles their squares and ticks, and returns the symbols of sides. Equal ones get as many
 * ticks as each other, and so do parallel ones arrows. Those that cannot are added to `dropped`. */
SideSymbols symbols_find(const Sketch *sketch, unsigned symbols, Captions *captions,
                         Strings *dropped);
/* How a message refers to it. */
const char *side_symbol_title(Arena *arena, const SideSymbol *symbol);

#endif
