/* Paints a figure's strokes in order onto a grid of our own, so that no verdict depends on a
 * graphics library. Each stroke is convex, and is filled row by row. Thick ink is what is left of
 * the ink after a morphological opening. The cost is the number of cells, which grid.c bounds, plus
 * the cells that the strokes cover. */
#include "figure/paint.h"

#include "base/work.h"

/* A stroke shows as a line if it does for this share of its length. The rays of a sun do, although
 * they run together at the hub. */
static const double least_share_as_line = 1.0 / 3;
/* An outline is a blot when less than this share of it still shows as a line. */
static const double least_share_of_outline = 0.05;
/* Of the figure's size. A smaller blot is a dot or a stub, whose pen matters as little as a line's.
 */
static const double smallest_blot = 0.1;
/* In its own radii: the narrowest ink in which an eraser makes a hole. In a line that is about
 * as wide as itself, it makes a gap instead. */
static const double narrowest_holed = 2.5;
/* In cells. However thin a stroke is, it gets this radius, so that it cannot slip between the
 * cells' middles. */
static const double least_radius = 0.6;
/* On a coarse grid, one line may be two cells wide, and two that cross three. Paint is wider. */
enum { FEWEST_PAINT_CELLS = 4 };

static Body placed_body(const Figure *figure, size_t index)
{
    Body body = stroke_body(&figure->page, &figure->strokes.items[index]);
    body.start = transform_point(&figure->placing, body.start);
    body.start.z = 0;
    body.along = transform_direction(&figure->placing, body.along);
    body.length *= figure->placing.scale;
    body.radius *= figure->placing.scale;
    return body;
}

static Bounds body_bounds(const Body *body)
{
    Vec3 end = vec3_step(body->start, body->along, body->length);
    return bounds_grown(bounds_around(NO_BOUNDS, body->start, end), body_reach(body));
}

/* A box that holds the canvas, whichever way that is turned. */
static Bounds canvas_bounds(const Figure *figure)
{
    Bounds canvas = figure->page.canvas;
    Bounds bounds = NO_BOUNDS;
    for (int corner = 0; corner < 4; corner++) {
        Vec3 point =
            transform_point(&figure->placing, (Vec3){corner % 2 ? canvas.low.x : canvas.high.x,
                                                     corner / 2 ? canvas.low.y : canvas.high.y, 0});
        bounds = bounds_around(bounds, point, point);
    }
    return bounds;
}

Bounds paint_bounds(const Figure *figure)
{
    if (figure->is_clipped)
        return bounds_grown(canvas_bounds(figure), figure->step);
    bool is_wide = figure_has_wide_ink(figure);
    Bounds bounds = NO_BOUNDS;
    for (size_t i = 0; i < figure->strokes.count; i++) {
        if (figure->has_erasers && stroke_erases(&figure->page, &figure->strokes.items[i]))
            continue;
        Segment stroke = figure_piece(figure, &figure->strokes.items[i]);
        Bounds own = bounds_around(NO_BOUNDS, stroke.from, stroke.to);
        if (is_wide) {
            Body body = placed_body(figure, i);
            own = body_bounds(&body);
        }
        bounds = bounds_around(bounds, own.low, own.high);
    }
    if (bounds_are_empty(bounds))
        bounds = (Bounds){figure->centre, figure->centre};
    return bounds_grown(bounds, figure->step + (is_wide ? 0 : figure->widest_pen));
}

/* The part of a row that is on the canvas, by distance from the row's first cell. */
static Stretch row_on_canvas(const Figure *figure, Vec3 origin)
{
    Transform back = transform_inverse(&figure->placing);
    Vec3 start = transform_point(&back, origin);
    Vec3 rate = vec3_scale(transform_direction(&back, (Vec3){1, 0, 0}), back.scale);
    Bounds canvas = figure->page.canvas;
    Stretch inside = stretch_between(WHOLE_LINE, start.x, rate.x, canvas.low.x, canvas.high.x);
    return stretch_between(inside, start.y, rate.y, canvas.low.y, canvas.high.y);
}

