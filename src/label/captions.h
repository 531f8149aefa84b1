/* What is to be written beside each point, side, arc and angle of a sketch. */
#ifndef LABEL_CAPTIONS_H
#define LABEL_CAPTIONS_H

#include "label/names.h"
#include "label/printed.h"
#include "label/sketch/angle.h"

/* Labels have one decimal, so a number that quotes one may be off by just over half of that. */
#define QUOTED_TOLERANCE 0.051

/* What became of a caption, from the worst to the best. */
typedef enum { FATE_OUT_OF_SIGHT, FATE_NO_ROOM, FATE_SHOWN } Fate;

typedef struct {
    LabelKind kind;
    const Point *ends[2]; /* Of a side. Any other subject has its point or centre as both. */
    const Bow *bow;       /* Of a radius. */
    Angle angle;
    size_t ordinal; /* Among the sides and radii, or among its kind of angle, from 1; or 0. */
    double value;
    const char *words;    /* The program's, if they are wanted; or NULL. */
    const char *own_text; /* The author's, or NULL. */
    bool is_wanted;       /* Without being asked for or named. */
    bool is_asked;
    bool is_square;   /* A right angle that has its symbol. */
    size_t ticks;     /* Of an angle that is equal to others. */
    const char *text; /* NULL for none. */
    bool shows_value; /* The text is its value, with or without a unit. */
    Fate fate;
    bool was_tried; /* A view looked for a place for it. */
    bool is_repeat; /* Another caption stands for it. */
} Caption;

typedef ARRAY(Caption) Captions;

/* All that could have a label, without their texts. What the author named wrongly is reported. */
Captions captions_of(const Sketch *sketch, const Naming *naming, const Trace *trace,
                     Diagnostics *diagnostics);

static inline bool caption_is_length(const Caption *caption)
{
    return caption->kind == LABEL_OF_SIDE || caption->kind == LABEL_OF_RADIUS;
}

#endif
