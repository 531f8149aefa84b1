/* Rules out most wrong drawings and placings cheaply. A few lines of each figure are looked for
 * in the other's tree, as generously as any rule allows. No figure is copied or sorted, so this
 * takes a very small part of the time of a comparison. */
#include "compare/match/screening.h"

#include "figure/paint.h"

/* In radii: a line this near to the middle of a wide spot may be its rim. */
static const double filling_reach = 1.5;

/* It errs toward true: among very many spots, it does not look at them all. */
static bool is_in_filling(const Figure *figure, Vec3 point)
{
    enum { MOST_TRIED = 64 };
    for (size_t i = 0; i < figure->spots.count; i++) {
        const Segment *spot = &figure->spots.items[i];
        double radius = stroke_body(&figure->page, spot).radius * figure->placing.scale;
        if (i == MOST_TRIED ||
            (2 * radius >= THINNEST_PAINT * figure->step &&
             vec3_distance(spot->from, point) <= radius * filling_reach + figure->step))
            return true;
    }
    return false;
}

bool line_may_be_paint(const Figure *own, const Figure *other, const Transform *onto_other,
                       const Segment *line, Vec3 point)
{
    if (!own->is_flat || !other->is_flat)
        return false;
    double width = figure_pen_width(own, line->mark);
    bool is_wide = width >= THINNEST_PAINT * own->step;
    Vec3 normal = segment_normal(line);
    Vec3 there = transform_point(onto_other, point);
    /* A line of the same wide pen in the other figure is a line there too, and not paint. */
    return (is_wide && !line->curve && segment_length(line) < 2 * width) ||
           figure_is_crowded_at(own, point, normal, width, 0) || is_in_filling(own, point) ||
           is_in_filling(other, there) ||
           figure_is_crowded_at(other, there, transform_direction(onto_other, normal), 0,
                                is_wide ? width * onto_other->scale : 0);
}

bool probe_is_along(const Probe *probe, const Segment *line)
{
    return segment_is_parallel(line, ((const AlongProbe *)probe)->direction, SMOOTH_COSINE);
}

bool line_has_counterpart(const Figure *other, const Transform *onto_other, const Segment *line,
                          Vec3 point, double reach)
{
    /* A line that is shorter than the reach may only close a gap, in whatever direction. */
    bool has_direction = segment_length(line) * onto_other->scale > reach;
    AlongProbe search = {
        {transform_point(onto_other, point), reach, false, has_direction ? probe_is_along : NULL},
        transform_direction(onto_other, segment_direction(line))};
    return segment_tree_find(other->line_tree, &search.probe) != NULL;
}

bool screening_passes(const Figure *expected, const Figure *actual, const Transform *placing,
                      Tolerance tolerance, Sameness sameness, double shift, Stray *stray)
{
    const Figure *const figures[] = {expected, actual};
    const Transform onto_other[] = {transform_inverse(placing), *placing};
    const double scales[] = {1, placing->scale}; /* Distances are as the expected figure lies. */
    double reach = shift + sameness_gap(sameness, tolerance,
                                        greater(expected->step, actual->step * scales[1]));
    for (size_t role = 0; role < 2; role++)
        reach += scales[role] * (figures[role]->widest_uncertainty +
                                 (sameness == SAME_INK ? 0 : figures[role]->widest_allowance));
    /* The larger the figures, the more a wrong pass costs, and the more lines are worth trying. */
    enum { LINES_TO_A_SAMPLE = 1000 };
    size_t samples = LINES_SCREENED + expected->lines.count / LINES_TO_A_SAMPLE;
    PaintVotes votes = {0};
    /* The figures take turns, and so do the two ends of the lines. */
    for (size_t i = 0; i < 2 * samples; i++) {
        size_t role = i % 2;
        size_t turn = i / 2;
        const Segments *lines = &figures[role]->lines;
        if (turn >= lines->count)
            continue;
        const Segment *line =
            lines->count > samples ? segments_sample(lines, turn, samples) : &lines->items[turn];
        Vec3 point = segment_point(line, turn % 2 ? 0.8 : 0.2);
        const Figure *other = figures[1 - role];
        double others_reach = reach / scales[1 - role];
        if (sameness == SAME_INK
                ? segment_tree_find(
                      other->line_tree,
                      &(Probe){transform_point(&onto_other[role], point), others_reach}) != NULL
                : line_has_counterpart(other, &onto_other[role], line, point, others_reach))
            continue;
        bool allows_paint = sameness_allows_paint(sameness, tolerance);
        bool is_inside =
            allows_paint && line_may_be_paint(figures[role], other, &onto_other[role], line, point);
        if (!is_inside)
            *stray = (Stray){point, role};
        if (votes_add(&votes, is_inside) || !allows_paint)
            return false;
    }
    return votes.outside <= votes.inside;
}
