/* Paints the strokes of a solid with three cues to depth. Taper makes near strokes wider, fade
 * blends far ones with the paper, and a halo leaves a gap in a stroke where a nearer one crosses
 * it.
 *
 * crossings.c finds where strokes overlap, and depth_order.c orders them from that. The gaps are
 * then sorted and merged, and each stretch is painted between its gaps. Beyond the cost of those
 * two files, that takes O(n log n) for n stretches and gaps. */
#include "view/solid.h"

#include "view/depth_order.h"

#include <stdlib.h>

/* Up to this many strokes, each gets a gradient along its length. More are too short to need it. */
enum { MOST_FINE_STROKES = 4000 };
/* Among more strokes than this, halos would hide more than they explain. */
enum { MOST_HALOED_STROKES = 20000 };
/* More strokes of one colour than this are ordered by slices, without looking for crossings. */
enum { MOST_ORDERED_FOR_SHADE = 50000 };
/* Shades and widths come in steps, so that neighbouring strokes still join into one path. */
enum { SHADES = 24, WIDTHS_PER_UNIT = 20 };

static const double usual_fade = 0.45;
/* Halos that nobody asked for are dropped if they hide more than this share of the ink. */
static const double most_ink_hidden = 0.1;
/* In pixels. The two parts of a cut stroke overlap, so that no background shows between them. */
static const double overlap = 0.4;

void shading_settle(Shading *shading, const Strokes *strokes, Camera *camera, bool is_solid)
{
    const Lens *lens = shading->lens;
    shading->nearest = strokes->count > 0 ? INFINITY : lens->distance;
    shading->farthest = strokes->count > 0 ? -INFINITY : lens->distance;
    Box box = box_empty();
    for (size_t i = 0; i < 2 * strokes->count; i++) {
        double depth = stroke_depth(lens, &strokes->items[i / 2], (double)(i % 2));
        shading->nearest = lesser(shading->nearest, depth);
        shading->farthest = greater(shading->farthest, depth);
        box = box_include(box, stroke_point(&strokes->items[i / 2], (double)(i % 2)));
    }
    shading->middle = (shading->nearest + shading->farthest) / 2;
    if (camera->fade == AUTOMATIC) {
        /* A shallow relief fades less than a cube does. */
        double across =
            greater(box_width(box), box_height(box)) / lens_zoom_at(lens, shading->middle);
        double depth = is_solid && across > 0 ? (shading->farthest - shading->nearest) / across : 0;
        camera->fade = round(usual_fade * lesser(1.5 * depth, 1) * 100) / 100;
    }
    if (camera->taper == AUTOMATIC)
        camera->taper = lens->has_perspective;
    bool has_depth = shading->farthest - shading->nearest > 1e-9 * shading->farthest;
    shading->taper = lens->has_perspective && has_depth ? camera->taper : 0;
    shading->fade = has_depth ? camera->fade : 0;
    shading->is_fine = strokes->count <= MOST_FINE_STROKES;
}

static double widening(const Shading *shading, double depth)
{
    return shading->taper > 0 ? blend(1, clamp(shading->middle / depth, 1.0 / 3, 3), shading->taper)
                              : 1;
}

static double haziness(const Shading *shading, double depth)
{
    return shading->fade > 0
               ? clamp((depth - shading->nearest) / (shading->farthest - shading->nearest), 0, 1)
               : 0;
}

static Color shade(const Shading *shading, Color color, double haziness)
{
    return haziness > 0 && color != COLOR_HOLE
               ? color_blend(color, shading->haze, haziness * shading->fade)
               : color;
}

void shading_paint(const Shading *shading, Picture *picture, const Stroke *stroke, Span span)
{
    double length = stroke_length(stroke);
    double slack = length > 0 ? overlap / length : 0;
    const double shares[2] = {greater(span.start - slack, 0), lesser(span.end + slack, 1)};
    Brush brush;
    double hazes[2];
    for (size_t end = 0; end < 2; end++) {
        double depth = stroke_depth(shading->lens, stroke, shares[end]);
        hazes[end] = haziness(shading, depth);
        brush.points[end] = shares[end] == 1 ? stroke->to : stroke_point(stroke, shares[end]);
        brush.widths[end] = stroke->width * widening(shading, depth);
        brush.colors[end] = shade(shading, stroke->color, hazes[end]);
        bool is_cut = end ? span.end < 1 : span.start > 0;
        brush.caps[end] = is_cut && !stroke_is_short(stroke) ? CAP_FLAT : shading->cap;
    }
    bool is_whole = span.start == 0 && span.end == 1;
    bool changes = fabs(hazes[0] - hazes[1]) * SHADES > 1 ||
                   fabs(brush.widths[0] - brush.widths[1]) * WIDTHS_PER_UNIT > 2;
    if (!shading->is_fine || (is_whole && !changes))
        brush.colors[0] = brush.colors[1] =
            shade(shading, stroke->color, round((hazes[0] + hazes[1]) / 2 * SHADES) / SHADES);
    if (!is_whole || (changes && shading->is_fine)) {
        picture_brush(picture, brush);
        return;
    }
    double width = (brush.widths[0] + brush.widths[1]) / 2;
    if (shading->taper > 0)
        width = ceil(width * WIDTHS_PER_UNIT) / WIDTHS_PER_UNIT;
    picture_line(picture, stroke->from, stroke->to, (Pen){brush.colors[0], width, shading->cap});
}

