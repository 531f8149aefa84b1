/* The areas that the lines of a flat drawing enclose. */
#ifndef MEASURE_REGIONS_H
#define MEASURE_REGIONS_H

#include "measure/connections.h"

/* Both are NAN if the lines cross more than MOST_CROSSINGS times. */
typedef struct {
    double count;
    double area; /* Of all together, to three digits. */
} Enclosure;

/* Its lines, and after them its bridges, in the plane of the page. */
Segments linework_bridged(const Linework *linework, const LineEnds *ends);
Enclosure linework_enclosure(const Linework *linework, const LineEnds *ends);

#endif
