/* Paints the shapes of a small picture into a grid of its own, in order, so that erasing
 * counts. Cairo is not used, because its pixels change between versions and a seed must keep its
 * exercise. Two grids differ if enough cells of one have no like cell nearby in the other, which is
 * a partial Hausdorff distance. The cost is the number of lines times their length in cells. */
#include "sheet/imprint.h"

#include "geometry/cover.h"
#include "sheet/pictures.h"

enum {
    /* In points, or 1.4 mm. The pictures are side by side and not on top of each other, so ink that
     * has moved by less is not noticed. */
    NEARBY = 4,
    /* About 2 mm of a thin line. Fewer cells may be only the tip of a corner. */
    LEAST_UNMATCHED = 7,
    /* Of 255. A colour that is nearer to the paper's than this does not show. */
    LEAST_CONTRAST = 60,
};

/* In cells. A line that is drawn thinner would fall between their centres. */
static const double least_radius = 0.6;
static const double margin = 2;

/* An imprint while it is painted. */
typedef struct {
    Imprint *imprint;
    Color paper;
} Impression;

/* The cells from `first` up to `end`. */
typedef struct {
    int first, end;
} CellRange;

static CellRange cells_between(double low, double high)
{
    return (CellRange){(int)clamp(ceil(low - 0.5), 0, IMPRINT_SIDE),
                       (int)clamp(floor(high + 0.5), 0, IMPRINT_SIDE)};
}

static bool shows(const Impression *impression, Color color)
{
    return color_difference(color, impression->paper) >= LEAST_CONTRAST;
}

/* With round ends, so a line of no length is a disc. */
static void paint_line(const Impression *impression, Vec2 from, Vec2 to, double width, Color color)
{
    if (color == COLOR_NONE)
        return;
    bool is_ink = shows(impression, color);
    double radius = greater(width / 2, least_radius);
    Body body = body_around(&(Segment){{from.x, from.y, 0}, {to.x, to.y, 0}}, radius);
    CellRange rows = cells_between(lesser(from.y, to.y) - radius, greater(from.y, to.y) + radius);
    for (int y = rows.first; y < rows.end; y++) {
        Stretch inside = body_stretch(&body, (Vec3){0, y + 0.5, 0}, (Vec3){1, 0, 0});
        CellRange columns = cells_between(inside.start, inside.end);
        for (int x = columns.first; x < columns.end; x++)
            impression->imprint->is_inked[y][x] = is_ink;
    }
}

/* The polygons of a view are convex: boxes, discs seen at a slant, and wide strokes. */
static void paint_filling(const Impression *impression, const Vec2 *corners, size_t count,
                          Color color)
{
    for (int y = 0; y < IMPRINT_SIDE && color != COLOR_NONE; y++) {
        double left = INFINITY;
        double right = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            Vec2 from = corners[i];
            Vec2 to = corners[(i + 1) % count];
            if ((from.y < y + 0.5) == (to.y < y + 0.5))
                continue;
            double x = blend(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y));
            left = lesser(left, x);
            right = greater(right, x);
        }
        CellRange columns = cells_between(left, right);
        for (int x = columns.first; x < columns.end; x++)
            impression->imprint->is_inked[y][x] = shows(impression, color);
    }
}

static void paint_path(const Impression *impression, const Vec2 *points, size_t count, Pen pen)
{
    for (size_t i = 1; i < count; i++)
        paint_line(impression, points[i - 1], points[i], pen.width, pen.color);
}

static void paint_circle(const Impression *impression, Vec2 centre, double radius, Color fill,
                         Pen pen)
{
    enum { SIDES = 24 };
    Vec2 points[SIDES + 1];
    for (int i = 0; i <= SIDES; i++) {
        SineCosine turn = maths_sine_cosine(360.0 * i / SIDES);
        points[i] = vec2_step(centre, (Vec2){turn.cosine, turn.sine}, radius);
    }
    paint_line(impression, centre, centre, 2 * radius, fill);
    paint_path(impression, points, COUNT_OF(points), pen);
}

/* A text counts as a bar through its letters. */
static void paint_label(const Impression *impression, const Ruler *ruler, const Label *label)
{
    double height = FONT_DIGIT_HEIGHT * label->size;
    double width = label->size * ruler->width(ruler->fonts, label->style, label->text);
    Vec2 start = vec2_step(label->at, label->down, -height / 2);
    paint_line(impression, start, vec2_step(start, label->along, width), height, label->color);
}

