/* Lists a figure's landmarks in one pass over its path and its curves. */
#include "compare/match/landmarks.h"

#include "figure/path.h"

static inline void add_stop(Landmarks *landmarks, const Vec3 *point)
{
    Segments *stops = &landmarks->stops;
    if (stops->count == 0 || vec3_reach(vec3_subtract(LAST(stops).to, *point)) > ROUNDOFF)
        PUSH(landmarks->arena, stops, (Segment){*point, *point});
}

Landmarks landmarks_of_figure(Arena *arena, const Figure *figure)
{
    const Segments *path = &figure->path;
    Landmarks landmarks = {arena, figure, segments_with_room(arena, path->count + 1)};
    for (size_t i = 0, count = 0; i < path->count; i += count) {
        count = curve_run_length(path, i);
        if (path->items[i].mark->kind == MARK_CIRCLE && count > 1)
            continue;
        add_stop(&landmarks, &path->items[i].from);
        add_stop(&landmarks, &path->items[i + count - 1].to);
    }
    for (uint32_t i = 0; i < figure->curves.count; i++) {
        const Curve *curve = &figure->curves.items[i];
        if (curve->is_arc)
            PUSH(arena, &landmarks.centres, (Segment){curve->centre, curve->centre, NULL, i + 1});
    }
    return landmarks;
}

const SegmentTree *landmarks_stop_tree(Landmarks *landmarks)
{
    if (!landmarks->stop_tree)
        landmarks->stop_tree = segment_tree_new(landmarks->arena, &landmarks->stops);
    return landmarks->stop_tree;
}

const SegmentTree *landmarks_centre_tree(Landmarks *landmarks)
{
    if (!landmarks->centre_tree)
        landmarks->centre_tree = segment_tree_new(landmarks->arena, &landmarks->centres);
    return landmarks->centre_tree;
}
