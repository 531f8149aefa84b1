/* The options of animations. */
#include "animate/sweep.h"
#include "settings/tables.h"

static Saying read_sweep(const Setting *setting, const char *value, void *field,
                         SettingContext *context)
{
    (void)setting;
    return SAY(sweep_request_parse(context->arena, value, field) ? MSG_NONE : MSG_A_SWEEP);
}

static Saying read_kind(const Setting *setting, const char *value, void *field,
                        SettingContext *context)
{
    static const AnimationKind kinds[] = {ANIMATION_DRAW, ANIMATION_TURN, ANIMATION_VARY,
                                          ANIMATION_NONE};
    int choice = 0;
    Saying problem = read_choice(setting, value, &choice, context);
    AnimationOptions *options = field;
    options->kind = kinds[choice];
    options->is_still = options->kind == ANIMATION_NONE;
    return problem;
}

#define FIELD(name) offsetof(AnimationOptions, name)

/* A frame of a GIF can last 655 seconds at most, and one frame may be all that there is. */
const Setting animation_settings[] = {
    {"animate", "KIND", "draw (the default of a GIF), turn, vary or none; as GIF or SVG", read_kind,
     0, (const char *const[]){"draw", "turn", "vary", "none", NULL}},
    {"frames", "N", "at most so many frames", read_count, FIELD(most_frames), .low = 1,
     .high = 10000},
    {"seconds", "S", "the length of the animation", read_number, FIELD(seconds), .low = 0.1,
     .high = 600},
    {"vary", "CALL", "a call with one range, as in \"star 5..12 80\", or a slider's name",
     read_sweep, FIELD(sweep)},
    {0},
};
