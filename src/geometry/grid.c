/* Mathematical morphology with a square, and connected components. Dilation is done across and then
 * down, by OR-ing the grid with shifted copies of itself, eight cells at a time; it takes time in
 * proportion to the cells and the logarithm of the square's side. Components are found by flood
 * fill, in time proportional to the cells. */
#include "geometry/grid.h"

#include <assert.h>
#include <string.h>

/* On a canvas of 400 steps, a cell is then half a step: enough to see a missing stroke. */
enum { MOST_CELLS_ACROSS = 800, BORDER = 2 };
/* A drawing that would need this many of the finest cells shows only its outline on any screen. */
enum { HUGE_GRID = 40000, CELLS_ACROSS_HUGE = 200 };

Grid grid_around(Bounds bounds, double finest)
{
    assert(!bounds_are_empty(bounds));
    Vec3 extent = vec3_subtract(bounds.high, bounds.low);
    double across = greater(extent.x, extent.y);
    double cell = greater(
        finest, across / (across > HUGE_GRID * finest ? CELLS_ACROSS_HUGE : MOST_CELLS_ACROSS));
    /* Drawings favour whole numbers, so the cells' middles avoid them. */
    Vec3 origin = vec3_step(bounds.low, (Vec3){BORDER + 0.37, BORDER + 0.37, 0}, -cell);
    return (Grid){{origin.x, origin.y, 0},
                  cell,
                  (size_t)(extent.x / cell) + 2 * (size_t)BORDER + 2,
                  (size_t)(extent.y / cell) + 2 * (size_t)BORDER + 2,
                  1 / cell};
}

/* Eight cells, a byte each. */
typedef uint64_t Word;

static const Word one_in_each_cell = 0x0101010101010101;

static Word word_at(const uint8_t *cells)
{
    Word word = 0;
    memcpy(&word, cells, sizeof word);
    return word;
}

static void word_store(uint8_t *cells, Word word)
{
    memcpy(cells, &word, sizeof word);
}

/* Each cell becomes the OR of `length` cells: itself, and those that follow it at intervals of
 * `stride`. Every pass doubles the number that a cell stands for. There must be room for a word
 * after the last cell. */
static void merge_following(uint8_t *cells, size_t count, size_t stride, size_t length)
{
    for (size_t merged = 1; merged < length;) {
        size_t more = merged < length - merged ? merged : length - merged;
        size_t offset = more * stride;
        for (size_t i = 0; i + offset < count; i += sizeof(Word))
            word_store(cells + i, word_at(cells + i) | word_at(cells + i + offset));
        merged += more;
    }
}

/* Returns, for each cell, the OR of the cells from `before` cells before it to `after` cells after
 * it, across and down. A margin of zeros keeps one row from running into the next. */
static uint8_t *merge_squares(Arena *arena, const Grid *grid, const uint8_t *cells, size_t before,
                              size_t after)
{
    size_t side = before + 1 + after;
    size_t columns = grid->columns + side;
    size_t count = columns * (grid->rows + side);
    uint8_t *merged = arena_resize(arena, NULL, count + sizeof(Word), 1);
    memset(merged, 0, count + sizeof(Word));
    for (size_t row = 0; row < grid->rows; row++)
        memcpy(merged + (row + before) * columns + before, cells + row * grid->columns,
               grid->columns);
    merge_following(merged, count, 1, side);
    merge_following(merged, count, columns, side);
    for (size_t row = 1; row < grid->rows; row++)
        memmove(merged + row * grid->columns, merged + row * columns, grid->columns);
    return merged;
}

static void invert(const Grid *grid, uint8_t *cells)
{
    size_t count = grid_count(grid);
    size_t cell = 0;
    for (; cell + sizeof(Word) <= count; cell += sizeof(Word))
        word_store(cells + cell, ~word_at(cells + cell));
    for (; cell < count; cell++)
        cells[cell] = (uint8_t)~cells[cell];
}

