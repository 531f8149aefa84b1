/* The command `render`: runs each program in a worker, and writes its pictures. */
#include "animate/animation.h"
#include "base/diagnostic_text.h"
#include "base/unicode.h"
#include "cli/output_names.h"
#include "cli/outputs.h"
#include "cli/pool.h"
#include "cli/terminal.h"
#include "sheet/sheet.h"
#include "vm/script.h"

#include <unistd.h>

/* The pictures come first in a reply, by their OutputFormat. */
enum { FIELD_PRINTED = OUTPUT_COUNT, FIELD_MESSAGES };
_Static_assert((int)FIELD_MESSAGES < (int)REPLY_FIELDS, "a reply has a field for each format");

typedef struct {
    Batch batch;
    const Ruler *ruler;
    Inputs inputs;
    const char **stems; /* NULL with -o. */
    unsigned formats;
    AnimationOptions animation; /* With its kind settled; ANIMATION_NONE if no file moves. */
    bool animates_svg;
    bool makes_strips; /* The stills are strips or a listing, in place of the drawing. */
    bool in_color;
    Status status;
} Renderer;

static void add_printed(const Renderer *renderer, const Trace *trace, const Camera *camera,
                        Buffer *out)
{
    bool prints_camera = renderer->batch.invocation->prints_camera;
    buffer_add_printable_lines(out, buffer_text(&trace->output));
    bool more_follows = renderer->inputs.count > 1 || prints_camera || isatty(STDOUT_FILENO);
    if (more_follows && out->length > 0 && out->bytes[out->length - 1] != '\n')
        buffer_add_byte(out, '\n');
    if (prints_camera)
        camera_write(&(JsonWriter){.out = out}, NULL, camera);
}

/* The work on one program. */
typedef struct {
    const Renderer *renderer;
    Arena *arena;
    const Script *script;
    const char *title;
    Trace *trace;
    Rendering still;
    Film film;
    const Mesh *mesh; /* NULL if there is no model. */
} Work;

/* Returns false if the deadline cut it short. */
static bool encode_still(const Work *work, Format format, Buffer *out)
{
    Resolution resolution = work->still.resolution;
    resolution.title = format == FORMAT_SVG ? work->title : NULL;
    return pictures_encode(out, &work->still.picture, 1, format, resolution,
                           work->renderer->ruler->fonts);
}

static bool encode(const Work *work, OutputFormat format, Buffer *out)
{
    switch (format) {
    case OUTPUT_PNG:
        return encode_still(work, FORMAT_PNG, out);
    case OUTPUT_GIF:
        return animation_encode(out, &work->film, FILM_GIF, work->title);
    case OUTPUT_SVG:
        if (work->renderer->animates_svg)
            return animation_encode(out, &work->film, FILM_SVG, work->title);
        return encode_still(work, FORMAT_SVG, out);
    case OUTPUT_PDF:
        return encode_still(work, FORMAT_PDF, out);
    case OUTPUT_STL:
        if (work->mesh)
            model_write_stl(out, work->mesh);
        break;
    case OUTPUT_OBJ:
        if (work->mesh)
            model_write_obj(out, work->mesh);
        break;
    case OUTPUT_COUNT:
        break;
    }
    return true;
}

static void make_files(Work *work, Reply *reply)
{
    const Renderer *renderer = work->renderer;
    const Invocation *invocation = renderer->batch.invocation;
    bool was_late = arena_is_late(work->arena);
    if (was_late) /* What it drew in its time is still painted. */
        arena_set_deadline(work->arena, renderer->batch.timeout / 8 + 0.5);
    if (renderer->makes_strips)
        work->still = render_strips(&work->film, &invocation->strips);
    else if (renderer->formats & ~MODEL_FORMATS || invocation->prints_camera)
        work->still = render_trace(work->arena, work->trace, renderer->ruler, &invocation->render);
    work->film.still = work->still;
    if (renderer->formats & MODEL_FORMATS)
        work->mesh = model_of_trace(work->arena, work->trace, &invocation->model,
                                    invocation->render.view.unit, invocation->render.view.fits);
    bool is_complete = true;
    for (OutputFormat format = 0; format < OUTPUT_COUNT; format++)
        if (renderer->formats >> format & 1)
            is_complete &= encode(work, format, &reply->fields[format]);
    if (!is_complete && !was_late)
        diagnostics_failure(&work->trace->diagnostics, FAILURE_TIME, NOWHERE);
    add_printed(renderer, work->trace, &work->still.camera, &reply->fields[FIELD_PRINTED]);
}

