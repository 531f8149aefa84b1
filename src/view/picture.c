/* Adds shapes to a picture, and answers questions about all of its shapes. */
#include "view/picture.h"

Picture *picture_new(Arena *arena, Vec2 size, Color background)
{
    Picture *picture = NEW(arena, Picture);
    *picture = (Picture){.arena = arena, .size = size, .background = background};
    return picture;
}

void picture_expect_points(Picture *picture, size_t count)
{
    enum { MOST_EXPECTED = 250000 }; /* Of more lines than this, most are usually retraced. */
    count = count < MOST_EXPECTED ? count : MOST_EXPECTED;
    if (picture->points.count + count > picture->points.capacity)
        ARRAY_RESERVE(picture->arena, &picture->points, picture->points.count + count);
}

static void add_shape(Picture *picture, ShapeKind kind, const Vec2 *points, size_t count,
                      Color fill, Pen pen)
{
    PUSH(picture->arena, &picture->shapes, (Shape){kind, fill, pen, picture->points.count, count});
    for (size_t i = 0; i < count; i++)
        PUSH(picture->arena, &picture->points, points[i]);
}

/* Whether a line from there, with that pen, continues the last path. */
static bool goes_on(const Picture *picture, Vec2 from, Pen pen)
{
    const Shape *last = picture->shapes.count > 0 ? &LAST(&picture->shapes) : NULL;
    return last && last->kind == SHAPE_PATH && last->pen.color == pen.color &&
           last->pen.width == pen.width && last->pen.cap == pen.cap && last->pen.dash == pen.dash &&
           fabs(LAST(&picture->points).x - from.x) + fabs(LAST(&picture->points).y - from.y) < 1e-6;
}

void picture_line(Picture *picture, Vec2 from, Vec2 to, Pen pen)
{
    if (!goes_on(picture, from, pen)) {
        add_shape(picture, SHAPE_PATH, (const Vec2[]){from, to}, 2, COLOR_NONE, pen);
        return;
    }
    Vec2 before = vec2_subtract(from, picture->points.items[picture->points.count - 2]);
    Vec2 after = vec2_subtract(to, from);
    if (fabs(vec2_cross(before, after)) < 1e-9 * vec2_dot(before, after)) {
        LAST(&picture->points) = to; /* It goes straight on. */
    } else {
        PUSH(picture->arena, &picture->points, to);
        LAST(&picture->shapes).count++;
    }
}

void picture_path(Picture *picture, const Vec2 *points, size_t count, Pen pen)
{
    add_shape(picture, SHAPE_PATH, points, count, COLOR_NONE, pen);
}

void picture_polygon(Picture *picture, const Vec2 *points, size_t count, Color fill, Pen pen)
{
    add_shape(picture, SHAPE_POLYGON, points, count, fill, pen);
}

void picture_box(Picture *picture, Box box, Color fill, Pen pen)
{
    const Vec2 corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    picture_polygon(picture, corners, COUNT_OF(corners), fill, pen);
}

void picture_circle(Picture *picture, Vec2 centre, double radius, Color fill, Pen pen)
{
    add_shape(picture, SHAPE_CIRCLE, (const Vec2[]){centre, {radius, 0}}, 2, fill, pen);
}

void picture_arrowhead(Picture *picture, Vec2 tip, Vec2 direction, double length, Color color)
{
    Vec2 base = vec2_step(tip, direction, -length);
    Vec2 across = vec2_perpendicular(direction);
    const Vec2 corners[] = {tip, vec2_step(base, across, 0.4 * length),
                            vec2_step(tip, direction, -0.75 * length),
                            vec2_step(base, across, -0.4 * length)};
    picture_polygon(picture, corners, COUNT_OF(corners), color, NO_PEN);
}

void picture_brush(Picture *picture, Brush brush)
{
    PUSH(picture->arena, &picture->shapes, (Shape){SHAPE_BRUSH, .first = picture->brushes.count});
    PUSH(picture->arena, &picture->brushes, brush);
}

void picture_label(Picture *picture, Label label)
{
    if (vec2_equal(label.along, label.down)) {
        label.along = (Vec2){1, 0};
        label.down = (Vec2){0, 1};
    }
    PUSH(picture->arena, &picture->shapes, (Shape){SHAPE_LABEL, .first = picture->labels.count});
    PUSH(picture->arena, &picture->labels, label);
}

void picture_centred_label(Picture *picture, const Ruler *ruler, Label label)
{
    label.at.x -= ruler->width(ruler->fonts, label.style, label.text) * label.size / 2;
    label.at.y += FONT_DIGIT_HEIGHT * label.size / 2;
    picture_label(picture, label);
}

