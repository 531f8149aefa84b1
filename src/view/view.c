/* Sets a trace up for a picture: its colours, its camera and its size, the fit of the drawing into
 * a frame, and the order in which paper, guides, marks and turtle are painted. */
#include "view/view.h"

#include "base/maths.h"

static const double usual_size = 800;    /* In pixels. */
static const double usual_margin = 0.05; /* Of the shorter side. */
/* The share of a fitted picture that the height of a letter may have. */
static const double largest_fitted_text = 1.0 / 14;
/* In pixels: the margin for the numbers of axes beside a canvas, and that at true scale. */
static const double axes_margin = 36;
static const double true_scale_margin = 20;
/* The saved camera is passed over if it sees a solid this much slimmer than the usual one does. */
static const double edge_on_share = 0.1;

void view_take_background(View *view, bool has_background, Color background)
{
    const ViewOptions *options = view->options;
    const Look *look = &view->scene.trace->look;
    /* A program that chose its background counted on seeing the original pen against it. */
    bool is_original = options->theme == THEME_ORIGINAL || has_background;
    Color own = is_original ? look->original_background : COLOR_WHITE;
    if (has_background)
        own = background;
    Ink *ink = &view->scene.ink;
    ink->in_grey = options->theme == THEME_GREY;
    view->background = ink->in_grey ? COLOR_WHITE : own;
    if (options->has_background)
        view->background = options->background;
    ink->default_pen = is_original ? look->original_pen : COLOR_BLACK;
    ink->paper = view->background == COLOR_NONE ? COLOR_WHITE : view->background;
    ink->old_paper = ink->in_grey ? own : ink->paper;
    ink->eraser = own;
}

static Vec2 extent_through(Camera camera, const Points *points)
{
    camera.projection =
        camera.projection == PROJECTION_OBLIQUE ? PROJECTION_OBLIQUE : PROJECTION_ORTHOGRAPHIC;
    camera.distance = camera.height = 1;
    Lens lens = lens_new(&camera, (Box){0, 0, 1, 1});
    Box box = box_empty();
    for (size_t i = 0; i < points->count; i++) {
        Vec3 seen = lens_see(&lens, points->items[i]);
        box = box_include(box, (Vec2){seen.x, seen.y});
    }
    return points->count > 0 ? (Vec2){box_width(box), box_height(box)} : (Vec2){0, 0};
}

/* The shorter side of what the camera sees of the points, over the longer. */
static double aspect_ratio(Camera camera, const Points *points)
{
    Vec2 extent = extent_through(camera, points);
    return lesser(extent.x, extent.y) / greater(greater(extent.x, extent.y), 1e-300);
}

/* A solid is seen from where the pupil saw it, unless from there it is only an edge. */
static Camera usual_camera(const View *view)
{
    const Trace *trace = view->scene.trace;
    if (!view->scene.is_solid)
        return camera_of_view(0);
    Projection projection =
        view->options->unit > 0 ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
    Camera three_quarters = camera_orbiting(projection, 30, 20);
    if (!trace->has_saved_camera)
        return three_quarters;
    Camera saved = camera_orbiting(projection, 0, 0);
    saved.outward = vec3_unit(trace->saved_camera);
    bool is_edge_on = aspect_ratio(saved, &view->points) <
                      edge_on_share * aspect_ratio(three_quarters, &view->points);
    return is_edge_on ? three_quarters : saved;
}

static Camera chosen_camera(const View *view)
{
    const Trace *trace = view->scene.trace;
    const ViewOptions *options = view->options;
    if (options->camera_choice == CAMERA_USUAL)
        return usual_camera(view);
    Camera camera = options->camera;
    if (options->camera_choice == CAMERA_SAVED)
        camera =
            camera_as_in_malt(trace->has_saved_camera ? trace->saved_camera : (Vec3){0, 0, 200});
    camera.fits |= options->fits || options->crops;
    return camera;
}

/* One word must not be blown up to fill the page. */
static void leave_room_around_text(Arena *arena, View *view)
{
    const Trace *trace = view->scene.trace;
    double largest = 0;
    for (size_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.items[i].kind == MARK_TEXT && mark_has_ink(&trace->marks.items[i]))
            largest = greater(largest, trace->marks.items[i].text.size);
    if (largest == 0 || view->options->unit > 0)
        return;
    Bounds bounds = points_bounds(&view->points);
    double least = largest / largest_fitted_text;
    for (int side = -1; side <= 1 && vec3_reach(vec3_subtract(bounds.high, bounds.low)) < least;
         side += 2)
        PUSH(
            arena, &view->points,
            vec3_step(vec3_blend(bounds.low, bounds.high, 0.5), (Vec3){1, 0, 0}, side * least / 2));
}

