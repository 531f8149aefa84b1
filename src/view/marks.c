/* Turns the marks of a trace into the shapes of a picture.
 *
 * Each line is projected through the lens and clipped to the frame, which makes it a stroke. What
 * happens next depends on the drawing:
 * - A flat drawing that faces the camera is painted stroke by stroke, in one pass.
 * - A flat drawing that is seen at a slant takes two passes. The first measures the range of
 *   depths, and the second paints each stroke tapered and faded, still in the order of drawing.
 * - The strokes of a solid are collected, and solid.c paints them in order of depth.
 *
 * The time is linear in the number of marks, apart from the ordering of a solid. */
#include "view/marks.h"

#include "base/number.h"
#include "figure/page.h"
#include "view/hidden.h"
#include "view/retracing.h"
#include "view/visibility.h"

/* In pixels of an 800 by 800 picture: the gap on either side of a nearer line. */
static const double usual_halo = 4;

/* The work of painting is counted as the length, in pixels, of a thin line that takes as long. A
 * program that hit a limit may have drawn millions of marks, and gets about two seconds of it. */
static const double most_work_after_limit = 12e6;
static const double work_per_line = 40;
/* A line of this width takes twice as long as a thin one. */
static const double width_that_doubles_work = 64;

static bool is_painted(const Trace *trace, const Mark *mark)
{
    return mark_has_ink(mark) || (mark->kind == MARK_LINE && trace->look.standing_pen_leaves_dot) ||
           mark_is_pen_dot(&trace->look, mark);
}

static void add_circle_points(Arena *arena, Vec3 centre, double radius, Points *points)
{
    enum { CORNERS = 24 };
    for (int corner = 0; corner < CORNERS; corner++) {
        SineCosine angle = maths_sine_cosine(corner * 360.0 / CORNERS);
        PUSH(arena, points, vec3_step(centre, (Vec3){angle.cosine, angle.sine, 0}, radius));
    }
}

static void add_text_points(Arena *arena, const Trace *trace, const Ruler *ruler, const Mark *mark,
                            Points *points)
{
    Vec3 corners[4];
    text_corners(trace, ruler, mark, corners);
    for (size_t corner = 0; corner < COUNT_OF(corners); corner++)
        PUSH(arena, points, corners[corner]);
}

void trace_add_points(Arena *arena, const Trace *trace, const Ruler *ruler, Points *points)
{
    /* After this many marks, two corners of its square stand for a circle, to save memory. */
    enum { MOST_IN_DETAIL = 100000 };
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        Vec3 from = trace_world(trace, mark->from);
        if (!is_painted(trace, mark))
            continue;
        if (points->count == 0 || !vec3_equal(LAST(points), from))
            PUSH(arena, points, from);
        switch ((MarkKind)mark->kind) {
        case MARK_LINE:
            PUSH(arena, points, trace_world(trace, mark->to));
            break;
        case MARK_DOT:
            break;
        case MARK_CIRCLE:
            if (i < MOST_IN_DETAIL) {
                add_circle_points(arena, from, mark->circle.radius, points);
            } else {
                PUSH(arena, points, vec3_step(from, (Vec3){1, 1, 0}, mark->circle.radius));
                PUSH(arena, points, vec3_step(from, (Vec3){1, 1, 0}, -mark->circle.radius));
            }
            break;
        case MARK_TEXT:
            add_text_points(arena, trace, ruler, mark, points);
            break;
        }
    }
}

void trace_gather_points(Arena *arena, const Trace *trace, const Ruler *ruler, Points *points)
{
    enum { MOST_KEPT = 20000, CORNERS = 8 };
    trace_add_points(arena, trace, ruler, points);
    if (points->count <= MOST_KEPT)
        return;
    Bounds bounds = points_bounds(points);
    points->count = CORNERS;
    for (size_t corner = 0; corner < CORNERS; corner++)
        points->items[corner] = (Vec3){corner & 1 ? bounds.high.x : bounds.low.x,
                                       corner & 2 ? bounds.high.y : bounds.low.y,
                                       corner & 4 ? bounds.high.z : bounds.low.z};
}

/* The pen of the last line. Most lines have the same one, so it is worked out once for all. */
typedef struct {
    double width; /* These two are as the program gave them. */
    Color color;
    Pen on_page;
    bool is_noted; /* A line in view with this pen has been told to visibility_note(). */
} LastPen;

