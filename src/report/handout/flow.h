/* Pages of A4 that are filled from the top. Lengths are in points. */
#ifndef REPORT_HANDOUT_FLOW_H
#define REPORT_HANDOUT_FLOW_H

#include "view/picture.h"

/* What is printed stays within Letter paper too. */
enum { FLOW_LEFT = 50, FLOW_RIGHT = 545, FLOW_TOP = 50, FLOW_BOTTOM = 776 };
enum { INK_TEXT = 0x1D2430, INK_SOFT = 0x566172, INK_RULE = 0xB8C0CC };

/* Starts as (Flow){arena, ruler}. */
typedef struct {
    Arena *arena;
    const Ruler *ruler;
    ARRAY(Picture *) pages;
    double y; /* Of the last page: where the next thing goes. */
} Flow;

typedef struct {
    double size;
    Color color;
    double left, right;
} Paragraph;

/* Returns the page for something of that height, which is a new one if the last has no room. */
Picture *flow_make_room(Flow *flow, double height);
double flow_text_width(const Flow *flow, const char *text, double size);
/* Anybody's text, without the characters that would garble a page. Line feeds are kept. */
const char *flow_printable(Arena *arena, const char *text);

double flow_paragraph_height(const Flow *flow, const char *text, Paragraph style);
/* Wraps anybody's text, over as many pages as it needs. */
void flow_add_paragraph(Flow *flow, const char *text, Paragraph style);

#endif
