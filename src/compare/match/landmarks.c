/* Lists a figure's landmarks in one pass over its path and its curves. */
#include "compare/match/landmarks.h"

#include "figure/path.h"

static inline void add_stop(Arena *arena, Segments *stops, const Vec3 *point)
{
    if (stops->count == 0 || vec3_reach(vec3_subtract(LAST(stops).to, *point)) > ROUNDOFF)
        PUSH(arena, stops, (Segment){*point, *point});
}

Landmarks landmarks_of_figure(Arena *arena, const Figure *figure)
{
    const Segments *path = &figure->path;
    Landmarks landmarks = {figure, segments_with_room(arena, path->count + 1)};
    for (size_t i = 0, count = 0; i < path->count; i += count) {
        count = curve_run_length(path, i);
        if (path->items[i].mark->kind == MARK_CIRCLE && count > 1)
            continue;
        add_stop(arena, &landmarks.stops, &path->items[i].from);
        add_stop(arena, &landmarks.stops, &path->items[i + count - 1].to);
    }
    for (uint32_t i = 0; i < figure->curves.count; i++) {
        const Curve *curve = &figure->curves.items[i];
        if (curve->is_arc)
            PUSH(arena, &landmarks.centres, (Segment){curve->centre, curve->centre, NULL, i + 1});
    }
    landmarks.stop_tree = segment_tree_new(arena, &landmarks.stops);
    landmarks.centre_tree = segment_tree_new(arena, &landmarks.centres);
    return landmarks;
}
