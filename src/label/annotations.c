/* Annotating has two halves. What is to be written is worked out once, in the world, from the
 * figure that shows: its sketch, names, captions and symbols. Each view then finds places for
 * those. */
#include "label/annotations.h"

#include "base/number.h"
#include "label/dashes.h"
#include "label/lettering.h"
#include "label/regions.h"
#include "label/texts.h"
#include "label/way.h"

/* A figure of more marks takes seconds to find, and has no room for labels. */
enum { MOST_MARKS = 200 * 1000 };
/* A note names no more of what was left out. */
enum { MOST_NAMED = 12 };
/* Further dashed lines are painted, but make no angles or crossings. */
enum { MOST_HELPERS = 200 };

typedef struct {
    ViewPainter painter;
    Arena *arena;
    const Annotations *annotations;
    bool is_prepared;
    Diagnostics found; /* While it was prepared. */
    const Figure *figure;
    const Sketch *sketch; /* NULL if none is needed, or the figure is too large for one. */
    Captions captions;
    SideSymbols symbols;
    Strings dropped_symbols;
    Segments dashes;
    MarkSlice undashed;
    Regions regions;
    Labelling labelling;
} Annotator;

/* In sizes of the print, of the widest text that can be foreseen. */
static double widest_text(const Annotations *annotations, const Scene *scene)
{
    static const double usual_number = 1.9;
    enum { MOST_MEASURED = 1000 };
    const Ruler *ruler = scene->ruler;
    double widest = usual_number;
    if (annotations->length_unit)
        widest += 0.3 + ruler->width(ruler->fonts, FONT_SANS, annotations->length_unit);
    for (size_t i = 0; i < annotations->texts.count; i++)
        widest = greater(widest,
                         ruler->width(ruler->fonts, FONT_SANS, annotations->texts.items[i].text));
    for (size_t i = 0; i < scene->trace->gestures.count && i < MOST_MEASURED; i++) {
        const Gesture *gesture = &scene->trace->gestures.items[i];
        bool is_shown = gesture->kind == GESTURE_STEP ? annotations->lengths_are_source
                                                      : annotations->angles == ANGLES_SOURCE;
        if (gesture->words && is_shown)
            widest = greater(widest, ruler->width(ruler->fonts, FONT_SANS, gesture->words));
    }
    return widest;
}

void annotations_make_room(Arena *arena, const Annotations *annotations, View *view)
{
    /* In pixels at weight 1. The label of an exterior angle lies beyond its arc. */
    enum { LABEL_REACH = 36, ARC_REACH = 20, TEXT_GAP = 7, MOST_REACH = 120 };
    const Trace *trace = view->scene.trace;
    if (view->is_canvas)
        return;
    if (annotations->shows_start)
        PUSH(arena, &view->points, (Vec3){0});
    for (size_t i = 0; annotations->shows_pen_up && i < trace->travels.count; i++) {
        PUSH(arena, &view->points, trace_world(trace, trace->travels.items[i].move.from));
        PUSH(arena, &view->points, trace_world(trace, trace->travels.items[i].move.to));
    }
    view->overhang = annotations->shows_start ? LABEL_REACH : 0;
    if (annotations_have_labels(annotations))
        view->overhang = clamp(TEXT_GAP + USUAL_PRINT_SIZE * widest_text(annotations, &view->scene),
                               LABEL_REACH, MOST_REACH);
    if (annotations->angles == ANGLES_EXTERIOR || annotations->angles == ANGLES_SOURCE)
        view->overhang += ARC_REACH;
}

/* What is erased depends on the paper of this picture, and not on that of the pupil's screen. */
static const Figure *figure_of_scene(Arena *arena, const Scene *scene)
{
    Trace *trace = NEW(arena, Trace);
    *trace = *scene->trace;
    trace->has_background = true;
    trace->background = scene->ink.makes_holes ? scene->ink.eraser : scene->ink.old_paper;
    trace->look.original_pen = scene->ink.default_pen;
    trace->has_canvas = false;
    Figure *figure = NEW(arena, Figure);
    *figure = figure_of_trace(arena, trace, 0);
    return figure;
}

/* A dashed line that the turtle did not draw becomes a line of the figure, with its crossings. */
static Sketch *sketch_with_helpers(const Annotator *annotator, Language language)
{
    const Annotations *annotations = annotator->annotations;
    Segments helpers = {0};
    for (;;) {
        Sketch *sketch = sketch_new(annotator->arena, annotator->figure, annotations->shows_pen_up,
                                    (SegmentSlice)SLICE_OF(&helpers));
        size_t count = helpers.count;
        if (!sketch || annotations->dashed.count == 0)
            return sketch;
        Naming naming = sketch_name(sketch, annotations, language);
        Segments missing = {0};
        dashes_find(&naming, &missing, NULL);
        for (size_t i = 0; i < missing.count; i++) {
            bool is_known = false;
            for (size_t j = 0; j < helpers.count; j++)
                is_known |= segment_distance(&helpers.items[j], missing.items[i].from) < HAIR &&
                            segment_distance(&helpers.items[j], missing.items[i].to) < HAIR;
            if (!is_known && helpers.count < MOST_HELPERS)
                PUSH(annotator->arena, &helpers, missing.items[i]);
        }
        if (helpers.count == count)
            return sketch;
    }
}