static void paint_shape(const Impression *impression, const Ruler *ruler, const Picture *picture,
                        const Shape *shape)
{
    switch (shape->kind) {
    case SHAPE_PATH:
        paint_path(impression, &picture->points.items[shape->first], shape->count, shape->pen);
        break;
    case SHAPE_POLYGON: {
        const Vec2 *corners = &picture->points.items[shape->first];
        paint_filling(impression, corners, shape->count, shape->fill);
        paint_path(impression, corners, shape->count, shape->pen);
        if (shape->count > 0)
            paint_line(impression, corners[shape->count - 1], corners[0], shape->pen.width,
                       shape->pen.color);
        break;
    }
    case SHAPE_CIRCLE: {
        const Vec2 *points = &picture->points.items[shape->first];
        paint_circle(impression, points[0], points[1].x, shape->fill, shape->pen);
        break;
    }
    case SHAPE_BRUSH: {
        const Brush *brush = &picture->brushes.items[shape->first];
        paint_line(impression, brush->points[0], brush->points[1],
                   blend(brush->widths[0], brush->widths[1], 0.5),
                   color_blend(brush->colors[0], brush->colors[1], 0.5));
        break;
    }
    case SHAPE_LABEL:
        paint_label(impression, ruler, &picture->labels.items[shape->first]);
        break;
    case SHAPE_CLIP: /* A fitted view clips only to its frame, which is the grid's edge. */
    case SHAPE_UNCLIP:
        break;
    }
}

const Imprint *imprint_of(Arena *arena, const Task *task, const Trace *trace)
{
    Task plain = *task;
    plain.arena = arena_child(arena);
    plain.render.view.guides = (Guides){0};
    View *view = fitted_view(&plain, trace_for_trial(plain.arena, trace), margin);
    if (view->scene.is_solid)
        view->scene.camera = fitted_view(&plain, task->trace, margin)->scene.camera;
    Color paper = view->scene.ink.paper;
    Picture *picture = picture_new(plain.arena, (Vec2){IMPRINT_SIDE, IMPRINT_SIDE}, paper);
    view_focus(view, (Box){0, 0, IMPRINT_SIDE, IMPRINT_SIDE}, 0);
    view->scene.is_solid = false; /* Which line is in front is slow to find, and moves no ink. */
    view_paint(view, picture);
    Impression impression = {NEW(arena, Imprint), paper};
    impression.imprint->zoom = view->scene.lens.zoom;
    for (size_t i = 0; i < picture->shapes.count; i++) {
        paint_shape(&impression, task->printing->ruler, picture, &picture->shapes.items[i]);
        arena_tick_lightly(arena);
    }
    arena_free(plain.arena);
    return impression.imprint;
}

bool imprint_is_blank(const Imprint *imprint)
{
    int inked = 0;
    for (int y = 0; y < IMPRINT_SIDE; y++)
        for (int x = 0; x < IMPRINT_SIDE; x++)
            inked += imprint->is_inked[y][x];
    return inked < LEAST_UNMATCHED;
}

/* The runs of inked cells in each row, or those of blank cells, as lines. */
static const SegmentTree *runs_of(Arena *arena, const Imprint *imprint, bool is_inked)
{
    Segments *runs = NEW(arena, Segments);
    for (int y = 0; y < IMPRINT_SIDE; y++) {
        for (int x = 0; x < IMPRINT_SIDE; x++) {
            if (imprint->is_inked[y][x] != is_inked)
                continue;
            if (x == 0 || imprint->is_inked[y][x - 1] != is_inked)
                PUSH(arena, runs, (Segment){{x, y, 0}});
            LAST(runs).to = (Vec3){x, y, 0};
        }
    }
    return segment_tree_new(arena, runs);
}

/* Counts the cells that only `one` has inked, and that have no ink of `other` nearby, or no paper
 * of `one`. */
static int count_unmatched(Arena *arena, const Imprint *one, const Imprint *other)
{
    const SegmentTree *ink = runs_of(arena, other, true);
    const SegmentTree *paper = runs_of(arena, one, false);
    int unmatched = 0;
    for (int y = 0; y < IMPRINT_SIDE && unmatched < LEAST_UNMATCHED; y++) {
        for (int x = 0; x < IMPRINT_SIDE; x++) {
            Probe nearby = {{x, y, 0}, NEARBY + ROUNDOFF};
            if (one->is_inked[y][x] && !other->is_inked[y][x] &&
                (!segment_tree_find(ink, &nearby) || !segment_tree_find(paper, &nearby)))
                unmatched++;
        }
    }
    return unmatched;
}

bool imprints_differ(Arena *arena, const Imprint *one, const Imprint *other)
{
    Arena *scratch = arena_child(arena);
    int unmatched = count_unmatched(scratch, one, other);
    if (unmatched < LEAST_UNMATCHED)
        unmatched += count_unmatched(scratch, other, one);
    arena_free(scratch);
    return unmatched >= LEAST_UNMATCHED;
}
