/* A label is offered a fixed list of places, each with a cost, and takes the cheapest that is free
 * and cannot be misread. Places with a leader are offered only if there is no other. Every length
 * here, and every cost, is in sizes of the print. */
#include "label/placing.h"

/* Between a label and what it stands beside. */
static const double usual_gap = 0.22;
static const double gap_step = 0.2;
/* A label that is farther from its arc needs a leader. */
static const double farthest_from_arc = 5;
/* Of an angle. A label in a smaller part of it would seem to mean that part. */
static const double least_clear_share = 0.6;
/* The cost of a name or a length that is inside the figure and could be outside. */
static const double cost_of_inside = 1.1;

typedef struct {
    Board *board;
    const Target *target;
    Vec2 half; /* Of the label's size. */
    double cost;
    Placement best;
} Placer;

static Box box_at(const Placer *placer, Vec2 middle)
{
    Vec2 half = placer->half;
    return (Box){middle.x - half.x, middle.y - half.y, middle.x + half.x, middle.y + half.y};
}

/* The middle of a label that stays `gap` clear of a line across `direction` through `from`. */
static Vec2 beyond(const Placer *placer, Vec2 from, Vec2 direction, double gap)
{
    double reach = fabs(direction.x) * placer->half.x + fabs(direction.y) * placer->half.y;
    return vec2_step(from, direction, reach + gap * placer->board->size);
}

/* From its middle to its edge, that way. */
static double reach_to_edge(const Placer *placer, Vec2 direction)
{
    return 1 / greater(fabs(direction.x) / placer->half.x, fabs(direction.y) / placer->half.y);
}

static bool is_better_and_free(const Placer *placer, Vec2 middle, double cost)
{
    return cost < placer->cost &&
           occupancy_is_free(placer->board->occupancy, box_at(placer, middle));
}

static void take(Placer *placer, Vec2 middle, double cost)
{
    placer->cost = cost;
    placer->best = (Placement){box_at(placer, middle)};
}

static Vec2 direction_at(int index, int count)
{
    SineCosine angle = maths_sine_cosine(360.0 * index / count);
    return (Vec2){angle.cosine, angle.sine};
}

/* Whether a label there is nearer to its own subject than to any other of its kind. */
static bool is_nearest(const Placer *placer, Vec2 middle)
{
    const Target *target = placer->target;
    LabelKind kind = target->caption->kind;
    if (kind == LABEL_OF_ANGLE)
        return board_is_nearest_corner(placer->board, middle, target->point);
    if (kind == LABEL_OF_POINT)
        return board_is_nearest_point(placer->board, middle, target->point);
    return board_is_nearest_line(placer->board, middle, &target->line);
}

static bool crosses_any(const Strokes *lines, Vec2 from, Vec2 to)
{
    for (size_t i = 0; i < lines->count; i++)
        if (lines_cross(from, to, lines->items[i].from, lines->items[i].to))
            return true;
    return false;
}

/* No line may run between a label and the place that it stands by. */
static void offer(Placer *placer, Vec2 anchor, Vec2 middle, double cost)
{
    if (is_better_and_free(placer, middle, cost) && is_nearest(placer, middle) &&
        board_crossings(placer->board, anchor, middle) == 0 &&
        !crosses_any(&placer->board->arms, vec2_blend(anchor, middle, 0.05), middle))
        take(placer, middle, cost);
}

/* The cosine of the angle to the nearest line that leaves the point. */
static double closeness_to_lines(const Placer *placer, Vec2 direction)
{
    const Point *point = placer->target->caption->ends[0];
    double closest = -1;
    for (size_t i = 0; i < point->rays.count; i++) {
        Vec2 end;
        if (lens_project(&placer->board->scene->lens, point->rays.items[i]->to->at, &end))
            closest = greater(
                closest, vec2_dot(direction, vec2_unit(vec2_subtract(end, placer->target->point))));
    }
    return closest;
}

/* A name goes outside, in the middle of the widest opening between the lines. The loose end of a
 * line has it straight ahead. */
static void place_name(Placer *placer)
{
    enum { DIRECTIONS = 48, DISTANCES = 8 };
    const Board *board = placer->board;
    Vec2 point = placer->target->point;
    Vec2 outward =
        vec2_unit(vec2_step(vec2_subtract(point, board->middle), (Vec2){0, 1}, board->size));
    for (int i = 0; i < DIRECTIONS; i++) {
        Vec2 direction = direction_at(i, DIRECTIONS);
        double cost = 1 - maths_arccos(clamp(closeness_to_lines(placer, direction), -1, 1)) / 180 -
                      vec2_dot(direction, outward) / 50;
        for (int step = 0; step < DISTANCES; step++) {
            double gap = usual_gap + step * gap_step;
            Vec2 middle =
                vec2_step(point, direction, reach_to_edge(placer, direction) + gap * board->size);
            if (!is_better_and_free(placer, middle, cost + gap))
                continue;
            offer(placer, point, middle,
                  cost + gap + cost_of_inside * board_inwardness(board, point, direction) / 2);
            break;
        }
    }
}

/* A length slides along its side from the middle, on either side of it. */
static void place_length(Placer *placer)
{
    enum { SLIDES = 7, DISTANCES = 4 };
    static const double slide_step = 0.05;
    static const double cost_of_sliding = 4;
    const Target *target = placer->target;
    for (int side = 0; side < (target->has_one_side ? 1 : 2); side++) {
        Vec2 outward = vec2_scale(target->outward, side ? -1 : 1);
        for (int i = -SLIDES; i <= SLIDES; i++) {
            Vec2 anchor = stroke_point(&target->line, 0.5 + i * slide_step);
            for (int step = 0; step < DISTANCES; step++) {
                double gap = usual_gap + step * gap_step;
                offer(placer, anchor, beyond(placer, anchor, outward, gap),
                      side * cost_of_inside + cost_of_sliding * fabs(i * slide_step) + gap / 2);
            }
        }
    }
}