static void render_one(const Batch *batch, Job *job, Arena *arena, Reply *reply)
{
    const Renderer *renderer = (const Renderer *)batch;
    const Invocation *invocation = batch->invocation;
    const Input *input = &renderer->inputs.items[job->index];
    Work work = {renderer, arena, input_script(arena, invocation, input),
                 path_stem(arena, path_name(input->name))};
    RunOptions options = invocation->run;
    options.drops_travels = !annotations_are_wanted(&invocation->render.annotations);
    options.keeps_gestures = annotations_need_sketch(&invocation->render.annotations);
    work.film = (Film){
        arena, work.script, options, &invocation->render, &renderer->animation, renderer->ruler};
    bool has_run = animation_run(&work.film);
    work.trace = work.film.trace;
    /* What is not a program has no picture, and must not replace an old one with a blank. */
    if (has_run && script_is_readable(work.script))
        make_files(&work, reply);
    diagnostics_format(&reply->fields[FIELD_MESSAGES], &work.trace->diagnostics,
                       renderer->in_color);
    reply->status = has_run ? trace_status(work.trace) : STATUS_USAGE;
}

static Status write_picture(const Renderer *renderer, size_t job, OutputFormat format,
                            const Buffer *bytes)
{
    const Invocation *invocation = renderer->batch.invocation;
    if (!renderer->stems)
        return write_file(invocation, invocation->output, bytes);
    const char *path =
        text_format(bytes->arena, "%s.%s", renderer->stems[job], output_format_names[format]);
    int error = folder_make(bytes->arena, path_beside(bytes->arena, path, "."));
    return error ? complain_of_write(invocation, path, error) : write_file(invocation, path, bytes);
}

static bool deliver_one(Batch *batch, const Job *job, const Reply *reply)
{
    Arena *arena = job->arena;
    Renderer *renderer = (Renderer *)batch;
    const Invocation *invocation = batch->invocation;
    Status status = reply->status;
    if (reply->fault != FAULT_NONE)
        status =
            print_fault(invocation, arena, renderer->inputs.items[job->index].path, reply->fault);
    status = status_worst(status, print_beside_output(invocation, &reply->fields[FIELD_PRINTED]));
    print_error_text(&reply->fields[FIELD_MESSAGES]);
    for (OutputFormat format = 0; format < OUTPUT_COUNT; format++)
        if (reply->fields[format].length > 0)
            status = status_worst(
                status, write_picture(renderer, job->index, format, &reply->fields[format]));
    renderer->status = status_worst(renderer->status, status);
    return true;
}

static Status check_output(Renderer *renderer)
{
    const Invocation *invocation = renderer->batch.invocation;
    const char *output = invocation->output;
    int format = output_format_of_path(output);
    unsigned formats = invocation->formats;
    Saying problem = SAY(MSG_NONE);
    if (complain_if_input(invocation, output) != STATUS_OK)
        return STATUS_USAGE;
    if (invocation->out_dir)
        problem = SAY(MSG_OPTIONS_CONFLICT, "-o", "--out-dir");
    else if (renderer->inputs.count > 1 || (formats & (formats - 1)) != 0)
        problem = SAY(MSG_ONE_OUTPUT);
    else if (format >= 0 && formats != 0 && formats != 1U << format)
        problem = SAY(MSG_OPTIONS_CONFLICT, "--format", path_name(output));
    else if (format < 0 && formats == 0 && !text_equal(output, "-") &&
             !text_starts_with(output, "/dev/"))
        problem =
            SAY(MSG_OPTION_NEEDS, "-o", message_text(MSG_AN_OUTPUT_NAME, invocation->run.language));
    if (format >= 0)
        renderer->formats = 1U << format;
    return problem.id == MSG_NONE ? STATUS_OK : complain(invocation, NULL, problem, SAY(MSG_NONE));
}

