/* Some of the commands that moved or turned the turtle in a run, each with the drawing so far. */
#ifndef SHEET_STRIP_STEPS_H
#define SHEET_STRIP_STEPS_H

#include "vm/script.h"

enum { MOST_STEP_TURNS = 3, MOST_STEP_LOOPS = 2 };

typedef struct {
    Action action;
    CommandInputs inputs;
} Deed;

typedef struct {
    uint64_t pass;         /* From 1. */
    const uint64_t *total; /* The passes that this run of the loop had; 0 if it never ended. */
} LoopPass;

typedef struct {
    uint64_t number; /* Among all the moves and turns, from 1. */
    Deed deed;
    /* Where turns get no steps of their own, these are the last ones since the move before. */
    Deed turns[MOST_STEP_TURNS];
    size_t turn_count;
    bool has_more_turns;
    LoopPass
        loops[MOST_STEP_LOOPS]; /* The innermost of those that were running, the outer first. */
    size_t loop_count;
    MarkSlice marks; /* These two are as the command left them. */
    Pose turtle;
} Step;

typedef struct {
    const Program *program; /* The one that the nodes belong to. */
    ARRAY(Step) list;
} Steps;

/* Every move and turn if they are `most` at most. Otherwise moves alone, evenly spaced. */
Steps steps_of_run(Arena *arena, const Script *script, const RunOptions *options, size_t most);

bool action_is_turn(const Action *action);

#endif
