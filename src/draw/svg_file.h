/* Makes the SVG that Cairo wrote repeatable and small. */
#ifndef DRAW_SVG_FILE_H
#define DRAW_SVG_FILE_H

#include "base/buffer.h"

/* Cairo numbers its surfaces across the whole process, and writes six decimals where its own
 * coordinates hold two. */
void svg_file_tidy(Buffer *out, const char *svg);

#endif
