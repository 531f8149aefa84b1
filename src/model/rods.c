/* Finds the ink that shows, and places it on the printer's bed.
 *
 * The strokes are erased and joined as for a figure (figure/figure.c), with one difference: where
 * lines lie on each other the widest is kept, not the latest, for a trunk that is retraced with a
 * thin pen is still thick. A drawing that lies in any one plane is then laid flat, with every rod
 * touching the bed. Any other stands as it does on the screen. It takes about n log n. */
#include "model/rods.h"

#include "figure/collinear.h"
#include "figure/covering.h"
#include "figure/path.h"
#include "geometry/keyed.h"
#include "geometry/offsets.h"

/* A drawing is flat if it leaves a plane by no more than this share of its size. */
static const double flatness = 1e-6;
/* The usual pen is at most this share of a drawing's size, or a small drawing would be a lump. */
static const double thickest_usual_pen = 0.1;
/* Of the pen's width. A filling is lower than the lines, so that they stand out from it. */
static const double disc_height = 0.75;
/* STL holds about seven digits, which cannot describe a radius below this share of the size. */
static const double least_radius_share = 1.0 / 80000;
/* In millimetres, for a model of no size. */
static const double least_radius = 1e-4;

/* Sorts by the width of the pen, and keeps the order of lines that are equally wide. */
static Segments widest_last(Arena *arena, const Segments *lines)
{
    KeyedList order = {0};
    ARRAY_RESERVE(arena, &order, lines->count);
    for (uint32_t i = 0; i < lines->count; i++)
        PUSH(arena, &order, (Keyed){lines->items[i].mark->width, i});
    keyed_sort(arena, &order);
    Segments sorted = segments_with_room(arena, lines->count);
    for (size_t i = 0; i < order.count; i++)
        PUSH(arena, &sorted, lines->items[order.items[i].index]);
    return sorted;
}

static void cut_to_canvas(const Page *page, Segments *strokes)
{
    Bounds canvas = bounds_grown(page->canvas, flatness);
    size_t kept = 0;
    for (size_t i = 0; i < strokes->count; i++) {
        const Segment *stroke = &strokes->items[i];
        Stretch inside = segment_inside(stroke, canvas);
        if (inside.start < inside.end)
            strokes->items[kept++] = segment_part(stroke, inside.start, inside.end);
    }
    strokes->count = kept;
}

/* The lines, dots and fillings. It counts the texts in `rods`. */
static Segments ink_that_shows(Arena *arena, const Trace *trace, bool ignores_canvas, Rods *rods)
{
    Figure plan = {.page = page_of_trace(trace), .required = REQUIRE_COLOR | REQUIRE_WIDTH};
    Segments strokes = strokes_of_trace(arena, trace);
    Segments drawn = lines_not_erased(arena, &plan.page, &strokes);
    Segments spots = spots_that_show(arena, &plan.page, &strokes, NULL);
    if (plan.page.has_canvas && !ignores_canvas) {
        cut_to_canvas(&plan.page, &drawn);
        cut_to_canvas(&plan.page, &spots);
    }
    Segments sorted = widest_last(arena, &drawn);
    Segments ink = segments_with_room(arena, sorted.count + spots.count);
    collinear_merge(arena, &plan, &sorted, &ink);
    for (const Segment *spot = spots.items; spot && spot < spots.items + spots.count; spot++) {
        if (stroke_kind(spot) == STROKE_TEXT) {
            if (rods->text_count++ == 0 || spot->mark < rods->first_text)
                rods->first_text = spot->mark;
        } else if (!stroke_erases(&plan.page, spot)) {
            PUSH(arena, &ink, *spot);
        }
    }
    return ink;
}

/* The directions in the drawing that become the model's x, y and z. */
typedef struct {
    Vec3 x, y, z;
    bool is_flat;
} Stance;

static Stance stance_on_plane(Vec3 normal)
{
    Vec3 across = fabs(normal.x) < 0.9 ? (Vec3){1, 0, 0} : (Vec3){0, 0, -1};
    Vec3 x = vec3_unit(vec3_step(across, normal, -vec3_dot(across, normal)));
    return (Stance){x, vec3_cross(normal, x), normal, true};
}

