/* Where no one repair makes the drawings match: what goes wrong at the first line that is extra. */
#include "compare/inquiry.h"

#include "base/maths.h"
#include "base/number.h"

/* In tolerances: shorter lines are bits of a curve, and have no corner to point at. */
static const double shortest_side = 4;

/* A move of the actual program, where the comparison laid it. */
static Segment placed(const Inquiry *inquiry, const Move *move)
{
    const Transform *placing = &inquiry->comparison->placing;
    return (Segment){transform_point(placing, move->from), transform_point(placing, move->to),
                     move->mark};
}

/* The figure's lines are joined from several moves, so their own marks do not tell. */
const Move *inquiry_first_extra_move(const Inquiry *inquiry)
{
    const Moves *moves = &inquiry->moves[ACTUAL];
    const Segments *extra = &inquiry->comparison->difference.lines[ACTUAL];
    double tolerance = inquiry->comparison->tolerance.distance;
    Segments drawn = {NEW_ARRAY(inquiry->arena, Segment, moves->count)};
    const Move **makers = NEW_ARRAY(inquiry->arena, const Move *, moves->count);
    for (size_t i = 0; i < moves->count; i++) {
        makers[drawn.count] = &moves->items[i];
        drawn.items[drawn.count] = placed(inquiry, &moves->items[i]);
        drawn.count += moves->items[i].mark != NULL;
    }
    const SegmentTree *tree = segment_tree_new(inquiry->arena, &drawn);
    const Move *first = NULL;
    for (size_t i = 0; i < 2 * extra->count; i++) {
        const Segment *line = &extra->items[i / 2];
        /* Its ends may have been widened into ink that matches. */
        double inset = lesser(1.5 * tolerance / segment_length(line), 0.5);
        const Segment *found = segment_tree_find(
            tree, &(Probe){segment_point(line, i % 2 ? 1 - inset : inset), tolerance / 1000, true});
        if (found && (!first || makers[found - drawn.items] < first))
            first = makers[found - drawn.items];
    }
    return first;
}

/* The expected sides that end at a point, each turned to lead away from it. */
static Segments sides_from(const Inquiry *inquiry, Vec3 corner)
{
    const Segments *lines = &inquiry->comparison->expected->lines;
    double tolerance = inquiry->comparison->tolerance.distance;
    Segments sides = {0};
    for (size_t i = 0; i < 2 * lines->count; i++) {
        const Segment *line = &lines->items[i / 2];
        Segment side = i % 2 ? (Segment){line->to, line->from, line->mark} : *line;
        if (vec3_distance(side.from, corner) <= tolerance / 2 &&
            segment_length(&side) > shortest_side * tolerance)
            PUSH(inquiry->arena, &sides, side);
    }
    return sides;
}

static bool is_near(const Inquiry *inquiry, const Segments *lines, Vec3 point)
{
    return segment_tree_find(segment_tree_new(inquiry->arena, lines),
                             &(Probe){point, inquiry->comparison->tolerance.distance / 2}) != NULL;
}

/* It runs along a side from one corner, and on past the next. */
static bool explain_overshoot(Inquiry *inquiry, const Move *move, const Segments *sides)
{
    Segment way = placed(inquiry, move);
    for (size_t i = 0; i < sides->count && !move->is_jump; i++) {
        double needed = segment_length(&sides->items[i]) / inquiry->comparison->placing.scale;
        if (vec3_dot(segment_direction(&way), segment_direction(&sides->items[i])) > 1 - 1e-6 &&
            move_length(move) > needed)
            return inquiry_add(inquiry, move->place,
                               SAY(MSG_HINT_WRONG_LENGTH, inquiry_line(inquiry, move->place),
                                   number_text(inquiry->arena, move_length(move)),
                                   number_text(inquiry->arena, needed)));
    }
    return false;
}

/* It comes along one side to a corner that has just one other, which it never draws. */
static bool explain_wrong_way(Inquiry *inquiry, const Move *move, const Segments *sides)
{
    if (move == inquiry->moves[ACTUAL].items || !move[-1].mark || move->turn.line == 0 ||
        sides->count != 2)
        return false;
    Segment came = placed(inquiry, move - 1);
    Segment goes = placed(inquiry, move);
    Vec3 before = segment_direction(&came);
    size_t onward = vec3_dot(before, segment_direction(&sides->items[0])) < -1 + 1e-6;
    Vec3 wanted = segment_direction(&sides->items[onward]);
    double turned = vec3_angle(before, segment_direction(&goes));
    double agreement = vec3_dot(vec3_unit(vec3_cross(before, segment_direction(&goes))),
                                vec3_unit(vec3_cross(before, wanted)));
    if (vec3_dot(before, segment_direction(&sides->items[1 - onward])) > -1 + 1e-6 ||
        fabs(turned - fabsf(move->turn.degrees)) > 0.01 || fabs(agreement) < 1 - 1e-6 ||
        !is_near(inquiry, &inquiry->comparison->difference.lines[EXPECTED],
                 segment_point(&sides->items[onward], 0.5)))
        return false;
    Place place = {move->turn.line, 1, 0, move->place.part};
    return inquiry_add(inquiry, place,
                       SAY(agreement > 0 ? MSG_HINT_WRONG_TURN : MSG_HINT_WRONG_SIDE,
                           inquiry_line(inquiry, place), number_text(inquiry->arena, turned),
                           number_text(inquiry->arena, vec3_angle(before, wanted))));
}

bool explain_departure(Inquiry *inquiry, const Move *move)
{
    Segments sides = sides_from(inquiry, placed(inquiry, move).from);
    return explain_overshoot(inquiry, move, &sides) || explain_wrong_way(inquiry, move, &sides);
}
