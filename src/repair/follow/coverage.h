/* How much of a guide some marks cover, in whatever order they come. Points are the guide's own. */
#ifndef REPAIR_FOLLOW_COVERAGE_H
#define REPAIR_FOLLOW_COVERAGE_H

#include "repair/budget.h"
#include "repair/follow/guide.h"

typedef struct Coverage Coverage;

Coverage *coverage_new(Arena *arena, const Guide *guide, double tolerance, Budget *budget);
void coverage_clear(Coverage *coverage);

/* Each returns false for a mark that strays. The first wants it to lie along one line, and the
 * second lets it run near several short ones, as a curve of other steps does. */
bool coverage_add_along(Coverage *coverage, const Segment *mark);
bool coverage_add_near(Coverage *coverage, const Segment *mark);
bool coverage_add_spot(Coverage *coverage, Vec3 at);

/* The length that is covered. A dot or a text counts as an average line. */
double coverage_length(const Coverage *coverage);
/* The same, with only half for a mark that stops short of a corner or runs past one. */
double coverage_fitness(const Coverage *coverage);

#endif