static Stance stance_of(const Segments *ink)
{
    Bounds bounds = segments_bounds(ink);
    double slack = flatness * bounds_diagonal(bounds);
    if (bounds.high.z - bounds.low.z <= slack)
        return stance_on_plane((Vec3){0, 0, 1});
    Vec3 origin = ink->items[0].from;
    Vec3 plane[2] = {{0}};
    plane[0] = vec3_unit(segments_farthest_offset(ink, origin, plane, 0));
    Vec3 across = segments_farthest_offset(ink, origin, plane, 1);
    if (vec3_length(across) <=
        slack) /* It is one straight line, so any plane through it will do. */
        across = vec3_cross(plane[0], (Vec3){1, 0, 0});
    plane[1] = vec3_unit(across);
    if (vec3_length(segments_farthest_offset(ink, origin, plane, 2)) > slack)
        return (Stance){{1, 0, 0}, {0, 0, -1}, {0, 1, 0}, false};
    /* The face that is seen from the front, from above or from the right goes on top. */
    Vec3 normal = vec3_cross(plane[0], plane[1]);
    return stance_on_plane(vec3_scale(normal, vec3_dot(normal, (Vec3){1, 2, 4}) < 0 ? -1 : 1));
}

static Vec3 stance_apply(const Stance *stance, Vec3 point)
{
    return (Vec3){vec3_dot(point, stance->x), vec3_dot(point, stance->y),
                  vec3_dot(point, stance->z)};
}

/* What the pens' widths are multiplied by: below 1 only in a small drawing with no wide pen. */
static double pen_scale(const Segments *ink, const Look *look)
{
    for (size_t i = 0; i < ink->count; i++)
        if (ink->items[i].mark->width > look->pen_width)
            return 1;
    double size = bounds_diagonal(segments_bounds(ink));
    return size > 0 ? lesser(thickest_usual_pen * size / look->pen_width, 1) : 1;
}

/* `radius` is the pen's, in millimetres. */
static Rod rod_of_stroke(const Segment *stroke, const Stance *stance, double step, double radius)
{
    Rod rod = {ROD_LINE,
               vec3_scale(stance_apply(stance, stroke->from), step),
               vec3_scale(stance_apply(stance, stroke->to), step),
               radius,
               stroke_color(stroke),
               stroke->mark};
    double half_height = radius;
    switch (stroke_kind(stroke)) {
    case STROKE_LINE:
    case STROKE_TEXT:
        break;
    case STROKE_DOT:
        rod.kind = ROD_BALL;
        break;
    case STROKE_FILLING:
        rod.kind = ROD_DISC;
        rod.radius = greater(stroke->mark->circle.radius * step, radius);
        half_height = disc_height * radius;
        break;
    }
    if (stance->is_flat)
        rod.from.z = rod.to.z = half_height;
    if (rod.kind == ROD_DISC) {
        Vec3 axis = stance_apply(stance, (Vec3){0, 0, 1});
        rod.from = vec3_step(rod.from, axis, -half_height);
        rod.to = vec3_step(rod.to, axis, half_height);
    }
    return rod;
}

/* In steps. The command for a dot makes it a step wider than the pen, as in a picture. */
static double pen_width(const Mark *mark)
{
    double width = mark->width > 0 ? mark->width : 1;
    return mark->kind == MARK_DOT ? width + 1 : width;
}

Rods rods_of_trace(Arena *arena, const Trace *trace, const RodOptions *options)
{
    Rods rods = {.least_radius = INFINITY, .thinnest_pen = INFINITY};
    Segments ink = ink_that_shows(arena, trace, options->ignores_canvas, &rods);
    if (ink.count == 0)
        return rods;
    Stance stance = stance_of(&ink);
    double pen_step = options->step * pen_scale(&ink, &trace->look);
    double *widths = NEW_ARRAY(arena, double, ink.count);
    double widest = 0;
    for (size_t i = 0; i < ink.count; i++) {
        const Mark *mark = ink.items[i].mark;
        widths[i] = options->thickness > 0 ? options->thickness : pen_step * pen_width(mark);
        widest = greater(widest, widths[i]);
        if (widths[i] < rods.thinnest_pen ||
            (widths[i] == rods.thinnest_pen && mark < rods.thinnest)) {
            rods.thinnest_pen = widths[i];
            rods.thinnest = mark;
        }
    }
    rods.size = options->step * bounds_diagonal(segments_bounds(&ink)) + widest;
    rods.least_radius =
        greater(rods.thinnest_pen / 2, greater(least_radius_share * rods.size, least_radius));
    ARRAY_RESERVE(arena, &rods.list, ink.count);
    for (size_t i = 0; i < ink.count; i++)
        PUSH(arena, &rods.list,
             rod_of_stroke(&ink.items[i], &stance, options->step,
                           greater(widths[i] / 2, rods.least_radius)));
    return rods;
}
