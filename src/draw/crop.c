/* Labels and pens do not grow with the drawing, and where a label goes is known only once it has
 * been placed. So the drawing is painted on trial in a roomy frame, and the scale is corrected by
 * the secant method until the ink fills the room. That takes two or three trials. */
#include "draw/crop.h"

enum { MOST_TRIALS = 6 };

static const double usual_longer_side = 800; /* In pixels. */
/* Of the room's shorter side, and in sizes of the print at true scale. */
static const double usual_margin = 0.02;
static const double true_scale_margin = 0.5;
/* In units of the page. Ink that misses its room by less is not painted again. */
static const double near_enough = 0.1;
/* A drawing that is more times higher than wide, such as one upright line, cannot fill a width. */
static const double most_slenderness = 50;
/* In sizes of the print: what the numbers of axes take beside the drawing. */
static const double axes_reach = 2.5;

Vec2 crop_room(const ViewOptions *options)
{
    if (options->size.x == 0)
        return (Vec2){usual_longer_side, usual_longer_side};
    return (Vec2){options->size.x, options->size_is_one_number ? INFINITY : options->size.y};
}

static Box box_join(Box one, Box other)
{
    return (Box){lesser(one.left, other.left), lesser(one.top, other.top),
                 greater(one.right, other.right), greater(one.bottom, other.bottom)};
}

static Vec2 box_size(Box box)
{
    return (Vec2){box_width(box), box_height(box)};
}

static Box box_at(Vec2 point, double radius)
{
    return box_grow(box_include(box_empty(), point), radius);
}

static Box label_ink(const Ruler *ruler, const Label *label)
{
    double width = ruler->width(ruler->fonts, label->style, label->text);
    Box box = box_empty();
    for (int corner = 0; corner < 4; corner++) {
        Vec2 at = vec2_step(label->at, label->along, corner % 2 * width * label->size);
        box = box_include(box, vec2_step(at, label->down,
                                         (corner < 2 ? -FONT_ASCENT : FONT_DESCENT) * label->size));
    }
    return box;
}

static Box shape_ink(const Scene *scene, const Picture *picture, const Shape *shape)
{
    const Vec2 *points = picture->points.items;
    Box box = box_empty();
    switch (shape->kind) {
    case SHAPE_PATH:
    case SHAPE_POLYGON:
        for (size_t i = shape->first; i < shape->first + shape->count; i++)
            box = box_include(box, points[i]);
        return box_grow(box, shape->pen.width / 2);
    case SHAPE_CIRCLE:
        return box_at(points[shape->first],
                      fabs(points[shape->first + 1].x) + shape->pen.width / 2);
    case SHAPE_BRUSH: {
        const Brush *brush = &picture->brushes.items[shape->first];
        return box_join(box_at(brush->points[0], brush->widths[0] / 2),
                        box_at(brush->points[1], brush->widths[1] / 2));
    }
    case SHAPE_LABEL:
        return label_ink(scene->ruler, &picture->labels.items[shape->first]);
    case SHAPE_CLIP:
    case SHAPE_UNCLIP:
        break;
    }
    return box;
}

static Box points_on_page(const View *view)
{
    const Lens *lens = &view->scene.lens;
    Box box = view->points.count > 0 ? box_empty() : box_at(lens->centre, 0);
    for (size_t i = 0; i < view->points.count; i++)
        box = box_include(box, lens_place(lens, lens_see(lens, view->points.items[i])));
    return box;
}

/* Flat paper and its axes fill any frame. Guides in space have bounds. */
static bool guides_fill_frame(const Guides *guides)
{
    return vec3_equal(guides->low, guides->high);
}

static Box painted_ink(Arena *arena, View view, const Annotations *annotations)
{
    Arena *scratch = arena_child(arena);
    Trace trace = *view.scene.trace;
    trace.arena = scratch;
    trace.diagnostics = (Diagnostics){scratch, trace.diagnostics.language};
    view.scene.trace = &trace;
    view.scene.is_quiet = true;
    if (guides_fill_frame(&view.guides))
        view.guides = (Guides){0};
    Picture *picture = picture_new(scratch, box_size(view.scene.lens.frame), view.background);
    annotations_paint(annotations, &view, picture);
    Box box = box_empty();
    for (size_t i = 0; i < picture->shapes.count; i++) {
        const Shape *shape = &picture->shapes.items[i];
        if (shape->kind != SHAPE_PATH || shape->pen.color != view.background)
            box = box_join(box, shape_ink(&view.scene, picture, shape));
    }
    arena_free(scratch);
    return box;
}

