/* The turtle: where it is, where it faces, its pen, and the marks that it leaves in the trace. */
#ifndef VM_TURTLE_H
#define VM_TURTLE_H

#include "base/maths.h"
#include "vm/watcher.h"

typedef struct Vm Vm;

/* A drawing comes back to a few headings again and again, so their sines are kept. The count is
 * prime, so that the multiples of any one turn get different slots, and has room for 360. */
enum { REMEMBERED_HEADINGS = 367 };

typedef struct {
    double heading;
    SineCosine angle; /* Both are 0 while the entry is unused. */
} KnownHeading;

typedef struct KnownHeadings {
    KnownHeading slots[REMEMBERED_HEADINGS];
} KnownHeadings;

/* Turning only adds to `heading`, and just tilting and rolling touch `frame`. A flat drawing thus
 * gathers no error from its turns, however many there are. */
typedef struct {
    Pose frame;     /* Its directions at heading 0, and its position. */
    double heading; /* Degrees to the right, within a whole turn either way. */
    double facing_heading;
    SineCosine facing; /* Of `facing_heading`, which is brought up to date when it moves. */
    bool pen_is_down;
    bool turn_goes_right; /* For the command that has no side of its own. */
    double pen_width;
    Color pen_color;
    double font_size;
    Arena *text_arena; /* Of the texts on the page. */
    size_t text_bytes;
    KnownHeadings *known;
} Turtle;

/* Everything as it is at the start, the page included. */
void turtle_reset(Vm *vm);
void turtle_erase(Vm *vm);
Pose turtle_pose(Turtle *turtle);
void turtle_face_home(Vm *vm);

void turtle_turn(Vm *vm, double degrees_right);
void turtle_set_heading(Vm *vm, double heading);
void turtle_pitch(Vm *vm, double degrees_up);
void turtle_roll(Vm *vm, double degrees_right);

/* These draw in `color` if the pen is down. */
void turtle_advance(Vm *vm, double distance, Color color);
void turtle_move_to(Vm *vm, Vec3 target, Color color);
void turtle_jump_to(Vm *vm, Vec3 target);

/* It takes no time, but a watcher may want to know of it. */
void turtle_wait(Vm *vm, double seconds);

/* Adds a mark with the pen's width and colour, for the caller to finish. */
Mark *turtle_mark(Vm *vm, MarkKind kind, Vec3 at);
void turtle_write(Vm *vm, const Buffer *text);
/* Fails at the limit if a length or coordinate is too large. */
double turtle_bounded(Vm *vm, double size);

#endif
