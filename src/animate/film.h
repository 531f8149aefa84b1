/* One program that is being animated, and the three ways of making its frames. */
#ifndef ANIMATE_FILM_H
#define ANIMATE_FILM_H

#include "animate/recorder.h"
#include "animate/survey.h"
#include "animate/sweep.h"
#include "draw/render.h"

typedef struct {
    Arena *arena;
    const Script *script;
    RunOptions run;
    const RenderOptions *render;
    const AnimationOptions *options;
    const Ruler *ruler;
    /* animation_run() sets these three. */
    Trace *trace;
    const RunSurvey *survey; /* For `draw`. */
    Sweep sweep;             /* For `vary`. */
    Rendering still;         /* Of the trace; the caller sets it after that. */
} Film;

/* Each sets the recorder's length and gives it frames, until it must stop. What they need in the
 * meantime is taken from the recorder's arena. */
void film_draw(const Film *film, Recorder *recorder);
void film_turn(const Film *film, Recorder *recorder);
void film_vary(const Film *film, Recorder *recorder);

/* Runs the call with the value at `index` of the sweep, and tells the film's trace of an error. */
Trace *film_run_value(Arena *arena, const Film *film, size_t index);
/* How many values `vary` may show. */
size_t film_most_values(const AnimationOptions *options);

#endif
