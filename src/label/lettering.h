/* Writes captions and draws symbols on one view of a figure. */
#ifndef LABEL_LETTERING_H
#define LABEL_LETTERING_H

#include "label/placing.h"

/* A label as it was printed. */
typedef struct {
    SubjectKind kind;
    Vec3 ends[2]; /* As its caption's. */
    Vec3 middle;  /* Of an angle, the direction that halves it. */
    double value;
    bool shows_value;
    const char *text;
    Placement placement;
    bool has_dimension_line;
} PrintedLabel;

typedef ARRAY(PrintedLabel) Labelling;

/* Raises the fate of each caption and symbol that this view does better for, and adds what it prints
 * to `labelling`, in the picture's arena. */
void board_letter(Board *board, const Annotations *annotations, Captions *captions,
                  SideSymbols *symbols, Labelling *labelling);

/* The colour of what answers a question or is being pointed out. */
Color scene_accent(const Scene *scene);

#endif
