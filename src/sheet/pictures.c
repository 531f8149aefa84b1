/* The picture of an item, and the paper to draw it on. */
#include "sheet/blocks.h"

#include "base/number.h"

static const double square_side = 5 * POINTS_PER_MM;
static const double note_size = 8;

static double chosen_height(const Task *task, double usual)
{
    const ViewOptions *view = &task->render.view;
    double height = task->item->height > 0 ? task->item->height
                    : view->size.y > 0     ? 0.75 * view->size.y
                                           : usual;
    return clamp(height * task->render.scale, 30, task->tallest);
}

static bool fits_true_scale(const Task *task, Vec2 needed, double width)
{
    bool is_too_wide = needed.x > width;
    if (is_too_wide || needed.y > task->tallest)
        task_fail(
            task, STATUS_USAGE,
            SAY(MSG_ITEM_TOO_LARGE, count_text(task->arena, task->item->number),
                number_text(task->arena, ceil((is_too_wide ? needed.x : needed.y) / POINTS_PER_MM)),
                number_text(task->arena,
                            floor((is_too_wide ? width : task->tallest) / POINTS_PER_MM))));
    return !is_too_wide && needed.y <= task->tallest;
}

void add_picture(const Task *task, Lane *lane)
{
    const Ruler *ruler = task->printing->ruler;
    ViewOptions *options = NEW(task->arena, ViewOptions);
    *options = task->render.view;
    if (options->view_count > 0) {
        options->margin += GAP;
        Picture *block = lane_add(task->arena, lane,
                                  chosen_height(task, lane->width > 400 && options->view_count <= 4
                                                          ? 150
                                                          : lesser(lane->width, 300)));
        views_paint(block, task->trace, ruler, options, (Box){0, 0, lane->width, block->size.y});
        return;
    }
    View *view = view_new(task->arena, task->trace, ruler, options);
    annotations_make_room(task->arena, &task->render.annotations, view);
    Vec2 extent = view_extent(view);
    double around = 2 * (view->overhang * options->weight + options->margin);
    Vec2 true_size = {extent.x * options->unit + around, extent.y * options->unit + around};
    if (options->unit > 0 && !fits_true_scale(task, true_size, lane->width))
        return;
    double in_proportion =
        extent.x > 0 ? (lane->width - around) * extent.y / extent.x + around : INFINITY;
    double height = options->unit > 0
                        ? greater(true_size.y, lesser(task->item->height, task->tallest))
                        : chosen_height(task, clamp(in_proportion, 60, 130 + around));
    Picture *block = lane_add(task->arena, lane, height);
    view_focus(view, (Box){0, 0, lane->width, height}, 0);
    view_paint(view, block);
    annotations_paint(&task->render.annotations, &view->scene);
}

/* The smallest step at which the drawing fits; or, not far above, one that its lines are multiples
 * of. */
static double step_for(const Task *task, Vec2 extent, Vec2 squares)
{
    double least = greater(greater(extent.x / (squares.x - 3), extent.y / (squares.y - 4)), 1e-9);
    double step = vec2_length(extent) > 0 ? round_step(least) : 10;
    const double others[] = {step, round_step(1.01 * step), 25, 15, 30};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        bool divides = others[i] >= least && others[i] <= 3 * least;
        for (size_t j = 0; j < task->trace->marks.count && divides; j++) {
            const Mark *mark = &task->trace->marks.items[j];
            divides = mark->kind != MARK_LINE ||
                      fabs(remainder(vec3_distance(mark->from, mark->to), others[i])) < 1e-6;
        }
        if (divides)
            return others[i];
    }
    return step;
}

/* The paper is whole squares of 5 mm, with the start on a crossing. The answer key has the drawing.
 */
void add_paper(const Task *task, Lane *lane)
{
    ViewOptions *options = NEW(task->arena, ViewOptions);
    Trace *trace = NEW(task->arena, Trace);
    *options = task->render.view;
    *trace = *task->trace;
    options->fits = true;
    options->guides.paper =
        options->guides.paper == PAPER_PLAIN ? PAPER_SQUARED : options->guides.paper;
    options->shows_turtle = trace->has_background = false;
    View *view = view_new(task->arena, trace, task->printing->ruler, options);
    PUSH(task->arena, &view->points, (Vec3){0});
    Vec2 extent = view_extent(view);
    Vec2 squares = {
        greater(2 * floor(lane->width / square_side / 2), 6),
        greater(2 * floor((chosen_height(task, 205) - 2 * note_size) / square_side / 2), 6)};
    double step = options->guides.step > 0 ? options->guides.step
                  : options->unit > 0      ? square_side / options->unit
                                           : step_for(task, extent, squares);
    double zoom = options->unit > 0 ? options->unit : square_side / step;
    squares.y = greater(squares.y, 2 * ceil(extent.y * zoom / square_side / 2 + 1));
    if (!fits_true_scale(
            task, (Vec2){extent.x * zoom + square_side, squares.y * square_side + 2 * note_size},
            squares.x * square_side))
        return;
    Box frame = {0, 0, squares.x * square_side, squares.y * square_side};
    Picture *block = lane_add(task->arena, lane, frame.bottom + 2 * note_size);
    view->guides.step = step;
    view_focus(view, frame, zoom);
    Vec3 *target = &view->scene.camera.target;
    Vec3 own = vec3_add(trace_upright(trace, *target), trace->start.position);
    *target =
        trace_world(trace, (Vec3){round(own.x / step) * step, round(own.y / step) * step, own.z});
    scene_focus(&view->scene, frame);
    Annotations annotations = task->render.annotations;
    trace->diagnostics = (Diagnostics){task->arena}; /* That it is blank is no news. */
    if (!task->printing->shows_answers)
        trace->marks.count = trace->travels.count = 0;
    annotations.shows_start = true;
    view_paint(view, block);
    annotations_paint(&annotations, &view->scene);
    picture_box(block, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.6, CAP_SQUARE});
    const char *note = message_render(task->arena, task->printing->sheet->language,
                                      SAY(MSG_SHEET_SQUARE, number_text(task->arena, step)));
    picture_label(block,
                  (Label){note, {0, frame.bottom + 1.4 * note_size}, note_size, COLOR_FAINT});
}
