/* Each short stroke of a wide pen looks in a tree for the other strokes of that pen around it. If
 * they all stay within the pen's width, they are one blob, however they were ordered or cut up. */
#include "figure/blobs.h"

#include "figure/path.h"

/* In widths of the narrowest pen. A drawing that is wide throughout has no blobs. */
static const double least_contrast = 2;

typedef struct {
    Visitor visitor;
    const Segment *own;
    double width;
    Bounds bounds;
    bool is_last_of_blob;
} Neighbourhood;

static bool add_neighbour(Visitor *visitor, const Segment *stroke)
{
    Neighbourhood *around = (Neighbourhood *)visitor;
    const Mark *own = around->own->mark;
    if (!marks_have_one_pen(stroke->mark, own) ||
        segment_distance(stroke, segment_point(around->own, 0.5)) > around->width)
        return true;
    around->bounds = bounds_around(around->bounds, stroke->from, stroke->to);
    around->is_last_of_blob =
        stroke <= around->own && bounds_diagonal(around->bounds) < around->width;
    return around->is_last_of_blob;
}

static bool is_inked_line(const Page *page, const Segment *stroke)
{
    return stroke_kind(stroke) == STROKE_LINE && !stroke_erases(page, stroke);
}

Segments blobs_of(Arena *arena, const Page *page, const Segments *strokes)
{
    double narrowest = INFINITY;
    for (size_t i = 0; i < strokes->count; i++)
        if (is_inked_line(page, &strokes->items[i]))
            narrowest = lesser(narrowest, page_pen_width(page, strokes->items[i].mark));
    Arena *scratch = arena_child(arena);
    Segments wide = {0};
    for (size_t i = 0; i < strokes->count; i++)
        if (is_inked_line(page, &strokes->items[i]) &&
            page_pen_width(page, strokes->items[i].mark) >=
                greater(THINNEST_PAINT * page->step, least_contrast * narrowest))
            PUSH(scratch, &wide, strokes->items[i]);
    const SegmentTree *tree = segment_tree_new(scratch, &wide);
    Segments blobs = {0};
    for (size_t i = 0; i < wide.count; i++) {
        const Segment *own = &wide.items[i];
        Neighbourhood around = {{add_neighbour}, own, page_pen_width(page, own->mark), NO_BOUNDS};
        Segment middle = segment_at_point(segment_point(own, 0.5));
        if (segment_length(own) < around.width)
            segment_tree_walk(tree, &middle, around.width, &around.visitor);
        Vec3 centre = vec3_blend(around.bounds.low, around.bounds.high, 0.5);
        if (around.is_last_of_blob)
            PUSH(arena, &blobs, (Segment){centre, centre, own->mark});
        arena_tick_lightly(arena);
    }
    arena_free(scratch);
    return blobs;
}
