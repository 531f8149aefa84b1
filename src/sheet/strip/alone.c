/* Lays the parts out in points, as the one item of a sheet, and enlarges that to the picture's
 * units. */
#include "sheet/strip/alone.h"

#include "sheet/listing.h"
#include "sheet/strip/grid.h"
#include "sheet/strip/step_panels.h"
#include "sheet/strips.h"

/* In points of the layout. */
static const double usual_margin = 3;
static const double widest_usual_listing = 600;
static const double narrowest_lane = 40;
/* The pixels for a point of the layout, where no size on paper is given. Captions then have 12. */
static const double usual_enlargement = 1.6;
/* A listing that is higher than its picture is set again, so much smaller each time. */
static const double shrinking = 0.9;
enum { MOST_LAYOUTS = 12 };
/* Print is dark, so it needs a page at least this light. */
static const double darkest_page = 0.6;

typedef struct {
    Task task;
    const Film *film;
    const StripOptions *options;
    Steps steps;
    Trace **variations;
} Composition;

static double usual_width(const Composition *parts)
{
    size_t line_count = 0;
    size_t panels = parts->steps.list.count + parts->film->sweep.values.count;
    if (panels > 0 || !parts->options->has_listing)
        return strip_usual_width(panels);
    return lesser(listing_width(&parts->task, &(Listing){parts->task.listed}, &line_count),
                  widest_usual_listing);
}

/* The units of the picture for one point of the layout. A listing alone has the font size. */
static double enlargement_of(const Composition *parts, Resolution resolution)
{
    const ViewOptions *view = &parts->film->render->view;
    if (resolution.dpi == 0 || (view->font_size == 0 && !view_is_on_paper(view)))
        return usual_enlargement;
    double units_in_point = resolution.dpi / POINTS_PER_INCH / resolution.scale;
    if (view->font_size == 0)
        return 1;
    return units_in_point * (parts->options->has_listing ? view->font_size / LISTING_SIZE : 1);
}

static Lane lay_out(Composition *parts, Resolution resolution, double enlargement, double margin)
{
    const ViewOptions *wished = &parts->film->render->view;
    Task *task = &parts->task;
    ViewOptions *view = &task->render.view;
    double layout_in_point = resolution.dpi / POINTS_PER_INCH / resolution.scale / enlargement;
    view->font_size = wished->font_size * layout_in_point;
    view->line_width = wished->line_width * layout_in_point;
    view->size =
        vec2_subtract(vec2_scale(wished->size, 1 / enlargement), (Vec2){2 * margin, 2 * margin});
    view->size.x = greater(view->size.x, narrowest_lane);
    view->size_is_in_points = wished->size.x > 0;
    Lane lane = {0, view->size_is_in_points ? view->size.x : usual_width(parts)};
    if (parts->options->has_listing)
        add_listing(task, &lane, &(Listing){task->listed});
    if (parts->options->has_listing && (parts->steps.list.count > 0 || parts->variations))
        lane_add(task->arena, &lane, GAP);
    view->size.y -= lane_height(&lane, 0);
    if (parts->steps.list.count > 0)
        add_step_panels(task, &lane, &parts->steps);
    if (parts->variations)
        add_variation_panels(task, &lane, &parts->film->sweep, parts->variations);
    return lane;
}

static Color page_color(const ViewOptions *view)
{
    bool suits =
        view->background == COLOR_NONE || color_lightness(view->background) >= darkest_page;
    return view->has_background && suits ? view->background : COLOR_WHITE;
}

static Picture *page_of(Arena *arena, const Lane *lane, Vec2 size, double margin, Color color)
{
    Picture *page = picture_new(arena, size, color);
    Vec2 at = {margin, margin};
    for (size_t i = 0; i < lane->blocks.count; i++) {
        picture_paste(page, lane->blocks.items[i], at);
        at.y += lane->blocks.items[i]->size.y;
    }
    return page;
}

static void run_parts(Composition *parts)
{
    const Film *film = parts->film;
    Arena *arena = film->arena;
    parts->task.listed = parts->task.program = script_read(arena, film->script, &film->run);
    if (parts->options->most_steps > 0 && !trace_was_interrupted(film->trace))
        parts->steps = steps_of_run(arena, film->script, &film->run, parts->options->most_steps);
    if (parts->options->most_steps > 0 && parts->steps.list.count == 0 &&
        !parts->options->has_listing)
        diagnostics_note(&film->trace->diagnostics, NOWHERE, SAY(MSG_BLANK_PICTURE));
    if (parts->options->most_steps > 0 && annotations_need_sketch(&film->render->annotations))
        diagnostics_note(&film->trace->diagnostics, NOWHERE, SAY(MSG_STEPS_WITHOUT_LABELS));
    if (film->sweep.values.count > 0)
        parts->variations = NEW_ARRAY(arena, Trace *, film->sweep.values.count);
    for (size_t i = 0; i < film->sweep.values.count; i++)
        parts->variations[i] = film_run_value(arena, film, i);
}

Rendering render_strips(const Film *film, const StripOptions *options)
{
    const ViewOptions *view = &film->render->view;
    Arena *arena = film->arena;
    Sheet sheet = {.language = film->trace->diagnostics.language};
    Printing printing = {arena, &sheet, film->ruler};
    Item item = {.script = film->script};
    Composition parts = {
        {&printing, arena, &item, film->run, *film->render, INFINITY, film->trace}, film, options};
    parts.task.render.view.weight = PAPER_WEIGHT;
    run_parts(&parts);
    Resolution resolution = render_resolution(film->render);
    double enlargement = enlargement_of(&parts, resolution);
    bool has_height = view->size.x > 0 && !view->size_is_one_number && !view->crops;
    Picture *page = NULL;
    for (int round = 1; !page; round++) {
        double margin = view->margin == AUTOMATIC ? usual_margin : view->margin / enlargement;
        Lane lane = lay_out(&parts, resolution, enlargement, margin);
        Vec2 size = {lane.width + 2 * margin, greater(lane_height(&lane, 0) + 2 * margin, 1)};
        double height = has_height ? view->size.y / enlargement : size.y;
        if (size.y > height + ROUNDOFF && view->font_size == 0 && round < MOST_LAYOUTS)
            enlargement *= shrinking;
        else
            page = page_of(arena, &lane, (Vec2){size.x, greater(size.y, height)}, margin,
                           page_color(view));
    }
    resolution.scale *= enlargement;
    return (Rendering){page,
                       render_within_limit(film->trace, page->size, resolution, film->render)};
}