static void prepare(Annotator *annotator, const Scene *scene)
{
    const Annotations *annotations = annotator->annotations;
    const Trace *trace = scene->trace;
    Language language = trace->diagnostics.language;
    bool needs_sketch = annotations_need_sketch(annotations);
    annotator->is_prepared = true;
    annotator->found = (Diagnostics){annotator->arena, language};
    if ((needs_sketch || annotations->has_arrows) && trace->marks.count <= MOST_MARKS)
        annotator->figure = figure_of_scene(annotator->arena, scene);
    Sketch *sketch = needs_sketch && annotator->figure && !trace->lacks_gestures
                         ? sketch_with_helpers(annotator, language)
                         : NULL;
    if (needs_sketch && !sketch)
        diagnostics_note(&annotator->found, NOWHERE, SAY(MSG_TOO_MANY_TO_LABEL));
    if (!sketch)
        return;
    annotator->sketch = sketch;
    Naming naming = sketch_name(sketch, annotations, language);
    naming_check(&naming, &annotator->found);
    annotator->dashes = dashes_find(&naming, &(Segments){0}, &annotator->found);
    if (annotator->dashes.count > 0)
        annotator->undashed = dashes_cut(sketch, trace, &annotator->dashes);
    annotator->regions = regions_find(&naming, &annotator->found);
    annotator->captions = captions_of(sketch, &naming, trace, &annotator->found);
    annotator->symbols = symbols_find(sketch, annotations->symbols, &annotator->captions,
                                      &annotator->dropped_symbols);
    captions_write(&naming, &annotator->captions);
}

static void paint(ViewPainter *painter, View *view, Picture *picture)
{
    Annotator *annotator = (Annotator *)painter;
    Scene *scene = &view->scene;
    if (!annotator->is_prepared)
        prepare(annotator, scene);
    size_t first_shape = picture->shapes.count;
    const MarkSlice *excerpt = scene->excerpt;
    if (annotator->dashes.count > 0)
        scene->excerpt = &annotator->undashed;
    scene->excerpt_keeps_faces = annotator->dashes.count > 0;
    view_paint(view, picture);
    scene->excerpt = excerpt;
    scene->excerpt_keeps_faces = false;
    dashes_paint(scene, &annotator->dashes);
    Arena *scratch = arena_child(annotator->arena);
    way_paint(scratch, annotator->annotations, scene, annotator->figure);
    if (annotator->sketch) {
        Board *board = board_new(scratch, scene, annotator->sketch, first_shape);
        board_letter(board, annotator->annotations, &annotator->captions, &annotator->symbols,
                     &annotator->labelling);
        regions_paint(scene, &annotator->regions);
    }
    arena_free(scratch);
}

static void note_left_out(Arena *arena, Diagnostics *diagnostics, MessageId message,
                          const Strings *titles)
{
    if (titles->count == 0)
        return;
    size_t named = titles->count < MOST_NAMED ? titles->count : MOST_NAMED;
    const char *list = text_join(arena, titles->items, named, ", ");
    if (named < titles->count)
        list = text_format(arena, "%s … (+%zu)", list, titles->count - named);
    diagnostics_note(diagnostics, NOWHERE, SAY(message, list));
}

/* A symbol that lies behind a face is not missed. */
static void report(Annotator *annotator, Diagnostics *diagnostics)
{
    Arena *arena = annotator->arena;
    Strings titles[FATE_SHOWN + 1] = {0};
    for (size_t i = 0; i < annotator->found.list.count; i++)
        diagnostics_add(diagnostics,
                        diagnostic_keep(diagnostics->arena, annotator->found.list.items[i]));
    for (size_t i = 0; i < annotator->captions.count; i++) {
        const Caption *caption = &annotator->captions.items[i];
        if (caption->text && !caption->is_repeat)
            PUSH(arena, &titles[caption->fate], caption_title(arena, caption));
        else if (caption->fate == FATE_NO_ROOM && (caption->is_square || caption->ticks > 0))
            PUSH(arena, &annotator->dropped_symbols, caption_title(arena, caption));
    }
    for (size_t i = 0; i < annotator->symbols.count; i++)
        if (annotator->symbols.items[i].fate == FATE_NO_ROOM)
            PUSH(arena, &annotator->dropped_symbols,
                 side_symbol_title(arena, &annotator->symbols.items[i]));
    note_left_out(arena, diagnostics, MSG_LABELS_DROPPED, &titles[FATE_NO_ROOM]);
    note_left_out(arena, diagnostics, MSG_LABELS_OUT_OF_SIGHT, &titles[FATE_OUT_OF_SIGHT]);
    note_left_out(arena, diagnostics, MSG_SYMBOLS_DROPPED, &annotator->dropped_symbols);
}

Labelling annotations_paint(const Annotations *annotations, View *view, Picture *picture)
{
    if (!annotations_are_wanted(annotations)) {
        view_paint(view, picture);
        return (Labelling){0};
    }
    Annotator annotator = {{paint}, arena_child(picture->arena), annotations};
    paint(&annotator.painter, view, picture);
    if (!view->scene.is_quiet)
        report(&annotator, &view->scene.trace->diagnostics);
    arena_free(annotator.arena);
    return annotator.labelling;
}

static void make_room(ViewPainter *painter, Arena *arena, View *view)
{
    annotations_make_room(arena, ((const Annotator *)painter)->annotations, view);
}

void annotations_paint_views(const Annotations *annotations, Picture *picture, Trace *trace,
                             const Ruler *ruler, const ViewOptions *options, Box frame)
{
    Annotator annotator = {{paint, make_room}, arena_child(picture->arena), annotations};
    views_paint(picture, trace, ruler, options, frame,
                annotations_are_wanted(annotations) ? &annotator.painter : NULL);
    report(&annotator, &trace->diagnostics);
    arena_free(annotator.arena);
}
