/* Chooses a grid for the panels, and paints each under its caption. */
#include "sheet/panels.h"

#include "sheet/pictures.h"

static const double caption_size = 9.5;
static const double caption_height = 15;
static const double least_side = 30;
/* Of the height of one panel. */
static const double most_growth = 1.6;
static const double margin = 8;
/* Less room for labels than a picture usually keeps, since a panel is small. */
static const double overhang_for_labels = 40;
static const double overhang_for_start = 16;

enum { COLOR_ANSWER = 0x12854A };

typedef struct {
    size_t columns;
    Vec2 cell;
    double height; /* Of all its rows, with their captions. */
} PanelGrid;

Color answer_color(const Task *task)
{
    return task->render.view.theme == THEME_GREY ? COLOR_BLACK : COLOR_ANSWER;
}

/* Every row is full, and no cell is higher than it is wide. */
static PanelGrid grid_within(size_t count, Vec2 room, double highest)
{
    PanelGrid best = {.columns = 1};
    for (size_t columns = count; columns > 0; columns--) {
        size_t rows = count / columns;
        double width = (room.x + GAP) / (double)columns - GAP;
        double height = lesser((room.y + GAP) / (double)rows - GAP - caption_height, highest);
        Vec2 cell = {width, greater(lesser(width, height), least_side)};
        if (count % columns == 0 && cell.y > best.cell.y + 1e-6)
            best = (PanelGrid){columns, cell, (double)rows * (cell.y + caption_height + GAP) - GAP};
    }
    return best;
}

static View *panel_view(const Task *task, Trace *trace)
{
    const Annotations *annotations = &task->render.annotations;
    bool has_labels = annotations_have_labels(annotations);
    View *view = fitted_view(task, trace, margin);
    annotations_make_room(task->arena, annotations, view);
    view->overhang = lesser(view->overhang, has_labels ? overhang_for_labels : overhang_for_start);
    if (view->scene.is_solid)
        view->scene.camera = fitted_view(task, task->trace, margin)->scene.camera;
    return view;
}

/* Returns how many labels the annotations added. */
static size_t paint_panel(const Task *task, Picture *row, const Panel *panel, View *view)
{
    Box frame = view->scene.lens.frame;
    view->scene.trace->diagnostics.language = task->printing->sheet->language;
    size_t added = annotations_paint(&task->render.annotations, view, row).count;
    Pen pen = {COLOR_RULE, 0.5, CAP_SQUARE};
    if (panel->is_marked)
        pen = (Pen){answer_color(task), 2.5, CAP_SQUARE};
    picture_box(row, frame, COLOR_NONE, pen);
    picture_label(row,
                  (Label){panel->caption, {frame.left, caption_size}, caption_size, COLOR_TEXT});
    return added;
}

size_t add_panels(const Task *task, Lane *lane, Panels panels, PanelScale scale,
                  double usual_height)
{
    Vec2 room = {lane->width, chosen_height(task, usual_height)};
    PanelGrid grid = grid_within(panels.count, room, INFINITY);
    if (lane->spare > 0 && !has_own_height(task)) {
        room.y = lesser(grid.height + lane->spare, task->tallest);
        grid = grid_within(panels.count, room, most_growth * grid.cell.y);
    }
    View *views[MOST_PANELS];
    double zoom = INFINITY;
    for (size_t i = 0; i < panels.count; i++) {
        views[i] = panel_view(task, panels.items[i].trace);
        View trial = *views[i];
        view_focus(&trial, (Box){0, 0, grid.cell.x, grid.cell.y}, 0);
        zoom = lesser(zoom, trial.scene.lens.zoom);
    }
    size_t most_labels = 0;
    for (size_t i = 0; i < panels.count; i++) {
        size_t column = i % grid.columns;
        if (column == 0 && i > 0)
            lane_add(task->arena, lane, GAP);
        if (column == 0)
            lane_add(task->arena, lane, caption_height + grid.cell.y);
        Picture *row = LAST(&lane->blocks);
        double left = (double)column * (grid.cell.x + GAP);
        view_focus(views[i], (Box){left, caption_height, left + grid.cell.x, row->size.y},
                   scale == SCALE_SHARED ? zoom : 0);
        size_t labels = paint_panel(task, row, &panels.items[i], views[i]);
        most_labels = labels > most_labels ? labels : most_labels;
    }
    return most_labels;
}
