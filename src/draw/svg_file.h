/* Makes the SVG that Cairo wrote repeatable and small. */
#ifndef DRAW_SVG_FILE_H
#define DRAW_SVG_FILE_H

#include "base/buffer.h"

/* Cairo numbers its surfaces across the whole process, and writes six decimals where its own
 * coordinates hold two. */
void svg_file_tidy(Buffer *out, const char *svg);
/* Adds tidied elements to a file that holds those of many pictures. Their ids get `number`, which
 * must be the picture's own, and their colours are written shorter. */
void svg_file_embed(Buffer *out, const char *elements, size_t number);
/* Starts every id of the finished file at `start` in `out` with a mark that is made from the file's
 * contents, so that other files in one web page have other ids. */
void svg_file_own_ids(Buffer *out, size_t start);

#endif
