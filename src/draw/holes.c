/* A hole is cut into convex pieces, one for each line. The page less one piece is a clip by the
 * even-odd rule. So is the page less several that do not overlap, and those share a clip to keep
 * the groups of an SVG shallow. */
#include "draw/holes.h"

/* Sorting pieces into clips takes quadratic time. */
enum { MOST_PIECES = 2000 };
/* Readers of XML refuse elements that are nested 256 deep. */
enum { MOST_CLIPS = 200 };
/* With so many, a cap of 100 pixels strays by a twentieth of one. */
enum { CHORDS_IN_CAP = 36 };

typedef struct {
    size_t shape; /* Its place in the picture. */
    size_t clip;
    Box box;
    ARRAY(Vec2) outline;
    bool is_ring; /* The outline is two circles of as many points each. */
} Piece;

struct Holes {
    ARRAY(Piece) pieces;
    size_t clip_count;
};

bool shape_is_hole(const Picture *picture, const Shape *shape)
{
    if (shape->kind == SHAPE_BRUSH)
        return picture->brushes.items[shape->first].colors[0] == COLOR_HOLE;
    if (shape->kind == SHAPE_LABEL)
        return picture->labels.items[shape->first].color == COLOR_HOLE;
    return shape->pen.color == COLOR_HOLE || shape->fill == COLOR_HOLE;
}

static void add_point(Arena *arena, Piece *piece, Vec2 point)
{
    PUSH(arena, &piece->outline, point);
    piece->box = box_include(piece->box, point);
}

/* The end of a line that leaves `centre` by `out`, from one side round to the other. */
static void add_cap(Arena *arena, Piece *piece, Vec2 centre, Vec2 out, Cap cap)
{
    int chords = cap == CAP_ROUND ? CHORDS_IN_CAP : 1;
    if (cap == CAP_SQUARE)
        centre = vec2_add(centre, out);
    for (int i = 0; i <= chords; i++) {
        SineCosine angle = maths_sine_cosine(180.0 * i / chords);
        add_point(
            arena, piece,
            vec2_step(vec2_step(centre, vec2_perpendicular(out), angle.cosine), out, angle.sine));
    }
}

static Piece *piece_new(Arena *arena, Holes *holes, size_t shape)
{
    PUSH(arena, &holes->pieces, (Piece){shape, .box = box_empty()});
    return &LAST(&holes->pieces);
}

static void add_brush(Arena *arena, Piece *piece, const Brush *brush)
{
    Vec2 along = vec2_subtract(brush->points[1], brush->points[0]);
    along = vec2_length(along) > 0 ? vec2_unit(along) : (Vec2){1, 0};
    add_cap(arena, piece, brush->points[0], vec2_scale(along, -brush->widths[0] / 2),
            brush->caps[0]);
    add_cap(arena, piece, brush->points[1], vec2_scale(along, brush->widths[1] / 2),
            brush->caps[1]);
}

static void add_disc(Arena *arena, Piece *piece, Vec2 centre, double radius)
{
    add_brush(arena, piece, &(Brush){{centre, centre}, {2 * radius, 2 * radius}});
}

/* Returns false for a shape that clipping cannot make. */
static bool add_pieces(Arena *arena, Holes *holes, const Picture *picture, size_t index)
{
    const Shape *shape = &picture->shapes.items[index];
    Pen pen = shape->pen;
    if (shape->kind == SHAPE_BRUSH) {
        add_brush(arena, piece_new(arena, holes, index), &picture->brushes.items[shape->first]);
        return true;
    }
    if (shape->kind == SHAPE_LABEL || shape->count > MOST_PIECES)
        return false;
    const Vec2 *points = picture->points.items + shape->first;
    if (shape->kind == SHAPE_PATH) {
        for (size_t i = 1; i < shape->count; i++)
            add_brush(arena, piece_new(arena, holes, index),
                      &(Brush){{points[i - 1], points[i]},
                               {pen.width, pen.width},
                               .caps = {pen.cap, pen.cap}});
        return true;
    }
    bool has_ink = (pen.color != COLOR_HOLE && pen.color != COLOR_NONE) ||
                   (shape->fill != COLOR_HOLE && shape->fill != COLOR_NONE);
    if (shape->kind != SHAPE_CIRCLE || has_ink)
        return false;
    Piece *piece = piece_new(arena, holes, index);
    double radius = fabs(points[1].x);
    add_disc(arena, piece, points[0], radius + pen.width / 2);
    piece->is_ring = shape->fill == COLOR_NONE && radius > pen.width / 2;
    if (piece->is_ring)
        add_disc(arena, piece, points[0], radius - pen.width / 2);
    return true;
}

/* Gives each piece the first clip that has no piece near it. */
static bool sort_into_clips(Holes *holes)
{
    for (size_t i = 0; i < holes->pieces.count; i++) {
        Piece *piece = &holes->pieces.items[i];
        bool is_taken[MOST_CLIPS + 1] = {false};
        for (const Piece *other = holes->pieces.items; other < piece; other++)
            is_taken[other->clip] |= box_overlaps(piece->box, other->box);
        while (is_taken[piece->clip])
            piece->clip++;
        if (piece->clip == MOST_CLIPS)
            return false;
        if (piece->clip == holes->clip_count)
            holes->clip_count++;
    }
    return true;
}

const Holes *holes_find(const Canvas *canvas)
{
    const Picture *picture = canvas->picture;
    if (canvas->pixel > 0 || picture->background != COLOR_NONE)
        return NULL;
    Holes *holes = NEW(canvas->arena, Holes);
    for (size_t i = 0; i < picture->shapes.count; i++)
        if (shape_is_hole(picture, &picture->shapes.items[i]) &&
            (!add_pieces(canvas->arena, holes, picture, i) || holes->pieces.count > MOST_PIECES))
            return NULL;
    return holes->pieces.count > 0 && sort_into_clips(holes) ? holes : NULL;
}

static bool touches_ink(const Picture *picture, size_t first, const Piece *piece)
{
    const Shape *shape = picture->shapes.items + first;
    for (; first < piece->shape && !shape_is_hole(picture, shape); shape++)
        if (box_overlaps(picture_shape_bounds(picture, shape), piece->box))
            return true;
    return false;
}

static void trace_piece(cairo_t *cairo, const Piece *piece)
{
    for (size_t i = 0; i < piece->outline.count; i++) {
        if (i == 0 || (piece->is_ring && i == piece->outline.count / 2))
            cairo_new_sub_path(cairo);
        cairo_line_to(cairo, piece->outline.items[i].x, piece->outline.items[i].y);
    }
}

void holes_clip(const Holes *holes, const Canvas *canvas, size_t first)
{
    cairo_t *cairo = canvas->cairo;
    const Picture *picture = canvas->picture;
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    for (size_t clip = 0; clip < holes->clip_count; clip++) {
        for (size_t i = 0; i < holes->pieces.count; i++) {
            const Piece *piece = &holes->pieces.items[i];
            if (piece->clip == clip && touches_ink(picture, first, piece))
                trace_piece(cairo, piece);
        }
        if (cairo_has_current_point(cairo)) {
            cairo_rectangle(cairo, 0, 0, picture->size.x, picture->size.y);
            cairo_clip(cairo);
        }
    }
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_WINDING);
}
