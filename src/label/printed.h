/* Labels as they are printed: their numbers, their colour and their places. */
#ifndef LABEL_PRINTED_H
#define LABEL_PRINTED_H

#include "view/scene.h"

/* In the order in which they choose their places. */
typedef enum { LABEL_OF_POINT, LABEL_OF_ANGLE, LABEL_OF_RADIUS, LABEL_OF_SIDE } LabelKind;

/* A thin line that belongs to a label, such as the arc of an angle. */
typedef struct {
    Vec2 from, to;
    bool is_dashed;
} Hairline;

typedef struct {
    Box box;
    bool has_leader;
    Hairline leader; /* From its subject to the label. */
} Placement;

/* A label as it was printed. */
typedef struct {
    LabelKind kind;
    Vec3 ends[2]; /* As its caption's. */
    Vec3 middle;  /* Of an angle, the direction that halves it. */
    double value;
    bool shows_value;
    const char *text;
    Placement placement;
} PrintedLabel;

typedef ARRAY(PrintedLabel) Labelling;

/* To one decimal, or to three digits if that is more. */
double label_rounded(double value);
/* The same as text, in Greek with a comma. */
const char *label_number(Arena *arena, double value, Language language);

/* The colour of what answers a question or is being pointed out. */
Color scene_accent(const Scene *scene);

#endif
