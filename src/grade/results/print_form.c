/* Shapes are kept as whole numbers between spaces, packed by text_pack(). The first is the
 * background. Each shape is then a tag and its fields, in the order of write_shape(). Lengths are
 * in 8192ths of the picture's side, a point is kept as the step from the one before it, and a text
 * is its code points and a zero. */
#include "grade/results/print_form.h"

#include "base/unicode.h"
#include "grade/results/packing.h"

#include <stdlib.h>

enum {
    SIDE_UNITS = 8192, /* On paper, a unit is less than a hundredth of a millimetre. */
    DIRECTION_UNITS = 4096,
    FARTHEST = 64 * SIDE_UNITS, /* Nothing that shows reaches farther. */
    /* A picture with more points is smaller, and quicker to print, as a PNG file. A line of a solid
     * has a gradient, which weighs as much in a PDF as ten points. */
    MOST_POINTS = 12000,
    POINTS_PER_BRUSH = 10,
    MOST_BYTES = 1000 * 1000, /* Of the unpacked numbers. */
};

/* These are stored in shards, so they keep their numbers. */
typedef enum {
    TAG_END = 0,
    TAG_PATH = 1,
    TAG_POLYGON = 2,
    TAG_CIRCLE = 3,
    TAG_BRUSH = 4,
    TAG_LABEL = 5,
    TAG_CLIP = 6,
    TAG_UNCLIP = 7,
} Tag;

/* In points. The usual pen is about this wide, and stays so in a picture that is made smaller. */
static const double usual_pen = 0.9;

/* How every PNG file starts, in base64. */
static const char png_start[] = "iVBORw0KGg";

typedef struct {
    Buffer numbers;
    double scale; /* Units for one of the picture's. */
    Vec2 last;
} Writer;

static void put(Writer *writer, double number)
{
    buffer_format(&writer->numbers, "%ld ", lround(number));
}

static double in_units(const Writer *writer, double length)
{
    return round(clamp(length * writer->scale, -FARTHEST, FARTHEST));
}

static void put_point(Writer *writer, Vec2 point)
{
    Vec2 place = {in_units(writer, point.x), in_units(writer, point.y)};
    put(writer, place.x - writer->last.x);
    put(writer, place.y - writer->last.y);
    writer->last = place;
}

static void write_outline(Writer *writer, Tag tag, const Picture *picture, const Shape *shape)
{
    const double fields[] = {tag,
                             shape->fill,
                             shape->pen.color,
                             in_units(writer, shape->pen.width),
                             shape->pen.cap,
                             in_units(writer, shape->pen.dash),
                             (double)shape->count};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        put(writer, fields[i]);
    for (size_t i = 0; i < shape->count; i++)
        put_point(writer, picture->points.items[shape->first + i]);
}

static void write_brush(Writer *writer, const Brush *brush)
{
    put(writer, TAG_BRUSH);
    for (size_t end = 0; end < 2; end++) {
        put_point(writer, brush->points[end]);
        put(writer, in_units(writer, brush->widths[end]));
        put(writer, brush->colors[end]);
        put(writer, brush->caps[end]);
    }
}

static void write_label(Writer *writer, const Label *label)
{
    const double directions[] = {label->along.x, label->along.y, label->down.x, label->down.y};
    put(writer, TAG_LABEL);
    put_point(writer, label->at);
    put(writer, in_units(writer, label->size));
    put(writer, label->color);
    put(writer, label->style);
    for (size_t i = 0; i < COUNT_OF(directions); i++)
        put(writer, clamp(directions[i] * DIRECTION_UNITS, -FARTHEST, FARTHEST));
    for (const char *text = label->text; *text && writer->numbers.length < MOST_BYTES;)
        put(writer, unicode_next(&text));
    put(writer, 0);
}

static void write_shape(Writer *writer, const Picture *picture, const Shape *shape)
{
    switch (shape->kind) {
    case SHAPE_PATH:
        write_outline(writer, TAG_PATH, picture, shape);
        break;
    case SHAPE_POLYGON:
        write_outline(writer, TAG_POLYGON, picture, shape);
        break;
    case SHAPE_CIRCLE:
        write_outline(writer, TAG_CIRCLE, picture, shape);
        break;
    case SHAPE_CLIP:
        write_outline(writer, TAG_CLIP, picture, shape);
        break;
    case SHAPE_UNCLIP:
        put(writer, TAG_UNCLIP);
        break;
    case SHAPE_BRUSH:
        write_brush(writer, &picture->brushes.items[shape->first]);
        break;
    case SHAPE_LABEL:
        write_label(writer, &picture->labels.items[shape->first]);
        break;
    }
}

const char *print_form_of(Arena *arena, const Picture *picture)
{
    size_t weight =
        picture->points.count + POINTS_PER_BRUSH * picture->brushes.count + picture->labels.count;
    Writer writer = {{.arena = picture->arena}, SIDE_UNITS / picture->size.x};
    put(&writer, picture->background);
    for (size_t i = 0; i < picture->shapes.count && weight <= MOST_POINTS; i++)
        write_shape(&writer, picture, &picture->shapes.items[i]);
    if (weight > MOST_POINTS || writer.numbers.length >= MOST_BYTES)
        return NULL;
    return text_pack(arena, &writer.numbers);
}

typedef struct {
    const char *next;
    Picture *page;
    Box box;      /* That the picture fills. */
    double share; /* Of its full size. */
    Vec2 last;
} Reader;