bool view_is_on_paper(const ViewOptions *options)
{
    return options->unit > 0 || options->size_is_in_points;
}

bool view_shows_canvas(const ViewOptions *options)
{
    return !options->fits && !options->crops && options->camera_choice == CAMERA_USUAL;
}

View *view_new(Arena *arena, Trace *trace, const Ruler *ruler, const ViewOptions *options)
{
    View *view = NEW(arena, View);
    *view = (View){
        .scene = {.ruler = ruler, .trace = trace}, .options = options, .guides = options->guides};
    view_take_background(view, trace->has_background, trace->background);
    view->is_canvas = trace->has_canvas && view_shows_canvas(options);
    view->scene.ink.true_widths = view->is_canvas && options->unit == 0 && options->line_width == 0;
    view->scene.ink.font_size = options->font_size;
    view->scene.ink.line_width = options->line_width;
    if (view->is_canvas) { /* canvas_box() counts on these two coming first. */
        PUSH(arena, &view->points, trace_world(trace, (Vec3){0, 0, 0}));
        PUSH(arena, &view->points, trace_world(trace, (Vec3){trace->canvas.x, trace->canvas.y, 0}));
    } else {
        view->scene.is_solid = trace_is_solid(trace);
        trace_add_points(arena, trace, ruler, &view->points);
        for (size_t i = 0; options->also_framed && i < options->also_framed->count; i++)
            PUSH(arena, &view->points, options->also_framed->items[i]);
        leave_room_around_text(arena, view);
        if (options->shows_turtle && trace->turtle_visible)
            PUSH(arena, &view->points, trace_world(trace, trace->turtle.position));
    }
    view->scene.camera = chosen_camera(view);
    guides_plan(arena, &view->guides, trace, &view->scene.camera, &view->points);
    return view;
}

Vec2 view_extent(const View *view)
{
    return extent_through(view->scene.camera, &view->points);
}

static double weight_for(const ViewOptions *options, Vec2 size)
{
    if (options->weight > 0)
        return options->weight;
    if (view_is_on_paper(options))
        return PAPER_WEIGHT;
    return clamp(sqrt(lesser(size.x, size.y) / usual_size), 0.5, 8);
}

double view_label_room(const View *view, Vec2 size)
{
    const ViewOptions *options = view->options;
    return view->overhang * (options->font_size > 0 ? options->font_size / USUAL_PRINT_SIZE
                                                    : weight_for(options, size));
}

double view_margin(const View *view, Vec2 size)
{
    const ViewOptions *options = view->options;
    if (options->margin != AUTOMATIC)
        return options->margin;
    if (view->is_canvas) /* Its axes run along its edges. */
        return options->guides.has_axes
                   ? axes_margin * (options->size_is_in_points ? PAPER_WEIGHT : 1)
                   : 0;
    return options->unit > 0 && options->size.x == 0 ? true_scale_margin
                                                     : usual_margin * lesser(size.x, size.y);
}

Vec2 view_size(const View *view)
{
    const ViewOptions *options = view->options;
    if (options->size.x > 0)
        return options->size;
    if (!view->is_canvas && options->unit == 0)
        return (Vec2){usual_size, usual_size};
    Vec2 size = vec2_scale(view_extent(view), options->unit > 0 ? options->unit : 1);
    double around = 2 * (view_margin(view, size) + view_label_room(view, size));
    return (Vec2){greater(round(size.x + around), 1), greater(round(size.y + around), 1)};
}

static double widest_pen(const Trace *trace)
{
    double widest = 0;
    for (size_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.items[i].kind != MARK_TEXT)
            widest = greater(widest, trace->marks.items[i].width);
    return widest;
}

/* The zoom that true scale or a bare canvas calls for; 0 if the drawing is to be fitted. */
static double fixed_zoom(const View *view, Vec2 size, double margin)
{
    if (view->options->unit > 0)
        return view->options->unit;
    bool is_bare_canvas = view->is_canvas && view->options->size.x == 0 && margin == 0 &&
                          vec2_distance(size, view->scene.trace->canvas) < 1;
    return is_bare_canvas ? 1 : 0;
}

/* A margin is measured to the middle of a line. Where that would cut a thick line or the turtle,
 * this returns a wider one, and otherwise 0. */
