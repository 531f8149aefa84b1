/* How far a pixel of a GIF may be from its true colour. Fewer shades, stored less often, take far
 * fewer bytes. A tolerance is for each of red, green and blue, and out of 255. */
#ifndef ANIMATE_TOLERANCE_H
#define ANIMATE_TOLERANCE_H

#include "base/color.h"

/* This much cannot be seen on any edge. */
enum { UNSEEN_SHADE_ERROR = 7 };

typedef struct {
    const uint32_t *colors; /* Row by row. */
    size_t width, height;
    /* If the lines fade with their depth, as a solid's do, the paper's colour. Else COLOR_NONE. */
    Color paper_behind_fading;
} Pixels;

/* What is held against a tolerance: the largest difference of a part, or more for a false tint. */
int shade_error(Color wanted, Color shown);
/* Whether shade_error() is at most `tolerance`. It is quick to say no. */
bool shade_is_within(Color wanted, Color shown, int tolerance);
/* From 0 for a sparse frame to 1, for one whose lines are `line_length` pixels long in all. */
double crowding_of(double line_length, double pixel_count);
/* The most that any pixel gets. */
int most_tolerance_for(double crowding);
/* On an edge it is from UNSEEN_SHADE_ERROR to `most`. In an area it is 0, unless that fades. */
int pixel_tolerance(const Pixels *pixels, size_t at, int most);

#endif
