/* Picks, among the colours that would do for each pixel, those that a GIF compresses best. */
#ifndef ANIMATE_LZW_FIT_H
#define ANIMATE_LZW_FIT_H

#include "animate/palette.h"
#include "base/array.h"

/* A pixel for which more than one index would do. */
typedef struct {
    size_t at;
    Choices choices;
} Leeway;

typedef ARRAY(Leeway) Leeways;

typedef struct LzwFitter LzwFitter;

/* One serves for any number of images, and lasts as long as the arena. */
LzwFitter *lzw_fitter_new(Arena *arena);
/* Changes only the indices that have leeways, each to one of its choices. The leeways are in the
 * order of their pixels, and every index fits in `bits` bits. */
void lzw_fit(LzwFitter *fitter, uint8_t *indices, size_t count, int bits, const Leeways *leeways);

#endif
