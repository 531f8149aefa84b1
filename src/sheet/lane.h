/* The unit of layout. A lane is a column of blocks, which are small pictures such as one line of
 * text. A page may end between any two of them. Lengths are in points. */
#ifndef SHEET_LANE_H
#define SHEET_LANE_H

#include "view/picture.h"

enum { COLOR_TEXT = 0x1A1A1A, COLOR_FAINT = 0x777777, COLOR_RULE = 0xB0B0B0 };

/* Between things that belong together, and between columns. */
#define GAP 8.0
#define COLUMN_GAP 22.0
/* Of captions and instructions. */
#define TEXT_SIZE 10.5
/* An item that is narrower than this has only one lane. */
#define SIDE_BY_SIDE_WIDTH 330.0
/* Of a block for block_add_field(). */
#define FIELD_HEIGHT 28.0

typedef struct {
    double left, width;
    double spare; /* The height that it may still gain over its usual one. */
    ARRAY(Picture *) blocks;
} Lane;

/* Adds an empty block as wide as the lane. */
Picture *lane_add(Arena *arena, Lane *lane, double height);
double lane_height(const Lane *lane, size_t first_block);
/* The height for something that is usually `usual` high and has no use for more than `most`. What
 * it gains is taken from the lane's spare height. */
double lane_grow(Lane *lane, double usual, double most);

void lane_add_paragraph(Arena *arena, const Ruler *ruler, Lane *lane, double indent, double size,
                        const char *text);
void lane_add_colored_paragraph(Arena *arena, const Ruler *ruler, Lane *lane, double size,
                                Color color, const char *text);
/* Adds two narrower lanes side by side, block for block. Their `left` is within `lane`. */
void lane_add_pair(Arena *arena, Lane *lane, const Lane pair[2]);
/* Narrows the first of two lanes to that width, and starts the second beside it. What the first
 * already holds stays above them both. */
void lane_split(Arena *arena, Lane lanes[2], double first_width);

/* A word, a colon, and a line to write on as far as `right`. Returns where the writing starts. */
Vec2 block_add_field(Picture *block, const Ruler *ruler, const char *word, double left,
                     double right);

#endif
