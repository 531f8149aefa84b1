/* How much a reading of some bytes looks like Greek or Korean that a person wrote. */
#ifndef SOURCE_LIKELIHOOD_H
#define SOURCE_LIKELIHOOD_H

#include "base/map.h"

/* Higher is likelier. Only scores of the same bytes can be compared. `keywords` may be NULL. */
long text_likelihood(Arena *arena, const char *text, const Map *keywords);

#endif
