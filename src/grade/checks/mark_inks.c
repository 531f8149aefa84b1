/* A mark shows by as much of it as is neither erased nor off the canvas. One in the paper's colour
 * shows where it lies on ink that shows, as a white star does on a flag. Twins are found with a
 * hash table. The cost is that of erasing: about n log n. */
#include "grade/checks/mark_inks.h"

#include "base/map.h"
#include "figure/covering.h"
#include "figure/path.h"

#include <string.h>

/* In widths of the usual pen: more than any loop needs. */
static const float spot_length = 1000;
/* Ends that agree to one part in so many of that width are the same. */
static const double twin_precision = 2;
/* Of each part of a colour, the bits that the eye can tell apart in a line. */
static const Color coarse_color = 0xF0F0F0;

typedef struct {
    const Trace *trace;
    Page page;
    MarkInk *inks;
} Showing;

static MarkInk *ink_of(const Showing *showing, const Segment *stroke)
{
    return &showing->inks[stroke->mark - showing->trace->marks.items];
}

static void add_stroke(const Showing *showing, const Segment *stroke)
{
    const Page *page = &showing->page;
    Stretch inside = {0, 1};
    double reach = stroke->mark->kind == MARK_TEXT ? stroke->mark->text.size
                                                   : stroke_body(page, stroke).radius;
    if (page->has_canvas)
        inside = segment_inside(stroke, bounds_grown(page->canvas, reach));
    if (stretch_is_empty(inside))
        return;
    double length = (inside.end - inside.start) * segment_length(stroke) / page->step;
    ink_of(showing, stroke)->length +=
        stroke_kind(stroke) == STROKE_LINE ? (float)lesser(length, spot_length) : spot_length;
}

typedef struct {
    Visitor visitor;
    const Showing *showing;
    const Segment *eraser;
    bool lies_on_ink;
} Underlay;

static bool note_underlay(Visitor *visitor, const Segment *stroke)
{
    Underlay *underlay = (Underlay *)visitor;
    const Page *page = &underlay->showing->page;
    if (stroke->mark < underlay->eraser->mark && !stroke_erases(page, stroke) &&
        ink_of(underlay->showing, stroke)->length > 0) {
        Body body = stroke_body(page, stroke);
        underlay->lies_on_ink |= body_holds(&body, segment_point(underlay->eraser, 0.5));
    }
    return !underlay->lies_on_ink;
}

static void add_erasers(Arena *arena, const Showing *showing, const Segments *strokes)
{
    const SegmentTree *tree = NULL;
    for (size_t i = 0; i < strokes->count; i++) {
        const Segment *stroke = &strokes->items[i];
        if (stroke_kind(stroke) != STROKE_LINE || !stroke_erases(&showing->page, stroke))
            continue;
        arena_tick_lightly(arena);
        tree = tree ? tree : strokes_tree(arena, &showing->page, strokes);
        Underlay underlay = {{note_underlay}, showing, stroke};
        Segment middle = segment_part(stroke, 0.5, 0.5);
        segment_tree_walk(tree, &middle, showing->page.step, &underlay.visitor);
        if (underlay.lies_on_ink)
            add_stroke(showing, stroke);
    }
}

static uint64_t hash_place(const Page *page, Vec3 point)
{
    Vec3 cell = vec3_scale(point, twin_precision / page->step);
    const double rounded[] = {round(cell.x) + 0.0, round(cell.y) + 0.0, round(cell.z) + 0.0};
    return hash_mix(hash_bytes((const char *)rounded, sizeof rounded));
}

/* A line has the same one in either direction. */
static uint64_t hash_mark(const Page *page, const Mark *mark)
{
    Vec3 other = mark->kind == MARK_LINE ? mark->to : mark->from;
    if (mark->kind == MARK_CIRCLE)
        other.z += mark->circle.radius;
    uint64_t hash = hash_place(page, mark->from) + hash_place(page, other);
    if (mark->kind == MARK_TEXT)
        hash += hash_bytes(mark->text.characters, strlen(mark->text.characters));
    return hash_mix(hash + hash_place(page, (Vec3){mark->width * page->step, mark->kind, 0})) +
           (mark->color & coarse_color);
}

static void find_twins(Arena *arena, const Showing *showing)
{
    size_t count = showing->trace->marks.count;
    size_t size = 2 * count + 1;
    uint64_t *hashes = NEW_ARRAY(arena, uint64_t, size);
    uint32_t *latest = NEW_ARRAY(arena, uint32_t, size); /* Counted from 1. */
    for (size_t i = 0; i < count; i++) {
        arena_tick_lightly(arena);
        uint64_t hash = hash_mark(&showing->page, &showing->trace->marks.items[i]);
        size_t slot = hash % size;
        while (latest[slot] && hashes[slot] != hash)
            slot = (slot + 1) % size;
        showing->inks[i].twin = latest[slot];
        hashes[slot] = hash;
        latest[slot] = (uint32_t)i + 1;
    }
}

const MarkInk *mark_inks_of(Arena *arena, const Trace *trace)
{
    Showing showing = {trace, page_of_trace(trace), NEW_ARRAY(arena, MarkInk, trace->marks.count)};
    Arena *scratch = arena_child(arena);
    Segments strokes = strokes_of_trace(scratch, trace);
    const Segments left[] = {lines_not_erased(scratch, &showing.page, &strokes),
                             spots_that_show(scratch, &showing.page, &strokes, NULL)};
    for (size_t list = 0; list < COUNT_OF(left); list++)
        for (size_t i = 0; i < left[list].count; i++)
            add_stroke(&showing, &left[list].items[i]);
    add_erasers(scratch, &showing, &strokes);
    find_twins(scratch, &showing);
    arena_free(scratch);
    return showing.inks;
}
