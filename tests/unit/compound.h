/* Makes compound figures at random, and spells each in the many ways that pupils do. A figure is a
 * few parts that touch, cross and retrace each other, as those of school figures do. */
#ifndef TESTS_COMPOUND_H
#define TESTS_COMPOUND_H

#include "verdicts.h"

typedef enum { ACT_MOVE, ACT_TURN, ACT_TILT, ACT_ARC, ACT_PEN, ACT_COLOR } ActKind;

/* A length, degrees, an arc's radius, or whether the pen is down. An arc turns by `degrees`, to the
 * left if that is negative. */
typedef struct {
    ActKind kind;
    double amount;
    int degrees;
} Act;

typedef ARRAY(Act) Acts;

enum { MOST_PARTS = 4 };

/* A part starts from home, or else from where the one before it ended. */
typedef struct {
    Acts parts[MOST_PARTS];
    size_t count;
    bool goes_home;
} Compound;

#define MOVE(length) ((Act){ACT_MOVE, length})
#define TURN(degrees) ((Act){ACT_TURN, degrees})
#define TILT(degrees) ((Act){ACT_TILT, degrees})
#define ARC(radius, degrees) ((Act){ACT_ARC, radius, degrees})
#define PEN(is_down) ((Act){ACT_PEN, is_down})
#define COLOR(red) ((Act){ACT_COLOR, red})
#define REPEAT(world, acts, count, ...)                                                            \
    repeat_acts(world, acts, count, (Act[]){__VA_ARGS__}, COUNT_OF(((Act[]){__VA_ARGS__})))

static inline void repeat_acts(World *world, Acts *acts, int times, const Act *body, size_t count)
{
    for (size_t i = 0; i < (size_t)times * count; i++)
        PUSH(world->arena, acts, body[i % count]);
}

enum { STRAIGHT_KINDS = 7, PART_KINDS = 15 };

static inline void add_straight_part(World *world, Acts *acts, int kind, double size)
{
    const double root = sqrt(2);
    switch (kind) {
    case 0: /* A square with its diagonals. */
        REPEAT(world, acts, 4, MOVE(size), TURN(90));
        REPEAT(world, acts, 1, TURN(45), MOVE(size * root), TURN(-135), MOVE(size), TURN(-135),
               MOVE(size * root));
        break;
    case 1: /* A roof. */
        REPEAT(world, acts, 1, TURN(45), MOVE(size / root), TURN(90), MOVE(size / root), TURN(135),
               MOVE(size));
        break;
    case 2: /* A saw over its base. */
        REPEAT(world, acts, 9, MOVE(size / 4), TURN(135), MOVE(size / 4 * root), TURN(-135));
        REPEAT(world, acts, 1, TURN(-90), MOVE(9 * size / 4));
        break;
    case 3: /* Squares whose corners lie on the sides of the one before. */
        for (int i = 0; i < 4; i++, size /= root) {
            REPEAT(world, acts, 4, MOVE(size), TURN(90));
            REPEAT(world, acts, 1, MOVE(size / 2), TURN(45));
        }
        break;
    case 4: /* A fan of triangles that share sides. */
        for (int i = 0; i < 4; i++, size *= root)
            REPEAT(world, acts, 1, MOVE(size / 3), TURN(90), MOVE(size / 3), TURN(135),
                   MOVE(size / 3 * root), TURN(180));
        break;
    case 5: /* Spokes that begin away from their hub. */
        REPEAT(world, acts, 7, PEN(0), MOVE(size / 3 / root), PEN(1), MOVE(size / root), PEN(0),
               MOVE(-size * 4 / 3 / root), PEN(1), TURN(360.0 / 7));
        break;
    default: /* A star of triangles. */
        for (int i = 0; i < 5; i++) {
            REPEAT(world, acts, 3, MOVE(size / sqrt(3)), TURN(120));
            REPEAT(world, acts, 1, TURN(72));
        }
    }
}