/* What the frame must hold. */
static Box contents_of(Arena *arena, const View *view, const Annotations *annotations,
                       double label_room)
{
    const Scene *scene = &view->scene;
    Box box = annotations ? painted_ink(arena, *view, annotations) : box_empty();
    if (box.left <= box.right && !guides_fill_frame(&view->guides))
        return box;
    if (box.left > box.right)
        box = box_grow(points_on_page(view), label_room + scene->usual_width);
    if (view->guides.has_axes)
        return box_join(box, box_grow(points_on_page(view), axes_reach * scene_print_size(scene)));
    return view->guides.paper == PAPER_PLAIN ? box : box_join(box, points_on_page(view));
}

/* One trial: the view in a roomy frame, and the box of its contents there. */
typedef struct {
    View view;
    Box contents;
} Trial;

/* The zoom at which a length of the contents becomes `wanted`. It grows by at least the drawing's
 * own extent for each unit of zoom, and at most in proportion. */
static double zoom_for(double wanted, double extent, Vec2 now, Vec2 before)
{
    if (extent <= 0 || wanted == INFINITY)
        return INFINITY;
    double rate = now.x != before.x ? (now.y - before.y) / (now.x - before.x) : 0;
    return now.x + (wanted - now.y) / lesser(greater(rate, extent), now.y / now.x);
}

static Trial try_zoom(Arena *arena, const View *view, const Annotations *annotations, double zoom)
{
    const Lens *lens = &view->scene.lens;
    Vec2 size = box_size(lens->frame);
    double label_room = view_label_room(view, size);
    double around = 2 * label_room + size.x;
    Vec2 drawing = vec2_scale(box_size(points_on_page(view)), zoom / lens->zoom);
    Trial trial = {*view};
    view_reframe(&trial.view, (Box){0, 0, drawing.x + around, drawing.y + around}, zoom,
                 lens->centre);
    trial.contents = contents_of(arena, &trial.view, annotations, label_room);
    return trial;
}

static Trial fill_room(Arena *arena, const View *view, const Annotations *annotations, Vec2 inner)
{
    static const double most_shrinking = 4; /* In one trial, where labels alone fill the room. */
    double zoom = view->scene.lens.zoom;
    Vec2 extent = vec2_scale(box_size(points_on_page(view)), 1 / zoom);
    if (vec2_length(extent) > 0)
        zoom = lesser(extent.x > 0 ? inner.x / extent.x : INFINITY,
                      extent.y > 0 ? inner.y / extent.y : INFINITY);
    Trial trial = try_zoom(arena, view, annotations, zoom);
    double last_zoom = zoom;
    Vec2 last_size = {0};
    for (int round = 1; round < MOST_TRIALS; round++) {
        Vec2 size = box_size(trial.contents);
        double next = lesser(
            zoom_for(inner.x, extent.x, (Vec2){zoom, size.x}, (Vec2){last_zoom, last_size.x}),
            zoom_for(inner.y, extent.y, (Vec2){zoom, size.y}, (Vec2){last_zoom, last_size.y}));
        if (next == INFINITY || fabs(greater(size.x - inner.x, size.y - inner.y)) < near_enough)
            break;
        last_zoom = zoom;
        last_size = size;
        zoom = greater(next, zoom / most_shrinking);
        trial = try_zoom(arena, view, annotations, zoom);
    }
    return trial;
}

Vec2 crop_focus(Arena *arena, View *view, const Annotations *annotations, Vec2 room)
{
    static const double largest_margin = 0.45; /* Of the shorter side. */
    const ViewOptions *options = view->options;
    double side = lesser(room.x, room.y);
    view_focus(view, (Box){0, 0, side, side}, 0);
    Box drawing = points_on_page(view);
    if (box_height(drawing) >= most_slenderness * box_width(drawing) && room.y == INFINITY)
        room.y = side;
    double margin = options->margin;
    if (margin == AUTOMATIC)
        margin = options->unit > 0 ? true_scale_margin * scene_print_size(&view->scene)
                                   : usual_margin * side;
    margin = lesser(margin, largest_margin * side);
    Vec2 around = {2 * margin, 2 * margin};
    Trial trial = options->unit > 0
                      ? try_zoom(arena, view, annotations, options->unit)
                      : fill_room(arena, view, annotations, vec2_subtract(room, around));
    Vec2 size = vec2_add(box_size(trial.contents), around);
    if (options->unit == 0 && (options->size_is_one_number || room.x - size.x <= room.y - size.y))
        size = (Vec2){room.x, lesser(size.y, room.y)};
    else if (options->unit == 0)
        size = (Vec2){lesser(size.x, room.x), room.y};
    if (!view_is_on_paper(options))
        size = (Vec2){round(size.x), round(size.y)};
    size = (Vec2){greater(size.x, 1), greater(size.y, 1)};
    *view = trial.view;
    view_reframe(view, (Box){0, 0, size.x, size.y}, view->scene.lens.zoom,
                 box_centre(trial.contents));
    return size;
}
