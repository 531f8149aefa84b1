/* The text of each caption. */
#ifndef LABEL_TEXTS_H
#define LABEL_TEXTS_H

#include "label/captions.h"

/* Gives captions their texts, once their symbols are known. */
void captions_write(const Naming *naming, Captions *captions);
/* How a message refers to it, as in "AB" or "angle:3". */
const char *caption_title(Arena *arena, const Caption *caption);

#endif
