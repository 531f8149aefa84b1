/* The frames of `draw`, in which the turtle walks, turns and draws.
 *
 * The program is run a second time, with a watcher that keeps the animation's clock. Whenever a
 * frame is due, the marks since the last frame become its layer, and the turtle and the line that
 * it is in the middle of become its overlay. So each mark is painted once for the frames and once
 * for the still, which is the last frame. Only a small solid in a GIF is painted whole in every
 * frame, so that its lines pass behind each other from the start. In an SVG that would multiply the
 * size of the file. */
#include "animate/film.h"
#include "animate/pace.h"

/* The lines that may be painted in all the frames of a solid together, which takes about a second.
 */
enum { MOST_REPAINTED = 200000 };

/* Of a program that a limit stopped, and that might have gone on for ever. */
static const Cutoff opening = {.actions = 1000000, .erasures = 100, .seconds_waited = 20};

/* Divides the time of one sort of event evenly among its frames. */
typedef struct {
    Allowance allowance;
    double elapsed;
    size_t frames_made;
} Metronome;

/* An action, with the state of the trace just before it. */
typedef struct {
    Action action;
    double seconds;
    size_t mark_count;
    bool turtle_visible, has_background;
    Color background;
} Moment;

typedef struct {
    Watcher watcher;
    Recorder *recorder;
    View view;
    Tally tally;
    Pace pace;
    Metronome moving, pausing;
    bool follows_background;
    bool repaints;
    bool needs_key;
    size_t marks_shown;
    /* The width of a line is known only once it is in the trace, so the frames within a walk or a
     * turn are made when the next action comes. */
    bool has_pending;
    Moment pending;
} Replay;

/* When its next frame is due, in its own time. */
static double metronome_due(const Metronome *metronome)
{
    const Allowance *allowance = &metronome->allowance;
    if (metronome->frames_made >= allowance->frames)
        return INFINITY;
    return allowance->seconds * (double)metronome->frames_made / (double)allowance->frames;
}

static void swing(Vec3 *first, Vec3 *second, double degrees)
{
    SineCosine angle = maths_sine_cosine(degrees);
    Vec3 swung = vec3_step(vec3_scale(*first, angle.cosine), *second, angle.sine);
    *second = vec3_step(vec3_scale(*second, angle.cosine), *first, -angle.sine);
    *first = swung;
}

/* The turtle when `share` of the action is done. Whole turns beyond the first are left out. */
static Pose pose_during(const Action *action, double share)
{
    Pose pose = action->pose;
    double degrees =
        share * (fabs(action->degrees) > 360 ? fmod(action->degrees, 360) : action->degrees);
    switch (action->kind) {
    case ACTION_MOVE:
        pose.position = vec3_blend(pose.position, action->to, share);
        break;
    case ACTION_TURN:
        swing(&pose.forward, &pose.right, degrees);
        break;
    case ACTION_PITCH:
        swing(&pose.forward, &pose.back, degrees);
        break;
    case ACTION_ROLL:
        swing(&pose.right, &pose.back, degrees);
        break;
    case ACTION_SPOT:
    case ACTION_ERASE:
    case ACTION_WAIT:
        break;
    }
    return pose;
}

/* A key frame's picture has the paper and the guides too. */
static Picture *paint_marks(Arena *arena, View view, MarkSlice marks, bool is_key)
{
    Box frame = view.scene.lens.frame;
    Picture *picture = picture_new(arena, (Vec2){box_width(frame), box_height(frame)},
                                   is_key ? view.background : COLOR_NONE);
    view.scene.excerpt = &marks;
    if (is_key)
        view_paint(&view, picture);
    else
        view_paint_marks(&view, picture);
    return picture;
}

static MarkSlice marks_with(Arena *arena, MarkSlice marks, MarkSlice more)
{
    Mark *all = NEW_ARRAY(arena, Mark, marks.count + more.count);
    for (size_t i = 0; i < marks.count + more.count; i++)
        all[i] = i < marks.count ? marks.items[i] : more.items[i - marks.count];
    return (MarkSlice){all, marks.count + more.count};
}

