/* Several views of one drawing on one page. */
#include "view/view.h"
#include "view/visibility.h"

/* In the order of camera_view_names. */
static const MessageId view_titles[] = {MSG_VIEW_FRONT,    MSG_VIEW_BACK, MSG_VIEW_LEFT,
                                        MSG_VIEW_RIGHT,    MSG_VIEW_TOP,  MSG_VIEW_BOTTOM,
                                        MSG_VIEW_ISOMETRIC};

static size_t rows_for(size_t count, size_t columns)
{
    return (count + columns - 1) / columns;
}

/* The number of columns that gives the largest square in each cell. */
static size_t columns_for(size_t count, Vec2 size)
{
    size_t best = 1;
    double best_side = 0;
    for (size_t columns = 1; columns <= count; columns++) {
        double side = lesser(size.x / (double)columns, size.y / (double)rows_for(count, columns));
        if (side > best_side) {
            best = columns;
            best_side = side;
        }
    }
    return best;
}

Vec2 views_size(const ViewOptions *options)
{
    if (options->size.x > 0)
        return options->size;
    size_t count = options->view_count;
    static const size_t usual_columns[MOST_VIEWS + 1] = {1, 1, 2, 3, 2, 3, 3, 3, 3, 3, 4, 4, 4};
    size_t columns = usual_columns[count];
    double side = count == 1 ? 800 : 400;
    return (Vec2){side * (double)columns, side * (double)rows_for(count, columns)};
}

static ViewOptions options_of_view(const ViewOptions *options, size_t index)
{
    ViewOptions own = *options;
    own.camera_choice = CAMERA_GIVEN;
    own.camera = camera_of_view(options->views[index]);
    if (options->camera_choice == CAMERA_GIVEN) {
        own.camera.fade = options->camera.fade;
        own.camera.halo = options->camera.halo;
    }
    return own;
}

void views_paint(Picture *picture, Trace *trace, const Ruler *ruler, const ViewOptions *options,
                 Box frame, ViewPainter *painter)
{
    size_t count = options->view_count;
    size_t columns = columns_for(count, (Vec2){box_width(frame), box_height(frame)});
    Vec2 cell = {box_width(frame) / (double)columns,
                 box_height(frame) / (double)rows_for(count, columns)};
    double title_size =
        options->font_size > 0 ? options->font_size : clamp(lesser(cell.x, cell.y) / 22, 8.5, 60);
    ViewOptions each[MOST_VIEWS];
    View *views[MOST_VIEWS];
    Box frames[MOST_VIEWS];
    double zoom = INFINITY;
    for (size_t i = 0; i < count; i++) {
        size_t row = i / columns;
        Vec2 corner = {frame.left + cell.x * (double)(i % columns),
                       frame.top + cell.y * (double)row};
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
    size_t said = trace->diagnostics.list.count;
    for (size_t i = 0; i < count; i++) {
        trace->diagnostics.list.count = said; /* Each view would say the same. */
        views[i]->scene.usual_width = width;
        views[i]->scene.ink.makes_holes =
            picture->background == COLOR_NONE && scene_has_eraser(&views[i]->scene);
        if (painter)
            painter->paint(painter, views[i], picture);
        else
            view_paint(views[i], picture);
        picture_centred_label(
            picture, ruler,
            (Label){message_text(view_titles[options->views[i]], trace->diagnostics.language),
                    {box_centre(frames[i]).x, frames[i].bottom + 0.8 * title_size},
                    title_size,
                    scene_grey(&views[i]->scene, 0.7)});
    }
}