static inline void add_part(World *world, Acts *acts, int kind, double size)
{
    double radius = size / 2;
    switch (kind - STRAIGHT_KINDS) {
    case 0:
        REPEAT(world, acts, 1, ARC(radius, 360));
        break;
    case 1: /* Half a disc. */
        REPEAT(world, acts, 1, ARC(radius, 180), TURN(90), MOVE(size));
        break;
    case 2: /* A petal. */
        REPEAT(world, acts, 2, ARC(radius, 60), TURN(120));
        break;
    case 3: /* An arch. */
        REPEAT(world, acts, 1, MOVE(size), ARC(radius, 180), MOVE(size), TURN(90), MOVE(size));
        break;
    case 4: /* Circles in a row, with nothing between them. */
        REPEAT(world, acts, 1, ARC(radius, 360), ARC(radius / 2, 360), ARC(radius / 3, -360));
        break;
    case 5: /* A dashed circle, and a side after it. */
        REPEAT(world, acts, 3, ARC(radius, 60), PEN(0), ARC(radius, 60), PEN(1));
        REPEAT(world, acts, 1, TURN(-90), MOVE(size / sqrt(2)));
        break;
    case 6: /* A wave that changes colour within its arcs. */
        REPEAT(world, acts, 2, COLOR(200), ARC(radius / 2, 60), COLOR(0), ARC(radius / 2, 120),
               ARC(radius / 2, -180));
        break;
    case 7: /* A rounded box. */
        REPEAT(world, acts, 3, MOVE(size / sqrt(2)), ARC(radius / 2, 120));
        break;
    default:
        add_straight_part(world, acts, kind, size);
    }
}

static inline Compound compound_new(World *world, int kinds, bool is_solid)
{
    Compound compound = {.count = (size_t)whole_between(world, 2, MOST_PARTS)};
    compound.goes_home = whole_between(world, 0, 1);
    for (size_t i = 0; i < compound.count; i++) {
        Acts *acts = &compound.parts[i];
        REPEAT(world, acts, 1, TURN(45 * whole_between(world, 0, 7)));
        if (is_solid && i > 0)
            REPEAT(world, acts, 1, TILT(30 * whole_between(world, 1, 4)));
        if (whole_between(world, 0, 2) == 0)
            REPEAT(world, acts, 1, PEN(0), MOVE(whole_between(world, 20, 60) * sqrt(2)), PEN(1));
        int kind = whole_between(world, 0, kinds - 1);
        add_part(world, acts, kind, 12 * (7 + 3 * (double)i + whole_between(world, 0, 2)));
    }
    return compound;
}

/* In each, N is the count, L a step's length and H half of it, and T a turn and U half of it. The
 * procedures are those of spell(). */
static const char *const arc_spellings[] = {
    "repeat N [fd L rt T]",
    "repeat N [rt T fd L]",
    "repeat N [rt U fd L rt U]",
    "repeat N [fd H fd H rt T]",
    "repeat N [fd L bk L fd L rt T]",
    "repeat N [fd L rt U rt U]",
    "repeat N [fd H rt T fd H]",
    "repeat N [bend (T) step L]",
    "repeat N [step L bend (T)]",
    "curl N L (T)",
    "fd L rt T repeat N - 1 [fd L rt T]",
};

typedef struct {
    bool rounds;      /* Every length of a side. */
    bool is_reversed; /* In the order of the parts, if they start from home. */
    int step;         /* In degrees; 0 for one at random for each arc. */
    size_t spelling;
    size_t left_out; /* That part, counted from 1. */
} Style;

static inline void spell_arc(World *world, Buffer *code, Act arc, Style style)
{
    static const int steps[] = {1, 2, 3, 4, 5, 6, 10, 12, 15, 20};
    int step = style.step ? style.step : steps[whole_between(world, 0, (int)COUNT_OF(steps) - 1)];
    double length = arc.amount * step * PI / 180;
    double turn = arc.degrees < 0 ? -step : step;
    const double values[] = {abs(arc.degrees) / (double)step, length, length / 2, turn, turn / 2};
    for (const char *letter = arc_spellings[style.spelling]; *letter; letter++) {
        const char *const names = "NLHTU";
        const char *name = strchr(names, *letter);
        if (name)
            buffer_format(code, "%.9f", values[name - names]);
        else
            buffer_format(code, "%c", *letter);
    }
}

static inline void spell_act(World *world, Buffer *code, Act act, Style style)
{
    switch (act.kind) {
    case ACT_MOVE:
        buffer_format(code, "fd %.9f", style.rounds ? round(act.amount) : act.amount);
        break;
    case ACT_TURN:
    case ACT_TILT:
        buffer_format(code, "%s %.9f", act.kind == ACT_TURN ? "rt" : "up", act.amount);
        break;
    case ACT_ARC:
        spell_arc(world, code, act, style);
        break;
    case ACT_PEN:
        buffer_add(code, act.amount > 0 ? "pd" : "pu");
        break;
    case ACT_COLOR:
        buffer_format(code, "setpencolor [%g 0 0]", act.amount);
        break;
    }
    buffer_add(code, "\n");
}

