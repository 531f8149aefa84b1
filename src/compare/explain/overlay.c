/* The picture of a comparison. Its three kinds of ink differ in weight and dashes as well as in
 * colour (two of Okabe and Ito's), so they can be told apart in grey and by colour-blind readers.
 */
#include "compare/compare.h"

#include "figure/paint.h"

typedef enum { MATCHING, MISSING, EXTRA, KINDS } InkKind;

static const Pen pens[KINDS] = {
    [MATCHING] = {INK_MATCHING, 2, CAP_ROUND},
    [MISSING] = {INK_MISSING, 4, CAP_FLAT, 10},
    [EXTRA] = {INK_EXTRA, 6, CAP_ROUND},
};

static Pen pen_for(const Scene *scene, InkKind kind)
{
    Pen pen = pens[kind];
    pen.width *= scene->ink.weight;
    pen.dash *= scene->ink.weight;
    return pen;
}

static void add_marks(Trace *trace, const Segments *segments)
{
    for (size_t i = 0; i < segments->count; i++) {
        const Segment *segment = &segments->items[i];
        Mark mark = {.kind = MARK_DOT};
        if (segment_length(segment) > 0)
            mark = (Mark){.kind = MARK_LINE, .to = segment->to};
        else if (segment->mark->kind == MARK_TEXT)
            mark = *segment->mark;
        mark.from = segment->from;
        PUSH(trace->arena, &trace->marks, mark);
    }
}

/* Short pieces cannot show dashes of their own, so they are kept or dropped by where they are. */
static bool falls_in_gap(const Stroke *stroke, Pen pen)
{
    const double period = 1.7; /* In dashes: one dash, and the gap after it. */
    Vec2 middle = stroke_point(stroke, 0.5);
    Vec2 along = vec2_subtract(stroke->to, stroke->from);
    return stroke_length(stroke) < pen.dash &&
           fmod(fabs(fabs(along.x) > fabs(along.y) ? middle.x : middle.y), period * pen.dash) >
               pen.dash;
}

static void paint_lines(const Scene *scene, const Segments *lines, InkKind kind)
{
    enum { MOST_ALL_SHOWN = 20 }; /* Of so few lines, none is dropped for a gap between dashes. */
    Pen pen = pen_for(scene, kind);
    for (size_t i = 0; i < lines->count; i++) {
        Stroke stroke;
        if (lens_clip_line(&scene->lens, lines->items[i].from, lines->items[i].to, pen.width,
                           &stroke) &&
            !(pen.dash > 0 && lines->count > MOST_ALL_SHOWN && falls_in_gap(&stroke, pen)))
            picture_line(scene->picture, stroke.from, stroke.to, pen);
    }
}

static void paint_spots(const Scene *scene, const Segments *spots, InkKind kind)
{
    Pen pen = pen_for(scene, kind);
    for (size_t i = 0; i < spots->count; i++) {
        Mark mark = *spots->items[i].mark;
        Vec2 at;
        mark.from = spots->items[i].from;
        mark.color = pen.color;
        if (mark.kind == MARK_TEXT)
            scene_paint_figure(scene, &mark);
        if (lens_project(&scene->lens, mark.from, &at) &&
            (mark.kind != MARK_TEXT || kind != MATCHING))
            picture_circle(scene->picture, at, (kind == MATCHING ? 3 : 6) * scene->ink.weight,
                           kind == MISSING ? COLOR_NONE : pen.color,
                           (Pen){pen.color, 2 * scene->ink.weight});
    }
}

/* Missing paint is hatched, and extra paint is solid. */
static void paint_patches(const Scene *scene, const PaintPatches *patches, InkKind kind)
{
    enum { HATCH_PERIOD = 8 };
    Color color = pens[kind].color;
    Color pale = color_blend(color, COLOR_WHITE, 0.75);
    for (size_t i = 0; i < patches->count; i++) {
        const PaintPatch *patch = &patches->items[i];
        /* The rows overlap, and a hairline must not be lost. */
        Pen pen = {color, patch->row_width * scene->lens.zoom + scene->ink.weight, CAP_SQUARE};
        for (size_t j = 0; j < patch->rows.count; j++) {
            const Segment *row = &patch->rows.items[j];
            Stroke stroke;
            if (!lens_clip_line(&scene->lens, row->from, row->to, pen.width, &stroke))
                continue;
            bool is_in_stripe =
                fmod(fabs(stroke.from.y) / scene->ink.weight, HATCH_PERIOD) < HATCH_PERIOD / 2.0;
            pen.color =
                kind == EXTRA || is_in_stripe || patch->rows.count < HATCH_PERIOD ? color : pale;
            picture_line(scene->picture, stroke.from, stroke.to, pen);
        }
    }
}

/* Ink is shown pale and at its true width, under the lines, so that paint looks like paint. */
static void paint_true_ink(const Scene *scene, const Figure *figure)
{
    static const Color pale = 0xE4E4E4;
    for (size_t i = 0; i < figure->strokes.count && figure->is_flat; i++) {
        const Segment *piece = &figure->strokes.items[i];
        Body body = stroke_body(&figure->page, piece);
        Pen pen = {stroke_erases(&figure->page, piece) ? COLOR_WHITE : pale,
                   lesser(2 * body.radius * scene->lens.zoom, 4 * scene->picture->size.x),
                   body.is_square ? CAP_SQUARE : CAP_ROUND};
        Stroke stroke;
        if (body.radius > 0 &&
            lens_clip_line(&scene->lens, piece->from, piece->to, pen.width, &stroke))
            picture_line(scene->picture, stroke.from, stroke.to, pen);
    }
}