static bool has_sweep(const AnimationOptions *options)
{
    return options->sweep.procedure || options->sweep.slider;
}

/* The first option that asks for an animation, or NULL. */
static const char *animation_option(const AnimationOptions *options)
{
    if (options->kind != ANIMATION_NONE)
        return "--animate";
    if (has_sweep(options))
        return "--vary";
    if (options->most_frames > 0)
        return "--frames";
    return options->seconds > 0 ? "--seconds" : NULL;
}

/* An option that asks for a strip or a listing, or NULL. --vary does where nothing could move. */
static const char *strip_option(const Renderer *renderer)
{
    const StripOptions *strips = &renderer->batch.invocation->strips;
    const AnimationOptions *animation = &renderer->animation;
    bool may_move =
        !animation->is_still && renderer->formats & (1U << OUTPUT_GIF | 1U << OUTPUT_SVG);
    if (strips->most_steps > 0)
        return "--steps";
    if (strips->has_listing)
        return "--listing";
    return has_sweep(animation) && !may_move && animation->kind == ANIMATION_NONE ? "--vary" : NULL;
}

/* An option that has no meaning for them, or NULL. */
static const char *option_against_strips(const Invocation *invocation)
{
    const AnimationOptions *animation = &invocation->animation;
    const struct {
        bool is_given;
        const char *name;
    } options[] = {
        {animation->kind != ANIMATION_NONE, "--animate"},
        {animation->most_frames > 0, "--frames"},
        {animation->seconds > 0, "--seconds"},
        {has_sweep(animation) && invocation->strips.most_steps > 0, "--vary"},
        {has_sweep(animation) && invocation->run.call, "--call"},
        {invocation->render.view.view_count > 0, "--views"},
        {invocation->render.view.unit > 0, "--unit"},
        {invocation->prints_camera, "--print-camera"},
    };
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (options[i].is_given)
            return options[i].name;
    return NULL;
}

static Status settle_strips(Renderer *renderer, const char *option)
{
    const Invocation *invocation = renderer->batch.invocation;
    AnimationOptions *animation = &renderer->animation;
    const char *against = option_against_strips(invocation);
    renderer->makes_strips = true;
    if (has_sweep(animation)) { /* Its values are found as those of an animation are. */
        animation->kind = ANIMATION_VARY;
        animation->most_frames = animation->sweep.procedure ? MOST_VARIATIONS : SLIDER_VARIATIONS;
    }
    if (renderer->formats & (MODEL_FORMATS | 1U << OUTPUT_GIF))
        return complain(invocation, NULL, SAY(MSG_STRIP_NEEDS_PICTURE, option), SAY(MSG_NONE));
    return against ? complain(invocation, NULL, SAY(MSG_OPTIONS_CONFLICT, option, against),
                              SAY(MSG_NONE))
                   : STATUS_OK;
}

/* A GIF always moves, and an SVG does if any option of animations is given. */
static Status settle_animation(Renderer *renderer)
{
    const Invocation *invocation = renderer->batch.invocation;
    AnimationOptions *animation = &renderer->animation;
    const char *option = animation_option(animation);
    bool has_gif = renderer->formats >> OUTPUT_GIF & 1;
    if (strip_option(renderer))
        return settle_strips(renderer, strip_option(renderer));
    if (animation->is_still && (option || has_gif))
        return complain(invocation, NULL,
                        SAY(MSG_OPTIONS_CONFLICT, "--animate none", option ? option : ".gif"),
                        SAY(MSG_NONE));
    renderer->animates_svg = option && renderer->formats >> OUTPUT_SVG & 1;
    if (!option && !has_gif)
        return STATUS_OK;
    if (animation->kind == ANIMATION_NONE)
        animation->kind = has_sweep(animation) ? ANIMATION_VARY : ANIMATION_DRAW;
    Saying problem = SAY(MSG_NONE);
    if (!has_gif && !renderer->animates_svg)
        problem = SAY(MSG_ANIMATION_NEEDS_FORMAT, option);
    else if (has_sweep(animation) && animation->kind != ANIMATION_VARY)
        problem = SAY(MSG_OPTIONS_CONFLICT, "--vary",
                      animation->kind == ANIMATION_DRAW ? "--animate draw" : "--animate turn");
    else if (animation->kind == ANIMATION_VARY && invocation->run.call)
        problem = SAY(MSG_OPTIONS_CONFLICT, "--call", "--animate vary");
    else if (invocation->render.view.view_count > 0)
        problem = SAY(MSG_OPTIONS_CONFLICT, "--views", option ? option : ".gif");
    return problem.id == MSG_NONE ? STATUS_OK : complain(invocation, NULL, problem, SAY(MSG_NONE));
}