/* Sets the bit `to` in `flags` wherever `cells` has the bit `from`. */
static void copy_bit(const Grid *grid, const uint8_t *cells, uint8_t from, uint8_t *flags,
                     uint8_t to)
{
    int place = __builtin_ctz(from);
    size_t count = grid_count(grid);
    size_t cell = 0;
    for (; cell + sizeof(Word) <= count; cell += sizeof(Word)) {
        Word ones = word_at(cells + cell) >> place & one_in_each_cell;
        word_store(flags + cell, word_at(flags + cell) | ones * to);
    }
    for (; cell < count; cell++)
        flags[cell] |= cells[cell] & from ? to : 0;
}

void grid_dilate(Arena *arena, const Grid *grid, uint8_t *flags, uint8_t from, uint8_t to,
                 size_t reach)
{
    uint8_t *dilated = merge_squares(arena, grid, flags, reach, reach);
    copy_bit(grid, dilated, from, flags, to);
    arena_release(dilated);
}

void grid_open(Arena *arena, const Grid *grid, uint8_t *flags, uint8_t from, uint8_t to,
               size_t side)
{
    size_t before = side / 2;
    size_t after = side - 1 - before;
    /* To erode a set is to dilate what is outside it. */
    invert(grid, flags);
    uint8_t *eroded = merge_squares(arena, grid, flags, before, after);
    invert(grid, flags);
    invert(grid, eroded);
    uint8_t *opened = merge_squares(arena, grid, eroded, after, before);
    copy_bit(grid, opened, from, flags, to);
    arena_release(eroded);
    arena_release(opened);
}

size_t grid_next(const Grid *grid, const uint8_t *flags, uint8_t bit, size_t cell)
{
    size_t count = grid_count(grid);
    while (cell + sizeof(Word) <= count && !(word_at(flags + cell) & one_in_each_cell * bit))
        cell += sizeof(Word);
    while (cell < count && !(flags[cell] & bit))
        cell++;
    return cell;
}

typedef ARRAY(uint32_t) Cells;

/* Labels the run of cells that `seed` is in, and queues the runs that touch it. */
static void take_run(Arena *arena, const Grid *grid, const uint8_t *flags, uint8_t bit,
                     Regions *regions, size_t seed, Cells *waiting)
{
    assert(grid->columns > 0);
    size_t row_start = seed - seed % grid->columns;
    size_t first = seed;
    size_t last = seed;
    while (first > row_start && flags[first - 1] & bit)
        first--;
    while (last + 1 < row_start + grid->columns && flags[last + 1] & bit)
        last++;
    for (size_t cell = first; cell <= last; cell++)
        regions->labels[cell] = (uint32_t)regions->list.count;
    Region *region = &LAST(&regions->list);
    region->count += last - first + 1;
    region->bounds = bounds_around(region->bounds, grid_point(grid, first), grid_point(grid, last));
    first -= first > row_start;
    last += last + 1 < row_start + grid->columns;
    for (int is_below = 0; is_below < 2; is_below++) {
        if (is_below ? row_start == 0 : row_start + grid->columns == grid_count(grid))
            continue;
        bool is_in_run = false;
        for (size_t cell = first; cell <= last; cell++) {
            size_t next = is_below ? cell - grid->columns : cell + grid->columns;
            bool is_new = flags[next] & bit && !regions->labels[next];
            if (is_new && !is_in_run)
                PUSH(arena, waiting, (uint32_t)next);
            is_in_run = is_new;
        }
    }
}

Regions grid_regions(Arena *arena, const Grid *grid, const uint8_t *flags, uint8_t bit)
{
    Regions regions = {.labels = NEW_ARRAY(arena, uint32_t, grid_count(grid))};
    Cells waiting = {0};
    for (size_t start = grid_next(grid, flags, bit, 0); start < grid_count(grid);
         start = grid_next(grid, flags, bit, start + 1)) {
        if (regions.labels[start])
            continue;
        PUSH(arena, &regions.list, (Region){NO_BOUNDS, 0, start});
        PUSH(arena, &waiting, (uint32_t)start);
        while (waiting.count > 0) {
            size_t seed = waiting.items[--waiting.count];
            if (!regions.labels[seed])
                take_run(arena, grid, flags, bit, &regions, seed, &waiting);
        }
    }
    arena_release(waiting.items);
    return regions;
}
