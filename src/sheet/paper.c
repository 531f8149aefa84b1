/* Chooses the scale and the size of paper to draw on, and paints it. Its cells have sides of 5 mm,
 * and the start is on a crossing. The scale is chosen before the paper grows, so that it is the
 * same on a sheet and its key.
 *
 * Isometric paper has three sets of lines, one along each axis as the isometric camera sees it. So
 * a point whose three coordinates are whole cells falls on a crossing. */
#include "sheet/paper.h"

#include "base/number.h"
#include "sheet/pictures.h"

static const double cell_side = 5 * POINTS_PER_MM;
static const double note_size = 8;
static const double note_height = 16;
static const double usual_height = 205;
/* The isometric camera sees a step along any axis this much shorter: the root of 2/3. */
static const double isometric_shortening = 0.816496580927726;
/* From one upright line of isometric paper to the next, in sides of a cell: half the root of 3. */
static const double isometric_pitch = 0.8660254037844386;

enum { LEAST_CELLS = 6 };

typedef struct {
    View *view;
    bool is_isometric;
    double shortening; /* Of a step along a line of the paper. */
    double step;       /* How many the side of a cell stands for. */
} Ruling;

static bool divides_every_line(const Trace *trace, double step)
{
    for (const Mark *mark = trace->marks.items;
         mark && mark < trace->marks.items + trace->marks.count; mark++)
        if (mark->kind == MARK_LINE &&
            fabs(remainder(vec3_distance(mark->from, mark->to), step)) >= 1e-6)
            return false;
    return true;
}

/* How many steps a cell stands for: the smallest round number at which the drawing fits, or one up
 * to three times as large that all its lines are multiples of. */
static double steps_in_cell(const Task *task, Vec2 extent, Vec2 cells)
{
    const ViewOptions *options = &task->render.view;
    if (options->guides.step > 0)
        return options->guides.step;
    if (options->unit > 0)
        return cell_side / options->unit;
    double least = greater(greater(extent.x / (cells.x - 3), extent.y / (cells.y - 4)), 1e-9);
    double step = vec2_length(extent) > 0 ? round_step(least) : 10;
    const double others[] = {step, round_step(1.01 * step), 25, 15, 30};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] >= least && others[i] <= 3 * least &&
            divides_every_line(task->trace, others[i]))
            return others[i];
    return step;
}

/* An even number, so that the middle of the paper is a crossing. */
static double cells_in(double length)
{
    return greater(2 * floor(length / cell_side / 2 + 1e-9), LEAST_CELLS);
}

static Camera isometric_camera(void)
{
    return camera_of_view(text_index("isometric", camera_view_names));
}

/* An item that chose another camera has the paper that its camera sees. */
static bool needs_isometric_paper(const Task *task)
{
    const ViewOptions *options = &task->render.view;
    Camera isometric = isometric_camera();
    bool is_isometric = options->camera_choice == CAMERA_GIVEN &&
                        options->camera.projection == isometric.projection &&
                        vec3_equal(options->camera.outward, isometric.outward) &&
                        vec3_equal(options->camera.up, isometric.up);
    return is_isometric || (options->camera_choice == CAMERA_USUAL && trace_is_solid(task->trace));
}

/* `trace` is the view's own copy, which it changes. */
static Ruling ruling_for(const Task *task, Trace *trace)
{
    Ruling ruling = {.is_isometric = needs_isometric_paper(task), .shortening = 1};
    ViewOptions *options = NEW(task->arena, ViewOptions);
    *options = task->render.view;
    options->fits = true;
    options->shows_turtle = false;
    if (options->guides.paper == PAPER_PLAIN)
        options->guides.paper = PAPER_SQUARED;
    if (ruling.is_isometric) {
        ruling.shortening = isometric_shortening;
        options->guides.paper = PAPER_PLAIN; /* paint_triangles() stands in for it. */
        options->has_background = false;
        options->theme = options->theme == THEME_GREY ? THEME_GREY : THEME_PRINT;
        if (options->camera_choice == CAMERA_USUAL)
            options->camera = isometric_camera();
        options->camera_choice = CAMERA_GIVEN;
        options->camera.taper = options->camera.fade = options->camera.halo = 0;
    }
    trace->has_background = false;
    ruling.view = view_new(task->arena, trace, task->printing->ruler, options);
    PUSH(task->arena, &ruling.view->points, (Vec3){0});
    return ruling;
}

static double nearest_multiple(double value, double step)
{
    return round(value / step) * step;
}

/* Moves the camera by less than a cell, so that the middle of the frame is a crossing. */
static void focus_on_crossing(const Ruling *ruling, Box frame, double zoom)
{
    View *view = ruling->view;
    const Trace *trace = view->scene.trace;
    view_focus(view, frame, zoom);
    Vec3 *target = &view->scene.camera.target;
    Vec3 origin = ruling->is_isometric ? (Vec3){0} : trace->start.position;
    Vec3 own = vec3_add(trace_upright(trace, *target), origin);
    if (ruling->is_isometric) /* Along the line of sight, which changes nothing on the page. */
        own = (Vec3){target->x - target->z, target->y - target->z, 0};
    own =
        (Vec3){nearest_multiple(own.x, ruling->step), nearest_multiple(own.y, ruling->step), own.z};
    *target =
        ruling->is_isometric ? vec3_step(own, (Vec3){1, 1, 1}, target->z) : trace_world(trace, own);
    scene_focus(&view->scene, frame);
}