/* The nearest number in the range; 0 after the last one. */
static double take(Reader *reader, double least, double most)
{
    char *end = NULL;
    double number = (double)strtol(reader->next, &end, 10);
    reader->next = end;
    return clamp(number, least, most);
}

static Color take_color(Reader *reader)
{
    return (Color)take(reader, 0, COLOR_NONE);
}

static double take_length(Reader *reader)
{
    return take(reader, 0, FARTHEST) * box_width(reader->box) / SIDE_UNITS;
}

static double take_width(Reader *reader)
{
    double width = take_length(reader);
    return greater(width, lesser(width / reader->share, usual_pen));
}

/* From the picture's corner. */
static Vec2 take_offset(Reader *reader)
{
    Vec2 *last = &reader->last;
    last->x += take(reader, -FARTHEST - last->x, FARTHEST - last->x);
    last->y += take(reader, -FARTHEST - last->y, FARTHEST - last->y);
    return vec2_scale(*last, box_width(reader->box) / SIDE_UNITS);
}

static Vec2 take_point(Reader *reader)
{
    return vec2_add(take_offset(reader), (Vec2){reader->box.left, reader->box.top});
}

static void read_outline(Reader *reader, Tag tag)
{
    Picture *page = reader->page;
    Color fill = take_color(reader);
    Pen pen = {take_color(reader)};
    pen.width = take_width(reader);
    pen.cap = (Cap)take(reader, CAP_ROUND, CAP_FLAT);
    pen.dash = take_length(reader);
    size_t count = (size_t)take(reader, 0, MOST_POINTS);
    ARRAY(Vec2) points = {0};
    while (points.count < count && *reader->next == ' ' && reader->next[1]) {
        bool is_radius = tag == TAG_CIRCLE && points.count == 1;
        PUSH(page->arena, &points, is_radius ? take_offset(reader) : take_point(reader));
    }
    if (points.count < 2)
        return;
    const Vec2 *at = points.items;
    for (size_t i = 1; tag == TAG_PATH && i < points.count; i++)
        picture_line(page, at[i - 1], at[i], pen);
    if (tag == TAG_POLYGON)
        picture_polygon(page, at, points.count, fill, pen);
    if (tag == TAG_CIRCLE)
        picture_circle(page, at[0], at[1].x, fill, pen);
    if (tag == TAG_CLIP)
        picture_clip(page, (Box){at[0].x, at[0].y, at[1].x, at[1].y});
    arena_release(points.items);
}

static void read_brush(Reader *reader)
{
    Brush brush = {0};
    for (size_t end = 0; end < 2; end++) {
        brush.points[end] = take_point(reader);
        brush.widths[end] = take_width(reader);
        brush.colors[end] = take_color(reader);
        brush.caps[end] = (Cap)take(reader, CAP_ROUND, CAP_FLAT);
    }
    picture_brush(reader->page, brush);
}

static Vec2 take_direction(Reader *reader)
{
    double x = take(reader, -FARTHEST, FARTHEST);
    return vec2_scale((Vec2){x, take(reader, -FARTHEST, FARTHEST)}, 1.0 / DIRECTION_UNITS);
}

static void read_label(Reader *reader)
{
    /* In points. Cairo refuses letters without area, and letters far larger than any page. */
    static const double smallest_letter = 0.05;
    static const double largest_letter = 2000;
    enum { LAST_CODE_POINT = 0x10FFFF };
    Label label = {.at = take_point(reader)};
    label.size = take_length(reader);
    label.color = take_color(reader);
    label.style = (FontStyle)take(reader, FONT_SANS, FONT_MONO);
    label.along = take_direction(reader);
    label.down = take_direction(reader);
    Buffer text = {.arena = reader->page->arena};
    for (int32_t code_point = 0; (code_point = (int32_t)take(reader, 0, LAST_CODE_POINT));)
        buffer_add_code_point(&text, code_point);
    label.text = buffer_text(&text);
    double longest = greater(vec2_length(label.along), vec2_length(label.down));
    if (label.size * fabs(vec2_cross(label.along, label.down)) > smallest_letter * longest &&
        label.size * longest < largest_letter)
        picture_label(reader->page, label);
}

static void read_shapes(Reader *reader)
{
    picture_clip(reader->page, reader->box);
    for (Tag tag = TAG_END; (tag = (Tag)take(reader, TAG_END, TAG_UNCLIP)) != TAG_END;) {
        if (tag == TAG_BRUSH) {
            read_brush(reader);
        } else if (tag == TAG_LABEL) {
            read_label(reader);
        } else if (tag == TAG_UNCLIP) {
            picture_unclip(reader->page);
            picture_clip(reader->page, reader->box);
        } else {
            read_outline(reader, tag);
        }
    }
    picture_unclip(reader->page);
}

void print_form_draw(Picture *page, const char *form, Box square, double share)
{
    Box box = box_grow(square, (share - 1) * box_width(square) / 2);
    if (text_starts_with(form, png_start)) {
        PUSH(page->arena, &page->insets, (Inset){box, base64_decode(page->arena, form)});
        return;
    }
    Reader reader = {text_unpack(page->arena, form, MOST_BYTES), page, box, share};
    if (!reader.next)
        return;
    picture_box(page, square, take_color(&reader), NO_PEN);
    read_shapes(&reader);
}
