/* Draws each picture of a check once, at one size. What is kept of it is a PNG file, with its lines
 * if it is a solid, and its shapes if it is to be printed. */
#include "grade/results/thumbnails.h"

#include "draw/render.h"
#include "grade/results/packing.h"
#include "grade/results/print_form.h"
#include "grade/results/wireframe.h"

enum {
    PICTURE_SIDE = 300,
    PICTURE_MARGIN = 20,
    /* A program that hit a limit is seldom worth seeing whole, and its first marks come quickly. */
    MOST_MARKS_AFTER_LIMIT = 3000,
};

typedef struct {
    Arena *arena;
    const Ruler *ruler;
    bool is_for_print;
    bool size_matters;
} Maker;

static RenderOptions picture_options(void)
{
    RenderOptions options = DEFAULT_RENDER_OPTIONS;
    options.view.size = (Vec2){PICTURE_SIDE, PICTURE_SIDE};
    options.view.fits = true;
    options.view.margin = PICTURE_MARGIN;
    return options;
}

/* `wires` is empty unless the picture is of a solid. Frees the picture's arena. */
static Thumbnail thumbnail_of(const Maker *maker, Picture *picture, const Wires *wires)
{
    Arena *scratch = picture->arena;
    Buffer png = {.arena = scratch};
    /* If the time runs out, what was painted until then is still worth showing. */
    pictures_encode(&png, &picture, 1, FORMAT_PNG, (Resolution){.scale = 1, .is_compact = true},
                    maker->ruler->fonts);
    Thumbnail thumbnail = {base64_encode(maker->arena, &png),
                           wireframe_pack(maker->arena, wires, picture->background)};
    if (maker->is_for_print)
        thumbnail.print = print_form_of(maker->arena, picture);
    arena_free(scratch);
    return thumbnail;
}

static Wires wires_of_trace(const Trace *trace)
{
    Wires wires = {0};
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (mark->kind == MARK_LINE && mark_has_ink(mark))
            PUSH(trace->arena, &wires,
                 (Wire){trace_world(trace, mark->from), trace_world(trace, mark->to),
                        mark_color(mark)});
    }
    return wires;
}

/* A copy in an arena of its own, without the camera that the pupil saved. */
static Trace shown_part(Arena *arena, const Trace *trace)
{
    Trace shown = *trace;
    shown.arena = arena_child(arena);
    shown.diagnostics = (Diagnostics){shown.arena};
    shown.has_saved_camera = false;
    if (trace_status(trace) == STATUS_LIMIT && shown.marks.count > MOST_MARKS_AFTER_LIMIT)
        shown.marks.count = MOST_MARKS_AFTER_LIMIT;
    return shown;
}

static Thumbnail thumbnail_of_trace(const Maker *maker, const Trace *trace)
{
    /* In pixels for a step. Beyond these, a drawing is a dot or reaches out of all measure. */
    static const double least_zoom = 1e-4;
    static const double most_zoom = 1e4;
    Trace shown = shown_part(maker->arena, trace);
    RenderOptions options = picture_options();
    Rendering rendering = render_trace(shown.arena, &shown, maker->ruler, &options);
    double zoom = lens_new(&rendering.camera, (Box){0, 0, PICTURE_SIDE, PICTURE_SIDE}).zoom;
    Wires wires = trace_is_solid(&shown) ? wires_of_trace(&shown) : (Wires){0};
    Thumbnail thumbnail = thumbnail_of(maker, rendering.picture, &wires);
    /* It is rounded as a shard would hand it on. */
    if (maker->size_matters && trace_has_ink(trace) && zoom > least_zoom && zoom < most_zoom)
        thumbnail.zoom = round(zoom * 1e6) / 1e6;
    return thumbnail;
}

Thumbnail thumbnail_of_drawing(Arena *arena, const Ruler *ruler, bool is_for_print,
                               const Trace *trace)
{
    return thumbnail_of_trace(&(Maker){arena, ruler, is_for_print}, trace);
}

static void add_wires(Arena *arena, Wires *wires, const Segments *lines, Color color)
{
    for (size_t i = 0; i < lines->count; i++)
        PUSH(arena, wires, (Wire){lines->items[i].from, lines->items[i].to, color});
}

static bool marks_anything(const Difference *difference)
{
    size_t count = 0;
    for (size_t role = 0; role < 2; role++)
        count += difference->lines[role].count + difference->spots[role].count +
                 difference->patches[role].count;
    return count > 0;
}

