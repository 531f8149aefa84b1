/* Lines that may be hidden are painted as the edges of the skeleton. Those meet exactly and are
 * never drawn twice, so no stub shows at a corner and no dashes fill the gaps of others. */
#include "view/hidden.h"

#include "figure/covering.h"
#include "view/face_tints.h"

/* Of a hidden line's own width. */
static const double dashed_width = 0.6;
/* In widths of the usual pen, and at least so long at weight 1. */
static const double dash_in_widths = 4;
static const double shortest_dash = 7;
/* Dashes run on round the bends of a curve. Those are gentler than 20 degrees, whose cosine this
 * is, and lie beside a line that is shorter than so many dashes. */
static const double gentlest_corner = 0.94;
static const double longest_chord = 4;

static Page page_of_scene(const Scene *scene)
{
    Page page = page_of_trace(scene->trace);
    page.paper = scene->ink.makes_holes ? scene->ink.eraser : scene->ink.old_paper;
    page.default_ink = scene->ink.default_pen;
    return page;
}

static Segments lines_that_show(Arena *arena, const Scene *scene, const Page *page, MarkSlice marks)
{
    Segments lines = segments_with_room(arena, marks.count);
    for (size_t i = 0; i < marks.count; i++) {
        const Mark *mark = &marks.items[i];
        if (mark->kind == MARK_LINE && mark_has_ink(mark))
            PUSH(arena, &lines,
                 (Segment){trace_world(scene->trace, mark->from),
                           trace_world(scene->trace, mark->to), mark});
    }
    bool has_paper = scene->picture->background != COLOR_NONE || scene->ink.makes_holes;
    return has_paper ? lines_not_erased(arena, page, &lines) : lines;
}

static void report(const Scene *scene, const Solids *solids)
{
    Diagnostics *diagnostics = &scene->trace->diagnostics;
    if (solids->is_too_tangled)
        diagnostics_note(diagnostics, NOWHERE, SAY(MSG_TOO_MANY_FOR_FACES));
    else if (solids->faces.count == 0 && !solids->ambiguous && trace_has_ink(scene->trace))
        diagnostics_note(diagnostics, NOWHERE, SAY(MSG_NO_FACES));
    else if (solids->without_faces)
        diagnostics_note(diagnostics, mark_place(solids->without_faces),
                         SAY(MSG_SOME_WITHOUT_FACES));
    if (solids->ambiguous)
        diagnostics_note(diagnostics, mark_place(solids->ambiguous), SAY(MSG_AMBIGUOUS_FACES));
    if (solids->taken_as_full)
        diagnostics_note(diagnostics, mark_place(solids->taken_as_full),
                         SAY(MSG_FACES_TAKEN_AS_FULL));
}

static Strokes strokes_of_edges(Arena *arena, const Scene *scene, const Skeleton *skeleton)
{
    Strokes strokes = {0};
    for (Side side = 0; side < 2 * skeleton->edges.count; side += 2) {
        Segment line = side_line(skeleton, side);
        Stroke stroke = {.width = (float)scene_width(scene, line.mark->width),
                         .color = scene_color(scene, line.mark->color)};
        if (lens_clip_line(&scene->lens, line.from, line.to, stroke.width, &stroke))
            PUSH(arena, &strokes, stroke);
    }
    for (size_t i = 0; i < scene->guides.count; i++)
        PUSH(arena, &strokes, scene->guides.items[i]);
    return strokes;
}

static Stroke stroke_part(const Stroke *stroke, double start, double end)
{
    return (Stroke){stroke_point(stroke, start),
                    end == 1 ? stroke->to : stroke_point(stroke, end),
                    blend(stroke->from_nearness, stroke->to_nearness, start),
                    blend(stroke->from_nearness, stroke->to_nearness, end),
                    stroke->width,
                    stroke->color};
}

static double usual_dash(const Scene *scene)
{
    return greater(dash_in_widths * scene->usual_width, shortest_dash * scene->ink.weight);
}

static bool runs_on(const Scene *scene, const Segment *line, const Segment *next)
{
    return lesser(segment_length(line), segment_length(next)) < longest_chord * usual_dash(scene) &&
           line->mark->color == next->mark->color && line->mark->width == next->mark->width &&
           vec3_distance(line->to, next->from) < ROUNDOFF &&
           vec3_dot(segment_direction(line), segment_direction(next)) > gentlest_corner;
}

Pen scene_dashed_pen(const Scene *scene, Color color, double width, double length)
{
    double dash = usual_dash(scene);
    double gaps = greater(round((length / dash - 1) / (1 + GAP_PER_DASH)), 1);
    return (Pen){color, dashed_width * width, CAP_FLAT, length / (1 + gaps * (1 + GAP_PER_DASH))};
}

