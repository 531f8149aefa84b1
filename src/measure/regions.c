/* The lines are drawn one cell thin on a grid, and the regions are the connected components of the
 * other cells. Lines can cross each other quadratically often, but this takes time only for their
 * length and for the cells, and slivers that rounding leaves are too small for it to see. */
#include "measure/regions.h"

#include "geometry/grid.h"

#include <string.h>

/* Three cells to a step, within these bounds on the cells across. */
enum { CELLS_TO_A_STEP = 3, FEWEST_CELLS = 300, MOST_CELLS = 1600, BORDER = 2 };
/* No line passes through an open cell. A roomy one lies in a square of open cells. */
enum { CELL_OPEN = 1, CELL_ROOMY = 2 };
/* The first cell is on the border, so the first region is the outside. */
enum { OUTSIDE = 1 };

/* In steps. A region that cannot hold a square of this side is covered by the usual pen. */
static const double narrowest_region = 1;

typedef struct {
    Grid grid; /* Its own units are cells. */
    Vec3 low;
    Vec2 density; /* Cells to a step. The extreme lines run through the middles of cells. */
    uint8_t *flags;
} Raster;

static Vec2 raster_point(const Raster *raster, Vec3 point)
{
    return (Vec2){(point.x - raster->low.x) * raster->density.x + BORDER + 0.5,
                  (point.y - raster->low.y) * raster->density.y + BORDER + 0.5};
}

/* Closes every cell that the line passes through, so that nothing leaks across a corner. */
static void draw_line(const Raster *raster, const Segment *line)
{
    Vec2 from = raster_point(raster, line->from);
    Vec2 to = raster_point(raster, line->to);
    if (from.y > to.y) {
        to = from;
        from = raster_point(raster, line->to);
    }
    double slope = to.y > from.y ? (to.x - from.x) / (to.y - from.y) : 0;
    double enters = from.x;
    for (size_t row = (size_t)from.y; row <= (size_t)to.y; row++) {
        double leaves = row == (size_t)to.y ? to.x : from.x + ((double)row + 1 - from.y) * slope;
        size_t last = (size_t)greater(enters, leaves);
        for (size_t column = (size_t)lesser(enters, leaves); column <= last; column++)
            raster->flags[row * raster->grid.columns + column] = 0;
        enters = leaves;
    }
}

/* A cell under the outer edge is half inside, and one under a line that only sticks out is not. */
static double enclosed_cells(const Raster *raster, const Regions *regions)
{
    const Grid *grid = &raster->grid;
    double cells = 0;
    for (size_t cell = 0, count = grid_count(grid); cell < count; cell++) {
        if (regions->labels[cell]) {
            cells += regions->labels[cell] > OUTSIDE;
            continue;
        }
        bool meets_outside = false;
        bool meets_inside = false;
        for (size_t i = 0; i < 9; i++) {
            uint32_t label =
                regions->labels[cell + i / 3 * grid->columns + i % 3 - grid->columns - 1];
            meets_outside |= label == OUTSIDE;
            meets_inside |= label > OUTSIDE;
        }
        if (!meets_outside)
            cells += 1;
        else if (meets_inside)
            cells += 0.5;
    }
    return cells;
}

static double three_digits(double number)
{
    if (number <= 0)
        return 0;
    double unit = maths_power(10, floor(maths_log10(number)) - 2);
    return round(number / unit) * unit;
}

/* All its cells are open. `density` is the least number of cells to a step. */
static Raster raster_over(Arena *arena, Bounds bounds, double density)
{
    Vec3 extent = vec3_subtract(bounds.high, bounds.low);
    Vec2 across = {ceil(extent.x * density), ceil(extent.y * density)};
    Grid grid = {.cell = 1,
                 .columns = (size_t)across.x + 2 * (size_t)BORDER + 1,
                 .rows = (size_t)across.y + 2 * (size_t)BORDER + 1};
    Raster raster = {grid,
                     bounds.low,
                     {across.x / extent.x, across.y / extent.y},
                     NEW_ARRAY(arena, uint8_t, grid_count(&grid))};
    memset(raster.flags, CELL_OPEN, grid_count(&grid));
    return raster;
}

static void draw_lines(Arena *arena, const Raster *raster, const Segments *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        draw_line(raster, &lines->items[i]);
        if (i % 1024 == 0)
            arena_tick(arena);
    }
}

/* The enclosed regions that can hold a square of `side` cells. */
static size_t count_roomy(Arena *arena, const Raster *raster, const Regions *regions, size_t side)
{
    grid_open(arena, &raster->grid, raster->flags, CELL_OPEN, CELL_ROOMY, side);
    bool *is_roomy = NEW_ARRAY(arena, bool, regions->list.count + 1);
    size_t roomy = 0;
    for (size_t cell = 0, count = grid_count(&raster->grid); cell < count; cell++) {
        uint32_t label = regions->labels[cell];
        if (raster->flags[cell] & CELL_ROOMY && label > OUTSIDE && !is_roomy[label]) {
            is_roomy[label] = true;
            roomy++;
        }
    }
    return roomy;
}

Enclosure linework_enclosure(const Linework *linework, const LineEnds *ends)
{
    Bounds bounds = segments_bounds(&linework->lines);
    Vec3 extent = vec3_subtract(bounds.high, bounds.low);
    if (linework->lines.count == 0 ||
        lesser(extent.x, extent.y) < narrowest_region * linework->step)
        return (Enclosure){0};
    double longest = greater(extent.x, extent.y);
    double density =
        clamp(CELLS_TO_A_STEP * longest / linework->step, FEWEST_CELLS, MOST_CELLS) / longest;
    Arena *scratch = arena_child(linework->arena);
    Raster raster = raster_over(scratch, bounds, density);
    draw_lines(scratch, &raster, &linework->lines);
    draw_lines(scratch, &raster, &ends->bridges);
    Regions regions = grid_regions(scratch, &raster.grid, raster.flags, CELL_OPEN);
    double narrowest = narrowest_region * linework->step + linework->blur;
    Enclosure enclosure = {
        count_roomy(scratch, &raster, &regions, (size_t)greater(round(narrowest * density), 2))};
    if (enclosure.count > 0)
        enclosure.area =
            three_digits(enclosed_cells(&raster, &regions) / (raster.density.x * raster.density.y));
    arena_free(scratch);
    return enclosure;
}
