/* Following a run as it happens: what the turtle does, and which node of the tree made it. */
#ifndef VM_WATCHER_H
#define VM_WATCHER_H

#include "syntax/dialect.h"

typedef enum {
    ACTION_MOVE,
    ACTION_SPOT, /* A dot, a circle or a text. */
    ACTION_ERASE,
    /* These are told only to a watcher that `wants_poses`. */
    ACTION_TURN,
    ACTION_PITCH,
    ACTION_ROLL,
    ACTION_WAIT, /* A command that does nothing. */
} ActionKind;

typedef enum { MOVE_FORWARD, MOVE_BACKWARD, MOVE_TO_PLACE, MOVE_JUMP } MoveKind;

/* Coordinates are the dialect's own. */
typedef struct {
    ActionKind kind;
    const Node *node;
    Pose pose;      /* Before the action. Its directions are set only if they are wanted. */
    Vec3 to;        /* Where a move ends, or a spot lies. */
    double degrees; /* To the right, or up. */
    double seconds; /* That a wait asks for; 0 for any other command that does nothing. */
    Color color;    /* Of a move's ink, or COLOR_NONE if it leaves none. */
    MoveKind move;
} Action;

/* The values that a command was given, or the items of its one list. */
typedef struct {
    double numbers[3];
    size_t count; /* Of the first ones, as far as they are numbers. */
    bool is_list;
} CommandInputs;

/* A caller's own watcher starts with this structure. */
typedef struct Watcher {
    /* Returns false to end the run there, without an error. */
    bool (*sees)(struct Watcher *watcher, const Trace *trace, const Action *action);
    bool wants_poses;
    bool needs_no_lines;   /* The trace need not keep them, which saves time. */
    CommandInputs *inputs; /* With this and `wants_poses`, it is filled in before each action. */
} Watcher;

#endif