/* Names are given out before the shard is picked, so that shards agree on them. */
static void name_outputs(Renderer *renderer)
{
    const Invocation *invocation = renderer->batch.invocation;
    renderer->stems = output_stems(invocation->arena, &renderer->inputs,
                                   invocation->out_dir ? invocation->out_dir : "");
    for (size_t i = 0, kept = 0; i < renderer->inputs.count; i++)
        if (shard_holds(invocation->shard, renderer->inputs.items[i].name))
            renderer->stems[kept++] = renderer->stems[i];
}

static Status render(const Invocation *invocation)
{
    Renderer renderer = {
        .batch = {invocation, 0, invocation->run.limits.timeout, render_one, deliver_one},
        .ruler = ruler_new(invocation->arena),
        .formats = invocation->formats ? invocation->formats : 1U << OUTPUT_PNG,
        .animation = invocation->animation,
        .in_color = terminal_has_color(),
    };
    if (!inputs_find(invocation, &renderer.inputs) ||
        (invocation->output && check_output(&renderer) != STATUS_OK) ||
        settle_animation(&renderer) != STATUS_OK)
        return STATUS_USAGE;
    if (!invocation->output)
        name_outputs(&renderer);
    inputs_keep_shard(&renderer.inputs, invocation->shard);
    renderer.batch.count = renderer.inputs.count;
    batch_run(&renderer.batch);
    return renderer.status;
}

static const Setting output_settings[] = {
    {"output", "FILE", "the picture; its extension gives the format", read_text,
     offsetof(Invocation, output), .letter = 'o'},
    {"out-dir", "DIR", "the folder for the pictures (default: this one)", read_text,
     offsetof(Invocation, out_dir)},
    {"format", "LIST", "some of png,svg,pdf,gif,stl,obj (default png)", read_choices,
     offsetof(Invocation, formats), output_format_names},
    {"print-camera", NULL, "print the camera that was used, as JSON", read_flag,
     offsetof(Invocation, prints_camera)},
    {0},
};

static const Setting strip_settings[] = {
    {"steps", "N", "the drawing command by command, in at most N panels", read_count,
     offsetof(StripOptions, most_steps), .low = 1, .high = MOST_STEP_PANELS},
    {"listing", NULL, "the program's text, coloured and numbered", read_flag,
     offsetof(StripOptions, has_listing)},
    {0},
};

const Command render_command = {
    .name = "render",
    .arguments = "PROGRAM... [-o FILE | --out-dir DIR]",
    .summary = "draw programs as pictures, animations or 3D models",
    .description = "Runs each program and draws what it drew, also if it ends in an error. A "
                   "folder stands for\n"
                   "the programs under it. What a program prints goes to standard output.",
    .examples = "pupil.mlt -o pupil.png\n"
                "render class/ --out-dir pictures --format png,pdf\n"
                "render cube.logo --camera isometric --axes -o cube.svg\n"
                "render cube.logo --animate turn -o cube.gif",
    .groups =
        (const OptionGroup[]){
            {"Output", output_settings, 0},
            PICTURE_OPTIONS,
            {"Annotations", annotation_settings, offsetof(Invocation, render)},
            {"Animations (.gif and .svg)", animation_settings, offsetof(Invocation, animation)},
            {"Strips (and --vary on a still)", strip_settings, offsetof(Invocation, strips)},
            {"Models (.stl and .obj)", model_settings, offsetof(Invocation, model)},
            CODE_OPTIONS,
            READING_OPTIONS,
            RUNNING_OPTIONS,
            LIMIT_OPTIONS,
            BATCH_OPTIONS,
            {0}},
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .run = render,
};
