/* Lists a figure's pieces, weighs them, and spreads the samples. A side weighs the root of its
 * length: a window is less than a wall, but not a fifth of it, for it takes as many commands. */
#include "grade/fair/ink.h"

#include "figure/paint.h"

/* Of the figure's diagonal. WeighedInk that is this thick is an area, and anything thinner a line. */
static const double thinnest_area = 0.08;
/* Along the diagonal, on the grid that finds the edges of areas. */
enum { CELLS_ACROSS = 160 };
/* Of the figure's size: what rounded numbers may move a side by, and a curve. */
static const double blur_of_sides = 0.004;
static const double blur_of_curves = 0.015;
/* A curve weighs as much as the four sides of a square of its length. */
static const double curve_factor = 2;
/* Of the figure's size: a dot or a text weighs as much as a side that is so long. */
static const double spot_length = 0.25;

static bool is_painted(const Paint *paint, size_t cell)
{
    return paint->flags[cell] & CELL_INK && paint->flags[cell] & CELL_NEAR_THICK;
}

/* A cell at the edge of its colour gives a piece as long as itself. */
static void add_edges(Arena *arena, WeighedInk *ink, const Paint *paint)
{
    const Grid *grid = &paint->grid;
    for (size_t cell = grid->columns; cell + grid->columns < grid_count(grid); cell++) {
        if (!is_painted(paint, cell))
            continue;
        const size_t around[] = {cell - 1, cell + 1, cell - grid->columns, cell + grid->columns};
        bool is_edge = false;
        for (size_t i = 0; i < COUNT_OF(around); i++)
            is_edge |= !is_painted(paint, around[i]) ||
                       !shades_look_alike(paint_color(paint, cell), paint_color(paint, around[i]));
        if (!is_edge)
            continue;
        Vec3 half = {grid->cell / 2, 0, 0};
        Vec3 middle = grid_point(grid, cell);
        PUSH(arena, &ink->pieces,
             (Segment){vec3_subtract(middle, half), vec3_add(middle, half),
                       ink->figure->strokes.items[paint->tops[cell] - 1].mark, EDGE_OF_PAINT});
    }
}

/* NULL unless the figure has an area. */
static const Paint *paint_if_any(Arena *arena, const Figure *figure)
{
    if (!figure_may_have_paint(figure))
        return NULL;
    Bounds bounds = paint_bounds(figure);
    double diagonal = bounds_diagonal(bounds);
    Paint *paint = NEW(arena, Paint);
    *paint = paint_of_figure(arena, figure, grid_around(bounds, diagonal / CELLS_ACROSS),
                             thinnest_area * diagonal / THINNEST_PAINT);
    return paint_has_thick_ink(paint) ? paint : NULL;
}

static bool lies_in(const Paint *paint, const Segment *piece)
{
    return paint &&
           is_painted(paint, grid_cell(&paint->grid, segment_point(piece, OFF_MIDDLE))) &&
           is_painted(paint, grid_cell(&paint->grid, segment_point(piece, 1 - OFF_MIDDLE)));
}

static void list_pieces(Arena *arena, WeighedInk *ink, bool with_texts)
{
    const Figure *figure = ink->figure;
    const Paint *paint = paint_if_any(arena, figure);
    for (size_t i = 0; i < figure->lines.count; i++)
        if (!lies_in(paint, &figure->lines.items[i]))
            PUSH(arena, &ink->pieces, figure->lines.items[i]);
    for (size_t i = 0; i < figure->spots.count; i++) {
        const Segment *spot = &figure->spots.items[i];
        bool is_text = spot->mark->kind == MARK_TEXT;
        ink->has_texts |= is_text;
        if (is_text ? with_texts : !lies_in(paint, spot))
            PUSH(arena, &ink->pieces, *spot);
    }
    ink->blur = greater(ROUNDING_GAP * figure->step,
                        (figure->curves.count > 0 ? blur_of_curves : blur_of_sides) * figure->size);
    if (paint) {
        add_edges(arena, ink, paint);
        ink->blur = greater(ink->blur, 2 * paint->grid.cell);
    }
}

