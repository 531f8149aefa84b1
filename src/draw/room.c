#include "draw/room.h"

enum { CELLS = 512 };

struct Room {
    Box frame;
    double cell;
    bool is_taken[CELLS][CELLS];
};

static size_t cell_at(const Room *room, double offset)
{
    return (size_t)clamp(offset / room->cell, 0, CELLS - 1);
}

/* Returns whether all of the box was free. */
static bool visit(Room *room, Box box, bool takes)
{
    bool was_free = true;
    for (size_t y = cell_at(room, box.top - room->frame.top);
         y <= cell_at(room, box.bottom - room->frame.top); y++) {
        for (size_t x = cell_at(room, box.left - room->frame.left);
             x <= cell_at(room, box.right - room->frame.left); x++) {
            was_free &= !room->is_taken[y][x];
            room->is_taken[y][x] |= takes;
        }
    }
    return was_free;
}

void room_take(Room *room, Box box)
{
    visit(room, box, true);
}

bool room_is_free(Room *room, Box box)
{
    return box_contains(room->frame, (Vec2){box.left, box.top}) &&
           box_contains(room->frame, (Vec2){box.right, box.bottom}) && visit(room, box, false);
}

static void room_take_line(Room *room, Vec2 from, Vec2 to, double width)
{
    int steps =
        (int)lesser(vec2_distance(from, to) / greater(room->cell, width / 2), 4 * CELLS) + 1;
    for (int step = 0; step <= steps; step++)
        room_take(room,
                  box_grow(box_include(box_empty(), vec2_blend(from, to, (double)step / steps)),
                           width / 2));
}

static void take_shape(Room *room, const Scene *scene, const Shape *shape)
{
    const Picture *picture = scene->picture;
    if (shape->kind == SHAPE_BRUSH) {
        const Brush *brush = &picture->brushes.items[shape->first];
        room_take_line(room, brush->points[0], brush->points[1], brush->widths[0]);
    } else if (shape->kind == SHAPE_LABEL) {
        const Label *label = &picture->labels.items[shape->first];
        Vec2 start = vec2_step(label->at, label->down, -label->size / 3);
        room_take_line(room, start,
                       vec2_step(start, label->along,
                                 label->size * scene->ruler->width(scene->ruler->fonts,
                                                                   label->style, label->text)),
                       label->size);
    } else if (shape->kind == SHAPE_CIRCLE) {
        const Vec2 *points = picture->points.items + shape->first;
        Vec2 last = points[1];
        for (int i = 0; i < 64; i++) { /* About a tenth of a radian each. */
            Vec2 next =
                vec2_scale(vec2_unit(vec2_step(last, vec2_perpendicular(last), 0.1)), points[1].x);
            room_take_line(room, vec2_add(points[0], last), vec2_add(points[0], next),
                           shape->pen.width);
            last = next;
        }
    } else if (shape->kind <= SHAPE_POLYGON &&
               (shape->pen.color == COLOR_NONE
                    ? shape->fill != scene->ink.paper
                    : color_difference(shape->pen.color, scene->ink.paper) > 120)) {
        const Vec2 *points = picture->points.items + shape->first;
        for (size_t i = 0; i + (shape->kind == SHAPE_PATH) < shape->count; i++)
            room_take_line(room, points[i], points[(i + 1) % shape->count], shape->pen.width);
    }
}

Room *room_new(Arena *arena, const Scene *scene)
{
    Room *room = NEW(arena, Room);
    room->frame = scene->lens.frame;
    room->cell = greater(box_width(room->frame), box_height(room->frame)) / CELLS;
    for (size_t i = 0; i < scene->picture->shapes.count; i++) {
        take_shape(room, scene, &scene->picture->shapes.items[i]);
        if (i % 256 == 0)
            arena_tick(arena);
    }
    return room;
}
