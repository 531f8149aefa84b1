/* The turtle's way, with the pen up or down, in the world (see trace_world()). */
#ifndef TRACE_MOVES_H
#define TRACE_MOVES_H

#include "trace/trace.h"

typedef struct {
    Vec3 from, to;
    Place place;
    const Mark *mark; /* NULL if it left no ink. */
    bool is_jump;
} Move;

typedef ARRAY(Move) Moves;

/* In order, without those of no length. */
Moves trace_moves(Arena *arena, const Trace *trace);

static inline double move_length(const Move *move)
{
    return vec3_distance(move->from, move->to);
}

/* The way that the turtle faced, as a unit vector. */
static inline Vec3 move_heading(const Move *move)
{
    Vec3 along = vec3_unit(vec3_subtract(move->to, move->from));
    return move->mark && move->mark->is_backward ? vec3_scale(along, -1) : along;
}

#endif