/* A curve is weighed as a whole, and so are all edges of paint together, as a curve for each of
 * their colours. */
static double *weigh_pieces(Arena *arena, const WeighedInk *ink)
{
    enum { MOST_COLORS = 16 };
    const Segments *pieces = &ink->pieces;
    size_t curves = ink->figure->curves.count;
    double *lengths = NEW_ARRAY(arena, double, curves + 1 + MOST_COLORS);
    size_t *groups = NEW_ARRAY(arena, size_t, pieces->count);
    Color colors[MOST_COLORS] = {0};
    size_t color_count = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Segment *piece = &pieces->items[i];
        size_t color = 0;
        if (piece->curve == EDGE_OF_PAINT) {
            while (color < color_count && colors[color] != mark_color(piece->mark))
                color++;
            if (color == color_count && color_count < MOST_COLORS)
                colors[color_count++] = mark_color(piece->mark);
        }
        groups[i] = piece->curve == EDGE_OF_PAINT ? curves + 1 + color % MOST_COLORS : piece->curve;
        lengths[groups[i]] += segment_length(piece);
    }
    double *weights = NEW_ARRAY(arena, double, pieces->count);
    for (size_t i = 0; i < pieces->count; i++) {
        double length = segment_length(&pieces->items[i]);
        if (length == 0)
            weights[i] = sqrt(spot_length * greater(ink->figure->size, 1));
        else
            weights[i] = groups[i] ? curve_factor * length / sqrt(lengths[groups[i]]) : sqrt(length);
    }
    return weights;
}

static void spread_samples(Arena *arena, WeighedInk *ink)
{
    const double *weights = weigh_pieces(arena, ink);
    for (size_t i = 0; i < ink->pieces.count; i++)
        ink->work += weights[i];
    ink->samples = NEW_ARRAY(arena, InkSample, INK_SAMPLES);
    size_t index = 0;
    double before = 0;
    for (size_t i = 0; i < INK_SAMPLES; i++) {
        double at = ((double)i + OFF_MIDDLE) / INK_SAMPLES * ink->work;
        while (index + 1 < ink->pieces.count && before + weights[index] < at)
            before += weights[index++];
        const Segment *piece = &ink->pieces.items[index];
        bool has_direction = piece->curve != EDGE_OF_PAINT && segment_length(piece) > 0;
        ink->samples[i] =
            (InkSample){segment_point(piece, clamp((at - before) / weights[index], 0, 1)),
                        has_direction ? segment_direction(piece) : (Vec3){0}, piece};
    }
}

/* Takes out of the samples' offsets the direction of the longest, twice. What is left of them is
 * how far they stand out of a plane. */
static bool is_solid(const WeighedInk *ink)
{
    Vec3 axes[3] = {0};
    double reach = 0;
    for (size_t axis = 0; axis < COUNT_OF(axes); axis++) {
        reach = 0;
        for (size_t i = 0; i < INK_SAMPLES; i++) {
            Vec3 offset = vec3_subtract(ink->samples[i].point, ink->samples[0].point);
            for (size_t taken = 0; taken < axis; taken++)
                offset = vec3_step(offset, axes[taken], -vec3_dot(offset, axes[taken]));
            if (vec3_length(offset) > greater(reach, ink->blur)) {
                reach = vec3_length(offset);
                axes[axis] = vec3_unit(offset);
            }
        }
    }
    return reach > 0;
}

WeighedInk ink_of_figure(Arena *arena, const Figure *figure, bool with_texts)
{
    WeighedInk ink = {figure};
    if (!figure_is_empty(figure))
        list_pieces(arena, &ink, with_texts);
    if (ink.pieces.count == 0)
        return ink;
    ink.tree = segment_tree_new(arena, &ink.pieces);
    ink.bounds = segments_bounds(&ink.pieces);
    spread_samples(arena, &ink);
    ink.is_solid = !figure->is_flat && is_solid(&ink);
    return ink;
}