/* The crossing so many upright lines right of the frame's middle, and so many cells below it. */
static Vec2 crossing(Box frame, int column, int row)
{
    return (Vec2){(frame.left + frame.right) / 2 + cell_side * isometric_pitch * column,
                  (frame.top + frame.bottom) / 2 + cell_side * (row + (column % 2 ? 0.5 : 0))};
}

static void paint_triangles(Picture *block, Box frame, Paper paper)
{
    static const Pen line = {0xCCCCCC, 0.45, CAP_FLAT};
    static const Pen dot = {0x8C8C8C, 1.2, CAP_ROUND};
    int columns = 2 * (int)ceil(box_width(frame) / cell_side / isometric_pitch / 4);
    int rows = (int)ceil(box_height(frame) / cell_side / 2);
    picture_clip(block, frame);
    for (int column = -columns; column <= columns; column++) {
        if (paper != PAPER_DOTTED)
            picture_line(block, crossing(frame, column, -rows - 1), crossing(frame, column, rows),
                         line);
        for (int row = -rows; row <= rows && paper == PAPER_DOTTED; row++)
            picture_line(block, crossing(frame, column, row), crossing(frame, column, row), dot);
    }
    /* A slanted line falls by one cell for every two upright lines that it crosses. */
    for (int row = -rows - columns; row <= rows && paper != PAPER_DOTTED; row++) {
        picture_line(block, crossing(frame, -columns, row), crossing(frame, columns, row + columns),
                     line);
        picture_line(block, crossing(frame, columns, row), crossing(frame, -columns, row + columns),
                     line);
    }
    picture_unclip(block);
}

/* Three short arrows in the lower left corner tell a pupil which way each axis runs. */
static void paint_axes_key(const Task *task, Picture *block, const Lens *lens)
{
    static const char *const names[] = {"x", "y", "z"};
    static const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Vec2 start = {lens->frame.left + 1.7 * cell_side, lens->frame.bottom - 1.3 * cell_side};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        Vec2 way = vec2_unit((Vec2){vec3_dot(axes[i], lens->right), -vec3_dot(axes[i], lens->up)});
        Vec2 tip = vec2_step(start, way, cell_side);
        picture_line(block, start, vec2_step(tip, way, -2), (Pen){COLOR_FAINT, 0.7, CAP_FLAT});
        picture_arrowhead(block, tip, way, 4, COLOR_FAINT);
        picture_centred_label(block, task->printing->ruler,
                              (Label){names[i], vec2_step(tip, way, 5), note_size, COLOR_FAINT});
    }
}

static void paint_paper(const Task *task, const Ruling *ruling, Picture *block, Box frame)
{
    Scene *scene = &ruling->view->scene;
    if (!task->printing->shows_answers)
        scene->trace->marks.count = scene->trace->travels.count = 0;
    Annotations annotations = task->render.annotations;
    annotations.shows_start = true;
    if (ruling->is_isometric) {
        paint_triangles(block, frame, task->render.view.guides.paper);
        paint_axes_key(task, block, &scene->lens);
    }
    annotations_paint(&annotations, ruling->view, block);
    picture_box(block, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.6, CAP_SQUARE});
    const char *note =
        task_phrase(task, SAY(ruling->is_isometric ? MSG_SHEET_TRIANGLE : MSG_SHEET_SQUARE,
                              number_text(task->arena, ruling->step)));
    picture_label(block,
                  (Label){note, {0, frame.bottom + 1.4 * note_size}, note_size, COLOR_FAINT});
}

void add_paper(const Task *task, Lane *lane)
{
    Trace *trace = trace_for_trial(task->arena, task->trace); /* That it is blank is no news. */
    Ruling ruling = ruling_for(task, trace);
    Vec2 extent = vec2_scale(view_extent(ruling.view), 1 / ruling.shortening);
    Vec2 cells = {cells_in(lane->width), cells_in(chosen_height(task, usual_height) - note_height)};
    ruling.step = ruling.view->guides.step = steps_in_cell(task, extent, cells);
    bool is_true_scale = task->render.view.unit > 0 && !ruling.is_isometric;
    double zoom = is_true_scale ? task->render.view.unit : cell_side / ruling.step;
    cells.y = greater(cells.y, 2 * ceil(extent.y * zoom / cell_side / 2 + 1));
    double height = cells.y * cell_side;
    if (!fits_true_scale(task, (Vec2){extent.x * zoom + cell_side, height + note_height},
                         cells.x * cell_side))
        return;
    if (!has_own_height(task))
        cells.y = cells_in(lane_grow(lane, height, task->tallest - note_height));
    Box frame = {0, 0, cells.x * cell_side, cells.y * cell_side};
    focus_on_crossing(&ruling, frame, zoom / ruling.shortening);
    paint_paper(task, &ruling, lane_add(task->arena, lane, frame.bottom + note_height), frame);
}
