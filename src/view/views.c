/* Several views of one drawing on one page.
 *
 * The six views from the sides stand as the faces of a box do when it is unfolded round its front:
 * the top above, the right on the right. All have one scale and the middle of the drawing in the
 * middle of their cells, so a corner lies on one line through neighbouring views. */
#include "view/hidden.h"
#include "view/view.h"
#include "view/visibility.h"

enum { NET_COLUMNS = 4, NET_ROWS = 3 };
_Static_assert(MOST_VIEWS <= NET_COLUMNS * NET_ROWS, "Every view needs a cell");

typedef struct {
    int column, row;
} Cell;

static const struct {
    MessageId title;
    bool is_in_net;
    Cell cell;
} named_views[] = {
    [VIEW_FRONT] = {MSG_VIEW_FRONT, true, {1, 1}}, [VIEW_BACK] = {MSG_VIEW_BACK, true, {3, 1}},
    [VIEW_LEFT] = {MSG_VIEW_LEFT, true, {0, 1}},   [VIEW_RIGHT] = {MSG_VIEW_RIGHT, true, {2, 1}},
    [VIEW_TOP] = {MSG_VIEW_TOP, true, {1, 0}},     [VIEW_BOTTOM] = {MSG_VIEW_BOTTOM, true, {1, 2}},
    [VIEW_ISOMETRIC] = {MSG_VIEW_ISOMETRIC},       [VIEW_SCHOOL] = {MSG_VIEW_SCHOOL},
};

typedef struct {
    Cell cells[MOST_VIEWS];
    bool is_placed[MOST_VIEWS];
    int columns, rows;
} Net;

static bool net_is_free(const Net *net, Cell cell)
{
    for (size_t i = 0; i < MOST_VIEWS; i++)
        if (net->is_placed[i] && net->cells[i].column == cell.column &&
            net->cells[i].row == cell.row)
            return false;
    return true;
}

/* Takes out the rows and columns that have no view. */
static void net_close_up(Net *net)
{
    unsigned columns = 0;
    unsigned rows = 0;
    for (size_t i = 0; i < MOST_VIEWS; i++) {
        columns |= (unsigned)net->is_placed[i] << net->cells[i].column;
        rows |= (unsigned)net->is_placed[i] << net->cells[i].row;
    }
    for (Cell *cell = net->cells; cell < net->cells + MOST_VIEWS; cell++)
        *cell = (Cell){__builtin_popcount(columns & ((1U << cell->column) - 1)),
                       __builtin_popcount(rows & ((1U << cell->row) - 1))};
    net->columns = __builtin_popcount(columns);
    net->rows = rows ? __builtin_popcount(rows) : 1;
}

/* The first free one, column by column. If there is none, a column is added. */
static Cell net_free_cell(Net *net)
{
    for (int i = 0;; i++) {
        Cell cell = {i / net->rows, i % net->rows};
        net->columns += cell.column == net->columns;
        if (net_is_free(net, cell))
            return cell;
    }
}

static Net net_of(const ViewOptions *options)
{
    Net net = {0};
    for (size_t i = 0; i < options->view_count; i++) {
        net.cells[i] = named_views[options->views[i]].cell;
        net.is_placed[i] =
            named_views[options->views[i]].is_in_net && net_is_free(&net, net.cells[i]);
    }
    net_close_up(&net);
    for (size_t i = 0; i < options->view_count; i++) {
        if (!net.is_placed[i])
            net.cells[i] = net_free_cell(&net);
        net.is_placed[i] = true;
    }
    return net;
}

Vec2 views_grid(const ViewOptions *options)
{
    Net net = net_of(options);
    return (Vec2){net.columns, net.rows};
}

static ViewOptions options_of_view(const ViewOptions *options, size_t index)
{
    ViewOptions own = *options;
    const Camera *given = &options->camera;
    own.camera_choice = CAMERA_GIVEN;
    own.camera = camera_of_view(options->views[index]);
    if (options->camera_choice == CAMERA_GIVEN) {
        own.camera.fade = given->fade == AUTOMATIC ? own.camera.fade : given->fade;
        own.camera.halo = given->halo == AUTOMATIC ? own.camera.halo : given->halo;
        own.camera.hidden = given->hidden == HIDDEN_SHOWN ? own.camera.hidden : given->hidden;
        own.camera.shades_faces = given->shades_faces;
    }
    return own;
}

