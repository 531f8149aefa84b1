/* Chooses the few colours by which a frame of a GIF shows its many. */
#ifndef ANIMATE_PALETTE_H
#define ANIMATE_PALETTE_H

#include "base/color.h"

/* A GIF has 256, and one of them means "transparent". */
enum { MOST_PALETTE_COLORS = 255 };

/* More would seldom be near enough to be of use. */
enum { MOST_CHOICES = 4 };

/* The colours of a palette that would do for a pixel, from the nearest on. There is at least one.
 */
typedef struct {
    uint8_t count;
    uint8_t indices[MOST_CHOICES];
} Choices;

typedef struct {
    Color color;
    uint32_t pixels;   /* 0 in an empty slot. */
    uint8_t tolerance; /* The least of its pixels'. It is 0 if it fills an area. */
    Choices nearest;   /* Whatever the tolerance. */
} ColorUse;

/* Starts as (Palette){arena}. */
typedef struct {
    Arena *arena;
    ColorUse *slots; /* A hash table. */
    size_t slot_count, use_count;
    Color colors[MOST_PALETTE_COLORS];
    size_t count;
} Palette;

/* Takes note of a pixel, each part of whose colour may be off by `tolerance`. */
void palette_count(Palette *palette, Color color, int tolerance);
/* Sets `colors` and `count`. If there is room, every colour is within its tolerance. */
void palette_choose(Palette *palette);
/* For a colour that was counted, after the choice. */
Choices palette_choices(const Palette *palette, Color color, int tolerance);

#endif
