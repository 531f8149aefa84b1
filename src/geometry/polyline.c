/* The method of Douglas and Peucker: a chord that is too far from its points is split at the
 * farthest one. It takes about n log n, and n squared for a line that is split near an end each
 * time, so a caller whose line may be very long passes it in pieces. */
#include "geometry/polyline.h"

size_t polyline_farthest(const Polyline *line, size_t first, size_t last, double *distance)
{
    size_t farthest = first;
    *distance = 0;
    if (last <= first + 1)
        return farthest;
    Segment chord = {line->point(line, first), line->point(line, last)};
    for (size_t i = first + 1; i < last; i++) {
        double own = segment_distance(&chord, line->point(line, i));
        if (own > *distance) {
            *distance = own;
            farthest = i;
        }
    }
    return farthest;
}

void polyline_simplify(Polyline *line, size_t first, size_t last, double tolerance)
{
    for (;;) {
        double distance = 0;
        size_t farthest = polyline_farthest(line, first, last, &distance);
        if (distance <= tolerance)
            break;
        polyline_simplify(line, first, farthest, tolerance);
        first = farthest;
    }
    line->keep(line, last);
}