static inline const char *spell(World *world, const Compound *compound, Style style)
{
    Buffer code = {.arena = world->arena};
    buffer_add(&code, "to step :l fd :l end\nto bend :t rt :t end\n"
                      "to curl :n :l :t if :n < 1 [stop] fd :l rt :t curl :n - 1 :l :t end\n");
    for (size_t i = 0; i < compound->count; i++) {
        size_t part = style.is_reversed && compound->goes_home ? compound->count - 1 - i : i;
        const Acts *acts = &compound->parts[part];
        buffer_add(&code, compound->goes_home ? "pu home pd setpencolor [0 0 0]\n" : "");
        for (size_t j = 0; j < acts->count && part + 1 != style.left_out; j++)
            spell_act(world, &code, acts->items[j], style);
    }
    return buffer_text(&code);
}

static inline Style any_style(World *world)
{
    Style style = {.is_reversed = whole_between(world, 0, 1)};
    style.spelling = (size_t)whole_between(world, 0, (int)COUNT_OF(arc_spellings) - 1);
    return style;
}

/* A turtle of the test's own, which draws each arc as chords of its true circle. */
typedef struct {
    Trace *trace;
    Transform frame; /* Its axes are to the right, forward and up. */
    bool is_up;
    Color color;
} Plotter;

static inline void plot_to(Plotter *plotter, Vec3 to)
{
    if (!plotter->is_up)
        PUSH(plotter->trace->arena, &plotter->trace->marks,
             (Mark){plotter->frame.shift, .to = to, .width = 1, .color = plotter->color,
                    .ends_placed = true});
    plotter->frame.shift = to;
}

static inline void plot_rotation(Plotter *plotter, size_t axis, double degrees)
{
    Transform rotation = transform_rotation(vec3_unit(plotter->frame.axes[axis]), degrees);
    for (size_t i = 0; i < 3; i++)
        plotter->frame.axes[i] = transform_direction(&rotation, plotter->frame.axes[i]);
}

static inline void plot_act(Plotter *plotter, Act act)
{
    const Transform *frame = &plotter->frame;
    if (act.kind == ACT_MOVE)
        plot_to(plotter, vec3_step(frame->shift, frame->axes[1], act.amount));
    if (act.kind == ACT_TURN || act.kind == ACT_TILT)
        plot_rotation(plotter, act.kind == ACT_TURN ? 2 : 0,
                      act.kind == ACT_TURN ? -act.amount : act.amount);
    if (act.kind == ACT_PEN)
        plotter->is_up = act.amount == 0;
    if (act.kind == ACT_COLOR)
        plotter->color = (Color)act.amount << 16;
    double side = act.degrees < 0 ? -1 : 1;
    Vec3 centre = vec3_step(frame->shift, frame->axes[0], side * act.amount);
    for (int turned = 0; turned < abs(act.degrees); turned += 6) {
        plot_rotation(plotter, 2, -6 * side);
        plot_to(plotter, vec3_step(centre, frame->axes[0], -side * act.amount));
    }
}

/* What every spelling of the figure stands for, worked out without the product's turtle. */
static inline Trace *plot(World *world, const Compound *compound)
{
    Plotter plotter = {trace_new(world->arena), IDENTITY};
    for (size_t i = 0; i < compound->count; i++) {
        if (compound->goes_home)
            plotter = (Plotter){plotter.trace, IDENTITY};
        for (size_t j = 0; j < compound->parts[i].count; j++)
            plot_act(&plotter, compound->parts[i].items[j]);
    }
    return plotter.trace;
}

static inline Trace *place_trace(Trace *trace, const Transform *placing)
{
    for (size_t i = 0; i < trace->marks.count + trace->travels.count; i++) {
        Mark *mark = i < trace->marks.count ? &trace->marks.items[i]
                                            : &trace->travels.items[i - trace->marks.count].move;
        mark->from = transform_point(placing, mark->from);
        if (mark->kind == MARK_LINE)
            mark->to = transform_point(placing, mark->to);
    }
    return trace;
}

#endif
