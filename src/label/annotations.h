/* What a teacher would write on a figure: lengths, angles, names, symbols, tints and dashes, and
 * how the turtle went. This is the way in to label/. */
#ifndef LABEL_ANNOTATIONS_H
#define LABEL_ANNOTATIONS_H

#include "label/options.h"
#include "label/printed.h"
#include "view/view.h"

/* Before the view is given its size. */
void annotations_make_room(Arena *arena, const Annotations *annotations, View *view);
/* Paints the view as view_paint() does, and its annotations. What is left out, or is wrongly named,
 * is added to the trace's diagnostics. The result is in the picture's arena. */
Labelling annotations_paint(const Annotations *annotations, View *view, Picture *picture);
/* The same for views_paint(). A label is left out only if none of the views shows it. */
void annotations_paint_views(const Annotations *annotations, Picture *picture, Trace *trace,
                             const Ruler *ruler, const ViewOptions *options, Box frame);

#endif