static void add_frame(Replay *replay, const Trace *trace, const Moment *moment, double share,
                      double seconds)
{
    View *view = &replay->view;
    Arena *scratch = arena_child(replay->recorder->arena);
    Color old_background = view->background;
    if (replay->follows_background)
        view_take_background(view, moment->has_background, moment->background);
    Frame frame = {ticks_of(seconds),
                   replay->needs_key || replay->repaints || view->background != old_background};
    Pose pose = pose_during(&moment->action, share);
    Mark line;
    MarkSlice unfinished = {&line, 0};
    if (moment->action.kind == ACTION_MOVE && trace->marks.count > moment->mark_count &&
        share > 0) {
        line = trace->marks.items[moment->mark_count];
        line.to = pose.position;
        unfinished.count = 1;
    }
    size_t first = frame.is_key ? 0 : replay->marks_shown;
    MarkSlice marks = {0};
    if (moment->mark_count > first)
        marks = (MarkSlice){trace->marks.items + first, moment->mark_count - first};
    if (replay->repaints) {
        marks = marks_with(scratch, marks, unfinished);
        unfinished.count = 0;
    }
    if (frame.is_key || marks.count > 0)
        frame.layer = paint_marks(scratch, *view, marks, frame.is_key);
    if (unfinished.count > 0 || moment->turtle_visible) {
        Scene scene = view->scene;
        frame.overlay = scene.picture = paint_marks(scratch, *view, unfinished, false);
        if (moment->turtle_visible)
            scene_paint_turtle(&scene, pose);
    }
    recorder_add(replay->recorder, frame);
    replay->needs_key = false;
    replay->marks_shown = moment->mark_count;
    arena_free(scratch);
}

/* Makes the frames that fall within the pending walk or turn. */
static void show_pending(Replay *replay, const Trace *trace)
{
    Metronome *moving = &replay->moving;
    const Moment *moment = &replay->pending;
    replay->has_pending = false;
    for (; metronome_due(moving) < moving->elapsed; moving->frames_made++) {
        double due = metronome_due(moving);
        double share = clamp(1 - (moving->elapsed - due) / moment->seconds, 0, 1);
        if (!recorder_must_stop(replay->recorder))
            add_frame(replay, trace, moment, share, due + replay->pausing.elapsed);
    }
}

static Moment moment_of(const Trace *trace, const Action *action, double seconds)
{
    return (Moment){
        *action,          seconds, trace->marks.count, trace->turtle_visible, trace->has_background,
        trace->background};
}

/* Of more pauses than there are frames for, those are shown that a frame falls into. */
static void show_pause(Replay *replay, const Trace *trace, const Action *action, double seconds)
{
    Metronome *pausing = &replay->pausing;
    double start = replay->moving.elapsed + pausing->elapsed;
    pausing->elapsed += seconds;
    bool is_shown = replay->pace.shows_every_pause;
    for (; metronome_due(pausing) < pausing->elapsed; pausing->frames_made++)
        is_shown = true;
    Moment moment = moment_of(trace, action, seconds);
    if (is_shown && !recorder_must_stop(replay->recorder))
        add_frame(replay, trace, &moment, 0, start);
}

static bool sees(Watcher *watcher, const Trace *trace, const Action *action)
{
    Replay *replay = (Replay *)watcher;
    if (replay->has_pending)
        show_pending(replay, trace);
    Event event = tally_add(&replay->tally, trace, action);
    double seconds = event.amount * replay->pace.seconds_per_unit[event.kind];
    switch (event.kind) {
    case EVENT_WALK:
    case EVENT_TURN:
        replay->moving.elapsed += seconds;
        replay->has_pending = metronome_due(&replay->moving) < replay->moving.elapsed;
        if (replay->has_pending)
            replay->pending = moment_of(trace, action, seconds);
        break;
    case EVENT_WAIT:
    case EVENT_LAST_LOOK:
        show_pause(replay, trace, action, seconds);
        break;
    case EVENT_END:
        return false;
    case EVENT_NONE:
    case EVENT_KIND_COUNT:
        break;
    }
    replay->needs_key |= action->kind == ACTION_ERASE;
    return true;
}

static const RunSurvey *survey_of_opening(Arena *arena, const Film *film, RunOptions run)
{
    Cutoff *cutoff = NEW(arena, Cutoff);
    *cutoff = opening;
    size_t painted = film->still.view->scene.marks_painted;
    cutoff->marks = painted < film->trace->marks.count ? painted : SIZE_MAX;
    RunSurvey *survey =
        run_survey_new(arena, film->ruler, film->survey->tally.is_on_canvas, cutoff);
    run.watcher = &survey->watcher;
    Arena *scratch = arena_child(arena);
    trace_rethrow(arena, script_run(scratch, film->script, &run));
    arena_free(scratch);
    return survey;
}

static bool shows_all(const Lens *lens, const Points *points)
{
    Vec2 page;
    for (size_t i = 0; i < points->count; i++)
        if (!lens_project(lens, points->items[i], &page) || !box_contains(lens->frame, page))
            return false;
    return true;
}