/* The corners of a box, for the view to frame. */
static void add_corners(Trace *trace, Bounds bounds)
{
    PUSH(trace->arena, &trace->marks,
         (Mark){.from = {bounds.low.x, bounds.low.y}, .to = {bounds.high.x, bounds.high.y}});
}

/* One centred row of entries, each a sample of its ink and its name. Distances are in sizes of
 * the print, and `middle` is the row's height on the picture. */
static void paint_legend(const Scene *scene, double middle, double size,
                         const char *const names[KINDS])
{
    const Ruler *ruler = scene->ruler;
    double widths[KINDS];
    double x = scene->picture->size.x / 2 + size / 2;
    for (InkKind kind = 0; kind < KINDS; kind++) {
        widths[kind] = size * (3.7 + ruler->width(ruler->fonts, FONT_SANS, names[kind]));
        x -= widths[kind] / 2;
    }
    for (InkKind kind = 0; kind < KINDS; x += widths[kind++]) {
        picture_line(scene->picture, (Vec2){x, middle}, (Vec2){x + 2 * size, middle},
                     pen_for(scene, kind));
        picture_label(scene->picture,
                      (Label){names[kind], {x + 2.5 * size, middle + 0.35 * size}, size, 0x333333});
    }
}

/* A trace with all that the picture must show, for the view to frame. */
static Trace *trace_to_frame(Arena *arena, const Figure *expected, const Difference *difference,
                             bool has_paint)
{
    const Segments *const all[] = {&expected->lines, &expected->spots, &difference->lines[ACTUAL],
                                   &difference->spots[ACTUAL], &difference->lines[EXPECTED]};
    Trace *trace = trace_new(arena);
    for (size_t i = 0; i < COUNT_OF(all); i++)
        add_marks(trace, all[i]);
    if (has_paint)
        add_corners(trace, paint_bounds(expected));
    for (size_t i = 0; i < difference->patches[ACTUAL].count; i++)
        add_corners(trace, difference->patches[ACTUAL].items[i].bounds);
    return trace;
}

/* Paints the missing lines white, so that nothing grey shows between their dashes. */
static void clear_under_dashes(const Scene *scene, const Segments *missing)
{
    for (size_t i = 0; i < missing->count; i++) {
        Stroke stroke;
        if (lens_clip_line(&scene->lens, missing->items[i].from, missing->items[i].to, 0, &stroke))
            picture_line(scene->picture, stroke.from, stroke.to,
                         (Pen){COLOR_WHITE, pen_for(scene, MISSING).width, CAP_FLAT});
    }
}

static void paint_difference(const Scene *scene, const Difference *difference)
{
    paint_patches(scene, &difference->patches[EXPECTED], MISSING);
    paint_patches(scene, &difference->patches[ACTUAL], EXTRA);
    clear_under_dashes(scene, &difference->lines[EXPECTED]);
    paint_lines(scene, &difference->lines[ACTUAL], EXTRA);
    paint_lines(scene, &difference->lines[EXPECTED], MISSING);
    paint_spots(scene, &difference->spots[ACTUAL], EXTRA);
    paint_spots(scene, &difference->spots[EXPECTED], MISSING);
}

Picture *difference_overlay(Arena *arena, const Figure *expected, const Difference *difference,
                            const char *const names[3], const Ruler *ruler,
                            const ViewOptions *options)
{
    bool has_paint = difference->patches[EXPECTED].count + difference->patches[ACTUAL].count > 0 ||
                     figure_may_have_paint(expected);
    View *view =
        view_new(arena, trace_to_frame(arena, expected, difference, has_paint), ruler, options);
    Vec2 size = view_size(view);
    /* The legend must fit across a small picture, and not grow in step with a large one. */
    double print_size = lesser(lesser(size.x, size.y) / 28, 0.6 * sqrt(size.x));
    view_focus(view, (Box){0, 0, size.x, size.y - (names ? 2 * print_size : 0)}, 0);
    Scene *scene = &view->scene;
    scene->picture = picture_new(arena, size, COLOR_WHITE);
    if (has_paint)
        paint_true_ink(scene, expected);
    paint_lines(scene, &expected->lines, MATCHING);
    paint_spots(scene, &expected->spots, MATCHING);
    paint_difference(scene, difference);
    if (names)
        paint_legend(scene, size.y - 1.3 * print_size, print_size, names);
    return scene->picture;
}

Picture *comparison_overlay(Arena *arena, const Comparison *comparison, const Ruler *ruler,
                            const ViewOptions *options, Language language)
{
    const char *const names[KINDS] = {message_text(MSG_MATCHING, language),
                                      message_text(MSG_MISSING, language),
                                      message_text(MSG_EXTRA, language)};
    return difference_overlay(arena, comparison->reading, &comparison->difference, names, ruler,
                              options);
}