/* The width of the widest view and the height of the highest, in steps. */
static Vec2 largest_extent(const View *view)
{
    Vec2 largest = {0};
    for (size_t i = 0; i < view->options->view_count; i++) {
        View turned = *view;
        turned.scene.camera = camera_of_view(view->options->views[i]);
        Vec2 extent = view_extent(&turned);
        largest = (Vec2){greater(largest.x, extent.x), greater(largest.y, extent.y)};
    }
    return largest;
}

static double title_size_for(const ViewOptions *options, Vec2 cell)
{
    return options->font_size > 0 ? options->font_size
                                  : clamp(lesser(cell.x, cell.y) / 22, 8.5, 60);
}

Vec2 views_size(const View *view)
{
    static const double usual_side = 400; /* Of a cell, in pixels. A view alone has twice that. */
    const ViewOptions *options = view->options;
    Vec2 grid = views_grid(options);
    Vec2 size = options->size.x > 0
                    ? options->size
                    : vec2_scale(grid, usual_side * (options->view_count == 1 ? 2 : 1));
    Vec2 extent = largest_extent(view);
    if (!options->crops || extent.x == 0)
        return size;
    Vec2 cell = {size.x / grid.x, size.x / grid.x};
    double around = 2 * (view_margin(view, cell) + view_label_room(view, cell));
    double zoom = options->unit > 0 ? options->unit : greater(cell.x - around, 0) / extent.x;
    double height = grid.y * ceil(extent.y * zoom + around + 2 * title_size_for(options, cell));
    return (Vec2){size.x, options->size.x == 0 || options->size_is_one_number
                              ? height
                              : lesser(height, size.y)};
}

void views_paint(Picture *picture, Trace *trace, const Ruler *ruler, const ViewOptions *options,
                 Box frame, ViewPainter *painter)
{
    size_t count = options->view_count;
    Net net = net_of(options);
    Vec2 cell = {box_width(frame) / net.columns, box_height(frame) / net.rows};
    double title_size = title_size_for(options, cell);
    ViewOptions each[MOST_VIEWS];
    View *views[MOST_VIEWS];
    Box frames[MOST_VIEWS];
    double zoom = INFINITY;
    for (size_t i = 0; i < count; i++) {
        Vec2 corner = {frame.left + cell.x * net.cells[i].column,
                       frame.top + cell.y * net.cells[i].row};
        frames[i] =
            (Box){corner.x, corner.y, corner.x + cell.x, corner.y + cell.y - 2 * title_size};
        if (options->guides.has_axes || options->guides.paper != PAPER_PLAIN)
            frames[i] = box_grow(frames[i], -title_size / 2);
        each[i] = options_of_view(options, i);
        views[i] = view_new(picture->arena, trace, ruler, &each[i]);
        if (painter)
            painter->make_room(painter, picture->arena, views[i]);
        View trial = *views[i];
        view_focus(&trial, frames[i], 0);
        if (vec2_length(view_extent(&trial)) > 0 || (i + 1 == count && zoom == INFINITY))
            zoom = lesser(zoom, trial.scene.lens.zoom);
    }
    double width = INFINITY;
    for (size_t i = 0; i < count; i++) {
        view_focus(views[i], frames[i], zoom);
        width = lesser(width, views[i]->scene.usual_width);
    }
    size_t teller = count - 1;
    for (size_t i = 0; i < count; i++)
        teller = camera_needs_faces(&each[i].camera) ? i : teller;
    for (size_t i = 0; i < count; i++) {
        /* Each view would say the same, but only those with faces can tell of them. */
        views[i]->scene.is_quiet = i != teller;
        views[i]->scene.usual_width = width;
        views[i]->scene.ink.makes_holes =
            picture->background == COLOR_NONE && scene_has_eraser(&views[i]->scene);
        if (painter)
            painter->paint(painter, views[i], picture);
        else
            view_paint(views[i], picture);
        picture_centred_label(
            picture, ruler,
            (Label){message_text(named_views[options->views[i]].title, trace->diagnostics.language),
                    {box_centre(frames[i]).x, frames[i].bottom + 0.8 * title_size},
                    title_size,
                    scene_grey(&views[i]->scene, 0.7)});
    }
}
