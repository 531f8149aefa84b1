/* A fence's attributes and the document's metadata, as the JSON that a sheet would have. */
#ifndef PANDOC_ATTRIBUTES_H
#define PANDOC_ATTRIBUTES_H

#include "pandoc/tree.h"

/* Whether the attribute is for pandoc or another filter, which get it back as it is. */
bool attribute_is_passed_on(const char *name);
/* An attribute that is repeated gives a list. */
json_t *keys_of_attributes(Arena *arena, const json_t *attributes);
/* The value of `turtlepress`. An entry such as `turtlepress.answers`, which is all that pandoc's -M
 * can give, overrides that key in it. */
json_t *keys_of_metadata(Arena *arena, json_t *metadata);

#endif
