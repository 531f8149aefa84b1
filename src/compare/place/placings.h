/* Ways to lay one figure over another. */
#ifndef COMPARE_PLACE_PLACINGS_H
#define COMPARE_PLACE_PLACINGS_H

#include "figure/figure.h"

/* Bits, in the order of freedom_names. Unless position is free, the others keep the turtle's start
 * where it is. A flat figure turns only in its plane, since turning it over would mirror it. */
typedef enum { FREE_POSITION = 1, FREE_ROTATION = 2, FREE_SCALE = 4, FREE_MIRROR = 8 } Freedom;
extern const char *const freedom_names[];

/* In tolerances. A proposed placing is rough: ink that it leaves this near may be a counterpart. */
#define ROUGH_FIT 4.0

typedef ARRAY(Transform) Placings;

/* Transforms of `actual` that may fit, the plainest first. Turns come from matching parts and
 * corners, not from principal axes, which a symmetric figure does not have. */
Placings placings_to_try(Arena *arena, const Figure *expected, const Figure *actual,
                         unsigned freedoms);

/* The figure as it lies, and then the placings that lay the first lines that the actual turtle drew
 * on lines like them that the other drew in a row, its first ones first. Most pupils draw at least
 * a part as the solution does, and one of these is then exact, however much was rounded. */
Placings placings_by_path(Arena *arena, const Figure *expected, const Figure *actual,
                          unsigned freedoms);

/* Improves a placing that is a rough fit. Ink without a counterpart is ignored, so where the rest
 * can fit exactly, it does. */
Transform placing_refine(Transform placing, const Figure *expected, const Figure *actual,
                         unsigned freedoms, double tolerance);

/* Up to `most` points that are spread evenly over the ink. Returns how many. A sample of a spot has
 * its mark, and one of a line has none. */
size_t figure_sample(const Figure *figure, Segment *samples, size_t most);

#endif
