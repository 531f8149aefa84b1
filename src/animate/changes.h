/* Keeps track of what a GIF shows, and makes the patch that turns that into the next frame. */
#ifndef ANIMATE_CHANGES_H
#define ANIMATE_CHANGES_H

#include "animate/palette.h"
#include "animate/screen.h"

/* The pixels of `wanted` and `shown` are as Cairo has them, but are either opaque or clear. */
typedef struct {
    size_t width, height;
    uint32_t *wanted;
    uint32_t *shown;  /* What the patches so far add up to. */
    uint8_t *states;  /* Whether each pixel must be looked at, or must change. */
    uint8_t *indices; /* Room for those of a patch. */
    Region doubtful;  /* No pixel outside it must be looked at. */
    Region patched;   /* Every pixel that is shown outside it is clear. */
} Changes;

/* How a frame differs from the wanted one. */
typedef enum { STEP_NONE, STEP_PAINTS, STEP_CLEARS } Step;

/* The index after the palette's last one leaves a pixel as it is. */
typedef struct {
    Region region;
    Palette palette;
    int bits;         /* That an index needs. */
    uint8_t *indices; /* Of the region, row by row. They last until the next patch. */
} Patch;

/* Nothing is shown or wanted at first. */
Changes changes_new(Arena *arena, const Screen *screen);
/* For these two, the pixels may differ from the wanted ones only within the region. */
Step changes_step_to(const Changes *changes, const uint32_t *pixels, Region region);
void changes_want(Changes *changes, const uint32_t *pixels, Region region);
/* The patch covers at least `least`, and counts as shown from now on. Its region is empty if there
 * is nothing to store. `is_key` is as in Frame. */
Patch changes_patch(Changes *changes, Arena *scratch, Region least, bool is_key);
/* Has the next patch look at every pixel, and mend those that a full palette left too far off. */
void changes_doubt_all(Changes *changes);
/* Takes note that every pixel shown has turned clear. */
void changes_clear(Changes *changes);

#endif