/* The end of a line, and where it is on the page. */
typedef struct {
    const Vec3 *point; /* In its mark; NULL before the first line. */
    bool is_in_view;
    Vec2 page; /* These two are set only if it is in view. */
    double nearness;
} LineEnd;

/* It is set field by field, as copying a whole structure that was just written stalls the
 * processor.
 */
static inline void line_end_set(LineEnd *end, const Scene *scene, const Vec3 *point)
{
    const Lens *lens = &scene->lens;
    Vec3 seen = lens_see(lens, trace_world(scene->trace, *point));
    end->point = point;
    end->is_in_view = false;
    if (seen.z < lens->near)
        return;
    Vec2 page = lens_place(lens, seen);
    end->is_in_view = box_contains(lens->frame, page);
    end->page.x = page.x;
    end->page.y = page.y;
    end->nearness = lens_nearness(lens, seen.z);
}

/* One pass over the marks of a scene. */
typedef struct {
    const Scene *scene;
    MarkSlice marks;
    size_t next; /* The index of the next mark. */
    double work_left;
    LastPen pen;
    LineEnd last_end;
    Retracing retracing;
    Visibility visibility;
} Pass;

static void pass_start(Pass *pass, const Scene *scene)
{
    bool hit_limit = trace_status(scene->trace) == STATUS_LIMIT;
    *pass = (Pass){
        scene, scene->excerpt ? *scene->excerpt : (MarkSlice)SLICE_OF(&scene->trace->marks),
        .work_left = hit_limit ? most_work_after_limit : INFINITY, .pen = {.color = COLOR_NONE}};
}

/* The next mark to paint. NULL after the last one, or when the work allowed is used up. */
static inline const Mark *pass_next(Pass *pass)
{
    enum { MARKS_BETWEEN_CLOCKS = 65536 };
    const Trace *trace = pass->scene->trace;
    for (; pass->next < pass->marks.count; pass->next++) {
        const Mark *mark = &pass->marks.items[pass->next];
        if (!is_painted(trace, mark))
            continue;
        if (pass->work_left < 0)
            return NULL;
        if (++pass->next % MARKS_BETWEEN_CLOCKS == 0)
            arena_tick(trace->arena);
        if (!pass->visibility.has_ink)
            pass->visibility.has_ink = mark_has_ink(mark) || mark_is_pen_dot(&trace->look, mark);
        return mark;
    }
    return NULL;
}

/* As lens_clip_line(). Most lines start where the last one ended and need no clipping, and those
 * cost the projection of one point. */
static inline bool pass_clip_line(Pass *pass, const Mark *mark, Stroke *stroke)
{
    const Scene *scene = pass->scene;
    LineEnd *end = &pass->last_end;
    if (!end->point || !vec3_equal(mark->from, *end->point))
        line_end_set(end, scene, &mark->from);
    bool starts_in_view = end->is_in_view;
    stroke->from = end->page;
    stroke->from_nearness = end->nearness;
    line_end_set(end, scene, &mark->to);
    stroke->to.x = end->page.x;
    stroke->to.y = end->page.y;
    stroke->to_nearness = end->nearness;
    return (starts_in_view && end->is_in_view) ||
           lens_clip_line(&scene->lens, trace_world(scene->trace, mark->from),
                          trace_world(scene->trace, mark->to), stroke->width, stroke);
}

static Cap cap_of(const Scene *scene)
{
    return scene->trace->look.square_caps ? CAP_SQUARE : CAP_ROUND;
}

/* Makes a stroke of a line. Returns false if it is out of view, or has been painted already. */
static inline bool pass_project_line(Pass *pass, const Mark *mark, Stroke *stroke)
{
    const Scene *scene = pass->scene;
    LastPen *pen = &pass->pen;
    if (mark->width != pen->width || mark->color != pen->color)
        *pen = (LastPen){mark->width,
                         mark->color,
                         {scene_color(scene, mark->color), (float)scene_width(scene, mark->width),
                          cap_of(scene)}};
    stroke->width = (float)pen->on_page.width;
    stroke->color = pen->on_page.color;
    if (!pass_clip_line(pass, mark, stroke))
        return false;
    if (!pen->is_noted)
        visibility_note(&pass->visibility, scene, mark);
    pen->is_noted = true;
    if (retracing_has_seen(&pass->retracing, stroke))
        return false;
    double length = fabs(stroke->to.x - stroke->from.x) + fabs(stroke->to.y - stroke->from.y);
    pass->work_left -=
        work_per_line + (length + stroke->width) * (1 + stroke->width / width_that_doubles_work);
    return true;
}

