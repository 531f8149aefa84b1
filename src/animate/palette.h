/* Chooses the few colours by which a frame of a GIF shows its many. */
#ifndef ANIMATE_PALETTE_H
#define ANIMATE_PALETTE_H

#include "base/color.h"

/* A GIF has 256, and one of them means "transparent". */
enum { MOST_PALETTE_COLORS = 255 };

/* How far each of red, green and blue may be off on the edge of a line, out of 255. That cannot be
 * seen, and it lets the shades of many pens fit in one palette. */
enum { EDGE_TOLERANCE = 7 };

typedef struct {
    Color color;
    uint32_t pixels; /* 0 in an empty slot. */
    bool fills_area; /* It is more than a shade on an edge, so the eye would notice a change. */
    uint8_t index;   /* Of the palette's colour that stands for it. */
} ColorUse;

/* Starts as (Palette){arena}. */
typedef struct {
    Arena *arena;
    ColorUse *slots; /* A hash table. */
    size_t slot_count, use_count;
    Color colors[MOST_PALETTE_COLORS];
    size_t count;
} Palette;

/* Takes note of a pixel. */
void palette_count(Palette *palette, Color color, bool fills_area);
/* Sets `colors` and `count`. If there is room, the colours of areas are exact, and any other is
 * within EDGE_TOLERANCE. */
void palette_choose(Palette *palette);
/* For a colour that was counted, after the choice. */
uint8_t palette_index(const Palette *palette, Color color);

#endif