/* A body in the plane, made ready for cutting by level lines. It is what body_stretch() does, but
 * without a division or, between the ends, a root for each row. */
typedef struct {
    const Body *body;
    double inverse_x, inverse_y; /* Of its direction. */
} Rows;

static Rows rows_of(const Body *body)
{
    Vec3 along = body->along;
    return (Rows){body, 1 / (fabs(along.x) > NEAR_ZERO ? along.x : NEAR_ZERO),
                  1 / (fabs(along.y) > NEAR_ZERO ? along.y : NEAR_ZERO)};
}

static Stretch row_stretch(const Rows *rows, Vec3 origin)
{
    const Body *body = rows->body;
    double up = origin.y - body->start.y;
    double cap = body->is_square ? body->radius : 0;
    double sides[] = {(up * body->along.x - body->radius) * rows->inverse_y,
                      (up * body->along.x + body->radius) * rows->inverse_y};
    double ends[] = {(-cap - up * body->along.y) * rows->inverse_x,
                     (body->length + cap - up * body->along.y) * rows->inverse_x};
    Stretch inside = {greater(lesser(sides[0], sides[1]), lesser(ends[0], ends[1])),
                      lesser(greater(sides[0], sides[1]), greater(ends[0], ends[1]))};
    if (stretch_is_empty(inside))
        inside = NO_STRETCH;
    for (int end = 0; end < 2 && !body->is_square; end++) {
        Vec3 centre = vec3_scale(body->along, end * body->length);
        double room = body->radius * body->radius - (up - centre.y) * (up - centre.y);
        if (room > 0)
            inside = (Stretch){lesser(inside.start, centre.x - sqrt(room)),
                               greater(inside.end, centre.x + sqrt(room))};
    }
    double shift = body->start.x - origin.x;
    return (Stretch){inside.start + shift, inside.end + shift};
}

/* Makes the stroke the top one in the cells from `start` to `end`. */
static void ink_cells(Paint *paint, uint32_t number, size_t start, size_t end)
{
    enum { BATCH = 16 }; /* The compiler paints so many cells with a few vector instructions. */
    uint8_t *restrict flags = paint->flags;
    uint32_t *restrict tops = paint->tops;
    size_t cell = start;
    for (; cell + BATCH <= end + 1; cell += BATCH) {
        for (size_t i = 0; i < BATCH; i++)
            flags[cell + i] |= CELL_INK;
        for (size_t i = 0; i < BATCH; i++)
            tops[cell + i] = number;
    }
    for (; cell <= end; cell++) {
        flags[cell] |= CELL_INK;
        tops[cell] = number;
    }
}

/* The same for an eraser. It takes the cells' ink, and leaves a hole where that was at least
 * `holed_width` wide. */
static void erase_cells(Paint *paint, uint32_t number, size_t start, size_t end,
                        const double *ink_widths, double holed_width)
{
    uint8_t *restrict flags = paint->flags;
    uint32_t *restrict tops = paint->tops;
    for (size_t cell = start; cell <= end; cell++) {
        flags[cell] = ink_widths[tops[cell]] >= holed_width ? CELL_HOLE : flags[cell] & CELL_HOLE;
        tops[cell] = number;
    }
}

/* See base/work.h. A cell of the grid is cleared, thinned, widened and compared. */
enum { WORK_OF_A_GRID_CELL = 14, WORK_OF_A_ROW = 25, WORK_OF_A_PAINTED_CELL = 1 };

