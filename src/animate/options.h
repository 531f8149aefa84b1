/* What the user asks of an animation. */
#ifndef ANIMATE_OPTIONS_H
#define ANIMATE_OPTIONS_H

#include "base/buffer.h"

typedef enum { ANIMATION_NONE, ANIMATION_DRAW, ANIMATION_TURN, ANIMATION_VARY } AnimationKind;

/* The values from `from` to `to`, which may be the smaller. */
typedef struct {
    double from, to;
    double step; /* Never negative; 0 for any value between them. */
} Range;

/* What `vary` sweeps. Zeroed, it is the first slider of a saved file. */
typedef struct {
    const char *slider;    /* The name of another slider's input, or its place from 1. */
    const char *procedure; /* With this, the fields below are set, and no slider is needed. */
    Strings inputs;
    size_t varied; /* Its place in `inputs`. */
    Strings values;
    Range range; /* If there are no `values`. */
} SweepRequest;

typedef struct {
    AnimationKind kind;
    uint64_t most_frames; /* 0 to choose. */
    double seconds;       /* 0 to choose. */
    SweepRequest sweep;
    bool is_still; /* It was asked that nothing moves, so that `sweep` gives a row of pictures. */
} AnimationOptions;

#endif