static void pass_paint_figure(Pass *pass, const Mark *mark)
{
    retracing_forget(&pass->retracing);
    double work = scene_paint_figure(pass->scene, mark);
    pass->work_left -= work;
    if (work > 0)
        visibility_note(&pass->visibility, pass->scene, mark);
}

/* The strokes of all the lines. Figures are passed over, as they take no part in depth. */
static Strokes pass_collect_strokes(Pass *pass)
{
    Strokes strokes = {0};
    Stroke stroke;
    for (const Mark *mark = NULL; (mark = pass_next(pass));) {
        if (mark->kind != MARK_LINE)
            retracing_forget(&pass->retracing);
        else if (pass_project_line(pass, mark, &stroke))
            PUSH(pass->scene->picture->arena, &strokes, stroke);
    }
    return strokes;
}

/* Paints the marks in the order in which they were drawn. `shading` is NULL for none. */
static void pass_paint_in_order(Pass *pass, const Shading *shading)
{
    Picture *picture = pass->scene->picture;
    picture_expect_points(picture, pass->marks.count);
    Stroke stroke;
    for (const Mark *mark = NULL; (mark = pass_next(pass));) {
        if (mark->kind != MARK_LINE)
            pass_paint_figure(pass, mark);
        else if (!pass_project_line(pass, mark, &stroke))
            continue;
        else if (shading)
            shading_paint(shading, picture, &stroke, (Span){0, 0, 1});
        else
            picture_line(picture, stroke.from, stroke.to, pass->pen.on_page);
    }
}

static void settle_shading(Scene *scene, const Strokes *strokes)
{
    scene->shading.lens = &scene->lens;
    scene->shading.haze = scene->ink.paper;
    scene->shading.cap = cap_of(scene);
    if (!scene->keeps_shading)
        shading_settle(&scene->shading, strokes, &scene->camera, scene->is_solid);
}

static void paint_slanted(Scene *scene, Pass *pass)
{
    Strokes strokes = pass_collect_strokes(pass);
    settle_shading(scene, &strokes);
    arena_release(strokes.items);
    pass_start(pass, scene);
    pass_paint_in_order(pass, &scene->shading);
}

/* Returns false if the order of depth is not exact. */
static bool paint_solid(Scene *scene, Pass *pass)
{
    Strokes strokes = pass_collect_strokes(pass);
    settle_shading(scene, &strokes);
    for (size_t i = 0; i < scene->guides.count; i++)
        PUSH(scene->picture->arena, &strokes, scene->guides.items[i]);
    if (camera_needs_faces(&scene->camera))
        scene_paint_behind(scene, (MarkSlice){pass->marks.items, pass->next}, &strokes);
    bool is_exact = solid_paint(&scene->shading, scene->picture, &strokes, &scene->camera.halo,
                                usual_halo * scene->ink.weight);
    arena_release(strokes.items);
    return is_exact;
}

void scene_paint(Scene *scene)
{
    const Lens *lens = &scene->lens;
    Trace *trace = scene->trace;
    Pass pass;
    pass_start(&pass, scene);
    scene->first_shape = scene->picture->shapes.count;
    bool is_exact = true;
    if (!scene->is_solid && camera_needs_faces(&scene->camera))
        scene_paint_behind(scene, pass.marks, &(Strokes){0});
    if (scene->is_solid)
        is_exact = paint_solid(scene, &pass);
    else if ((lens->has_perspective || scene->camera.fade > 0) && fabs(lens->forward.z) < 1)
        paint_slanted(scene, &pass);
    else
        pass_paint_in_order(&pass, NULL);
    scene->marks_painted = pass.next;
    if (scene->is_quiet)
        return;
    if (pass.next < pass.marks.count)
        diagnostics_note(&trace->diagnostics, NOWHERE,
                         SAY(MSG_PICTURE_CUT_SHORT, count_text(trace->arena, pass.next)));
    if (!is_exact)
        diagnostics_note(&trace->diagnostics, NOWHERE, SAY(MSG_DEPTH_APPROXIMATE));
    visibility_report(&pass.visibility, scene);
}
