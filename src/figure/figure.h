/* What shows in a trace: straight sides, curves, dots and texts, however they were ordered,
 * directed, split or retraced, and without what was erased. Its painted areas are in paint.h.
 * A figure is in the world, so all dialects start at the origin with y up. */
#ifndef FIGURE_FIGURE_H
#define FIGURE_FIGURE_H

#include "figure/curves.h"
#include "figure/page.h"
#include "geometry/transform.h"

/* Bits, in the order of requirement_names. */
typedef enum { REQUIRE_COLOR = 1, REQUIRE_WIDTH = 2 } Requirement;
extern const char *const requirement_names[];

typedef struct Figure Figure;

struct Figure {
    /* Sides, each as long as it can be, and then chords, curve by curve. Each kind is about in the
     * order of drawing, so neighbours in the list are mostly near each other. */
    Segments lines;
    Segments spots; /* Without length: dots, texts, and the centres of filled circles. */
    const SegmentTree *line_tree, *spot_tree;

    /* These are as they were drawn, and `placing` takes them to where the figure lies. */
    Page page;
    Segments path;
    Segments strokes; /* The pieces of the path that add ink; see path_strokes(). */
    Curves curves;
    size_t path_curve_count; /* The later curves were found among the lines by their shape. */
    Transform placing;

    unsigned required;
    double step;       /* The page's, as the figure lies. */
    double widest_pen; /* Of the lines and dots. */
    double length;     /* Of the lines. */
    Vec3 centre;       /* Of gravity. */
    double spread;     /* The root mean square distance from there. */
    double size;       /* Twice the greatest. */
    /* The most by which a line may lie off a counterpart that is right: because it is a chord, and
     * because an eraser or the canvas's edge made its end. */
    double widest_allowance, widest_uncertainty;
    bool is_flat;
    bool has_erasers, has_fillings;
    bool is_clipped;    /* It is only what lies on the canvas. */
    bool is_off_canvas; /* It has ink, but none on the canvas. */

    /* Other ways to read the same drawing. Each is NULL where it would be this one. */
    const Figure *ideal;   /* That of its ideal path; see ideal.h. */
    const Figure *clipped; /* As far as it shows on its canvas. It may have an `ideal` too. */
};

/* The trace must outlive it. */
Figure figure_of_trace(Arena *arena, const Trace *trace, unsigned required);
/* All its readings are moved. */
Figure figure_moved(Arena *arena, const Figure *figure, const Transform *transform);
/* These two have no other readings. The second draws a corrected copy of the figure's path. */
Figure figure_transformed(Arena *arena, const Figure *figure, const Transform *transform);
Figure figure_redrawn(Arena *arena, const Figure *figure, Segments path,
                      const Transform *transform);

/* The figure as far as it shows on its canvas. */
static inline const Figure *figure_as_shown(const Figure *figure)
{
    return figure->clipped ? figure->clipped : figure;
}

/* The figure with true arcs for its curves. */
static inline const Figure *figure_as_meant(const Figure *figure)
{
    return figure->ideal ? figure->ideal : figure;
}

/* Whether nothing shows. */
bool figure_is_empty(const Figure *figure);
/* Whether a pen or a filled circle is wide enough to leave paint by itself. */
bool figure_has_wide_ink(const Figure *figure);
/* Whether it is flat, and has wide ink or many lines that run together. A few points are tried. */
bool figure_may_have_paint(const Figure *figure);
/* Whether it is only thin lines and spots, none of them erased, clipped or crowded into paint. */
bool figure_is_all_lines(const Figure *figure);
/* The same, with no curves. Every line of a drawing that is the same then lies close to one of its
 * own. */
bool figure_is_plain(const Figure *figure);

/* A piece of its path, as the figure lies. */
Segment figure_piece(const Figure *figure, const Segment *piece);
/* In steps, as the figure lies. */
double figure_pen_width(const Figure *figure, const Mark *mark);
/* The curve of one of its chords, as the figure lies. */
Curve figure_curve(const Figure *figure, const Segment *chord);
/* Where a text's baseline points, as the figure lies. */
Vec3 figure_text_direction(const Figure *figure, const Mark *text);
/* Whether ink lies right beside a line's ink on one side, as it does in a filling. `width` is the
 * line's, and `normal` is at right angles to it. Pens as wide as `ignored_width` do not count. */
bool figure_is_crowded_at(const Figure *figure, Vec3 point, Vec3 normal, double width,
                          double ignored_width);

/* Whether marks of two figures agree in what the first requires. */
bool marks_look_alike(const Figure *figure, const Mark *mark, const Figure *other_figure,
                      const Mark *other);

#endif