void picture_clip(Picture *picture, Box box)
{
    const Vec2 corners[] = {{box.left, box.top}, {box.right, box.bottom}};
    add_shape(picture, SHAPE_CLIP, corners, COUNT_OF(corners), COLOR_NONE, NO_PEN);
}

void picture_unclip(Picture *picture)
{
    add_shape(picture, SHAPE_UNCLIP, NULL, 0, COLOR_NONE, NO_PEN);
}

/* Whether `color` is none, or the one that `*only` holds. The first that is given sets that. */
static bool agrees(Color *only, Color color)
{
    if (*only == COLOR_NONE)
        *only = color;
    return color == COLOR_NONE || color == *only;
}

static bool shape_agrees(const Picture *picture, const Shape *shape, Color *only)
{
    switch (shape->kind) {
    case SHAPE_PATH:
    case SHAPE_POLYGON:
    case SHAPE_CIRCLE:
        return agrees(only, shape->pen.color) && agrees(only, shape->fill);
    case SHAPE_BRUSH:
        return agrees(only, picture->brushes.items[shape->first].colors[0]) &&
               agrees(only, picture->brushes.items[shape->first].colors[1]);
    case SHAPE_LABEL:
        return agrees(only, picture->labels.items[shape->first].color);
    case SHAPE_CLIP:
    case SHAPE_UNCLIP:
        break;
    }
    return true;
}

Color picture_only_color(const Picture *picture)
{
    Color only = COLOR_NONE;
    for (size_t i = 0; i < picture->shapes.count; i++)
        if (!shape_agrees(picture, &picture->shapes.items[i], &only))
            return COLOR_NONE;
    return only == COLOR_NONE ? picture->background : only;
}

static Box box_of_points(const Vec2 *points, size_t count)
{
    Box box = box_empty();
    for (size_t i = 0; i < count; i++)
        box = box_include(box, points[i]);
    return box;
}

/* No cap or join reaches as far from its point as the pen is wide. */
Box picture_shape_bounds(const Picture *picture, const Shape *shape)
{
    switch (shape->kind) {
    case SHAPE_PATH:
    case SHAPE_POLYGON:
        return box_grow(box_of_points(picture->points.items + shape->first, shape->count),
                        shape->pen.width);
    case SHAPE_CIRCLE: {
        const Vec2 *points = picture->points.items + shape->first;
        return box_grow(box_of_points(points, 1), fabs(points[1].x) + shape->pen.width);
    }
    case SHAPE_BRUSH: {
        const Brush *brush = &picture->brushes.items[shape->first];
        return box_grow(box_of_points(brush->points, 2),
                        greater(brush->widths[0], brush->widths[1]));
    }
    case SHAPE_LABEL: /* Only the fonts know its size. */
        return (Box){0, 0, picture->size.x, picture->size.y};
    case SHAPE_CLIP:
    case SHAPE_UNCLIP:
        break;
    }
    return box_empty();
}

Box picture_bounds(const Picture *picture)
{
    Box all = box_empty();
    for (size_t i = 0; i < picture->shapes.count; i++) {
        Box box = picture_shape_bounds(picture, &picture->shapes.items[i]);
        all = (Box){lesser(all.left, box.left), lesser(all.top, box.top),
                    greater(all.right, box.right), greater(all.bottom, box.bottom)};
    }
    return all;
}

static void paste_shape(Picture *picture, const Picture *piece, const Shape *shape, Vec2 offset)
{
    switch (shape->kind) {
    case SHAPE_PATH:
    case SHAPE_POLYGON:
    case SHAPE_CLIP:
    case SHAPE_UNCLIP:
        add_shape(picture, shape->kind, NULL, 0, shape->fill, shape->pen);
        LAST(&picture->shapes).count = shape->count;
        for (size_t i = 0; i < shape->count; i++)
            PUSH(picture->arena, &picture->points,
                 vec2_add(piece->points.items[shape->first + i], offset));
        break;
    case SHAPE_CIRCLE: {
        const Vec2 *points = piece->points.items + shape->first;
        picture_circle(picture, vec2_add(points[0], offset), points[1].x, shape->fill, shape->pen);
        break;
    }
    case SHAPE_BRUSH: {
        Brush brush = piece->brushes.items[shape->first];
        for (size_t end = 0; end < 2; end++)
            brush.points[end] = vec2_add(brush.points[end], offset);
        picture_brush(picture, brush);
        break;
    }
    case SHAPE_LABEL: {
        Label label = piece->labels.items[shape->first];
        label.at = vec2_add(label.at, offset);
        picture_label(picture, label);
        break;
    }
    }
}

void picture_paste(Picture *picture, const Picture *piece, Vec2 offset)
{
    for (size_t i = 0; i < piece->shapes.count; i++)
        paste_shape(picture, piece, &piece->shapes.items[i], offset);
}
