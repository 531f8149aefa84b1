/* The names of a sketch's points, and finding points by them. */
#ifndef LABEL_NAMES_H
#define LABEL_NAMES_H

#include "label/options.h"
#include "label/sketch/sketch.h"

typedef struct {
    Arena *arena;
    const Sketch *sketch;
    const Annotations *annotations;
    Language language;
    /* The vertices in the order in which they were first reached, then centres, then crossings. */
    PointList points;
} Naming;

/* Gives the points the names that are shown. */
Naming sketch_name(Sketch *sketch, const Annotations *annotations, Language language);
/* Reports names that were left without a point. */
void naming_check(const Naming *naming, Diagnostics *diagnostics);

/* The points that a text such as "ABC" names. Where no names are shown, the letters that `auto`
 * would give in any language serve. There are none if it names anything else, which is reported
 * unless `diagnostics` is NULL. */
PointList naming_find(const Naming *naming, const char *text, Diagnostics *diagnostics);

#endif
