/* Grids and numbered axes.
 *
 * A camera that looks straight along an axis gets flat paper, which covers the whole frame. Any
 * other gets a grid in space, a little larger than the drawing. The step is 1, 2 or 5 times a power
 * of ten, and the number of lines is bounded whatever the size of the drawing. */
#include "view/guides.h"

#include "base/maths.h"
#include "base/number.h"
#include "base/unicode.h"

enum { MOST_GRID_LINES = 400 };

static const char *const axis_names[] = {"x", "y", "z"};
static const Vec3 axis_directions[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

double scene_print_size(const Scene *scene)
{
    if (scene->ink.font_size > 0)
        return scene->ink.font_size;
    return USUAL_PRINT_SIZE * greater(scene->ink.weight, 0.5);
}

bool scene_has_light_paper(const Scene *scene)
{
    static const double darkest_light_paper = 0.4;
    return color_lightness(scene->ink.paper) > darkest_light_paper;
}

Color scene_grey(const Scene *scene, double strength)
{
    return color_blend(scene->ink.paper, scene_has_light_paper(scene) ? COLOR_BLACK : COLOR_WHITE,
                       strength);
}

static double along(Vec3 point, int axis)
{
    return vec3_dot(point, axis_directions[axis]);
}

static Vec3 with_coordinate(Vec3 point, int axis, double value)
{
    return vec3_step(point, axis_directions[axis], value - along(point, axis));
}

static Vec3 own_coordinates(const Trace *trace, Vec3 world)
{
    return vec3_add(trace_upright(trace, world), trace->start.position);
}

double round_step(double least)
{
    static const double factors[] = {1, 2, 5};
    double power = maths_power(10, floor(maths_log10(least)));
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        if (least <= factors[i] * power)
            return factors[i] * power;
    return 10 * power;
}

/* The axis that the camera looks straight along, which makes the guides flat paper; or -1. */
static int facing_axis(const Camera *camera)
{
    bool is_square_on =
        camera->projection == PROJECTION_ORTHOGRAPHIC && vec3_reach(vec3_unit(camera->up)) == 1;
    for (int axis = 0; axis < 3 && is_square_on; axis++)
        if (fabs(along(camera->outward, axis)) == 1)
            return axis;
    return -1;
}

/* In space the grid is the floor under a solid, and the plane of a flat drawing. */
static int grid_normal(bool is_solid)
{
    return is_solid ? 1 : 2;
}

static double space_step(const Guides *guides)
{
    double size = vec3_reach(vec3_subtract(guides->high, guides->low));
    return guides->step > size / MOST_GRID_LINES ? guides->step : round_step(size / 10);
}

static double axis_end(const Guides *guides, int axis)
{
    return along(guides->high, axis) + 0.12 * vec3_reach(vec3_subtract(guides->high, guides->low));
}

/* The corners of the grid, and the ends of the axes. */
static void add_guide_points(Arena *arena, const Guides *guides, const Trace *trace, int normal,
                             Points *points)
{
    for (int corner = 0; corner < 8 && guides->paper != PAPER_PLAIN; corner++) {
        Vec3 point = guides->low;
        for (int axis = 0; axis < 3; axis++)
            if (axis != normal && corner >> axis & 1)
                point = with_coordinate(point, axis, along(guides->high, axis));
        PUSH(arena, points, trace_world(trace, point));
    }
    for (int axis = 0; axis < 3 && guides->has_axes; axis++) {
        PUSH(arena, points,
             trace_world(trace, vec3_scale(axis_directions[axis], axis_end(guides, axis))));
        PUSH(arena, points,
             trace_world(trace, vec3_scale(axis_directions[axis], along(guides->low, axis))));
    }
}

void guides_plan(Arena *arena, Guides *guides, const Trace *trace, const Camera *camera,
                 Points *points)
{
    if (!guides->has_axes && guides->paper == PAPER_PLAIN)
        return;
    if (guides->has_axes || points->count == 0)
        PUSH(arena, points, trace_world(trace, (Vec3){0}));
    if (facing_axis(camera) >= 0)
        return;
    Vec3 low = own_coordinates(trace, points->items[0]);
    Vec3 high = low;
    for (size_t i = 1; i < points->count; i++) {
        low = vec3_lesser(low, own_coordinates(trace, points->items[i]));
        high = vec3_greater(high, own_coordinates(trace, points->items[i]));
    }
    guides->low = low;
    guides->high = vec3_reach(vec3_subtract(high, low)) > 1e-9 * vec3_reach(high)
                       ? high
                       : vec3_step(high, (Vec3){1, 1, 1}, greater(100, vec3_reach(high)));
    guides->step = space_step(guides);
    int normal = grid_normal(trace_is_solid(trace));
    for (int axis = 0; axis < 3 && guides->paper != PAPER_PLAIN; axis++) {
        if (axis == normal)
            continue;
        guides->low = with_coordinate(
            guides->low, axis, (ceil(along(low, axis) / guides->step - 1e-6) - 1) * guides->step);
        guides->high = with_coordinate(
            guides->high, axis,
            (floor(along(guides->high, axis) / guides->step + 1e-6) + 1) * guides->step);
    }
    add_guide_points(arena, guides, trace, normal, points);
}

/* The guides as they are painted. On flat paper they cover the frame. */
typedef struct {
    Vec3 low, high;
    Vec3 origin; /* Where the axes meet: at the edge of the paper if 0 is not on it. */
    int normal;
    bool is_flat;
    double step;
} Layout;

static Layout layout_of(const Scene *scene, const Guides *guides)
{
    const Lens *lens = &scene->lens;
    int facing = facing_axis(&scene->camera);
    if (facing < 0)
        return (Layout){guides->low, guides->high, {0}, grid_normal(scene->is_solid),
                        false,       guides->step};
    Vec3 half = vec3_add(vec3_scale(lens->right, box_width(lens->frame) / 2 / lens->zoom),
                         vec3_scale(lens->up, box_height(lens->frame) / 2 / lens->zoom));
    Vec3 one = own_coordinates(scene->trace, vec3_add(lens->target, half));
    Vec3 other = own_coordinates(scene->trace, vec3_subtract(lens->target, half));
    Layout layout = {
        vec3_lesser(one, other), vec3_greater(one, other), {0}, facing, true, guides->step};
    layout.origin = vec3_lesser(vec3_greater(layout.origin, layout.low), layout.high);
    if (layout.step * lens->zoom < 2 || vec3_reach(half) / layout.step > MOST_GRID_LINES)
        layout.step = round_step(greater(14 * scene->ink.weight, 8) / lens->zoom);
    return layout;
}

static bool guide_stroke(const Scene *scene, Vec3 from, Vec3 to, Stroke *stroke)
{
    return lens_clip_line(&scene->lens, trace_world(scene->trace, from),
                          trace_world(scene->trace, to), 1e-6, stroke);
}

static bool guide_point(const Scene *scene, Vec3 point, Vec2 *page)
{
    return lens_project(&scene->lens, trace_world(scene->trace, point), page) &&
           box_contains(box_grow(scene->lens.frame, 1e-6), *page);
}

/* The multiples of `step` that a layout holds along an axis. */
typedef struct {
    double first;
    int count;
} Multiples;

static Multiples multiples_of(const Layout *layout, int axis, double step)
{
    double first = ceil(along(layout->low, axis) / step - 1e-9);
    return (Multiples){first, (int)clamp(floor(along(layout->high, axis) / step + 1e-9) - first + 1,
                                         0, 2 * MOST_GRID_LINES + 4)};
}

static void paint_grid(const Scene *scene, const Layout *layout, Paper paper)
{
    double weight = scene->ink.weight;
    for (int turn = 0; turn < (paper == PAPER_DOTTED ? 1 : 2); turn++) {
        int axis = (layout->normal + 1 + turn) % 3;
        int other = (layout->normal + 2 - turn) % 3;
        Multiples lines = multiples_of(layout, axis, layout->step);
        Multiples dots = multiples_of(layout, other, layout->step);
        for (int i = 0; i < lines.count; i++) {
            Vec3 from = with_coordinate(layout->low, axis, (lines.first + i) * layout->step);
            bool is_major = layout->is_flat && fmod(lines.first + i, 5) == 0;
            Stroke stroke;
            Vec2 dot;
            if (paper == PAPER_SQUARED &&
                guide_stroke(scene, from, with_coordinate(from, other, along(layout->high, other)),
                             &stroke))
                picture_line(
                    scene->picture, stroke.from, stroke.to,
                    (Pen){scene_grey(scene, is_major ? 0.3 : 0.16), 0.8 * weight, CAP_FLAT});
            for (int j = 0; paper == PAPER_DOTTED && j < dots.count; j++)
                if (guide_point(
                        scene, with_coordinate(from, other, (dots.first + j) * layout->step), &dot))
                    picture_line(scene->picture, dot, dot,
                                 (Pen){scene_grey(scene, 0.45), 2.2 * weight, CAP_ROUND});
        }
    }
}

static bool axis_stroke(const Scene *scene, const Guides *guides, const Layout *layout, int axis,
                        Stroke *stroke)
{
    double end = layout->is_flat ? along(layout->high, axis) : axis_end(guides, axis);
    *stroke = (Stroke){.width = (float)(1.1 * scene->ink.weight), .color = scene_grey(scene, 0.6)};
    return guide_stroke(scene, with_coordinate(layout->origin, axis, along(layout->low, axis)),
                        with_coordinate(layout->origin, axis, end), stroke) &&
           stroke_length(stroke) > 2 * scene_print_size(scene);
}

/* Keeps a label inside the frame by putting it on the other side of its axis. Returns its box. */
static Box label_beside(const Scene *scene, Vec2 point, Vec2 side, Label label)
{
    Vec2 half = {scene->ruler->width(scene->ruler->fonts, FONT_SANS, label.text) * label.size / 2,
                 label.size / 2};
    double offset = fabs(side.x) * half.x + fabs(side.y) * half.y + 0.45 * label.size;
    Box frame = scene->lens.frame;
    Box room = {frame.left + half.x, frame.top + half.y, frame.right - half.x,
                frame.bottom - half.y};
    label.at = vec2_step(point, side,
                         box_contains(room, vec2_step(point, side, offset)) ? offset : -offset);
    if (box_contains(room, label.at))
        picture_centred_label(scene->picture, scene->ruler, label);
    return (Box){label.at.x - half.x, label.at.y - half.y, label.at.x + half.x,
                 label.at.y + half.y};
}

/* The band along an axis that holds the box of one of its numbers, which stands beside `at`. */
static Stroke band_of_number(const Stroke *axis, Vec2 at, Vec2 side, Box number)
{
    Vec2 offset = vec2_subtract(box_centre(number), at);
    double width = fabs(side.x) * box_width(number) + fabs(side.y) * box_height(number);
    return (Stroke){vec2_add(axis->from, offset), vec2_add(axis->to, offset),
                    .width = (float)width};
}

/* Numbers go below an axis that runs across the page, and left of one that runs up it. */
static Vec2 numbered_side(Vec2 direction)
{
    Vec2 side = vec2_perpendicular(direction);
    return side.y - side.x > 0 ? side : vec2_scale(side, -1);
}

static void number_axis(Scene *scene, const Layout *layout, int axis, const Stroke *stroke)
{
    double size = scene_print_size(scene) * 0.85;
    Vec2 side = numbered_side(vec2_unit(vec2_subtract(stroke->to, stroke->from)));
    double span = along(layout->high, axis) - along(layout->low, axis);
    double digits = (double)unicode_length(number_text(
        scene->picture->arena, -round(vec3_reach(layout->high) + vec3_reach(layout->low))));
    double room = size * (2.4 + 0.45 * digits * fabs(side.y));
    double step =
        layout->step * round_step(greater(room * span / stroke_length(stroke) / layout->step, 1));
    if (layout->is_flat && step == 2 * layout->step && span / layout->step > 15)
        step = 5 * layout->step; /* On the darker lines. */
    Multiples ticks = multiples_of(layout, axis, step);
    Stroke widest = {0};
    for (int i = 0; i < ticks.count; i++) {
        double value = (ticks.first + i) * step;
        Vec2 at;
        if (value == along(layout->origin, axis) ||
            !guide_point(scene, with_coordinate(layout->origin, axis, value), &at) ||
            vec2_distance(at, stroke->to) < 2.2 * size)
            continue;
        picture_line(scene->picture, vec2_step(at, side, -size / 4), vec2_step(at, side, size / 4),
                     (Pen){stroke->color, stroke->width, CAP_FLAT});
        Box number = label_beside(scene, at, side,
                                  (Label){number_text(scene->picture->arena, value), .size = size,
                                          .color = scene_grey(scene, 0.65)});
        Stroke band = band_of_number(stroke, at, side, number);
        widest = band.width > widest.width ? band : widest;
    }
    if (widest.width > 0)
        PUSH(scene->picture->arena, &scene->number_bands, widest);
}

void guides_paint_under(Scene *scene, const Guides *guides)
{
    scene->number_bands = (Strokes){0};
    if (!guides->has_axes && guides->paper == PAPER_PLAIN)
        return;
    Layout layout = layout_of(scene, guides);
    if (guides->paper != PAPER_PLAIN)
        paint_grid(scene, &layout, guides->paper);
    for (int axis = 0; axis < 3 && guides->has_axes; axis++) {
        Stroke stroke;
        if (!axis_stroke(scene, guides, &layout, axis, &stroke))
            continue;
        number_axis(scene, &layout, axis, &stroke);
        if (scene->is_solid && !layout.is_flat)
            PUSH(scene->picture->arena, &scene->guides, stroke);
        else
            picture_line(scene->picture, stroke.from, stroke.to,
                         (Pen){stroke.color, stroke.width, CAP_FLAT});
    }
}

void guides_paint_over(const Scene *scene, const Guides *guides)
{
    if (!guides->has_axes)
        return;
    Layout layout = layout_of(scene, guides);
    double size = scene_print_size(scene);
    for (int axis = 0; axis < 3; axis++) {
        Stroke stroke;
        if (!axis_stroke(scene, guides, &layout, axis, &stroke))
            continue;
        Vec2 direction = vec2_unit(vec2_subtract(stroke.to, stroke.from));
        picture_arrowhead(scene->picture, stroke.to, direction, 0.8 * size, stroke.color);
        label_beside(
            scene, vec2_step(stroke.to, direction, -0.8 * size), numbered_side(direction),
            (Label){axis_names[axis], .size = 1.15 * size, .color = scene_grey(scene, 0.85)});
    }
}