static void paint_dashes(Arena *arena, const Scene *scene, SegmentSlice run)
{
    ARRAY(Vec2) points = {0};
    double length = 0;
    PUSH(arena, &points, (Vec2){run.items[0].from.x, run.items[0].from.y});
    for (size_t i = 0; i < run.count; i++) {
        PUSH(arena, &points, (Vec2){run.items[i].to.x, run.items[i].to.y});
        length += segment_length(&run.items[i]);
    }
    const Mark *pen = run.items[0].mark;
    picture_path(scene->picture, points.items, points.count,
                 scene_dashed_pen(scene, pen->color, pen->width, length));
    arena_release(points.items);
}

/* On the page. Those that fall on each other become one, and what lies right under a line in sight
 * is left out, as it would only roughen that line. */
static Segments lines_to_dash(Arena *arena, const Page *page, const Strokes *hidden,
                              const Strokes *seen)
{
    enum { IN_SIGHT = 1 }; /* As the number of a curve, which keeps lines from being merged. */
    size_t count = hidden->count + seen->count;
    Mark *pens = NEW_ARRAY(arena, Mark, count);
    Segments lines = segments_with_room(arena, count);
    for (size_t i = 0; i < count; i++) {
        bool is_hidden = i < hidden->count;
        const Stroke *stroke = is_hidden ? &hidden->items[i] : &seen->items[i - hidden->count];
        pens[i] = (Mark){.width = stroke->width, .color = stroke->color};
        if (stroke_length(stroke) > HAIR)
            PUSH(arena, &lines,
                 (Segment){{stroke->from.x, stroke->from.y, 0},
                           {stroke->to.x, stroke->to.y, 0},
                           &pens[i],
                           is_hidden ? 0 : IN_SIGHT});
    }
    lines = lines_merged(arena, page, &lines);
    while (lines.count > 0 && LAST(&lines).curve == IN_SIGHT)
        lines.count--;
    return lines;
}

static void paint_hidden(Arena *arena, const Scene *scene, Segments lines)
{
    for (size_t first = 0, end = 0; first < lines.count; first = end) {
        for (end = first + 1;
             end < lines.count && runs_on(scene, &lines.items[end - 1], &lines.items[end]);)
            end++;
        paint_dashes(arena, scene, (SegmentSlice){lines.items + first, end - first});
    }
}

/* Replaces `seen`, which is in the picture's arena. Returns the hidden parts. */
static Strokes split_strokes(Arena *arena, const Scene *scene, Screens *screens,
                             const Strokes *whole, Strokes *seen)
{
    Strokes hidden = {0};
    seen->count = 0;
    for (size_t i = 0; i < whole->count; i++) {
        const Stroke *stroke = &whole->items[i];
        const Stretches *stretches = screens_hide(screens, stroke);
        double reached = 0;
        for (size_t j = 0; j < stretches->count; j++) {
            Stretch stretch = stretches->items[j];
            if (stretch.start > reached)
                PUSH(scene->picture->arena, seen, stroke_part(stroke, reached, stretch.start));
            PUSH(arena, &hidden, stroke_part(stroke, stretch.start, stretch.end));
            reached = stretch.end;
        }
        if (reached < 1)
            PUSH(scene->picture->arena, seen, stroke_part(stroke, reached, 1));
    }
    return hidden;
}

void scene_paint_behind(Scene *scene, MarkSlice marks, Strokes *strokes)
{
    Camera *camera = &scene->camera;
    Arena *arena = arena_child(scene->picture->arena);
    Page page = page_of_scene(scene);
    Segments lines = scene->is_solid ? lines_that_show(arena, scene, &page, marks) : (Segments){0};
    Solids solids = solids_of_lines(arena, &page, &lines);
    Skeleton painted = solids.skeleton;
    if (scene->excerpt_keeps_faces && scene->is_solid) {
        lines = lines_that_show(arena, scene, &page, (MarkSlice)SLICE_OF(&scene->trace->marks));
        solids = solids_of_lines(arena, &page, &lines);
    }
    if (!scene->is_quiet)
        report(scene, &solids);
    Screens *screens = solids.faces.count > 0 ? screens_new(arena, &solids, &scene->lens) : NULL;
    if (screens && camera->shades_faces)
        scene_tint_faces(arena, scene, screens);
    if (screens && camera->hidden != HIDDEN_SHOWN) {
        Strokes whole = strokes_of_edges(arena, scene, &painted);
        Strokes hidden = split_strokes(arena, scene, screens, &whole, strokes);
        if (camera->hidden == HIDDEN_DASHED)
            paint_hidden(arena, scene, lines_to_dash(arena, &page, &hidden, strokes));
        if (camera->halo ==
            AUTOMATIC) /* It would part a line from the outline that hides its rest. */
            camera->halo = 0;
    }
    arena_free(arena);
}
