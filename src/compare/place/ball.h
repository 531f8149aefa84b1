/* The smallest ball around a figure. Unlike the centre of gravity, it stays where it is when ink is
 * retraced inexactly, or missing from the inside. */
#ifndef COMPARE_PLACE_BALL_H
#define COMPARE_PLACE_BALL_H

#include "figure/figure.h"

typedef struct {
    Vec3 centre;
    double radius;
} Ball;

/* These take a figure that is not empty. */
Ball figure_ball(const Figure *figure);
Vec3 figure_farthest_point(const Figure *figure, Vec3 from);

#endif
