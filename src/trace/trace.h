/* What a program did. It is all that passes from running to drawing, comparing and grading. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "base/color.h"
#include "base/diagnostic.h"
#include "base/vector.h"

#include <string.h>

typedef enum { MARK_LINE, MARK_DOT, MARK_CIRCLE, MARK_TEXT } MarkKind;

/* The turns that came between one move and the next. A roll is none, as it keeps the heading. */
typedef struct {
    float first_turn, last_turn; /* In degrees to the right, or up; 0 if there was none. */
    /* These two tell one command from another. They say nothing of which stands first. */
    uint16_t last_turn_command;
    uint8_t move_column;
    uint8_t turn_count; /* It stops at 2. */
} Steering;

/* Coordinates are the dialect's own. A drawing can hold millions of these, so they are packed. */
typedef struct {
    Vec3 from; /* Also where a dot, circle or text is. */
    union {
        Vec3 to;
        struct {
            double radius;
            Color fill; /* Or COLOR_NONE. */
        } circle;
        struct {
            const char *characters;
            double size;
            double angle; /* Degrees clockwise on the page. */
        } text;
    };
    double width;
    Color color;
    uint32_t line; /* Of the command that made it. */
    Steering steering;
    uint16_t part;
    uint8_t kind; /* A MarkKind. */
    bool is_backward : 1;
    bool ends_placed : 1; /* It goes to given coordinates, not along the heading. */
    bool is_travel : 1;   /* It left no ink. */
    bool is_jump : 1;     /* It is a travel that never draws, whatever the pen. */
} Mark;

typedef SLICE(const Mark) MarkSlice;

/* A move that left no ink. */
typedef struct {
    Mark move;
    size_t marks_before;
} Travel;

typedef enum {
    GESTURE_STEP,    /* A move along the heading. */
    GESTURE_PLACING, /* A move to given coordinates. */
    GESTURE_JUMP,    /* The same, in a dialect where that never draws. */
    GESTURE_TURN,
    GESTURE_PITCH,
} GestureKind;

/* One move or turn as the program commanded it. Coordinates are the dialect's own. */
typedef struct {
    GestureKind kind;
    bool draws;
    Vec3 from, to;  /* The same for a turn. */
    Vec3 heading;   /* Before it. */
    double degrees; /* To the right, or up. */
    /* Its input as it was typed. NULL where that would not say how far it went or turned, and for
     * a plain number, which says no more than that. */
    const char *words;
    Place place;
} Gesture;

/* A position with three directions at right angles. `back` leaves the turtle's shell. */
typedef struct {
    Vec3 position;
    Vec3 forward, right, back;
} Pose;

/* How a dialect's drawings look in their own program. */
typedef struct {
    bool y_grows_down;
    bool square_caps; /* Lines have square ends; otherwise round ones. */
    /* Every move of no length leaves a dot of ink, even with a thin pen, and even a move to the
     * coordinates where the turtle already is. */
    bool standing_pen_leaves_dot;
    /* A text's top left corner is by the turtle; otherwise its baseline starts there. */
    bool text_hangs;
    bool pen_ignores_zoom; /* Its width is in pixels of the screen, not in steps. */
    double pen_width;
    Color original_pen;
    Color original_background;
} Look;

/* Not a colour: a mark made with the pen that the program never changed. */
enum { COLOR_DEFAULT_PEN = 0x2000000 };

typedef struct {
    Arena *arena;
    const char *dialect;
    Look look;
    bool has_canvas;
    Vec2 canvas;
    bool has_background; /* The program chose it. */
    Color background;
    ARRAY(Mark) marks;
    bool has_written;      /* A text was among the marks, although it may have been erased since. */
    ARRAY(Travel) travels; /* Of very many, only the first. */
    Steering steering;     /* Since the last move. */
    /* Only of a run that `keeps_gestures`. It `lacks_gestures` if there were too many to keep. */
    ARRAY(Gesture) gestures;
    bool lacks_gestures;
    Buffer output;
    Pose start;
    Pose turtle;
    bool turtle_visible;
    uint64_t steps;
    uint64_t moves; /* Marks and travels made, erased or not. */
    Place last_move;
    bool has_saved_camera;
    Vec3 saved_camera;
    Diagnostics diagnostics;
    bool is_unreadable;
} Trace;

Trace *trace_new(Arena *arena);
Status trace_status(const Trace *trace);
/* A run takes a lack of time or memory for one of its limits. This fails the arena instead, for a
 * caller whose result must not depend on the machine. */
void trace_rethrow(Arena *arena, const Trace *trace);

/* A point or direction with y up, whichever way the dialect has it. */
static inline Vec3 trace_upright(const Trace *trace, Vec3 point)
{
    return (Vec3){point.x, trace->look.y_grows_down ? 0 - point.y : point.y, point.z};
}

/* A point as cameras and comparisons see it: from the turtle's start, with y up. */
static inline Vec3 trace_world(const Trace *trace, Vec3 point)
{
    return trace_upright(trace, vec3_subtract(point, trace->start.position));
}

/* Black, where the program chose no colour. */
static inline Color mark_color(const Mark *mark)
{
    return mark->color == COLOR_DEFAULT_PEN ? COLOR_BLACK : mark->color;
}

static inline Place mark_place(const Mark *mark)
{
    return (Place){.line = mark->line, .column = 1, .part = mark->part};
}

/* In steps. Going home after a closed figure is a move of the size of rounding errors, and a move
 * no longer than this counts as none. */
#define NEGLIGIBLE_MOVE 1e-9

/* False for a line of no length and for empty text. */
static inline bool mark_has_ink(const Mark *mark)
{
    switch ((MarkKind)mark->kind) {
    case MARK_LINE:
        return vec3_reach(vec3_subtract(mark->to, mark->from)) > NEGLIGIBLE_MOVE;
    case MARK_TEXT:
        return mark->text.characters[strspn(mark->text.characters, " \t\n")] != '\0';
    case MARK_DOT:
    case MARK_CIRCLE:
        break;
    }
    return true;
}

/* Whether the run ended for lack of time or memory. */
bool trace_was_interrupted(const Trace *trace);

const char *mark_kind_name(MarkKind kind);
bool trace_has_ink(const Trace *trace);
/* Whether the marks leave the plane of the page. */
bool trace_is_solid(const Trace *trace);

#endif
