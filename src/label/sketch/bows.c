/* Gathers the chords of each curve, and finds the centre, the radius and the ends of an arc. */
#include "label/sketch/bows.h"

#include "label/sketch/meetings.h"

/* In chords. A circle that is walked lies half a step from the true one, whose centre the turtle
 * then goes to. */
static const double centre_shift = 0.6;

/* An arc that is walked has the radius that its length and its turn give, as in `repeat 36 [fd 10
 * rt 10]`, and not that of the circle through its corners. */
static double meant_radius(const Figure *figure, uint32_t curve)
{
    bool has_ideal = figure->ideal && curve <= figure->path_curve_count &&
                     figure->ideal->curves.items[curve - 1].is_arc;
    return (has_ideal ? figure->ideal : figure)->curves.items[curve - 1].radius;
}

static const Point *centre_of(Sketch *sketch, const Bow *bow)
{
    const Curve *curve = &sketch->figure->curves.items[bow->curve - 1];
    double reach = greater(centre_shift * segment_length(&bow->chords.items[0]->segment),
                           lesser(ROUNDING_GAP * sketch->figure->step, curve->radius / 4));
    const Segment *place =
        segment_tree_find(sketch->place_tree, &(Probe){curve->centre, reach, true});
    Point *point = place ? sketch->points.items[place - sketch->places.items] : NULL;
    for (size_t i = sketch->places.count; i < sketch->points.count && !point; i++)
        if (vec3_distance(sketch->points.items[i]->at, curve->centre) <= reach)
            point = sketch->points.items[i];
    if (!point)
        point = sketch_add_point(sketch, curve->centre, POINT_CENTRE);
    if (point->kind == POINT_BEND)
        point->kind = POINT_CENTRE;
    return point;
}

static bool ends_curve(const Point *point, uint32_t curve)
{
    size_t count = 0;
    for (size_t i = 0; i < point->rays.count; i++)
        count += point->rays.items[i]->line->segment.curve == curve;
    return count == 1;
}

static void measure_arc(Sketch *sketch, Bow *bow)
{
    double drawn_radius = sketch->figure->curves.items[bow->curve - 1].radius;
    size_t end_count = 0;
    for (size_t i = 0; i < bow->chords.count; i++) {
        const SketchLine *chord = bow->chords.items[i];
        const Point *ends[] = {chord->stops.items[0].point, LAST(&chord->stops).point};
        bow->degrees +=
            2 * maths_arcsin(lesser(segment_length(&chord->segment) / (2 * drawn_radius), 1));
        for (size_t end = 0; end < COUNT_OF(ends); end++)
            if (ends_curve(ends[end], bow->curve))
                bow->ends[end_count++ % 2] = ends[end];
    }
    if (end_count != 2 || bow->degrees > 360 - LARGEST_ANGLE_ROUNDING)
        bow->ends[0] = bow->ends[1] = NULL;
    bow->radius = meant_radius(sketch->figure, bow->curve);
    bow->centre = centre_of(sketch, bow);
}

void sketch_find_bows(Sketch *sketch)
{
    const Curves *curves = &sketch->figure->curves;
    Bow *bows = NEW_ARRAY(sketch->arena, Bow, curves->count);
    for (size_t i = 0; i < sketch->lines.count; i++) {
        const SketchLine *line = &sketch->lines.items[i];
        if (line->segment.curve)
            PUSH(sketch->arena, &bows[line->segment.curve - 1].chords, line);
    }
    for (uint32_t i = 0; i < curves->count; i++) {
        if (bows[i].chords.count == 0)
            continue;
        bows[i].curve = i + 1;
        bows[i].source_line = bows[i].chords.items[0]->segment.mark->line;
        if (curves->items[i].is_arc)
            measure_arc(sketch, &bows[i]);
        PUSH(sketch->arena, &sketch->bows, bows[i]);
        arena_tick_lightly(sketch->arena);
    }
    sketch_index_points(sketch);
}
