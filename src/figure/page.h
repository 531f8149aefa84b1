/* The page that a program drew on, and the ink that each of its strokes left there.
 *
 * A stroke is a mark as a Segment in the world. A line has length; a dot, a text and the filling of
 * a circle have none; and the outline of a circle is many strokes. */
#ifndef FIGURE_PAGE_H
#define FIGURE_PAGE_H

#include "geometry/cover.h"

/* Colours whose red, green and blue each differ by no more than this, of 255, cannot be told apart
 * in a thin line. */
enum { SAME_COLOR_TO_THE_EYE = 12 };

/* In steps. Ink that is thinner is a line or two, however fine their detail. */
#define THINNEST_PAINT 4.0

typedef struct {
    Look look;
    Color paper;
    bool has_chosen_paper; /* The program set the background. */
    Color default_ink;     /* Of the pen that the program never changed. */
    /* The width of the usual pen, which is the unit of what can be seen. It is one step, except in
     * a tiny drawing without a canvas, which is seen magnified. */
    double step;
    bool has_canvas;
    Bounds canvas; /* In the world. */
} Page;

/* As the pupil saw it, in the dialect's own program. */
Page page_of_trace(const Trace *trace);

static inline bool colors_look_alike(Color one, Color other)
{
    return one == other || color_difference(one, other) <= SAME_COLOR_TO_THE_EYE;
}

/* In steps. */
double page_pen_width(const Page *page, const Mark *mark);
/* Whether it is a move of no length whose pen is wide enough to leave a dot. */
bool mark_is_pen_dot(const Look *look, const Mark *mark);

typedef enum { STROKE_LINE, STROKE_DOT, STROKE_FILLING, STROKE_TEXT } StrokeKind;

StrokeKind stroke_kind(const Segment *stroke);
/* The colour that the program gave it: black where it gave none. */
Color stroke_color(const Segment *stroke);
/* Whether its ink cannot be told from the paper. */
bool stroke_erases(const Page *page, const Segment *stroke);

/* The ink of one stroke. That of a text is not known, and has no radius. */
Body stroke_body(const Page *page, const Segment *stroke);

#endif
