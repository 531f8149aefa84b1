/* A drawing check that allows decoration: whether the whole figure shows, whatever else does. */
#ifndef GRADE_CHECKS_EXTRAS_H
#define GRADE_CHECKS_EXTRAS_H

#include "compare/compare.h"

/* As compare_figures(), but the difference holds only what the drawing lacks, and it is a match if
 * that is nothing. `is_hidden` is set if lines that were drawn are lost in the drawing's paint. */
Comparison compare_allowing_extras(Arena *arena, const Figure *expected, const Figure *actual,
                                   CompareOptions options, bool *is_hidden);

#endif
