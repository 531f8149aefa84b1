/* Square cells over a piece of the page, and sets of them as one bit in a byte for each. */
#ifndef GEOMETRY_GRID_H
#define GEOMETRY_GRID_H

#include "geometry/segment.h"

#include <assert.h>

/* Cells are numbered row by row. Those along the border are never inked. */
typedef struct {
    Vec3 origin; /* The middle of cell 0. */
    double cell; /* Its side. */
    size_t columns, rows;
    double density; /* Cells to a step. */
} Grid;

/* Covers the bounds, which must not be empty, with cells that are no smaller than `finest`. */
Grid grid_around(Bounds bounds, double finest);

static inline size_t grid_count(const Grid *grid)
{
    return grid->columns * grid->rows;
}

/* A point outside the grid gives a cell of its border. */
static inline size_t grid_cell(const Grid *grid, Vec3 point)
{
    double column = (point.x - grid->origin.x) * grid->density + 0.5;
    double row = (point.y - grid->origin.y) * grid->density + 0.5;
    /* A processor converts to and from signed numbers in one instruction. */
    int columns = (int)grid->columns;
    int cell =
        (int)clamp(row, 0, (int)grid->rows - 1) * columns + (int)clamp(column, 0, columns - 1);
    return (size_t)cell;
}

static inline Vec3 grid_point(const Grid *grid, size_t cell)
{
    assert(grid->columns > 0);
    size_t row = cell / grid->columns;
    return vec3_step(grid->origin, (Vec3){(double)(cell % grid->columns), (double)row, 0},
                     grid->cell);
}

/* The first cell from `cell` on that has the bit, or else the number of cells. */
size_t grid_next(const Grid *grid, const uint8_t *flags, uint8_t bit, size_t cell);

/* These set the bit `to`, from the set of cells that have the bit `from`. Dilating takes the cells
 * that are within `reach` cells of the set, across and down. Opening takes the cells that lie in
 * some square of the set whose side is `side` cells. */
void grid_dilate(Arena *arena, const Grid *grid, uint8_t *flags, uint8_t from, uint8_t to,
                 size_t reach);
void grid_open(Arena *arena, const Grid *grid, uint8_t *flags, uint8_t from, uint8_t to,
               size_t side);

/* Cells of a set that hang together, also by their corners. */
typedef struct {
    Bounds bounds;
    size_t count;
    size_t first; /* Cell. */
} Region;

typedef struct {
    ARRAY(Region) list;
    uint32_t *labels; /* For each cell, its region's place in the list plus one; or 0. */
} Regions;

Regions grid_regions(Arena *arena, const Grid *grid, const uint8_t *flags, uint8_t bit);

#endif
