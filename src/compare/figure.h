/* A drawing in normal form: its ink, however that was ordered, directed, split or retraced. It is
 * in the world, so all dialects start at the origin with y up. */
#ifndef COMPARE_FIGURE_H
#define COMPARE_FIGURE_H

#include "compare/segment.h"
#include "compare/transform.h"

/* Bits, in the order of requirement_names. */
typedef enum { REQUIRE_COLOR = 1, REQUIRE_WIDTH = 2 } Requirement;
extern const char *const requirement_names[];

typedef struct {
    Segments lines; /* Each as long as it can be, and none over another. Circles are among them. */
    Segments spots; /* Without length: dots, texts, and the centres of filled circles. */
    unsigned required;
    double usual_width; /* Of its dialect's pen. */
    double scale;       /* By which it has been transformed. */
    double length;      /* Of the lines. */
    Vec3 centre;        /* Of gravity. */
    double spread;      /* The root mean square distance from there. */
    double size;        /* Twice the greatest. */
    bool is_flat;
} Figure;

Figure figure_of_trace(Arena *arena, const Trace *trace, unsigned required);
/* The same with other lines in place of the trace's straight ones. */
Figure figure_with_lines(Arena *arena, const Trace *trace, unsigned required,
                         const Segments *lines);
Figure figure_transformed(Arena *arena, const Figure *figure, const Transform *transform);
bool figure_is_empty(const Figure *figure);

/* Whether marks of two figures agree in what the first requires. */
bool marks_look_alike(const Figure *figure, const Mark *mark, const Figure *other_figure,
                      const Mark *other);
/* A circle's fill, if it has one. */
Color mark_main_color(const Mark *mark);

#endif