static int compare_spans(const void *left, const void *right)
{
    const Span *one = left;
    const Span *other = right;
    if (one->stroke != other->stroke)
        return one->stroke < other->stroke ? -1 : 1;
    if (one->start != other->start)
        return one->start < other->start ? -1 : 1;
    return (one->end > other->end) - (one->end < other->end);
}

/* Sorts the gaps and joins those that touch or that leave less than a pen's width between them.
 * Returns the share of the ink that they hide. */
static double merge_gaps(const Strokes *strokes, Spans *gaps)
{
    if (gaps->count == 0)
        return 0;
    qsort(gaps->items, gaps->count, sizeof(Span), compare_spans);
    size_t kept = 0;
    for (size_t i = 0; i < gaps->count; i++) {
        Span gap = gaps->items[i];
        const Stroke *stroke = &strokes->items[gap.stroke];
        Span *last =
            kept > 0 && gaps->items[kept - 1].stroke == gap.stroke ? &gaps->items[kept - 1] : NULL;
        if (last && (gap.start - last->end) * stroke_length(stroke) < stroke->width)
            last->end = (float)greater(last->end, gap.end);
        else
            gaps->items[kept++] = gap;
    }
    gaps->count = kept;
    double hidden = 0;
    double all = 0;
    for (size_t i = 0; i < kept; i++)
        hidden += (gaps->items[i].end - gaps->items[i].start) *
                  stroke_length(&strokes->items[gaps->items[i].stroke]);
    for (size_t i = 0; i < strokes->count; i++)
        all += stroke_length(&strokes->items[i]);
    return hidden / all;
}

static void paint_between_gaps(const Shading *shading, Picture *picture, const Stroke *stroke,
                               Span span, const Spans *gaps)
{
    arena_tick_lightly(picture->arena);
    size_t next = 0;
    for (size_t high = gaps->count; next < high;) {
        size_t middle = (next + high) / 2;
        const Span *gap = &gaps->items[middle];
        if (gap->stroke < span.stroke || (gap->stroke == span.stroke && gap->end <= span.start))
            next = middle + 1;
        else
            high = middle;
    }
    for (; next < gaps->count && gaps->items[next].stroke == span.stroke &&
           gaps->items[next].start < span.end;
         next++) {
        if (gaps->items[next].start > span.start)
            shading_paint(shading, picture, stroke,
                          (Span){span.stroke, span.start, gaps->items[next].start});
        span.start = gaps->items[next].end;
    }
    if (span.start < span.end)
        shading_paint(shading, picture, stroke, span);
}

bool solid_paint(const Shading *shading, Picture *picture, const Strokes *strokes, double *halo,
                 double usual_halo)
{
    bool may_drop_halo = *halo == AUTOMATIC;
    if (may_drop_halo)
        *halo = strokes->count <= MOST_HALOED_STROKES ? usual_halo : 0;
    bool has_one_color = true;
    for (size_t i = 1; i < strokes->count; i++)
        has_one_color &= strokes->items[i].color == strokes->items[0].color;
    /* Within a slice, the shades of one colour are the same to the eye. */
    bool slices_suffice = has_one_color && *halo == 0 && strokes->count > MOST_ORDERED_FOR_SHADE;

    Arena *scratch = arena_child(picture->arena);
    CrossingRules rules = {shading->farthest - shading->nearest, shading->fade > 0, *halo};
    Crossings found = {0};
    bool is_exact =
        strokes->count == 0 ||
        (!slices_suffice && crossings_find(scratch, shading->lens, strokes, rules, &found));
    if (!is_exact || (merge_gaps(strokes, &found.gaps) > most_ink_hidden && may_drop_halo)) {
        found.gaps.count = 0;
        slices_suffice = has_one_color && (*halo == 0 || may_drop_halo);
        *halo = 0;
    }
    Spans spans = is_exact ? depth_order_exact(scratch, strokes, &found)
                           : depth_order_sliced(scratch, shading->lens, strokes, shading->nearest,
                                                shading->farthest);
    for (size_t i = 0; i < spans.count; i++)
        paint_between_gaps(shading, picture, &strokes->items[spans.items[i].stroke], spans.items[i],
                           &found.gaps);
    arena_free(scratch);
    return is_exact || slices_suffice;
}
