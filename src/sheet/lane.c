/* Adds blocks, paragraphs and other lanes to a lane. */
#include "sheet/lane.h"

#include "view/text_wrap.h"

/* From one line of a paragraph to the next, in sizes of its font. */
static const double leading = 1.4;
/* Nothing grows to more than this many times its usual height, or one small item would swell to
 * fill a page. */
static const double most_growth = 2;

Picture *lane_add(Arena *arena, Lane *lane, double height)
{
    Picture *block = picture_new(arena, (Vec2){lane->width, height}, COLOR_WHITE);
    block->is_piece = true;
    PUSH(arena, &lane->blocks, block);
    return block;
}

double lane_height(const Lane *lane, size_t first_block)
{
    double height = 0;
    for (size_t i = first_block; i < lane->blocks.count; i++)
        height += lane->blocks.items[i]->size.y;
    return height;
}

double lane_grow(Lane *lane, double usual, double most)
{
    double gain = greater(lesser(lane->spare, lesser(most, most_growth * usual) - usual), 0);
    lane->spare -= gain;
    return usual + gain;
}

void lane_add_paragraph(Arena *arena, const Ruler *ruler, Lane *lane, double indent, double size,
                        const char *text)
{
    Strings lines = text_wrap(arena, ruler, FONT_SANS, size, lane->width - indent, text);
    for (size_t i = 0; i < lines.count; i++)
        picture_label(lane_add(arena, lane, leading * size),
                      (Label){lines.items[i], {indent, size}, size, COLOR_TEXT});
}

void lane_add_colored_paragraph(Arena *arena, const Ruler *ruler, Lane *lane, double size,
                                Color color, const char *text)
{
    size_t first = lane->blocks.count;
    lane_add_paragraph(arena, ruler, lane, 0, size, text);
    for (size_t i = first; i < lane->blocks.count; i++)
        for (size_t j = 0; j < lane->blocks.items[i]->labels.count; j++)
            lane->blocks.items[i]->labels.items[j].color = color;
}

void lane_add_pair(Arena *arena, Lane *lane, const Lane pair[2])
{
    for (size_t i = 0; i < pair[0].blocks.count || i < pair[1].blocks.count; i++) {
        Picture *both = lane_add(arena, lane, 0);
        for (const Lane *side = pair; side < pair + 2; side++) {
            if (i >= side->blocks.count)
                continue;
            picture_paste(both, side->blocks.items[i], (Vec2){side->left, 0});
            both->size.y = greater(both->size.y, side->blocks.items[i]->size.y);
        }
    }
}

void lane_split(Arena *arena, Lane lanes[2], double first_width)
{
    lanes[1].left = lanes[0].left + first_width + COLUMN_GAP;
    lanes[1].width = lanes[0].width - first_width - COLUMN_GAP;
    lanes[0].width = first_width;
    lane_add(arena, &lanes[1], lane_height(&lanes[0], 0));
}

Vec2 block_add_field(Picture *block, const Ruler *ruler, const char *word, double left,
                     double right)
{
    const char *text = text_format(block->arena, "%s:", word);
    double baseline = FIELD_HEIGHT - 6;
    double start = left + TEXT_SIZE * (ruler->width(ruler->fonts, FONT_SANS, text) + 0.5);
    picture_label(block, (Label){text, {left, baseline}, TEXT_SIZE, COLOR_TEXT});
    picture_line(block, (Vec2){start, baseline + 2}, (Vec2){right, baseline + 2},
                 (Pen){COLOR_FAINT, 0.5, CAP_FLAT});
    return (Vec2){start, baseline};
}