static double margin_around_ink(const View *view, Vec2 size, double margin)
{
    /* In widths of the pen: how far the corner of a square cap, and a round cap, reach. */
    static const double square_cap_reach = 0.71;
    static const double round_cap_reach = 0.5;
    const Scene *scene = &view->scene;
    const Look *look = &scene->trace->look;
    double reach = scene_width(scene, widest_pen(scene->trace)) *
                   (look->square_caps ? square_cap_reach : round_cap_reach);
    if (view->options->shows_turtle && scene->trace->turtle_visible)
        reach = greater(reach, TURTLE_REACH * scene->ink.weight);
    if (reach <= margin / 2)
        return 0;
    /* The wider margin shrinks the drawing, and with it a pen that follows the zoom. */
    double side = lesser(size.x, size.y);
    if (!look->pen_ignores_zoom)
        reach = greater(reach * side / (side + 2 * reach), lesser(reach, TURTLE_REACH));
    return margin / 2 + reach;
}

void view_focus(View *view, Box frame, double zoom)
{
    Scene *scene = &view->scene;
    const Camera wished = scene->camera;
    Vec2 size = {box_width(frame), box_height(frame)};
    scene->ink.is_for_paper = view->options->weight > 0 || view->options->size_is_in_points;
    scene->ink.weight = weight_for(view->options, size);
    double margin = view_margin(view, size) + view_label_room(view, size);
    if (zoom <= 0)
        zoom = fixed_zoom(view, size, margin);
    scene->camera = camera_settle(wished, &view->points, size, margin);
    if (zoom > 0) {
        scene->camera.height = size.y / zoom;
        if (wished.projection == PROJECTION_PERSPECTIVE)
            scene->camera.distance = scene->camera.height / 2 / maths_tan(wished.fov / 2);
    }
    scene_focus(scene, frame);
    if (view->is_canvas || !wished.fits || zoom > 0)
        return;
    double wider_margin = margin_around_ink(view, size, margin);
    if (wider_margin > 0) {
        scene->camera = camera_settle(wished, &view->points, size, wider_margin);
        scene_focus(scene, frame);
    }
}

void view_reframe(View *view, Box frame, double zoom, Vec2 middle)
{
    Scene *scene = &view->scene;
    const Lens *lens = &scene->lens;
    Camera *camera = &scene->camera;
    Vec2 shift = vec2_scale(vec2_subtract(middle, lens->centre), 1 / lens->zoom);
    camera->target = vec3_step(vec3_step(camera->target, lens->right, shift.x), lens->up, -shift.y);
    camera->height = box_height(frame) / zoom;
    if (lens->has_perspective)
        camera->fov = 2 * maths_arctan(camera->height / 2 / camera->distance);
    scene_focus(scene, frame);
}

static Box canvas_box(const View *view)
{
    Box frame = view->scene.lens.frame;
    Vec2 corners[2] = {0};
    lens_project(&view->scene.lens, view->points.items[0], &corners[0]);
    lens_project(&view->scene.lens, view->points.items[1], &corners[1]);
    return (Box){greater(frame.left, corners[0].x), greater(frame.top, corners[0].y),
                 lesser(frame.right, corners[1].x), lesser(frame.bottom, corners[1].y)};
}

static void clip_to(Picture *picture, Box box)
{
    picture_unclip(picture);
    if (picture->is_piece || box_width(box) <= picture->size.x - 1 ||
        box_height(box) <= picture->size.y - 1)
        picture_clip(picture, box);
}

void view_paint_marks(View *view, Picture *picture)
{
    view->scene.picture = picture;
    if (view->is_canvas)
        clip_to(picture, canvas_box(view));
    scene_paint(&view->scene);
    picture_unclip(picture);
}

void view_paint(View *view, Picture *picture)
{
    Scene *scene = &view->scene;
    Box frame = scene->lens.frame;
    scene->picture = picture;
    if (view->background != picture->background && view->background != COLOR_NONE)
        picture_box(picture, frame, view->background, NO_PEN);
    clip_to(picture, frame);
    guides_paint_under(scene, &view->guides);
    if (view->is_canvas)
        clip_to(picture, canvas_box(view));
    scene_paint(scene);
    if (view->is_canvas)
        clip_to(picture, frame);
    guides_paint_over(scene, &view->guides);
    if (view->options->shows_turtle && scene->trace->turtle_visible)
        scene_paint_turtle(scene, scene->trace->turtle);
    picture_unclip(picture);
}
