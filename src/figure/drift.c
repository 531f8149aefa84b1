/* A move along the heading keeps the shift. A move to coordinates ends it, unless the program has
 * read those coordinates back from an earlier place, which is then looked up in a tree. */
#include "figure/drift.h"

Drift drift_new(Arena *arena, const Segments *path)
{
    return (Drift){arena, path, NEW_ARRAY(arena, Vec3, path->count)};
}

Vec3 drift_at_start(const Drift *drift, const Segment *piece)
{
    const Segment *last = drift->last_move;
    if (!drift->has_drifted)
        return (Vec3){0};
    double gap = piece_is_move(piece) ? vec3_distance(last->to, piece->from)
                                      : vec3_distance(last->mark->to, piece->mark->from);
    return gap <= ROUNDOFF ? drift->shifts[last - drift->path->items] : (Vec3){0};
}

typedef struct {
    Probe probe;
    const Drift *drift;
} EarlierProbe;

static bool was_walked_to(const Probe *probe, const Segment *end)
{
    const Drift *drift = ((const EarlierProbe *)probe)->drift;
    const Segment *piece = &drift->path->items[end - drift->ends.items];
    return piece <= drift->last_move && piece_is_move(piece) && !piece->mark->ends_placed;
}

/* The end of an earlier move that is at the point, or NULL. */
static const Segment *earlier_end_at(Drift *drift, Vec3 point)
{
    if (!drift->end_tree) {
        drift->ends = segments_with_room(drift->arena, drift->path->count);
        for (size_t i = 0; i < drift->path->count; i++)
            PUSH(drift->arena, &drift->ends, segment_at_point(drift->path->items[i].to));
        drift->end_tree = segment_tree_new(drift->arena, &drift->ends);
    }
    return segment_tree_find(drift->end_tree,
                             &(EarlierProbe){{point, HAIR, false, was_walked_to}, drift}.probe);
}

static Vec3 drift_at_end(Drift *drift, const Segment *piece)
{
    Vec3 shift = drift_at_start(drift, piece);
    if (!drift->has_drifted || !piece->mark->ends_placed || !piece_is_move(piece))
        return shift;
    if (vec3_length(piece->to) <= ROUNDOFF) /* Home is never anywhere else. */
        return (Vec3){0};
    const Segment *earlier = earlier_end_at(drift, piece->to);
    if (earlier)
        return drift->shifts[earlier - drift->ends.items];
    /* A command such as `setx` leaves the other coordinates as they are. */
    return (Vec3){piece->to.x == piece->from.x ? shift.x : 0,
                  piece->to.y == piece->from.y ? shift.y : 0,
                  piece->to.z == piece->from.z ? shift.z : 0};
}

void drift_note(Drift *drift, const Segment *move, Vec3 corrected_end)
{
    drift->shifts[move - drift->path->items] = vec3_subtract(corrected_end, move->to);
    drift->has_drifted |= !vec3_equal(corrected_end, move->to);
    drift->last_move = move;
}

Segment drift_carry(Drift *drift, const Segment *piece)
{
    Segment moved = *piece;
    moved.from = vec3_add(piece->from, drift_at_start(drift, piece));
    moved.to = vec3_add(piece->to, drift_at_end(drift, piece));
    if (piece_is_move(piece))
        drift_note(drift, piece, moved.to);
    return moved;
}
