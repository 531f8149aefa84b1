/* Lists a figure's pieces, weighs them, and spreads the samples. A side weighs the root of its
 * length: a window is less than a wall, but not a fifth of it, for it takes as many commands. */
#include "grade/fair/ink.h"

/* Of the figure's diagonal. WeighedInk that is this thick is an area, and anything thinner a line.
 */
static const double thinnest_area = 0.08;
/* Along the diagonal, on the grid that finds the edges of areas. */
enum { CELLS_ACROSS = 160 };
/* The edge of an area has a sum of about 40. A line that is drawn along it has no inside. */
enum { LEAST_INWARD = 12 };
/* Of the figure's size: what rounded numbers may move a side by, and a curve. */
static const double blur_of_sides = 0.004;
static const double blur_of_curves = 0.015;
/* A curve weighs as much as the four sides of a square of its length. */
static const double curve_factor = 2;
/* Of the figure's size: a dot or a text weighs as much as a side that is so long. */
static const double spot_length = 0.25;

enum { CELL_AREA = CELL_FIRST_FREE };

static bool is_painted(const Paint *paint, size_t cell)
{
    return paint->flags[cell] & CELL_AREA;
}

/* Thick ink has lost its corners. They are the ink of its colour that is near it and joined to it.
 */
static void find_areas(Arena *arena, Paint *paint)
{
    const Grid *grid = &paint->grid;
    ARRAY(size_t) reached = {0};
    for (size_t cell = 0; cell < grid_count(grid); cell++) {
        if (paint->flags[cell] & CELL_THICK) {
            paint->flags[cell] |= CELL_AREA;
            PUSH(arena, &reached, cell);
        }
    }
    for (size_t i = 0; i < reached.count; i++) {
        size_t cell = reached.items[i];
        const size_t around[] = {cell - 1, cell + 1, cell - grid->columns, cell + grid->columns};
        for (size_t j = 0; j < COUNT_OF(around); j++) {
            uint8_t *flags = &paint->flags[around[j]];
            if ((*flags & (CELL_INK | CELL_NEAR_THICK | CELL_AREA)) ==
                    (CELL_INK | CELL_NEAR_THICK) &&
                shades_look_alike(paint_color(paint, cell), paint_color(paint, around[j]))) {
                *flags |= CELL_AREA;
                PUSH(arena, &reached, around[j]);
            }
        }
    }
}

/* A circle's mark has the colour of its outline. This one has that of the stroke. */
static const Mark *mark_in_color(Arena *arena, const Segment *stroke)
{
    if (stroke_kind(stroke) != STROKE_FILLING)
        return stroke->mark;
    Mark *mark = NEW(arena, Mark);
    *mark = *stroke->mark;
    mark->color = stroke_color(stroke);
    return mark;
}

static bool is_one_area(const Paint *paint, size_t cell, size_t other)
{
    return is_painted(paint, other) &&
           shades_look_alike(paint_color(paint, cell), paint_color(paint, other));
}

/* Where the cells of its own area lie, as seen from a cell. */
static Vec3 inward_from(const Paint *paint, size_t cell)
{
    enum { REACH = 3 };
    const Grid *grid = &paint->grid;
    Vec3 middle = grid_point(grid, cell);
    Vec3 inward = {0};
    for (int across = -REACH; across <= REACH; across++) {
        for (int up = -REACH; up <= REACH; up++) {
            Vec3 offset = {across, up, 0};
            if (is_one_area(paint, cell, grid_cell(grid, vec3_step(middle, offset, grid->cell))))
                inward = vec3_add(inward, offset);
        }
    }
    return inward;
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
            is_edge |= !is_one_area(paint, cell, around[i]);
        Vec3 inward = is_edge ? inward_from(paint, cell) : (Vec3){0};
        if (vec3_length(inward) < LEAST_INWARD)
            continue;
        Vec3 half = vec3_scale(vec3_unit((Vec3){inward.y, -inward.x, 0}), grid->cell / 2);
        Vec3 middle = grid_point(grid, cell);
        PUSH(arena, &ink->pieces,
             (Segment){vec3_subtract(middle, half), vec3_add(middle, half),
                       mark_in_color(arena, &ink->figure->strokes.items[paint->tops[cell] - 1]),
                       EDGE_OF_PAINT});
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
    find_areas(arena, paint);
    return paint_has_thick_ink(paint) ? paint : NULL;
}

/* A line along the edge of an area is its border, and belongs to it. */
static bool touches_area(const Paint *paint, Vec3 point)
{
    for (int across = -2; across <= 2; across += 2)
        for (int up = -2; up <= 2; up += 2)
            if (is_painted(paint, grid_cell(&paint->grid, vec3_step(point, (Vec3){across, up, 0},
                                                                    paint->grid.cell))))
                return true;
    return false;
}

bool ink_is_painted_at(const WeighedInk *ink, Vec3 point)
{
    return ink->paint && is_painted(ink->paint, grid_cell(&ink->paint->grid, point));
}

void ink_add_unpainted(Arena *arena, const WeighedInk *ink, const Segment *line, Segments *parts)
{
    if (!ink->paint) {
        PUSH(arena, parts, *line);
        return;
    }
    size_t count = (size_t)lesser(segment_length(line) / ink->paint->grid.cell, CELLS_ACROSS) + 1;
    for (size_t start = 0, end = 0; start < count; start = ++end) {
        while (end < count &&
               !touches_area(ink->paint, segment_point(line, ((double)end + 0.5) / (double)count)))
            end++;
        if (end > start)
            PUSH(arena, parts,
                 segment_part(line, (double)start / (double)count, (double)end / (double)count));
    }
    arena_tick_lightly(arena);
}

static void list_pieces(Arena *arena, WeighedInk *ink, bool with_texts)
{
    const Figure *figure = ink->figure;
    const Paint *paint = ink->paint;
    for (size_t i = 0; i < figure->lines.count; i++)
        ink_add_unpainted(arena, ink, &figure->lines.items[i], &ink->pieces);
    for (size_t i = 0; i < figure->spots.count; i++) {
        const Segment *spot = &figure->spots.items[i];
        bool is_text = spot->mark->kind == MARK_TEXT;
        ink->has_texts |= is_text;
        if (is_text ? with_texts : !(paint && touches_area(paint, spot->from)))
            PUSH(arena, &ink->pieces, (Segment){spot->from, spot->to, mark_in_color(arena, spot)});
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
            weights[i] =
                groups[i] ? curve_factor * length / sqrt(lengths[groups[i]]) : sqrt(length);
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
        bool has_direction = segment_length(piece) > 0;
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

WeighedInk ink_of_figure(Arena *arena, const Figure *figure, bool with_texts, bool with_areas)
{
    WeighedInk ink = {figure};
    if (figure_is_empty(figure))
        return ink;
    ink.paint = with_areas ? paint_if_any(arena, figure) : NULL;
    list_pieces(arena, &ink, with_texts);
    if (ink.pieces.count == 0)
        return ink;
    ink.tree = segment_tree_new(arena, &ink.pieces);
    ink.bounds = segments_bounds(&ink.pieces);
    spread_samples(arena, &ink);
    ink.is_solid = !figure->is_flat && is_solid(&ink);
    return ink;
}
