/* Names for the pictures of many programs, so that none overwrites another or an input. */
#ifndef CLI_OUTPUT_NAMES_H
#define CLI_OUTPUT_NAMES_H

#include "cli/inputs.h"

/* For each input, its path in `folder` without an extension. It is the program's own name without
 * its extension; if that is taken, the whole name; and if that is taken too, that with a number.
 * Names that differ only in case count as the same, as they do on some disks. */
const char **output_stems(Arena *arena, const Inputs *inputs, const char *folder);

#endif
