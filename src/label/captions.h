/* What is to be written beside each point, side, arc and angle of a sketch. */
#ifndef LABEL_CAPTIONS_H
#define LABEL_CAPTIONS_H

#include "label/angle.h"
#include "label/names.h"

/* In the order in which they choose their places. */
typedef enum { SUBJECT_POINT, SUBJECT_ANGLE, SUBJECT_RADIUS, SUBJECT_SIDE } SubjectKind;

/* What became of a caption, from the worst to the best. */
typedef enum { FATE_OUT_OF_SIGHT, FATE_NO_ROOM, FATE_SHOWN } Fate;

typedef struct {
    SubjectKind kind;
    const Point *ends[2]; /* Of a side. Any other subject has its point or centre as both. */
    const Bow *bow;       /* Of a radius. */
    Angle angle;
    size_t ordinal; /* Among the sides and radii, or among its kind of angle, from 1; or 0. */
    double value;
    const char *words;    /* The program's, if they are wanted; or NULL. */
    const char *own_text; /* The author's, or NULL. */
    bool is_wanted;       /* Without being asked for or named. */
    bool is_asked;
    bool is_square; /* A right angle that has its symbol. */
    size_t ticks;   /* Of an angle that is equal to others. */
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
/* Gives them their texts, once their symbols are known. */
void captions_write(const Naming *naming, Captions *captions);
/* How a message refers to it, as in "AB" or "angle:3". */
const char *caption_title(Arena *arena, const Caption *caption);

#endif
