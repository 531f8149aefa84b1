/* Adds up the ink of each colour, from the lines or, where wide ink may cover other ink, from the
 * painted grid. Like colours are grouped greedily. It takes linear time. */
#include "measure/colors.h"

#include "figure/paint.h"
#include "measure/own_frame.h"

/* Of 255. Colours that differ by no more in each part are shades of one. */
enum { SAME_SHADE = 32 };
/* In square steps. Less ink is a speck, whose colour nobody sees. */
static const double least_ink = 2;

typedef struct {
    Color color;
    double ink;
} Shade;

typedef struct {
    Arena *arena;
    ARRAY(Shade) shades;
    size_t last;
} Palette;

static void add_ink(Palette *palette, Color color, double ink)
{
    for (size_t tried = 0; tried < palette->shades.count; tried++) {
        Shade *shade = &palette->shades.items[palette->last];
        if (shade->color == color || color_difference(shade->color, color) <= SAME_SHADE) {
            shade->ink += ink;
            return;
        }
        palette->last = (palette->last + 1) % palette->shades.count;
    }
    PUSH(palette->arena, &palette->shades, (Shade){color, ink});
}

/* Each stroke counts for the cells on which it is the last. */
static void add_painted_ink(Palette *palette, const Figure *figure)
{
    Figure upright = figure_upright(palette->arena, figure, true).figure;
    Grid grid = grid_around(paint_bounds(&upright), figure->step / 2);
    Paint paint = paint_of_figure(palette->arena, &upright, grid, figure->step);
    double *inks = NEW_ARRAY(palette->arena, double, figure->strokes.count + 1);
    for (size_t cell = 0, count = grid_count(&grid); cell < count; cell++)
        inks[paint.tops[cell]] += grid.cell * grid.cell;
    for (size_t i = 1; i <= figure->strokes.count; i++)
        if (inks[i] > 0 && paint.colors[i] != COLOR_NONE)
            add_ink(palette, paint.colors[i], inks[i] / (figure->step * figure->step));
}

static void add_line_ink(Palette *palette, const Figure *figure)
{
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        add_ink(palette, stroke_color(line), segment_length(line) / figure->step);
        if (i % 4096 == 0)
            arena_tick(palette->arena);
    }
}

size_t figure_color_count(Arena *arena, const Figure *figure)
{
    Palette palette = {arena};
    bool is_painted = !figure_is_empty(figure) && figure_may_have_paint(figure);
    if (is_painted)
        add_painted_ink(&palette, figure);
    else
        add_line_ink(&palette, figure);
    /* The grid has the dots and fillings, but no texts. */
    for (size_t i = 0; i < figure->spots.count; i++) {
        const Segment *spot = &figure->spots.items[i];
        if ((!is_painted || stroke_kind(spot) == STROKE_TEXT) &&
            !stroke_erases(&figure->page, spot))
            add_ink(&palette, stroke_color(spot), least_ink);
    }
    size_t count = 0;
    for (size_t i = 0; i < palette.shades.count; i++)
        count += palette.shades.items[i].ink >= least_ink - HAIR;
    return count;
}
