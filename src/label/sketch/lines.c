/* Takes the lines of a figure as a reader sees them: a curve of few, long steps is a row of sides,
 * and an erased line ends where the eraser stopped. */
#include "label/sketch/lines.h"

/* Of the figure's size. The sides of a polygon of 20 are longer, and those of one of 24 are not. */
static const double longest_chord = 1 / 7.5;

static bool looks_straight(const Figure *figure, const Segment *line)
{
    return !line->curve ||
           (line->mark->kind == MARK_LINE &&
            figure->curves.items[line->curve - 1].step > longest_chord * figure->size);
}

/* An eraser takes more than its own length, by its cap. The end that was meant is that of a move.
 */
static Vec3 meant_end(const Figure *figure, const Segment *line, Vec3 end)
{
    Vec3 best = end;
    double nearest = line->uncertainty + figure->step;
    for (size_t i = 0; i < 2 * figure->strokes.count && line->uncertainty > 0; i++) {
        const Segment *stroke = &figure->strokes.items[i / 2];
        Vec3 stop = i % 2 ? stroke->to : stroke->from;
        if (vec3_distance(stop, end) < nearest &&
            vec3_distance(segment_point(line, segment_share(line, stop)), stop) < HAIR) {
            nearest = vec3_distance(stop, end);
            best = stop;
        }
    }
    return best;
}

static bool lies_on_ink(const Figure *figure, const Segment *move)
{
    double hair = HAIR * figure->step;
    const Segment *line =
        segment_tree_find(figure->line_tree, &(Probe){segment_point(move, OFF_MIDDLE), hair, true});
    return line && segment_distance(line, move->from) <= hair &&
           segment_distance(line, move->to) <= hair;
}

SketchLines lines_of_figure(Arena *arena, const Figure *figure, bool has_travels,
                            SegmentSlice helpers)
{
    SketchLines lines = {0};
    for (size_t i = 0; i < figure->lines.count; i++)
        if (!looks_straight(figure, &figure->lines.items[i]))
            PUSH(arena, &lines, (SketchLine){figure->lines.items[i]});
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        if (!looks_straight(figure, line))
            continue;
        Segment side = {meant_end(figure, line, line->from), meant_end(figure, line, line->to),
                        line->mark};
        if (segment_length(&side) > NEGLIGIBLE_MOVE)
            PUSH(arena, &lines, (SketchLine){side});
        arena_tick_lightly(arena);
    }
    for (size_t i = 0; has_travels && i < figure->path.count; i++) {
        const Segment *piece = &figure->path.items[i];
        if (piece->mark->is_travel && segment_length(piece) > NEGLIGIBLE_MOVE &&
            looks_straight(figure, piece) && !lies_on_ink(figure, piece))
            PUSH(arena, &lines, (SketchLine){{piece->from, piece->to, piece->mark}, LINE_TRAVEL});
    }
    for (size_t i = 0; i < helpers.count; i++)
        PUSH(arena, &lines, (SketchLine){helpers.items[i], LINE_HELPER});
    return lines;
}