/* Returns the work that it took. */
static uint64_t paint_stroke(Paint *paint, uint32_t number, Body body, const double *ink_widths)
{
    uint64_t work = 0;
    const Grid *grid = &paint->grid;
    double holed_width = greater(THINNEST_PAINT * paint->step, narrowest_holed * body.radius);
    body.radius = greater(body.radius + PAINT_BLEED * paint->step, least_radius * grid->cell);
    Bounds bounds = body_bounds(&body);
    double top = (double)grid->rows - 2;
    size_t first_row =
        (size_t)clamp((bounds.low.y - grid->origin.y) * grid->density + 1, 1, top + 1);
    size_t last_row = (size_t)clamp((bounds.high.y - grid->origin.y) * grid->density, 0, top);
    Rows rows = rows_of(&body);
    for (size_t row = first_row; row <= last_row; row++) {
        Vec3 origin = {grid->origin.x, grid->origin.y + (double)row * grid->cell, 0};
        Stretch inside = row_stretch(&rows, origin);
        work += WORK_OF_A_ROW;
        if (paint->figure->is_clipped) {
            Stretch shown = row_on_canvas(paint->figure, origin);
            inside = (Stretch){greater(inside.start, shown.start), lesser(inside.end, shown.end)};
        }
        double first = greater(inside.start * grid->density + 1, 1);
        double last = lesser(inside.end * grid->density, (double)grid->columns - 2);
        if (first > last + 1 || last < 1)
            continue;
        size_t start = row * grid->columns + (size_t)first;
        size_t end = row * grid->columns + (size_t)last;
        if (paint->colors[number] == COLOR_NONE)
            erase_cells(paint, number, start, end, ink_widths, holed_width);
        else
            ink_cells(paint, number, start, end);
        work += WORK_OF_A_PAINTED_CELL * (uint64_t)greater(last - first, 0);
    }
    return work;
}

/* Whether another colour lies just beside a line on one side. On a bend, the corners of a square
 * pen reach beyond its radius, so a second point is tried farther out. */
static bool has_flank(const Paint *paint, Color own, Vec3 point, Vec3 outward, double radius)
{
    const Grid *grid = &paint->grid;
    double distance = greater(radius + PAINT_BLEED * paint->step, grid->cell) + grid->cell;
    int tries = paint->figure->page.look.square_caps && radius > paint->step ? 2 : 1;
    for (int i = 0; i < tries; i++) {
        Vec3 beside = vec3_step(point, outward, distance + i * radius / 4);
        if (!shades_look_alike(own, paint_color(paint, grid_cell(grid, beside))))
            return true;
    }
    return false;
}

/* Where colours are free, a wide line with a stripe of another along it is still that line. */
static bool shows_line_at(const Paint *paint, Color own, double radius, Vec3 normal, Vec3 point)
{
    Color middle = paint_color(paint, grid_cell(&paint->grid, point));
    bool shows = shades_look_alike(own, middle);
    if (!shows && middle != COLOR_NONE && !(paint->figure->required & REQUIRE_COLOR)) {
        Vec3 edge = vec3_step(point, normal, greater(radius - paint->grid.cell, 0));
        shows = shades_look_alike(own, paint_color(paint, grid_cell(&paint->grid, edge)));
    }
    return shows && has_flank(paint, own, point, normal, radius) &&
           has_flank(paint, own, point, vec3_scale(normal, -1), radius);
}

bool paint_shows_line(const Paint *paint, const Segment *line, Vec3 point)
{
    return shows_line_at(paint, stroke_color(line), figure_pen_width(paint->figure, line->mark) / 2,
                         segment_normal(line), point);
}

static double share_as_line(const Paint *paint, const Segment *stroke)
{
    enum { MOST_SAMPLES = 15 };
    double steps = segment_length(stroke) / paint->step + HAIR; /* It is often a whole number. */
    int samples = 1 + 2 * (int)lesser(steps / 4, MOST_SAMPLES / 2.0);
    Color color = stroke_color(stroke);
    double radius = figure_pen_width(paint->figure, stroke->mark) / 2;
    Vec3 normal = segment_normal(stroke);
    int showing = 0;
    for (int i = 0; i < samples; i++)
        showing +=
            shows_line_at(paint, color, radius, normal, segment_point(stroke, (i + 0.5) / samples));
    return (double)showing / samples;
}

/* Sets how each stroke of an outline shows. An outline is a run of strokes that one pen drew
 * without a break. Returns where it ends. */
