#include "fuzz.h"

#include "base/diagnostic_text.h"
#include "compare/compare.h"
#include "grade/checks/mark_inks.h"
#include "measure/measure.h"
#include "measure/parts.h"
#include "model/model.h"

#include <stdlib.h>

void fuzz_format(const Trial *trial, const Diagnostics *diagnostics)
{
    Buffer text = {.arena = trial->arena};
    diagnostics_format(&text, diagnostics, false);
}

void fuzz_draw(const Trial *trial, Trace *trace, RenderOptions options)
{
    options.view.size = (Vec2){64, 48};
    Rendering rendering = render_trace(trial->arena, trace, trial->ruler, &options);
    Buffer file = {.arena = trial->arena};
    pictures_encode(&file, &rendering.picture, 1, (Format)(trial->input.length % FORMAT_COUNT),
                    rendering.resolution, trial->ruler->fonts);
}

static void compare_with_other(const Trial *trial, const Trace *trace, const Figure *figure,
                               unsigned ignored)
{
    Buffer code = {.arena = trial->arena};
    buffer_add(&code, ignored % 2 ? "repeat 3 [fd 100 rt 120]" : "repeat 3 [fd 100 rt 90 up 90]");
    const Trace *other = script_run(
        trial->arena,
        script_from_bytes(trial->arena, trial->lexicon, "a.logo", &code, &trial->options),
        &trial->options);
    Figure expected = figure_of_trace(trial->arena, other, 0);
    Comparison comparison =
        compare_figures(trial->arena, &expected, figure, (CompareOptions){ignored, 0, AUTOMATIC});
    comparison_explain(trial->arena, &comparison, other, trace);
    comparison_overlay(trial->arena, &comparison, trial->ruler, &DEFAULT_VIEW_OPTIONS,
                       LANGUAGE_ENGLISH);
}

static bool asks_about_all(const Usage *usage, const Program *program, Subject subject)
{
    (void)usage, (void)program, (void)subject;
    return true;
}

/* Following a run must not change it. */
static void follow(const Trial *trial, const Script *script, RunOptions options, const Trace *plain)
{
    Usage usage = {asks_about_all, mark_inks_of(trial->arena, plain), plain->marks.count};
    options.usage = &usage;
    const Trace *followed = script_run(trial->arena, script, &options);
    if (followed->steps != plain->steps || followed->moves != plain->moves ||
        !vec3_equal(followed->turtle.position, plain->turtle.position) ||
        !text_equal(buffer_text(&followed->output), buffer_text(&plain->output)))
        abort();
}

void fuzz_script(const Trial *trial, const Script *script)
{
    size_t choice = trial->input.length / FORMAT_COUNT;
    RunOptions options = trial->options;
    options.keeps_going = choice % 2;
    options.keeps_gestures = choice % 3 == 0;
    fuzz_format(trial, script_check(trial->arena, script, &options));
    Trace *trace = script_run(trial->arena, script, &options);
    fuzz_format(trial, &trace->diagnostics);
    follow(trial, script, options, trace);
    if (trace->marks.count == 0)
        return;
    RenderOptions render = DEFAULT_RENDER_OPTIONS;
    render.view.shows_turtle = choice % 3 == 0;
    if (options.keeps_gestures)
        render.annotations = (Annotations){.has_lengths = true,
                                           .lengths_are_source = choice % 2,
                                           .angles = choice % 2 ? ANGLES_SOURCE : ANGLES_INTERIOR,
                                           .has_names = true,
                                           .symbols = SYMBOL_RIGHT | SYMBOL_EQUAL | SYMBOL_PARALLEL,
                                           .shows_pen_up = choice % 4 == 0};
    render.view.guides = (Guides){choice % 5 == 0 ? PAPER_SQUARED : PAPER_PLAIN, choice % 5 == 0};
    render.view.camera_choice = choice % 7 == 0 ? CAMERA_SAVED : CAMERA_USUAL;
    fuzz_draw(trial, trace, render);
    /* Whatever was drawn is the same as itself. */
    Figure figure = figure_of_trace(trial->arena, trace, 0);
    if (!compare_figures(trial->arena, &figure, &figure, DEFAULT_COMPARE_OPTIONS)
             .difference.is_match &&
        !figure_is_empty(&figure))
        abort();
    if (choice % 13 == 0 && figure.lines.count < 30) {
        Buffer measures = {.arena = trial->arena};
        JsonWriter json = {.out = &measures};
        FigureSurvey *survey = survey_new(trial->arena, trace, figure_as_shown(&figure));
        json_open_object(&json, NULL, JSON_ON_ONE_LINE);
        survey_write_json(survey, &json);
        linework_find_part(survey_linework(survey), survey_linework(survey),
                           (unsigned)(choice % 16), 2);
    }
    if (choice % 7 == 0) {
        const Mesh *mesh = model_of_trace(trial->arena, trace,
                                          &(ModelOptions){.most_triangles = 20000}, 0, choice % 2);
        if (mesh)
            model_write_obj(&(Buffer){.arena = trial->arena}, mesh);
    }
    if (choice % 11 == 0 && figure.lines.count < 30)
        compare_with_other(trial, trace, &figure, (unsigned)(choice % 16));
}

void fuzz_dialect(const Trial *trial, const char *dialect)
{
    RunOptions options = trial->options;
    options.dialect = dialect_named(dialect);
    options.encoding = "utf-8";
    fuzz_script(trial,
                script_from_bytes(trial->arena, trial->lexicon, "input", &trial->input, &options));
}

/* No guard is set, so even running out of memory aborts. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static Arena *lasting;
    static Trial first;
    if (!lasting) {
        lasting = arena_new();
        first = (Trial){NULL, lexicon_new(lasting), ruler_new(lasting)};
        first.options.limits = (Limits){.source = 1 << 16,
                                        .nesting = 60,
                                        .steps = 5000,
                                        .depth = 50,
                                        .marks = 60,
                                        .memory = 1 << 14,
                                        .output = 500};
        PUSH(lasting, &first.options.inputs, "7");
    }
    Trial trial = first;
    trial.input.arena = trial.arena = arena_new();
    buffer_add_bytes(&trial.input, (const char *)bytes, size);
    fuzz_one(&trial);
    arena_free(trial.arena);
    return 0;
}
