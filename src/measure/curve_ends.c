/* Finds the ends of curves. Wherever a chord is not joined to the next in its list, the figure's
 * tree is searched just ahead of it: for ink that goes on smoothly, and then for any ink. That
 * takes one pass, and a logarithmic search or two for each end. */
#include "measure/curve_ends.h"

typedef struct {
    Probe probe;
    Vec3 direction;
    double overshoot;
} Onward;

/* A chord lies inside its arc, so it may pass the point at some distance; but it must pass it. */
static bool goes_on_smoothly(const Probe *probe, const Segment *line)
{
    const Onward *onward = (const Onward *)probe;
    double share = segment_share(line, probe->point);
    return segment_is_parallel(line, onward->direction, SMOOTH_COSINE) &&
           greater(-share, share - 1) * segment_length(line) <= onward->overshoot;
}

/* `chord` is directed toward the end. Ink is looked for a little ahead of it, so that a gap of up
 * to ROUNDING_GAP counts as closed. */
static void add_end(Arena *arena, const Figure *figure, Segment chord, CurveEnds *ends)
{
    double gap = ROUNDING_GAP * figure->step;
    Vec3 direction = segment_direction(&chord);
    Vec3 ahead = vec3_step(chord.to, direction, gap * 2 / 3 + chord.uncertainty);
    double sagitta = figure_curve(figure, &chord).sagitta;
    Onward onward = {{ahead, gap + sagitta, false, goes_on_smoothly}, direction, gap / 3};
    if (segment_tree_find(figure->line_tree, &onward.probe))
        return;
    Segment end = {chord.to, ahead, chord.mark, chord.curve, chord.uncertainty};
    PUSH(arena, &ends->all, end);
    double reach = gap * 0.6; /* Just short of the curve's own end, which is behind. */
    if (!segment_tree_find(figure->line_tree, &(Probe){ahead, reach}))
        PUSH(arena, &ends->loose, end);
}

static bool ends_at(const Segment *chord, const Segment *other, Vec3 point)
{
    return chord->curve == other->curve &&
           lesser(vec3_distance(point, other->from), vec3_distance(point, other->to)) <=
               JOINT_GAP * segment_length(chord);
}

const Segment *chord_neighbour_at(const Segments *lines, size_t index, Vec3 end)
{
    const Segment *chord = &lines->items[index];
    if (index > 0 && ends_at(chord, chord - 1, end))
        return chord - 1;
    return index + 1 < lines->count && ends_at(chord, chord + 1, end) ? chord + 1 : NULL;
}

CurveEnds curve_ends_of(Arena *arena, const Figure *figure)
{
    const Segments *lines = &figure->lines;
    CurveEnds ends = {0};
    for (size_t i = 0; i < 2 * lines->count; i++) {
        const Segment *chord = &lines->items[i / 2];
        Segment outward = i % 2 ? *chord : segment_reversed(*chord);
        if (chord->curve && !chord_neighbour_at(lines, i / 2, outward.to))
            add_end(arena, figure, outward, &ends);
        arena_tick_lightly(arena);
    }
    return ends;
}
