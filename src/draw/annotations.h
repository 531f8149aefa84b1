/* What a teacher would write on a figure: lengths, angles, arrows, the start, and the way between.
 */
#ifndef DRAW_ANNOTATIONS_H
#define DRAW_ANNOTATIONS_H

#include "view/view.h"

typedef enum { ANGLES_NONE, ANGLES_EXTERIOR, ANGLES_INTERIOR } AngleKind;

/* Which labels are "?". */
typedef struct {
    bool of_lengths, of_angles;
    size_t ordinal; /* From 1; or 0. */
    double value;   /* Or 0, for any. */
} Question;

typedef ARRAY(Question) Questions;

typedef struct {
    bool has_lengths;
    AngleKind angles;
    bool labels_once;
    Questions questions;
    bool shows_answers; /* In place of the question marks. */
    bool shows_start;
    bool has_arrows;
    bool shows_pen_up;
} Annotations;

bool question_parse(Arena *arena, const char *text, Question *question);

/* If so, the trace must have been run without `drops_travels`. */
bool annotations_are_wanted(const Annotations *annotations);
/* Before the view is given its size. */
void annotations_make_room(Arena *arena, const Annotations *annotations, View *view);
/* After it is painted. */
void annotations_paint(const Annotations *annotations, const Scene *scene);

/* The colour of what answers a question or is being pointed out. */
Color scene_accent(const Scene *scene);

#endif
