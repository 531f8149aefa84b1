/* Tells from a few points whether two figures must be painted to be compared. Most drawings have no
 * paint, and painting costs more than all other stages together. */
#include "compare/match/matching.h"

#include "figure/paint.h"

/* These are shares of some lines that may be paint. Under the first there is no paint whose pens
 * could matter. Under the second, so many lines will remain that it cannot change the verdict. */
static const double noticeable_share = 0.1;
static const double deciding_share = 0.75;

static bool strokes_are_the_same(const Figure *one, const Figure *other)
{
    if (one->strokes.count != other->strokes.count || one->is_clipped != other->is_clipped)
        return false;
    for (size_t i = 0; i < one->strokes.count; i++) {
        const Segment *own = &one->strokes.items[i];
        const Segment *others = &other->strokes.items[i];
        double apart = vec3_distance(own->from, transform_point(&other->placing, others->from)) +
                       vec3_distance(own->to, transform_point(&other->placing, others->to));
        if (apart > HAIR * one->step || own->mark->width != others->mark->width ||
            stroke_color(own) != stroke_color(others) || own->mark->kind != others->mark->kind)
            return false;
    }
    return !one->has_fillings && one->page.paper == other->page.paper;
}

/* The share of some lines of each figure that may be paint. */
static double share_in_paint(const Matching *matching, const Segments lists[2])
{
    enum { MOST_TRIED = 24, POINTS_EACH = 2 };
    double tried = 0;
    double found = 0;
    for (size_t role = 0; role < 2; role++) {
        size_t count = lists[role].count < MOST_TRIED ? lists[role].count : MOST_TRIED;
        for (size_t i = 0; i < POINTS_EACH * count; i++, tried++) {
            const Segment *line = segments_sample(&lists[role], i / POINTS_EACH, count);
            found +=
                matching_may_be_paint(matching, role, line, segment_point(line, i % 2 ? 0.3 : 0.7));
        }
    }
    return tried > 0 ? found / tried : 1;
}

/* Whether the longest line without a counterpart is far from any paint, so that it will remain. */
static bool has_clear_fault(const Matching *matching)
{
    enum { POINTS = 5 };
    for (size_t role = 0; role < 2; role++) {
        const Segments *pieces = &matching->difference.lines[role];
        const Segment *longest = segments_longest(pieces);
        bool is_clear = longest && segment_length(longest) > LONGEST_TIP * matching->step;
        for (int i = 0; i < POINTS && is_clear; i++)
            is_clear = !matching_may_be_paint(matching, role, longest,
                                              segment_point(longest, (i + 0.5) / POINTS));
        if (is_clear)
            return true;
    }
    return false;
}

static PaintNeed need_for_differing_lines(const Matching *matching)
{
    if (!has_clear_fault(matching) &&
        share_in_paint(matching, matching->difference.lines) >= deciding_share)
        return PAINT_FOR_VERDICT;
    return matching->detail == WHOLE_DIFFERENCE &&
                   (figure_may_have_paint(matching->figures[EXPECTED]) ||
                    figure_may_have_paint(matching->figures[ACTUAL]))
               ? PAINT_FOR_SCORE
               : PAINT_NOT_NEEDED;
}

static bool has_several_colors(const Figure *figure)
{
    for (size_t i = 1; i < figure->strokes.count; i++)
        if (figure->strokes.items[i].mark->color != figure->strokes.items->mark->color)
            return true;
    return false;
}

/* Whether the same lines may paint different areas, because their pens differ. */
static bool pens_may_matter(const Matching *matching)
{
    const Figure *expected = matching->figures[EXPECTED];
    const Figure *actual = matching->figures[ACTUAL];
    if (figure_has_wide_ink(expected) || figure_has_wide_ink(actual))
        return !strokes_are_the_same(expected, actual);
    bool pens_differ = fabs(expected->widest_pen - actual->widest_pen) > matching->step / 2 ||
                       (!(expected->required & REQUIRE_COLOR) &&
                        (has_several_colors(expected) || has_several_colors(actual)) &&
                        !strokes_are_the_same(expected, actual));
    return pens_differ &&
           share_in_paint(matching, (const Segments[]){expected->lines, actual->lines}) >=
               noticeable_share;
}

PaintNeed paint_need(const Matching *matching)
{
    const Figure *expected = matching->figures[EXPECTED];
    const Figure *actual = matching->figures[ACTUAL];
    const Difference *difference = &matching->difference;
    if (matching->is_decided || !expected->is_flat || !actual->is_flat ||
        figure_is_empty(expected) || figure_is_empty(actual))
        return PAINT_NOT_NEEDED;
    if (difference->lines[EXPECTED].count + difference->lines[ACTUAL].count > 0)
        return need_for_differing_lines(matching);
    if (difference->spots[EXPECTED].count + difference->spots[ACTUAL].count > 0)
        return PAINT_FOR_VERDICT;
    return pens_may_matter(matching) ? PAINT_FOR_VERDICT : PAINT_NOT_NEEDED;
}
