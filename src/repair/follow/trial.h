/* Runs a program with some edits made in its tree, for no longer than it takes to learn something.
 */
#ifndef REPAIR_FOLLOW_TRIAL_H
#define REPAIR_FOLLOW_TRIAL_H

#include "repair/edit/edit.h"
#include "repair/follow/tracker.h"
#include "vm/script.h"

/* Edits that do not conflict. There is room for those that a trial adds for its own ends. */
typedef struct {
    const Edit *edits[MOST_EDITS + 2];
    size_t count;
} TreePatch;

/* The patch with one more edit, in the place of any that it conflicts with. */
TreePatch patch_with(const TreePatch *patch, const Edit *edit);

/* What all the trials of one program share. */
typedef struct {
    Arena *arena;
    const Script *script;
    const Outline *outline;
    RunOptions run;
    Budget *budget;
    Tracker *tracker; /* NULL where there is no guide. */
    size_t erasures;  /* By the program as it is. What is drawn before the last does not count. */
    size_t lines;     /* That it drew after that. */
    Node *markers;    /* For each gap, a command that does nothing. */
} Runner;

/* Runs the program once, to count its erasures. */
Runner runner_new(Arena *arena, const Script *script, const Outline *outline, const RunOptions *run,
                  Budget *budget);

/* The whole run, with no guide. */
Trace *trial_trace(Arena *arena, const Runner *runner, const TreePatch *patch);

typedef struct {
    double progress; /* The share of the guide that it had covered when it ended or strayed. */
    bool is_clean;   /* It ended without straying and without an error. */
    bool is_complete;
    uint64_t signature; /* Equal for runs that drew the same. */
} Outcome;

/* Abandons the run at its first stray mark. */
Outcome trial_follow(const Runner *runner, const TreePatch *patch);
/* The patch must make a loop endless. Returns how many of its passes add to the figure before one
 * strays; `start` is in its body. */
size_t trial_count_passes(const Runner *runner, const TreePatch *patch, Slot start);

/* An action of the turtle, in the world. */
typedef struct {
    Action action;      /* Without its node, which may have lived only as long as the run. */
    const Token *token; /* Of that node. */
    bool draws;
} Event;

typedef struct {
    bool is_reached; /* Before the run strayed. */
    bool is_on_page; /* It was reached after the last erasure, and the next two are of that. */
    size_t event;    /* The number of the one that followed it. */
    Pose pose;
    size_t latest; /* The number of its last visit, among the visits to all gaps. */
} Visit;

/* The turtle's journey: what a run did from its last erasure until a little after it strayed. */
typedef struct {
    ARRAY(Event) events;
    Visit *visits; /* The first to each gap. */
    Transform placing;
    /* Under RULE_IN_ORDER it is known which line of the guide should have been drawn next. */
    bool knows_wanted;
    Segment wanted;
    size_t stray; /* The event that drew something else. */
} Journey;

Journey trial_journey(Arena *arena, const Runner *runner, const TreePatch *patch);

typedef enum {
    EFFECT_NONE,    /* Up to where the journey ends. */
    EFFECT_CONTROL, /* Other commands run. */
    EFFECT_AMOUNT,  /* The same command moves or turns by another amount. */
} EffectKind;

typedef struct {
    EffectKind kind;
    size_t event;
    Event changed;
} Effect;

/* Where a run with this patch first differs from the journey. */
Effect trial_probe(const Runner *runner, const TreePatch *patch, const Journey *journey);

#endif
