/* Hashes by which `report` tells whether shards belong together. docs/performance.md has the rules.
 */
#ifndef GRADE_RESULTS_FINGERPRINT_H
#define GRADE_RESULTS_FINGERPRINT_H

#include "class/class.h"
#include "grade/assignment/assignment.h"
#include "grade/results/results.h"

/* Sets the heading's `fingerprint`, `options` and `programs`. It reads every program of the class.
 */
void heading_take_fingerprints(Arena *arena, Heading *heading, const Assignment *assignment,
                               const Class *class);

#endif
