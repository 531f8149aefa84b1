/* Colours, as 0xRRGGBB. */
#ifndef BASE_COLOR_H
#define BASE_COLOR_H

#include "base/buffer.h"

typedef uint32_t Color;

enum { COLOR_BLACK = 0x000000, COLOR_WHITE = 0xFFFFFF, COLOR_NONE = 0x1000000 };

typedef struct {
    double red, green, blue; /* From 0 to 1. */
} ColorParts;

/* Parts are cut to whole numbers and clamped to 0...255. */
Color color_from_parts(double red, double green, double blue);
ColorParts color_parts(Color color);
Color color_blend(Color from, Color to, double share);
/* From 0 for black to 1 for white. */
double color_lightness(Color color);
/* The largest difference between like parts, from 0 to 255. */
int color_difference(Color one, Color other);

/* Reads "#rrggbb" or "#rgb". */
bool color_parse_hex(const char *text, Color *color);
/* Reads those, the common colour names of CSS, and "none". */
bool color_parse(const char *text, Color *color);
void buffer_add_color(Buffer *buffer, Color color);
const char *color_text(Arena *arena, Color color);

#endif
