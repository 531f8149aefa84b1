/* A dashed line is cut out of the marks before they are painted, and is then painted by itself. */
#include "label/dashes.h"

#include "view/hidden.h"

Segments dashes_find(const Naming *naming, Segments *missing, Diagnostics *diagnostics)
{
    const Strings *texts = &naming->annotations->dashed;
    Segments dashes = {0};
    for (size_t i = 0; i < texts->count; i++) {
        PointList points = naming_find(naming, texts->items[i], diagnostics);
        bool is_line = points.count != 1;
        for (size_t j = 1; j < points.count && is_line; j++) {
            Segment dash = {points.items[j - 1]->at, points.items[j]->at};
            is_line = points.items[j - 1] != points.items[j];
            if (is_line)
                PUSH(naming->arena, &dashes, dash);
            if (is_line && !points_are_joined(points.items[j - 1], points.items[j]))
                PUSH(naming->arena, missing, dash);
        }
        if (!is_line && diagnostics)
            diagnostics_error(diagnostics, NOWHERE,
                              SAY(MSG_NOT_THAT_PART, texts->items[i],
                                  saying_keep(naming->arena, SAY(MSG_A_LINE_OF_TWO_POINTS))));
    }
    return dashes;
}

/* The shares of a line's length between which it runs along the dash. What is left at an end by
 * rounding goes with it. */
static Stretch stretch_under(const Segment *line, const Segment *dash, double slack)
{
    double shares[] = {segment_share(line, dash->from), segment_share(line, dash->to)};
    Stretch stretch = {greater(lesser(shares[0], shares[1]), 0),
                       lesser(greater(shares[0], shares[1]), 1)};
    double spare = lesser(slack / segment_length(line), 0.25);
    if (stretch.end - stretch.start <= spare ||
        !segment_is_parallel(line, segment_direction(dash), SMOOTH_COSINE) ||
        segment_distance(dash, segment_point(line, stretch.start)) > slack ||
        segment_distance(dash, segment_point(line, stretch.end)) > slack)
        return NO_STRETCH;
    return (Stretch){stretch.start < spare ? 0 : stretch.start,
                     stretch.end > 1 - spare ? 1 : stretch.end};
}

MarkSlice dashes_cut(const Sketch *sketch, const Trace *trace, Segments *dashes)
{
    Arena *arena = sketch->arena;
    ARRAY(Mark) marks = {0};
    Stretches cuts = {0};
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        bool is_line = mark->kind == MARK_LINE && mark_has_ink(mark);
        cuts.count = 0;
        for (size_t j = 0; is_line && j < dashes->count; j++) {
            Segment line = {trace_world(trace, mark->from), trace_world(trace, mark->to), mark};
            Stretch cut =
                stretch_under(&line, &dashes->items[j], ROUNDING_GAP * sketch->figure->step);
            if (stretch_is_empty(cut))
                continue;
            PUSH(arena, &cuts, cut);
            if (!stroke_erases(&sketch->figure->page, &line))
                dashes->items[j].mark = mark;
        }
        if (cuts.count == 0) {
            PUSH(arena, &marks, *mark);
            continue;
        }
        stretches_join(&cuts, 0);
        for (size_t j = 0; j <= cuts.count; j++) {
            Stretch kept = {j > 0 ? cuts.items[j - 1].end : 0,
                            j < cuts.count ? cuts.items[j].start : 1};
            Mark part = *mark;
            part.from = vec3_blend(mark->from, mark->to, kept.start);
            part.to = vec3_blend(mark->from, mark->to, kept.end);
            if (kept.end - kept.start > ROUNDOFF)
                PUSH(arena, &marks, part);
        }
    }
    return (MarkSlice){marks.items, marks.count};
}

void dashes_paint(const Scene *scene, const Segments *dashes)
{
    for (size_t i = 0; i < dashes->count; i++) {
        const Mark *mark = dashes->items[i].mark;
        Stroke stroke;
        if (!lens_clip_line(&scene->lens, dashes->items[i].from, dashes->items[i].to, 0, &stroke) ||
            stroke_length(&stroke) < HAIR)
            continue;
        picture_line(scene->picture, stroke.from, stroke.to,
                     scene_dashed_pen(scene,
                                      scene_color(scene, mark ? mark->color : COLOR_DEFAULT_PEN),
                                      mark ? scene_width(scene, mark->width) : scene->usual_width,
                                      stroke_length(&stroke)));
    }
}
