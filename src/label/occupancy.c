/* An occupancy grid: the frame as small cells, each of them taken or free. Lines are entered by
 * walking along them, and a box costs as much as the cells that it covers. */
#include "label/occupancy.h"

#include "figure/page.h"
#include "view/guides.h"

/* Along the frame's longer side, and along the height of the print. */
enum { MOST_CELLS = 2048, CELLS_IN_PRINT = 12 };

struct Occupancy {
    Box frame;
    Vec2 corner; /* Of the first cell. */
    double cell;
    size_t columns, rows;
    bool *is_taken;
};

/* The cells that a box covers, both ends included. */
typedef struct {
    size_t left, top, right, bottom;
} Cells;

static size_t cell_at(const Occupancy *grid, double offset, size_t count)
{
    return (size_t)clamp(offset / grid->cell, 0, (double)(count - 1));
}

static Cells cells_of(const Occupancy *grid, Box box)
{
    return (Cells){cell_at(grid, box.left - grid->corner.x, grid->columns),
                   cell_at(grid, box.top - grid->corner.y, grid->rows),
                   cell_at(grid, box.right - grid->corner.x, grid->columns),
                   cell_at(grid, box.bottom - grid->corner.y, grid->rows)};
}

void occupancy_take(Occupancy *grid, Box box)
{
    Cells cells = cells_of(grid, box);
    for (size_t row = cells.top; row <= cells.bottom; row++)
        memset(&grid->is_taken[row * grid->columns + cells.left], true,
               cells.right - cells.left + 1);
}

bool occupancy_is_free(const Occupancy *grid, Box box)
{
    if (!box_contains(grid->frame, (Vec2){box.left, box.top}) ||
        !box_contains(grid->frame, (Vec2){box.right, box.bottom}))
        return false;
    Cells cells = cells_of(grid, box);
    for (size_t row = cells.top; row <= cells.bottom; row++)
        if (memchr(&grid->is_taken[row * grid->columns + cells.left], true,
                   cells.right - cells.left + 1))
            return false;
    return true;
}

void occupancy_take_line(Occupancy *grid, Vec2 from, Vec2 to, double width)
{
    int steps =
        (int)lesser(vec2_distance(from, to) / greater(grid->cell, width / 2), 4 * MOST_CELLS) + 1;
    for (int step = 0; step <= steps; step++)
        occupancy_take(
            grid, box_grow(box_include(box_empty(), vec2_blend(from, to, (double)step / steps)),
                           width / 2));
}

static void take_label(Occupancy *grid, const Ruler *ruler, const Label *label)
{
    Vec2 start = vec2_step(label->at, label->down, -label->size / 3);
    double length = label->size * ruler->width(ruler->fonts, label->style, label->text);
    occupancy_take_line(grid, start, vec2_step(start, label->along, length), label->size);
}

static void take_circle(Occupancy *grid, Vec2 centre, double radius, double width)
{
    enum { CHORDS = 64 }; /* Of about a tenth of a radian each, so they go all the way around. */
    Vec2 last = {radius, 0};
    for (int i = 0; i < CHORDS; i++) {
        Vec2 next = vec2_scale(vec2_unit(vec2_step(last, vec2_perpendicular(last), 0.1)), radius);
        occupancy_take_line(grid, vec2_add(centre, last), vec2_add(centre, next), width);
        last = next;
    }
}

/* A label may lie over a faint tint, and over the lines of squared paper. */
static bool is_strong(const Scene *scene, Color color)
{
    enum { LEAST_CONTRAST = 120 };
    return color != COLOR_NONE && color != COLOR_HOLE &&
           color_difference(color, scene->ink.paper) > LEAST_CONTRAST;
}

static void take_outline(Occupancy *grid, const Scene *scene, const Shape *shape, bool is_closed)
{
    const Picture *picture = scene->picture;
    const Vec2 *points = picture->points.items + shape->first;
    bool is_mark = shape >= picture->shapes.items + scene->first_shape;
    bool stands_out =
        is_strong(scene, shape->pen.color) || is_strong(scene, shape->fill) ||
        (is_mark && shape->pen.color != COLOR_NONE && shape->pen.color != COLOR_HOLE &&
         !colors_look_alike(shape->pen.color, scene->ink.paper));
    size_t sides = is_closed ? shape->count : shape->count - 1;
    for (size_t i = 0; i < sides && stands_out; i++)
        occupancy_take_line(grid, points[i], points[(i + 1) % shape->count], shape->pen.width);
}

/* Row by row. */
static void take_disc(Occupancy *grid, Vec2 centre, double radius)
{
    for (size_t row = 0; row < grid->rows; row++) {
        double y = grid->corner.y + ((double)row + 0.5) * grid->cell;
        double squared = radius * radius - (y - centre.y) * (y - centre.y);
        if (squared > 0)
            occupancy_take(grid, (Box){centre.x - sqrt(squared), y, centre.x + sqrt(squared), y});
    }
}

static void take_shape(Occupancy *grid, const Scene *scene, const Shape *shape)
{
    const Picture *picture = scene->picture;
    switch (shape->kind) {
    case SHAPE_PATH:
        take_outline(grid, scene, shape, false);
        break;
    case SHAPE_POLYGON:
        take_outline(grid, scene, shape, true);
        break;
    case SHAPE_CIRCLE: {
        const Vec2 *points = picture->points.items + shape->first;
        take_circle(grid, points[0], points[1].x, shape->pen.width);
        if (is_strong(scene, shape->fill))
            take_disc(grid, points[0], points[1].x);
        break;
    }
    case SHAPE_BRUSH: {
        const Brush *brush = &picture->brushes.items[shape->first];
        occupancy_take_line(grid, brush->points[0], brush->points[1], brush->widths[0]);
        break;
    }
    case SHAPE_LABEL:
        take_label(grid, scene->ruler, &picture->labels.items[shape->first]);
        break;
    case SHAPE_CLIP:
    case SHAPE_UNCLIP:
        break;
    }
}

Occupancy *occupancy_new(Arena *arena, const Scene *scene, size_t first_shape)
{
    Occupancy *grid = NEW(arena, Occupancy);
    grid->frame = scene->lens.frame;
    grid->cell = greater(greater(box_width(grid->frame), box_height(grid->frame)) / MOST_CELLS,
                         scene_print_size(scene) / CELLS_IN_PRINT);
    /* The cells go with the drawing, so that labels keep their places in a tighter frame. */
    Vec2 start = {grid->frame.left, grid->frame.top};
    lens_project(&scene->lens, (Vec3){0}, &start);
    grid->corner = (Vec2){grid->frame.left + fmod(start.x - grid->frame.left, grid->cell) -
                              OFF_MIDDLE * grid->cell - grid->cell,
                          grid->frame.top + fmod(start.y - grid->frame.top, grid->cell) -
                              OFF_MIDDLE * grid->cell - grid->cell};
    grid->columns = (size_t)(greater(grid->frame.right - grid->corner.x, 0) / grid->cell) + 1;
    grid->rows = (size_t)(greater(grid->frame.bottom - grid->corner.y, 0) / grid->cell) + 1;
    grid->is_taken = NEW_ARRAY(arena, bool, grid->columns * grid->rows);
    for (size_t i = first_shape; i < scene->picture->shapes.count; i++) {
        take_shape(grid, scene, &scene->picture->shapes.items[i]);
        if (i % 256 == 0)
            arena_tick(arena);
    }
    return grid;
}
