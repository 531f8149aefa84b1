/* Chooses among the kinds of animation, and ends a file properly when a limit cuts it short. */
#include "animate/animation.h"

#include "base/number.h"

static void run_and_survey(Film *film)
{
    RunSurvey *survey =
        run_survey_new(film->arena, film->ruler, view_shows_canvas(&film->render->view), NULL);
    RunOptions run = film->run;
    run.watcher = &survey->watcher;
    film->trace = script_run(film->arena, film->script, &run);
    run_survey_finish(survey, film->trace);
    film->survey = survey;
}

static bool run_last_value(Film *film)
{
    Arena *arena = film->arena;
    RunOptions run = film->run;
    Program *program = script_read(arena, film->script, &run);
    if (!program) {
        film->trace = script_run(arena, film->script, &run);
        return true;
    }
    Saying problem = sweep_settle(arena, film->script, program, &film->options->sweep,
                                  film_most_values(film->options), &film->sweep);
    if (problem.id != MSG_NONE) {
        film->trace = trace_new(arena);
        film->trace->diagnostics = script_first_diagnostics(arena, film->script, program);
        /* A syntax error may be why the procedure is missing. */
        const Diagnostic *error = diagnostics_first_error(&program->findings);
        if (error) {
            Diagnostic *copy = NEW(arena, Diagnostic);
            *copy = *error;
            diagnostics_add(&film->trace->diagnostics, copy);
        }
        diagnostics_error(&film->trace->diagnostics, NOWHERE, problem);
        return false;
    }
    run.procedure_call = sweep_call(arena, &film->sweep, film->sweep.values.count - 1);
    film->trace = script_run(arena, film->script, &run);
    return true;
}

bool animation_run(Film *film)
{
    switch (film->options->kind) {
    case ANIMATION_DRAW:
        run_and_survey(film);
        break;
    case ANIMATION_VARY:
        return run_last_value(film);
    case ANIMATION_TURN:
    case ANIMATION_NONE:
        film->trace = script_run(film->arena, film->script, &film->run);
        break;
    }
    return true;
}

static void make_frames(const Film *film, Recorder *recorder)
{
    switch (film->options->kind) {
    case ANIMATION_DRAW:
        film_draw(film, recorder);
        break;
    case ANIMATION_TURN:
        film_turn(film, recorder);
        break;
    case ANIMATION_VARY:
        film_vary(film, recorder);
        break;
    case ANIMATION_NONE:
        break;
    }
}

static Failure make_frames_guarded(const Film *film, Recorder *recorder)
{
    Guard guard;
    arena_guard(recorder->arena, &guard);
    if (setjmp(guard.escape) == 0)
        make_frames(film, recorder);
    return arena_unguard(recorder->arena);
}

static void report_limits(const Film *film, const Recorder *recorder)
{
    if (recorder->was_full)
        diagnostics_limit(&film->trace->diagnostics, NOWHERE,
                          SAY(MSG_ANIMATION_LIMIT, count_text(film->arena, recorder->most_bytes)));
    if (trace_status(film->trace) != STATUS_LIMIT)
        render_report_size(film->trace, recorder->refused_pixels, film->render);
}

bool animation_encode(Buffer *out, const Film *film, FilmFormat format, const char *title)
{
    /* In seconds, for painting the still after the deadline: as for a run that timed out. */
    double grace = film->run.limits.timeout / 8 + 0.5;
    const Picture *still = film->still.picture;
    Arena *arena = arena_child(film->arena);
    Recorder *recorder = NEW(arena, Recorder);
    *recorder = (Recorder){arena,
                           format,
                           {out, film->ruler->fonts, still->size, film->still.resolution,
                            still->background == COLOR_NONE, TICKS_PER_SECOND},
                           film->run.limits.memory};
    recorder->header.resolution.title = title;
    /* A run that the machine stopped would not be the same a second time, and is only a still. */
    if (!trace_was_interrupted(film->trace) &&
        make_frames_guarded(film, recorder) == FAILURE_MEMORY)
        arena_fail(arena, FAILURE_MEMORY);
    bool is_late = arena_is_late(arena);
    report_limits(film, recorder);
    if (!recorder->has_poster) {
        if (is_late)
            arena_set_deadline(arena, grace);
        recorder_add(recorder, (Frame){recorder->next_start, true, still, .is_poster = true});
    }
    recorder->writer->finish(recorder->writer);
    arena_free(arena);
    return !is_late;
}