/* The way from the vertex that lies between the two sides of an angle's clear part on the page. */
static Vec2 anchor_in_angle(const Placer *placer, double share)
{
    const Target *target = placer->target;
    return target_on_arc(placer->board, target,
                         blend(target->clear.start, target->clear.end, share));
}

/* An angle's label moves out from its arc until it fits between the arms. */
static void place_in_angle(Placer *placer)
{
    enum { SLIDES = 4 };
    static const double slide_step = 0.08;
    static const double cost_of_sliding = 5;
    const Target *target = placer->target;
    if (target->clear.end - target->clear.start < least_clear_share * target->caption->value)
        return;
    for (int i = -SLIDES; i <= SLIDES; i++) {
        Vec2 anchor = anchor_in_angle(placer, 0.5 + i * slide_step);
        Vec2 direction = vec2_unit(vec2_subtract(anchor, target->point));
        for (int step = 0; step * gap_step <= farthest_from_arc; step++) {
            double gap = usual_gap + step * gap_step;
            offer(placer, anchor,
                  vec2_step(anchor, direction,
                            reach_to_edge(placer, direction) + gap * placer->board->size),
                  gap + cost_of_sliding * fabs(i * slide_step));
        }
    }
}

static bool leader_is_clear(const Board *board, Hairline leader)
{
    Segment line = {{leader.from.x, leader.from.y, 0}, {leader.to.x, leader.to.y, 0}};
    for (size_t i = 0; i < board->labels.count; i++) {
        Box box = board->labels.items[i];
        if (!stretch_is_empty(segment_inside(
                &line, (Bounds){{box.left, box.top, -1}, {box.right, box.bottom, 1}})))
            return false;
    }
    return !crosses_any(&board->leaders, leader.from, leader.to);
}

/* `across` is the line or arc that the leader ends on, which it must not run along; or zero. A
 * leader may cross one line of the figure. */
static void offer_leaders(Placer *placer, Vec2 tip, Vec2 across, double first_cost)
{
    enum { DIRECTIONS = 24, DISTANCES = 5 };
    static const double shortest = 0.9;
    static const double length_step = 0.6;
    static const double flattest_cosine = 0.8;
    static const double cost_of_crossing = 1.2;
    static const double cost_of_rival = 3;
    const Board *board = placer->board;
    for (int i = 0; i < DIRECTIONS * DISTANCES; i++) {
        int step = i / DIRECTIONS;
        Vec2 direction = direction_at(i, DIRECTIONS);
        double length = shortest + step * length_step;
        double flatness = fabs(vec2_dot(direction, across));
        Hairline leader = {tip, vec2_step(tip, direction, length * board->size)};
        Vec2 middle =
            vec2_step(leader.to, direction, reach_to_edge(placer, direction) + board->size / 10);
        double cost = first_cost + length + flatness;
        if (flatness > flattest_cosine || !is_better_and_free(placer, middle, cost))
            continue;
        size_t crossings = board_crossings(board, tip, middle);
        cost +=
            cost_of_crossing * (double)crossings + (is_nearest(placer, middle) ? 0 : cost_of_rival);
        if (crossings <= 1 && cost < placer->cost && leader_is_clear(board, leader)) {
            take(placer, middle, cost);
            placer->best.has_leader = true;
            placer->best.leader = leader;
        }
    }
}

/* The leader of an angle ends on its arc. */
static void place_with_leader(Placer *placer)
{
    static const double slides[] = {0.5, 0.3, 0.7};
    const Target *target = placer->target;
    for (size_t i = 0; i < COUNT_OF(slides); i++) {
        double cost = 2 * fabs(slides[i] - 0.5);
        if (target->caption->kind == LABEL_OF_POINT) {
            offer_leaders(placer, target->point, (Vec2){0}, cost);
        } else if (target->caption->kind == LABEL_OF_ANGLE) {
            Vec2 tip = anchor_in_angle(placer, slides[i]);
            Vec2 radial = vec2_unit(vec2_subtract(tip, target->point));
            offer_leaders(placer, tip, vec2_perpendicular(radial), cost);
        } else {
            offer_leaders(placer, stroke_point(&target->line, slides[i]),
                          vec2_unit(vec2_subtract(target->line.to, target->line.from)), cost);
        }
    }
}

bool target_place(Board *board, const Target *target, Placement *placement)
{
    const Ruler *ruler = board->scene->ruler;
    double width = ruler->width(ruler->fonts, FONT_SANS, target->caption->text);
    Placer placer = {board, target, {(width / 2 + 0.1) * board->size, board->size / 2}, INFINITY};
    if (target->caption->kind == LABEL_OF_POINT)
        place_name(&placer);
    else if (target->caption->kind == LABEL_OF_ANGLE)
        place_in_angle(&placer);
    else
        place_length(&placer);
    if (placer.cost == INFINITY)
        place_with_leader(&placer);
    if (placer.cost == INFINITY)
        return false;
    *placement = placer.best;
    occupancy_take(board->occupancy, box_grow(placement->box, board->size / 6));
    PUSH(board->arena, &board->labels, placement->box);
    if (placement->has_leader) {
        Hairline leader = placement->leader;
        occupancy_take_line(board->occupancy, leader.from, leader.to, board->size / 6);
        PUSH(board->arena, &board->leaders, (Stroke){leader.from, leader.to});
    }
    return true;
}