/* An overlay that marks nothing would say that the drawing is right, so there is none. */
static Thumbnail thumbnail_of_overlay(const Maker *maker, const Figure *figure,
                                      const Difference *difference, bool is_solid)
{
    if (!marks_anything(difference))
        return (Thumbnail){0};
    Arena *scratch = arena_child(maker->arena);
    RenderOptions options = picture_options();
    Wires wires = {0};
    if (is_solid) {
        add_wires(scratch, &wires, &figure->lines, INK_MATCHING);
        add_wires(scratch, &wires, &difference->lines[ACTUAL], INK_EXTRA);
        add_wires(scratch, &wires, &difference->lines[EXPECTED], INK_MISSING);
    }
    return thumbnail_of(
        maker, difference_overlay(scratch, figure, difference, NULL, maker->ruler, &options.view),
        &wires);
}

static bool size_matters_to(const Check *check)
{
    return check->type == CHECK_DRAWING && !(check->compare.ignored & FREE_SCALE);
}

void thumbnails_add_expected(Arena *arena, const Check *check, const Ruler *ruler,
                             CheckResult *result)
{
    if (check->is_hidden)
        return;
    result->reveals_fix = check->repair.reveal == REVEAL_FIX;
    if (check->type != CHECK_DRAWING)
        return;
    const Maker maker = {arena, ruler, true, size_matters_to(check)};
    result->expected = thumbnail_of_trace(&maker, check->answers.items[0].trace);
}

/* A program that stopped was not compared. What it drew until then is laid over the solution. */
static Thumbnail overlay_of_stopped(const Maker *maker, const Verdict *verdict, bool is_solid)
{
    const Check *check = verdict->check;
    Trace shown = shown_part(maker->arena, verdict->trace);
    Figure actual = figure_of_trace(shown.arena, &shown, check->compare.required);
    Comparison comparison =
        compare_figures(shown.arena, &check->answers.items[0].figure, &actual, check->compare);
    return thumbnail_of_overlay(maker, comparison.reading, &comparison.difference, is_solid);
}

/* An overlay has no colours or widths of its own, and would call the right lines missing and extra.
 */
static bool differs_only_in_pens(Arena *arena, const Verdict *verdict)
{
    CompareOptions options = verdict->check->compare;
    if (!options.required || !verdict->comparison || !verdict->nearest)
        return false;
    options.required = 0;
    Figure expected = figure_of_trace(arena, verdict->nearest->trace, 0);
    Figure actual = figure_of_trace(arena, verdict->trace, 0);
    const char *cause = message_code(verdict->feedback.cause);
    return (cause && (text_equal(cause, message_code(MSG_HINT_WRONG_COLOR)) ||
                      text_equal(cause, message_code(MSG_HINT_WRONG_WIDTH)))) ||
           figures_match(arena, &expected, &actual, options);
}

/* The solution that the drawing was compared with, or would have been; or NULL. */
static const Answer *answer_for(const Verdict *verdict)
{
    return verdict->nearest || verdict->check->type != CHECK_DRAWING
               ? verdict->nearest
               : verdict->check->answers.items;
}

void thumbnails_add(Arena *arena, const Ruler *ruler, bool is_for_print, const Verdict *verdict,
                    CheckResult *result)
{
    const Answer *answer = answer_for(verdict);
    const Maker maker = {arena, ruler, is_for_print, size_matters_to(verdict->check)};
    result->actual = thumbnail_of_trace(&maker, verdict->trace);
    if (answer && (answer != verdict->check->answers.items || verdict->check->is_hidden))
        result->expected = thumbnail_of_trace(&maker, answer->trace);
}

void thumbnails_add_overlay(Arena *arena, const Ruler *ruler, bool is_for_print,
                            const Verdict *verdict, CheckResult *result)
{
    const Answer *answer = answer_for(verdict);
    bool is_solid = trace_is_solid(verdict->trace) || (answer && trace_is_solid(answer->trace));
    const Maker maker = {arena, ruler, is_for_print, size_matters_to(verdict->check)};
    if (verdict->passes || differs_only_in_pens(arena, verdict))
        return;
    if (verdict->comparison)
        result->overlay = thumbnail_of_overlay(&maker, verdict->comparison->reading,
                                               &verdict->comparison->difference, is_solid);
    else if (answer && verdict->status != STATUS_OK)
        result->overlay = overlay_of_stopped(&maker, verdict, is_solid);
    else if (verdict->shape)
        result->overlay =
            thumbnail_of_overlay(&maker, verdict->shape->figure, &verdict->shape->marks, is_solid);
}