/* The still's view, or a wider one if that would miss something that was erased. */
static View view_of_all(Arena *arena, const Film *film, const RunSurvey *survey)
{
    View view = *film->still.view;
    ViewOptions *options = NEW(arena, ViewOptions);
    *options = *view.options;
    if (!shows_all(&view.scene.lens, &survey->erased)) {
        options->also_framed = &survey->erased;
        View *wide = view_new(arena, film->trace, film->ruler, options);
        wide->scene.camera.outward = view.scene.camera.outward;
        wide->scene.camera.up = view.scene.camera.up;
        view_focus(wide, view.scene.lens.frame, 0);
        wide->scene.shading = view.scene.shading;
        camera_copy_cues(&wide->scene.camera, &view.scene.camera);
        view = *wide;
    }
    options->shows_turtle = false;
    view.options = options;
    view.scene.is_quiet = true;
    view.scene.guides = (Strokes){0};
    return view;
}

static bool has_same_framing(const Camera *one, const Camera *other)
{
    return vec3_equal(one->target, other->target) && one->distance == other->distance &&
           one->height == other->height;
}

/* The camera moves smoothly from the wider view to the still's. */
static void close_in(const Film *film, Recorder *recorder, const View *wide, const Pace *pace)
{
    const Scene *from = &wide->scene;
    const Scene *to = &film->still.view->scene;
    Allowance allowance = pace->closing_in;
    for (size_t i = 0; i < allowance.frames && !recorder_must_stop(recorder); i++) {
        double time = (double)i / (double)allowance.frames;
        double share = time * time * (3 - 2 * time); /* It starts and ends at rest. */
        View view = *wide;
        Camera *camera = &view.scene.camera;
        camera->target = vec3_blend(from->camera.target, to->camera.target, share);
        camera->distance = blend(from->camera.distance, to->camera.distance, share);
        camera->height = blend(from->camera.height, to->camera.height, share);
        camera->near = lesser(from->camera.near, to->camera.near);
        view.scene.lens = lens_new(camera, from->lens.frame);
        view.scene.usual_width = blend(from->usual_width, to->usual_width, share);
        Arena *scratch = arena_child(recorder->arena);
        Picture *picture =
            paint_marks(scratch, view, (MarkSlice)SLICE_OF(&film->trace->marks), true);
        double start = pace->still_start - (1 - time) * allowance.seconds;
        recorder_add(recorder, (Frame){ticks_of(start), true, picture});
        arena_free(scratch);
    }
}

static void replay_run(Replay *replay, const Film *film, RunOptions run)
{
    Arena *scratch = arena_child(replay->recorder->arena);
    run.watcher = &replay->watcher;
    const Trace *trace = script_run(scratch, film->script, &run);
    trace_rethrow(scratch, trace);
    if (replay->has_pending)
        show_pending(replay, trace);
    arena_free(scratch);
}

void film_draw(const Film *film, Recorder *recorder)
{
    Arena *arena = recorder->arena;
    RunOptions run = script_settle_part(arena, film->script, &film->run);
    run.drops_travels = true;
    bool hit_limit = film->survey->was_stopped;
    const RunSurvey *survey = hit_limit ? survey_of_opening(arena, film, run) : film->survey;
    const Tally *tally = &survey->tally;
    View view = view_of_all(arena, film, survey);
    const Lens *lens = &view.scene.lens;
    bool is_wider = !has_same_framing(&view.scene.camera, &film->still.camera);
    Pace pace = pace_of(tally, lesser(box_width(lens->frame), box_height(lens->frame)) / lens->zoom,
                        is_wider && trace_has_ink(film->trace) && !hit_limit, film->options);
    recorder->header.length = ticks_of(pace.length);

    Replay replay = {{sees, .wants_poses = true},
                     recorder,
                     view,
                     {tally->is_on_canvas, tally->cutoff},
                     pace,
                     {pace.moving},
                     {pace.pausing},
                     .needs_key = true};
    /* A background that is chosen last is there from the start, or white lines would not show. */
    replay.follows_background = tally->erasures > 0 || tally->counts[EVENT_WAIT] > 0;
    replay.view.scene.keeps_shading = !is_wider && tally->erasures == 0;
    /* A layer cannot make a hole in the ones under it. */
    replay.repaints =
        ((view.scene.is_solid && recorder->format == FILM_GIF) || view.scene.ink.makes_holes) &&
        tally->counts[EVENT_WALK] * pace.moving.frames / 2 <= MOST_REPAINTED;
    if (view.scene.is_solid && !replay.repaints) { /* The layers must match each other. */
        replay.view.scene.keeps_shading = true;
        replay.view.scene.camera.halo = 0;
    }
    replay_run(&replay, film, run);
    close_in(film, recorder, &view, &pace);
    if (!recorder_must_stop(recorder))
        recorder_add(recorder, (Frame){ticks_of(pace.still_start), true, film->still.picture,
                                       .is_poster = true});
}
