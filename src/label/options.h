/* What an author may ask to have written on a figure. */
#ifndef LABEL_OPTIONS_H
#define LABEL_OPTIONS_H

#include "base/buffer.h"

typedef enum { ANGLES_NONE, ANGLES_EXTERIOR, ANGLES_INTERIOR, ANGLES_SOURCE } AngleKind;

/* Bits, in the order of the choices of --symbols. */
typedef enum { SYMBOL_RIGHT = 1, SYMBOL_EQUAL = 2, SYMBOL_PARALLEL = 4 } SymbolKind;

/* Which labels are "?". */
typedef struct {
    bool of_lengths, of_angles;
    size_t ordinal; /* From 1; or 0. */
    double value;   /* Or 0, for any. */
} Question;

typedef ARRAY(Question) Questions;

/* The author's own text for a side or an angle. */
typedef struct {
    const char *subject; /* As in "AB", "ABC" or "angle:2". */
    const char *text;    /* Empty to hide its label. */
} OwnText;

typedef ARRAY(OwnText) OwnTexts;

typedef struct {
    bool has_lengths;
    bool lengths_are_source;
    const char *length_unit; /* Or NULL. */
    AngleKind angles;
    bool labels_once;
    Questions questions;
    bool shows_answers; /* In place of the question marks. */
    bool has_names;
    Strings names; /* None for the language's letters. An empty one leaves its point unnamed. */
    OwnTexts texts;
    unsigned symbols;
    Strings shaded, dashed; /* Each names some points. */
    bool shows_start;
    bool has_arrows;
    bool shows_pen_up;
} Annotations;

bool question_parse(Arena *arena, const char *text, Question *question);

/* Whether any text is written on the figure. */
bool annotations_have_labels(const Annotations *annotations);
/* Whether they need the figure's points, for labels or for anything else. If so, the trace must
 * have been run with `keeps_gestures`. */
bool annotations_need_sketch(const Annotations *annotations);
/* If so, the trace must have been run without `drops_travels`. */
bool annotations_are_wanted(const Annotations *annotations);

#endif
