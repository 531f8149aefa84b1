/* The widths and colours that pens have on the page.
 *
 * A fitted drawing may be magnified or shrunk a thousandfold, so a pen cannot simply follow the
 * zoom. The dialect's usual pen gets a width within a fixed range, thinner where lines crowd, and
 * other pens are derived from that one. Crowding is measured by walking along the lines over a
 * coarse grid, for a bounded number of steps. */
#include "view/scene.h"

#include "figure/page.h"

/* In pixels of an 800 by 800 picture. */
static const double thinnest_usual_pen = 1;
static const double thickest_usual_pen = 2.5;
static const double thinnest_pen = 0.8;

/* The usual pen starts to thin when this share of the frame has a line nearby, and is at its
 * thinnest when the share is larger by the second figure. Fewer marks than the third never crowd.
 */
static const double crowding_start = 0.08;
static const double crowding_range = 0.3;
enum { FEWEST_CROWDED_MARKS = 50 };

/* The share of the frame that has a line nearby. Retracing a line does not add to it. */
static double crowding(const Scene *scene)
{
    enum { CELLS = 160, MOST_STEPS = 2 * 1000 * 1000 };
    const Trace *trace = scene->trace;
    Box frame = scene->lens.frame;
    double cell = greater(box_width(frame), box_height(frame)) / (CELLS - 1);
    bool is_touched[CELLS][CELLS] = {0};
    size_t touched = 0;
    size_t steps = 0;
    for (size_t i = 0; i < trace->marks.count && steps < MOST_STEPS; i++) {
        const Mark *mark = &trace->marks.items[i];
        Stroke stroke;
        if (mark->kind != MARK_LINE || !lens_clip_line(&scene->lens, trace_world(trace, mark->from),
                                                       trace_world(trace, mark->to), 0, &stroke))
            continue;
        size_t count = (size_t)lesser(stroke_length(&stroke) / cell, 2 * CELLS) + 1;
        for (size_t step = 0; step < count; step++, steps++) {
            Vec2 point = stroke_point(&stroke, (double)step / (double)count);
            bool *flag = &is_touched[(size_t)clamp((point.y - frame.top) / cell, 0, CELLS - 1)]
                                    [(size_t)clamp((point.x - frame.left) / cell, 0, CELLS - 1)];
            touched += !*flag;
            *flag = true;
        }
    }
    return (double)touched / (CELLS * CELLS);
}

/* The usual pen stays within a pleasant range whatever the zoom, and thins as lines crowd. */
void scene_focus(Scene *scene, Box frame)
{
    const Look *look = &scene->trace->look;
    scene->lens = lens_new(&scene->camera, frame);
    if (scene->ink.line_width > 0) {
        scene->usual_width = scene->ink.line_width;
        return;
    }
    double true_width = look->pen_width * scene->lens.zoom;
    if (scene->ink.true_widths) {
        scene->usual_width = true_width;
        return;
    }
    double crowded = scene->trace->marks.count < FEWEST_CROWDED_MARKS
                         ? 0
                         : clamp((crowding(scene) - crowding_start) / crowding_range, 0, 1);
    double thickest = blend(thickest_usual_pen, thinnest_usual_pen, crowded) * scene->ink.weight;
    scene->usual_width = look->pen_ignores_zoom || scene->ink.is_for_paper
                             ? thickest
                             : clamp(true_width, thinnest_usual_pen * scene->ink.weight, thickest);
    scene->usual_width = round(scene->usual_width * 20) / 20;
}

double scene_largest_size(const Scene *scene)
{
    return 4 * (box_width(scene->lens.frame) + box_height(scene->lens.frame));
}

/* What a pen has beyond the usual width grows with the zoom, so areas filled by thick lines stay
 * filled. A thinner pen stays thinner, but not by so much that it is lost. */
double scene_width(const Scene *scene, double width)
{
    const Look *look = &scene->trace->look;
    double on_page = width / look->pen_width * scene->usual_width;
    if (width < look->pen_width && !scene->ink.true_widths)
        on_page = sqrt(width / look->pen_width) * scene->usual_width;
    if (width > look->pen_width && !look->pen_ignores_zoom)
        on_page = scene->usual_width + (width - look->pen_width) * scene->lens.zoom;
    double thinnest = lesser(thinnest_pen * scene->ink.weight, scene->usual_width);
    return clamp(on_page, scene->ink.true_widths ? 0 : thinnest, scene_largest_size(scene));
}

Color scene_color(const Scene *scene, Color color)
{
    const Ink *ink = &scene->ink;
    if (color == COLOR_DEFAULT_PEN)
        color = ink->default_pen;
    if (ink->makes_holes && colors_look_alike(color, ink->eraser))
        return COLOR_HOLE;
    if (ink->in_grey) {
        /* Whatever stood out from its background, even yellow, must survive a photocopier. */
        double contrast = fabs(color_lightness(color) - color_lightness(ink->old_paper));
        color = color == ink->old_paper ? ink->paper : color_blend(0x808080, COLOR_BLACK, contrast);
    }
    return ink->is_pale ? color_blend(color, ink->paper, 0.6) : color;
}