static size_t judge_outline(Paint *paint, size_t first)
{
    const Figure *figure = paint->figure;
    const Segment *strokes = figure->strokes.items;
    Bounds bounds = NO_BOUNDS;
    double length = 0;
    double length_as_line = 0;
    size_t end = first;
    do {
        Segment stroke = figure_piece(figure, &strokes[end]);
        double share = stroke_kind(&stroke) == STROKE_LINE ? share_as_line(paint, &stroke) : 0;
        paint->showings[++end] = share >= least_share_as_line ? SHOWS_AS_LINE : SHOWS_IN_PAINT;
        bounds = bounds_around(bounds, stroke.from, stroke.to);
        length += segment_length(&stroke);
        length_as_line += share * segment_length(&stroke);
    } while (end < figure->strokes.count && vec3_equal(strokes[end - 1].to, strokes[end].from) &&
             strokes[end].mark->width == strokes[first].mark->width &&
             paint->colors[end + 1] == paint->colors[first + 1]);
    double width = 2 * stroke_body(&figure->page, &strokes[first]).radius * figure->placing.scale;
    double extent = bounds_diagonal(bounds);
    if (extent + HAIR * paint->step < width || length_as_line < least_share_of_outline * length) {
        bool is_blot = extent + width >= smallest_blot * figure->size ||
                       stroke_kind(&strokes[first]) == STROKE_FILLING;
        for (size_t i = first; i < end; i++)
            paint->showings[i + 1] = is_blot ? SHOWS_AS_BLOT : SHOWS_IN_PAINT;
    }
    return end;
}

Paint paint_of_figure(Arena *arena, const Figure *figure, Grid grid, double step)
{
    size_t count = figure->strokes.count;
    Paint paint = {figure,
                   grid,
                   step,
                   NEW_ARRAY(arena, uint32_t, grid_count(&grid)),
                   NEW_ARRAY(arena, uint8_t, grid_count(&grid)),
                   NEW_ARRAY(arena, Color, count + 1),
                   NEW_ARRAY(arena, Showing, count + 1)};
    double *ink_widths = NEW_ARRAY(arena, double, count + 1);
    paint.colors[0] = COLOR_NONE;
    work_charge(arena, WORK_OF_A_GRID_CELL * grid_count(&grid));
    for (uint32_t number = 1; number <= count; number++) {
        const Segment *stroke = &figure->strokes.items[number - 1];
        bool erases = stroke_erases(&figure->page, stroke);
        paint.colors[number] = erases ? COLOR_NONE : stroke_color(stroke);
        Body body = placed_body(figure, number - 1);
        ink_widths[number] = erases ? 0 : 2 * body.radius;
        if (stroke_kind(stroke) != STROKE_TEXT)
            work_charge(arena, paint_stroke(&paint, number, body, ink_widths));
        if (number % 64 == 0)
            arena_tick(arena);
    }
    size_t side = (size_t)greater(round(THINNEST_PAINT * step / grid.cell), FEWEST_PAINT_CELLS);
    grid_open(arena, &grid, paint.flags, CELL_INK, CELL_THICK, side);
    grid_dilate(arena, &grid, paint.flags, CELL_THICK, CELL_NEAR_THICK, side);
    return paint;
}

bool paint_has_thick_ink(const Paint *paint)
{
    return grid_next(&paint->grid, paint->flags, CELL_THICK, 0) < grid_count(&paint->grid);
}

void paint_find_showings(Paint *paint)
{
    for (size_t first = 0; first < paint->figure->strokes.count;)
        first = judge_outline(paint, first);
}

void paint_find_tips(Arena *arena, Paint *paint)
{
    const Grid *grid = &paint->grid;
    for (size_t cell = 0, cells = grid_count(grid); cell < cells; cell++)
        if (paint_fills(paint, cell))
            paint->flags[cell] |= CELL_FILLING;
    grid_dilate(arena, grid, paint->flags, CELL_FILLING, CELL_NEAR_FILLING,
                (size_t)(LONGEST_TIP * paint->step / grid->cell + HAIR) + 1);
}
