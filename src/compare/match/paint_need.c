/* Tells from a few points whether two figures must be painted to be compared. Most drawings have no
 * paint, and painting costs more than all other stages together. */
#include "compare/match/matching.h"

#include "compare/match/screening.h"
#include "figure/paint.h"

/* These are shares of some lines that may be paint. Under `noticeable_share` there is no paint
 * whose pens could matter. Lines that only cross are crowded at up to `scored_share` of their
 * points, and painting them would hardly change a score. Under `deciding_share`, so many lines will
 * remain that it cannot change the verdict. */
static const double noticeable_share = 0.1;
static const double scored_share = 0.25;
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

typedef bool PaintTest(const Matching *matching, size_t role, const Segment *line, Vec3 point);

static bool may_be_paint(const Matching *matching, size_t role, const Segment *line, Vec3 point)
{
    return line_may_be_paint(matching->figures[role], matching->figures[1 - role], &IDENTITY, line,
                             point);
}

/* A line of the other figure that runs close by does not count, as a drawing that is a little off
 * has many. */
static bool is_crowded_by_its_own(const Matching *matching, size_t role, const Segment *line,
                                  Vec3 point)
{
    const Figure *own = matching->figures[role];
    return figure_is_crowded_at(own, point, segment_normal(line), figure_pen_width(own, line->mark),
                                0);
}

/* The share of some lines of each figure that pass the test. */
static double share_of_lines(const Matching *matching, const Segments lists[2], PaintTest *test)
{
    enum { MOST_TRIED = 24, POINTS_EACH = 2 };
    double tried = 0;
    double found = 0;
    for (size_t role = 0; role < 2; role++) {
        size_t count = lists[role].count < MOST_TRIED ? lists[role].count : MOST_TRIED;
        for (size_t i = 0; i < POINTS_EACH * count; i++, tried++) {
            const Segment *line = segments_sample(&lists[role], i / POINTS_EACH, count);
            found += test(matching, role, line, segment_point(line, i % 2 ? 0.3 : 0.7));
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
            is_clear =
                !may_be_paint(matching, role, longest, segment_point(longest, (i + 0.5) / POINTS));
        if (is_clear)
            return true;
    }
    return false;
}

static PaintNeed need_for_differing_lines(const Matching *matching, bool is_wide)
{
    const Segments *lines = matching->difference.lines;
    if (!has_clear_fault(matching) &&
        share_of_lines(matching, lines, may_be_paint) >= deciding_share)
        return PAINT_FOR_VERDICT;
    if (matching->detail == VERDICT_ONLY)
        return PAINT_NOT_NEEDED;
    return is_wide || share_of_lines(matching, lines, is_crowded_by_its_own) >= scored_share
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
static bool pens_may_matter(const Matching *matching, bool is_wide)
{
    const Figure *expected = matching->figures[EXPECTED];
    const Figure *actual = matching->figures[ACTUAL];
    if (is_wide)
        return !strokes_are_the_same(expected, actual);
    bool pens_differ = fabs(expected->widest_pen - actual->widest_pen) > matching->step / 2 ||
                       (!(expected->required & REQUIRE_COLOR) &&
                        (has_several_colors(expected) || has_several_colors(actual)) &&
                        !strokes_are_the_same(expected, actual));
    return pens_differ &&
           share_of_lines(matching, (const Segments[]){expected->lines, actual->lines},
                          may_be_paint) >= noticeable_share;
}

PaintNeed paint_need(const Matching *matching)
{
    const Figure *expected = matching->figures[EXPECTED];
    const Figure *actual = matching->figures[ACTUAL];
    const Difference *difference = &matching->difference;
    if (matching->is_decided || !expected->is_flat || !actual->is_flat ||
        figure_is_empty(expected) || figure_is_empty(actual))
        return PAINT_NOT_NEEDED;
    bool is_wide = figure_has_wide_ink(expected) || figure_has_wide_ink(actual);
    if (difference->lines[EXPECTED].count + difference->lines[ACTUAL].count > 0)
        return need_for_differing_lines(matching, is_wide);
    if (difference->spots[EXPECTED].count + difference->spots[ACTUAL].count > 0)
        return PAINT_FOR_VERDICT;
    return pens_may_matter(matching, is_wide) ? PAINT_FOR_VERDICT : PAINT_NOT_NEEDED;
}
