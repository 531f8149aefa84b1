/* A figure as a marker weighs it: as outlines, with points spread over them by how much work each
 * part is. A painted area counts as its edge, so that it can be told from nothing and from a bare
 * outline. */
#ifndef GRADE_FAIR_INK_H
#define GRADE_FAIR_INK_H

#include "figure/paint.h"

/* As a Segment's `curve`: it is a piece of the edge of a painted area, which lies to its left. */
#define EDGE_OF_PAINT UINT32_MAX

/* So many points stand for any ink. A part that is a hundredth of the work gets several. */
enum { INK_SAMPLES = 480 };

typedef struct {
    Vec3 point;
    Vec3 direction; /* Zero for a spot. */
    const Segment *piece;
} InkSample;

typedef struct {
    const Figure *figure;
    const Paint *paint; /* NULL unless it has a painted area. */
    Segments pieces;    /* Lines, spots and edges of paint. */
    const SegmentTree *tree;
    InkSample *samples; /* INK_SAMPLES of them, unless there are no pieces. */
    double work;        /* That they stand for together. It grows as the root of the scale. */
    Bounds bounds;
    double blur; /* In steps: how far its pieces may lie from those of the same figure. */
    bool has_texts;
    bool is_solid; /* It lies in no one plane. */
} WeighedInk;

/* Without areas, paint is read as the lines that made it. */
WeighedInk ink_of_figure(Arena *arena, const Figure *figure, bool with_texts, bool with_areas);
bool ink_is_painted_at(const WeighedInk *ink, Vec3 point);
/* Adds to `parts` what of one of the figure's lines lies outside its painted areas. */
void ink_add_unpainted(Arena *arena, const WeighedInk *ink, const Segment *line, Segments *parts);

#endif
