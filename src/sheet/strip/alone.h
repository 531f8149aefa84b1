/* A listing, a strip of steps or a row of variations, as a picture of its own. */
#ifndef SHEET_STRIP_ALONE_H
#define SHEET_STRIP_ALONE_H

#include "animate/film.h"

typedef struct {
    bool has_listing;    /* It stands above a strip. */
    uint64_t most_steps; /* Or 0 for no strip of steps. */
} StripOptions;

/* Takes a film that has been run, and whose script is readable. If it has a sweep, that gives a row
 * of variations. The rendering has no view. */
Rendering render_strips(const Film *film, const StripOptions *options);

#endif
