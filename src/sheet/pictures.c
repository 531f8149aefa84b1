/* Chooses the size of an item's picture or ruled lines, and paints them. */
#include "sheet/pictures.h"

#include "base/number.h"
#include "draw/crop.h"
#include "sheet/listing.h"

static const double rule_spacing = 8 * POINTS_PER_MM;

/* Heights, in points. */
static const double least_height = 30;
static const double least_fitted_height = 60;
static const double row_of_views_height = 105;
/* The most times wider than high that the cell of a view is. */
static const double widest_view = 1.4;

enum { SPARE_RULES = 2, LEAST_RULES = 4, MOST_USUAL_RULES = 20 };

bool has_own_height(const Task *task)
{
    return task->item->height > 0 || task->render.view.size.y > 0 || task->render.scale != 1;
}

/* In points; zero if the item has no `size`. */
static Vec2 chosen_size(const ViewOptions *options)
{
    return vec2_scale(options->size, options->size_is_in_points ? 1 : POINTS_PER_PIXEL);
}

double chosen_height(const Task *task, double usual)
{
    double height = usual;
    if (task->item->height > 0)
        height = task->item->height;
    else if (task->render.view.size.y > 0)
        height = chosen_size(&task->render.view).y;
    return clamp(height * task->render.scale, least_height, task->tallest);
}

/* As chosen_height(), but where the item chose nothing it grows into the lane, up to `most`. */
static double grown_height(const Task *task, Lane *lane, double usual, double most)
{
    double height = chosen_height(task, usual);
    return has_own_height(task) ? height : lane_grow(lane, height, lesser(most, task->tallest));
}

View *fitted_view(const Task *task, Trace *trace, double margin)
{
    ViewOptions *options = NEW(task->arena, ViewOptions);
    *options = task->render.view;
    options->fits = true;
    options->unit = 0;
    options->margin = margin;
    options->shows_turtle = false;
    return view_new(task->arena, trace, task->printing->ruler, options);
}

bool fits_true_scale(const Task *task, Vec2 needed, double width)
{
    bool is_too_wide = needed.x > width;
    if (!is_too_wide && needed.y <= task->tallest)
        return true;
    double wanted = is_too_wide ? needed.x : needed.y;
    double room = is_too_wide ? width : task->tallest;
    task_fail(task, STATUS_USAGE,
              SAY(task->render.view.unit > 0 ? MSG_ITEM_TOO_LARGE : MSG_ITEM_SIZE_TOO_LARGE,
                  task_number(task), number_text(task->arena, ceil(wanted / POINTS_PER_MM)),
                  number_text(task->arena, floor(room / POINTS_PER_MM))));
    return false;
}

/* The views stay close together in the middle of the lane, so that the eye can line them up. */
void add_views(const Task *task, Lane *lane)
{
    ViewOptions *options = NEW(task->arena, ViewOptions);
    *options = task->render.view;
    options->margin += GAP;
    Vec2 grid = views_grid(options);
    double at_full_width = lane->width * grid.y / grid.x;
    Vec2 size = {0};
    if (options->size_is_in_points) {
        size = views_size(view_new(task->arena, task->trace, task->printing->ruler, options));
        if (!fits_true_scale(task, size, lane->width))
            return;
    } else {
        size.y = grown_height(task, lane, lesser(at_full_width, grid.y * row_of_views_height),
                              at_full_width);
        size.x = lesser(lane->width, widest_view * size.y / grid.y * grid.x);
    }
    double left = (lane->width - size.x) / 2;
    annotations_paint_views(&task->render.annotations, lane_add(task->arena, lane, size.y),
                            task->trace, task->printing->ruler, options,
                            (Box){left, 0, left + size.x, size.y});
}

/* Returns 0 after reporting that a picture at true scale does not fit. */
static double picture_height(const Task *task, Lane *lane, const View *view, double usual_height)
{
    const ViewOptions *options = view->options;
    Vec2 extent = view_extent(view);
    double around = 2 * (view_label_room(view, extent) + options->margin);
    if (options->unit > 0) {
        Vec2 size = {extent.x * options->unit + around, extent.y * options->unit + around};
        if (!fits_true_scale(task, size, lane->width))
            return 0;
        return greater(size.y, lesser(task->item->height, task->tallest));
    }
    double at_full_width =
        extent.x > 0 ? (lane->width - around) * extent.y / extent.x + around : INFINITY;
    double usual = clamp(at_full_width, least_fitted_height, usual_height + around);
    return grown_height(task, lane, usual, at_full_width);
}

/* A size on paper is kept exactly, and is refused if the lane has no room for it. Returns zero
 * after reporting that. */
static Vec2 focus_picture(const Task *task, Lane *lane, View *view, double usual_height)
{
    const ViewOptions *options = view->options;
    Vec2 size = vec2_scale(chosen_size(options), task->render.scale);
    if (options->crops) {
        Vec2 room = {size.x, options->size_is_one_number ? INFINITY : size.y};
        if (!options->size_is_in_points) {
            double height = size.x > 0 ? room.y : picture_height(task, lane, view, usual_height);
            room = (Vec2){size.x > 0 ? lesser(size.x, lane->width) : lane->width,
                          lesser(height, task->tallest)};
        }
        size = room.y > 0 ? crop_focus(task->arena, view, &task->render.annotations, room) : room;
    } else {
        if (!options->size_is_in_points)
            size = (Vec2){lane->width, picture_height(task, lane, view, usual_height)};
        if (size.y > 0)
            view_focus(view, (Box){0, 0, size.x, size.y}, 0);
    }
    bool is_exact = options->size_is_in_points || (options->crops && options->unit > 0);
    return size.y == 0 || !is_exact || fits_true_scale(task, size, lane->width) ? size : (Vec2){0};
}

Labelling add_picture(const Task *task, Lane *lane, double usual_height)
{
    View *view = view_new(task->arena, task->trace, task->printing->ruler, &task->render.view);
    annotations_make_room(task->arena, &task->render.annotations, view);
    double height = focus_picture(task, lane, view, usual_height).y;
    if (height == 0)
        return (Labelling){0};
    Picture *block = lane_add(task->arena, lane, height);
    return annotations_paint(&task->render.annotations, view, block);
}

/* A few more than the program has lines, and enough to reach as far down as what is beside them. */
static size_t rule_count(const Task *task, Lane *lane, double beside)
{
    if (task->item->height > 0)
        return (size_t)(task->item->height / rule_spacing);
    Lane listing = {0, lane->width};
    if (task->listed)
        add_listing(task, &listing, &(Listing){task->listed});
    double usual = clamp((double)listing.blocks.count + SPARE_RULES, LEAST_RULES, MOST_USUAL_RULES);
    double height = greater(beside, lane_grow(lane, usual * rule_spacing, INFINITY));
    return (size_t)(height / rule_spacing + 1e-9);
}

void add_ruled_lines(const Task *task, Lane *lane, double beside)
{
    for (size_t count = rule_count(task, lane, beside); count > 0; count--)
        picture_line(lane_add(task->arena, lane, rule_spacing), (Vec2){0, rule_spacing - 1},
                     (Vec2){lane->width, rule_spacing - 1}, (Pen){COLOR_RULE, 0.5, CAP_FLAT});
}
