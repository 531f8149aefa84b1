/* The frames of `vary`: one for each value of an input, with the value written under the drawing.
 *
 * The procedure is run twice for each value. The first round finds the one framing that holds all
 * the drawings, and the second paints them. No trace is kept from one run to the next. */
#include "animate/film.h"

enum { USUAL_MOST_VALUES = 60 };

/* In seconds. Each value can be read if there are few, and many run together into a movement. */
static const double usual_sweep_time = 4;
static const double longest_value_time = 0.6;
static const double held_time = 1;
/* Of an animation whose length was given. */
static const double most_held_share = 0.2;

size_t film_most_values(const AnimationOptions *options)
{
    double most = options->most_frames > 0 ? (double)options->most_frames : USUAL_MOST_VALUES;
    if (options->seconds > 0)
        most = lesser(most, ticks_of(options->seconds) * (1 - most_held_share) / SHORTEST_FRAME);
    return (size_t)most;
}

static Trace *run_with_value(Arena *arena, const Film *film, size_t index)
{
    RunOptions run = film->run;
    run.procedure_call = sweep_call(arena, &film->sweep, index);
    Trace *trace = script_run(arena, film->script, &run);
    trace_rethrow(arena, trace);
    return trace;
}

static const char *caption_of(Arena *arena, const Sweep *sweep, size_t index)
{
    return text_format(arena, "%s = %s", sweep->name, sweep->values.items[index]);
}

/* The film's own trace is of the last value, and has its own errors. Of the others only the first
 * error is told, or a limit if that comes later. */
static void report_error(const Film *film, const Trace *trace, size_t index)
{
    Diagnostics *diagnostics = &film->trace->diagnostics;
    const Diagnostic *error = diagnostics_first_error(&trace->diagnostics);
    Status so_far = diagnostics_status(diagnostics);
    if (!error || status_worst(so_far, trace_status(trace)) == so_far)
        return;
    Diagnostic *copy = diagnostic_keep(film->arena, error);
    if (error->place.line > 0 && diagnostics->parts.items[error->place.part].kind == PART_CALL)
        copy->place = NOWHERE; /* The film's trace has the text of another call. */
    diagnostic_advise(diagnostics, copy,
                      SAY(MSG_WITH_VALUE, caption_of(film->arena, &film->sweep, index)));
    diagnostics_add(diagnostics, copy);
}

Trace *film_run_value(Arena *arena, const Film *film, size_t index)
{
    Trace *trace = run_with_value(arena, film, index);
    report_error(film, trace, index);
    return trace;
}

/* What the first round learns. */
typedef struct {
    Points points;
    size_t count;   /* Of the values to show. */
    size_t typical; /* The value whose drawing chooses the camera: the last, or the last solid. */
} Overview;

/* The sweep ends before a value that hits a limit: those after it would take as long again, and
 * what it drew would dwarf the rest. */
static Overview overview_of(Arena *arena, const Film *film)
{
    Overview overview = {0};
    bool has_solid = false;
    for (bool hit_limit = false; overview.count < film->sweep.values.count && !hit_limit;) {
        Arena *scratch = arena_child(arena);
        const Trace *trace = film_run_value(scratch, film, overview.count);
        hit_limit = trace_status(trace) == STATUS_LIMIT;
        if (!hit_limit || overview.count == 0) {
            trace_gather_points(arena, trace, film->ruler, &overview.points);
            bool is_solid = trace_is_solid(trace);
            if (is_solid || !has_solid)
                overview.typical = overview.count;
            has_solid |= is_solid;
            overview.count++;
        }
        arena_free(scratch);
    }
    return overview;
}

static void paint_caption(const Scene *scene, const char *caption)
{
    double size = 1.5 * scene_print_size(scene);
    Box frame = scene->lens.frame;
    Vec2 at = {frame.left + size / 2, frame.bottom - size / 2};
    double width = scene->ruler->width(scene->ruler->fonts, FONT_MONO, caption) * size;
    Box behind = {at.x, at.y - FONT_ASCENT * size, at.x + width, at.y + FONT_DESCENT * size};
    if (scene->picture->background != COLOR_NONE)
        picture_box(scene->picture, behind, scene->ink.paper, NO_PEN);
    picture_label(scene->picture, (Label){caption, at, size, scene_grey(scene, 0.75), FONT_MONO});
}

static Picture *paint_value(Arena *arena, const Film *film, const Framing *framing,
                            const RenderOptions *options, size_t index)
{
    View view = *framing->view;
    view.scene.trace = run_with_value(arena, film, index);
    view_take_background(&view, view.scene.trace->has_background, view.scene.trace->background);
    Picture *picture = render_paint(arena, &view, framing->size, options);
    paint_caption(&view.scene, caption_of(arena, &film->sweep, index));
    return picture;
}

/* The cues to depth that the typical drawing gets serve for all, or they would flicker. */
static void settle_cues(Arena *arena, const Framing *framing, const RenderOptions *options)
{
    Arena *scratch = arena_child(arena);
    View trial = *framing->view;
    render_paint(scratch, &trial, framing->size, options);
    camera_copy_cues(&framing->view->scene.camera, &trial.scene.camera);
    arena_free(scratch);
}

void film_vary(const Film *film, Recorder *recorder)
{
    /* At weight 1: the room beyond the usual margin that keeps the caption off the drawing. */
    static const double caption_room = 22;
    Arena *arena = recorder->arena;
    Overview *overview = NEW(arena, Overview);
    *overview = overview_of(arena, film);
    RenderOptions *options = NEW(arena, RenderOptions);
    *options = *film->render;
    options->view.also_framed = &overview->points;
    View *view =
        render_view(arena, run_with_value(arena, film, overview->typical), film->ruler, options);
    if (!view->is_canvas)
        view->overhang += caption_room;
    Framing framing = render_frame(arena, view, options);
    view->scene.is_quiet = true;
    settle_cues(arena, &framing, options);

    double count = (double)overview->count;
    double asked = film->options->seconds;
    double held = asked > 0 ? lesser(held_time, most_held_share * asked) : held_time;
    double each = asked > 0 ? (asked - held) / count
                            : ticks_of(clamp(usual_sweep_time / count, 0.02, longest_value_time)) /
                                  (double)TICKS_PER_SECOND;
    recorder_set_up(recorder, &framing, ticks_of(each * count + held));
    for (size_t i = 0; i < overview->count && !recorder_must_stop(recorder); i++) {
        Arena *scratch = arena_child(arena);
        Picture *picture = paint_value(scratch, film, &framing, options, i);
        recorder_add(recorder, (Frame){ticks_of(each * (double)i), true, picture,
                                       .is_poster = i + 1 == overview->count});
        arena_free(scratch);
    }
}
