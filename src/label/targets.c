/* Draws arcs, squares, ticks, radii and dimension lines. Arcs and squares are drawn in the world,
 * so in a solid they lie in the plane of their angle. Every length here is in sizes of the print.
 */
#include "label/targets.h"

static const double arc_radius = 1.35;
static const double square_side = 0.75;
/* An arc reaches no farther along the shorter arm than this share of it. */
static const double most_of_arm = 0.36;
/* The arc of a narrower angle, in degrees, grows so that it can be seen, up to so many times. */
static const double narrow_angle = 45;
static const double most_arc_growth = 2.6;
/* Between an arc and one that goes round it: room for the inner one's label. */
static const double nested_arc_gap = 2.6;
/* Between the arcs of unequal angles side by side, which would otherwise read as one. */
static const double neighbour_arc_gap = 0.3;
/* A subject that is smaller on the page cannot be told from its neighbours. */
static const double least_arc = 0.3;
static const double shortest_side = 0.6;
static const double tick_reach = 0.3;
static const double tick_spacing = 0.24;
static const double head_length = 0.42;
/* From a side to its dimension line, without and with names in between. */
static const double dimension_gap = 0.7;
static const double named_dimension_gap = 1.75;
/* The sine of the angle, about 6 degrees, below which a plane is seen edge on. */
static const double edge_on = 0.1;

static void add_line(const Board *board, Hairlines *lines, Vec2 from, Vec2 to)
{
    PUSH(board->arena, lines, (Hairline){from, to, false});
}

static void add_world_line(const Board *board, Hairlines *lines, Vec3 from, Vec3 to, bool is_dashed)
{
    Stroke stroke;
    if (lens_clip_line(&board->scene->lens, from, to, 0, &stroke))
        PUSH(board->arena, lines, (Hairline){stroke.from, stroke.to, is_dashed});
}

static void add_head(const Board *board, Hairlines *lines, Vec2 tip, Vec2 direction, double spread)
{
    double length = head_length * board->size;
    Vec2 base = vec2_step(tip, direction, -length);
    add_line(board, lines, vec2_step(base, vec2_perpendicular(direction), spread * length), tip);
    add_line(board, lines, tip, vec2_step(base, vec2_perpendicular(direction), -spread * length));
}

/* SketchSide by side along `direction`, round `middle`. */
static void add_ticks(const Board *board, Hairlines *lines, Vec2 middle, Vec2 direction,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        Vec2 at = vec2_step(middle, direction,
                            ((double)i - (double)(count - 1) / 2) * tick_spacing * board->size);
        Vec2 across = vec2_scale(vec2_perpendicular(direction), tick_reach * board->size);
        add_line(board, lines, vec2_subtract(at, across), vec2_add(at, across));
    }
}

static Vec2 direction_of(const Stroke *stroke)
{
    return vec2_unit(vec2_subtract(stroke->to, stroke->from));
}

/* A plan shows the length of only those lines that lie across the view. */
static bool is_true_to_size(const Board *board, Vec3 direction)
{
    return !board->shows_true_sizes ||
           fabs(vec3_dot(direction, board->scene->lens.forward)) < PLANE_SLACK;
}

/* Angles */

static Vec3 along_angle(const Angle *angle, double degrees, double distance)
{
    return vec3_step(angle->point->at, angle_direction(angle, degrees), distance);
}

Vec2 target_on_arc(const Board *board, const Target *target, double degrees)
{
    Vec2 page = target->point;
    lens_project(&board->scene->lens, along_angle(&target->caption->angle, degrees, target->radius),
                 &page);
    return page;
}

/* Where a step from the vertex goes on the page, as a share of a step that lies across the view. */
static Vec2 page_step(const Board *board, const Target *target, Vec3 direction)
{
    Vec3 vertex = target->caption->angle.point->at;
    Vec2 page = target->point;
    lens_project(&board->scene->lens, vec3_step(vertex, direction, board_steps(board, vertex, 1)),
                 &page);
    return vec2_scale(vec2_subtract(page, target->point), 1 / board->size);
}

/* The lines that part it are those that do so on the page. */
static Stretch clear_part(const Board *board, const Target *target)
{
    const Angle *angle = &target->caption->angle;
    Vec2 first = page_step(board, target, angle->first);
    Vec2 across = page_step(board, target, angle->across);
    double sign = vec2_cross(first, across) > 0 ? 1 : -1;
    Stretches cuts = {0};
    PUSH(board->arena, &cuts, (Stretch){0, 0});
    PUSH(board->arena, &cuts, (Stretch){angle->degrees, angle->degrees});
    for (size_t i = 0; i < angle->point->rays.count; i++) {
        const Ray *ray = angle->point->rays.items[i];
        Vec2 seen = page_step(board, target, ray->direction);
        double degrees =
            maths_arctan2(sign * vec2_cross(first, seen), sign * vec2_cross(seen, across));
        degrees += degrees < 0 ? 360 : 0;
        Stroke stroke;
        if (degrees < angle->degrees && vec2_length(seen) > edge_on &&
            board_sees_line(board, ray->from->at, ray->to->at, &stroke))
            PUSH(board->arena, &cuts, (Stretch){degrees, degrees});
    }
    stretches_join(&cuts, 0);
    Stretch widest = {0, 0};
    for (size_t i = 1; i < cuts.count; i++)
        if (cuts.items[i].start - cuts.items[i - 1].end > widest.end - widest.start + ROUNDOFF)
            widest = (Stretch){cuts.items[i - 1].end, cuts.items[i].start};
    arena_release(cuts.items);
    return widest;
}

static bool target_is_parted(const Target *target)
{
    return target->clear.end - target->clear.start <
           target->caption->angle.degrees - 2 * LARGEST_ANGLE_ROUNDING;
}

static bool share_an_arm(const Angle *one, const Angle *other)
{
    bool shares = false;
    for (int i = 0; i < 4; i++)
        shares |= vec3_dot(angle_direction(one, i % 2 ? one->degrees : 0),
                           angle_direction(other, i < 2 ? other->degrees : 0)) > PARALLEL_COSINE;
    return shares;
}

static double radius_for(const Board *board, const Caption *caption, const Targets *earlier)
{
    const Angle *angle = &caption->angle;
    double unit = board_steps(board, angle->point->at, 1);
    if (caption->is_square)
        return lesser(square_side * unit, most_of_arm * angle->reach);
    double radius = arc_radius * unit * clamp(narrow_angle / angle->degrees, 1, most_arc_growth);
    radius = lesser(angle->degrees > 180 ? radius * 0.8 : radius, most_of_arm * angle->reach);
    for (size_t i = 0; i < earlier->count; i++) {
        const Target *other = &earlier->items[i];
        const Angle *smaller = &other->caption->angle;
        if (smaller->point != angle->point || other->caption->is_square)
            continue;
        if (angles_overlap(angle, smaller))
            radius = greater(radius, other->radius + lesser(nested_arc_gap * unit,
                                                            most_of_arm * angle->reach / 2));
        else if (angle->degrees - smaller->degrees > SAME_ANGLE && share_an_arm(angle, smaller) &&
                 fabs(radius - other->radius) < neighbour_arc_gap * unit)
            radius = other->radius - lesser(neighbour_arc_gap * unit, other->radius / 4);
    }
    return radius;
}

static void add_arc(const Board *board, Target *target)
{
    static const double chord_degrees = 5;
    const Angle *angle = &target->caption->angle;
    int chords = (int)ceil(angle->degrees / chord_degrees);
    for (int i = 0; i < chords; i++)
        add_world_line(board, &target->hairlines,
                       along_angle(angle, angle->degrees * i / chords, target->radius),
                       along_angle(angle, angle->degrees * (i + 1) / chords, target->radius),
                       false);
}

static Vec2 arc_direction(const Board *board, const Target *target, double degrees)
{
    return vec2_unit(
        page_step(board, target, angle_direction(&target->caption->angle, degrees + 90)));
}

/* The centre of an arc that was walked lies half a step off the radii that the turtle drew. */
static bool lies_on_line(const Sketch *sketch, Vec3 from, Vec3 to)
{
    static const double widest_miss = 0.1; /* Of its length. */
    Probe middle = {vec3_blend(from, to, 0.5), widest_miss * vec3_distance(from, to), true};
    const Segment *line = segment_tree_find(sketch->figure->line_tree, &middle);
    return line && segment_is_parallel(line, vec3_unit(vec3_subtract(to, from)), SMOOTH_COSINE);
}

/* An arm that is no line of the figure is dashed: the turtle's heading, or the radius of an arc. */
static void add_arms(const Board *board, Target *target)
{
    static const double radii_of_heading = 2.2;
    const Angle *angle = &target->caption->angle;
    double length = angle->is_turn ? radii_of_heading * target->radius : angle->reach;
    for (int arm = 0; arm < 2; arm++) {
        Vec3 direction = angle_direction(angle, arm * angle->degrees);
        bool is_drawn = point_ray_along(angle->point, direction);
        if (angle->is_central)
            is_drawn |= lies_on_line(board->sketch, angle->point->at,
                                     vec3_step(angle->point->at, direction, length));
        if (!is_drawn)
            add_world_line(board, &target->hairlines, angle->point->at,
                           vec3_step(angle->point->at, direction, length), true);
    }
}

static Fate find_angle(const Board *board, const Targets *earlier, Target *target)
{
    const Caption *caption = target->caption;
    const Angle *angle = &caption->angle;
    if (!board_sees_point(board, angle->point->at, &target->point) ||
        !is_true_to_size(board, angle->first) || !is_true_to_size(board, angle->across) ||
        fabs(vec2_cross(page_step(board, target, angle->first),
                        page_step(board, target, angle->across))) < edge_on)
        return FATE_OUT_OF_SIGHT;
    for (int arm = 0; arm < 2; arm++) {
        const Ray *ray =
            point_ray_along(angle->point, angle_direction(angle, arm * angle->degrees));
        Stroke stroke;
        if (ray && !board_sees_line(board, ray->from->at, ray->to->at, &stroke))
            return FATE_OUT_OF_SIGHT;
    }
    target->radius = radius_for(board, caption, earlier);
    if (target->radius < board_steps(board, angle->point->at, least_arc))
        return FATE_NO_ROOM;
    target->clear = clear_part(board, target);
    /* Where hidden edges are removed, a corner that an edge covers is one of a hidden face. */
    if (board->marks && board->scene->camera.hidden == HIDDEN_REMOVED && !angle->is_turn &&
        !caption->own_text && target_is_parted(target))
        return FATE_OUT_OF_SIGHT;
    add_arms(board, target);
    if (caption->is_square) {
        Vec3 corner = along_angle(angle, 45, sqrt(2) * target->radius);
        add_world_line(board, &target->hairlines, along_angle(angle, 0, target->radius), corner,
                       false);
        add_world_line(board, &target->hairlines, corner, along_angle(angle, 90, target->radius),
                       false);
        return FATE_SHOWN;
    }
    add_arc(board, target);
    double middle = (target->clear.start + target->clear.end) / 2;
    add_ticks(board, &target->hairlines, target_on_arc(board, target, middle),
              arc_direction(board, target, middle), caption->ticks);
    /* A turn that passes over a line shows where it ends. */
    if (angle->is_turn && target_is_parted(target))
        add_head(board, &target->hairlines, target_on_arc(board, target, angle->degrees),
                 arc_direction(board, target, angle->degrees - 8), 0.45);
    return FATE_SHOWN;
}

/* Lengths */

static void face_outward(const Board *board, Target *target)
{
    Vec2 at = stroke_point(&target->line, OFF_MIDDLE);
    Vec2 normal = vec2_perpendicular(direction_of(&target->line));
    if (vec2_dot(normal, vec2_subtract(at, board->middle)) < -HAIR)
        normal = vec2_scale(normal, -1);
    int outer = board_inwardness(board, at, normal);
    int inner = board_inwardness(board, at, vec2_scale(normal, -1));
    target->outward = vec2_scale(normal, inner < outer ? -1 : 1);
    target->inwardness = inner < outer ? inner : outer;
}

static bool has_names(const Sketch *sketch)
{
    for (size_t i = 0; i < sketch->points.count; i++)
        if (sketch->points.items[i]->name)
            return true;
    return false;
}

/* A label beside a side that a point parts would seem to mean one part. It stands by a line that
 * spans the whole side instead, beyond the labels of the parts. */
static void add_dimension_line(const Board *board, const Targets *earlier, Target *target)
{
    Stroke side = target->line;
    Vec2 direction = direction_of(&side);
    double gap = has_names(board->sketch) ? named_dimension_gap : dimension_gap;
    for (size_t i = 0; i < earlier->count; i++) {
        const Target *other = &earlier->items[i];
        Vec2 middle = stroke_point(&other->line, 0.5);
        double share = vec2_nearest_share(middle, side.from, side.to);
        double offset = vec2_distance(middle, stroke_point(&side, share)) / board->size;
        if (other->caption->kind == LABEL_OF_SIDE && share > 0 && share < 1 &&
            offset <= gap + HAIR &&
            fabs(vec2_dot(direction, direction_of(&other->line))) > PARALLEL_COSINE)
            gap = greater(gap, offset + named_dimension_gap);
    }
    Vec2 shift = vec2_scale(target->outward, gap * board->size);
    target->line.from = vec2_add(side.from, shift);
    target->line.to = vec2_add(side.to, shift);
    target->has_one_side = true;
    add_line(board, &target->hairlines, target->line.from, target->line.to);
    add_ticks(board, &target->hairlines, target->line.from, direction, 1);
    add_ticks(board, &target->hairlines, target->line.to, direction, 1);
    add_head(board, &target->hairlines, target->line.to, direction, 0.4);
    add_head(board, &target->hairlines, target->line.from, vec2_scale(direction, -1), 0.4);
}

static bool is_spanned_already(const Targets *earlier, const Point *const ends[2])
{
    for (size_t i = 0; i < earlier->count; i++) {
        const Caption *other = earlier->items[i].caption;
        if (other->kind == LABEL_OF_SIDE && earlier->items[i].has_one_side &&
            fabs(vec3_distance(other->ends[0]->at, other->ends[1]->at) -
                 vec3_distance(ends[0]->at, ends[1]->at)) <= HAIR)
            return true;
    }
    return false;
}

static Fate find_side(const Board *board, const Targets *earlier, Target *target)
{
    const Point *const *ends = target->caption->ends;
    size_t stretches = stretches_between(ends[0], ends[1]);
    bool is_drawn = stretches > 0;
    bool is_seen =
        is_drawn ? board_sees_line(board, ends[0]->at, ends[1]->at, &target->line)
                 : lens_clip_line(&board->scene->lens, ends[0]->at, ends[1]->at, 0, &target->line);
    if (!is_seen || !is_true_to_size(board, vec3_unit(vec3_subtract(ends[1]->at, ends[0]->at))))
        return FATE_OUT_OF_SIGHT;
    if (stroke_length(&target->line) < shortest_side * board->size)
        return FATE_NO_ROOM;
    face_outward(board, target);
    /* Between two crossings, as in a star, a stretch looks like a side of its own. One dimension
     * line for each length shows what is meant, and more would bury the figure. */
    if (!is_drawn || (stretches > 2 && !is_spanned_already(earlier, ends)) ||
        board_has_point_within(board, &target->line))
        add_dimension_line(board, earlier, target);
    return FATE_SHOWN;
}

/* How much lies in the way of a radius. Of those that are as clear, it leans to the upper right. */
static double cost_of_radius(const Board *board, const Stroke *radius)
{
    enum { SAMPLES = 8 };
    static const Vec2 usual = {0.94, -0.34};
    double cost = -vec2_dot(direction_of(radius), usual) / 2;
    for (int i = 2; i < SAMPLES; i++) {
        Box place = box_include(box_empty(), stroke_point(radius, (double)i / SAMPLES));
        cost += !occupancy_is_free(board->occupancy, box_grow(place, board->size));
    }
    return cost - stroke_length(radius) / board->size;
}

static Fate find_radius(const Board *board, Target *target)
{
    enum { MOST_TRIED = 36 };
    const Bow *bow = target->caption->bow;
    double least = INFINITY;
    size_t tried = bow->chords.count < MOST_TRIED ? bow->chords.count : MOST_TRIED;
    /* Those near the ends of an arc would lie along the arms of its angle. */
    size_t spare = bow->ends[0] ? tried / 5 : 0;
    for (size_t i = spare; i < tried - spare; i++) {
        const Segment *chord = &bow->chords.items[i * bow->chords.count / tried]->segment;
        Vec3 end = segment_point(chord, 0.5);
        Stroke stroke;
        if (is_true_to_size(board, vec3_unit(vec3_subtract(end, bow->centre->at))) &&
            is_true_to_size(board, segment_direction(chord)) &&
            lens_clip_line(&board->scene->lens, bow->centre->at, end, 0, &stroke) &&
            cost_of_radius(board, &stroke) < least) {
            least = cost_of_radius(board, &stroke);
            target->line = stroke;
        }
    }
    if (least == INFINITY || !board_sees_point(board, bow->centre->at, &target->point))
        return FATE_OUT_OF_SIGHT;
    if (stroke_length(&target->line) < shortest_side * board->size)
        return FATE_NO_ROOM;
    Vec2 direction = direction_of(&target->line);
    target->outward = vec2_scale(vec2_perpendicular(direction), direction.x > 0 ? -1 : 1);
    add_line(board, &target->hairlines, target->line.from, target->line.to);
    add_head(board, &target->hairlines, target->line.to, direction, 0.4);
    return FATE_SHOWN;
}

Fate target_find(const Board *board, Caption *caption, const Targets *earlier, Target *target)
{
    *target = (Target){caption};
    switch (caption->kind) {
    case LABEL_OF_ANGLE:
        return find_angle(board, earlier, target);
    case LABEL_OF_RADIUS:
        return find_radius(board, target);
    case LABEL_OF_SIDE:
        return find_side(board, earlier, target);
    case LABEL_OF_POINT:
        break;
    }
    return board_sees_point(board, caption->ends[0]->at, &target->point) ? FATE_SHOWN
                                                                         : FATE_OUT_OF_SIGHT;
}

/* Ticks are in the middle, and arrows beside them. */
Fate side_symbol_draw(const Board *board, const SideSymbol *symbol, Hairlines *hairlines)
{
    static const double arrow_spacing = 0.32;
    Segment part = segment_directed_like(&symbol->clear, &(Segment){{0}, symbol->direction});
    Stroke stroke;
    if (!board_sees_line(board, part.from, part.to, &stroke) ||
        !is_true_to_size(board, segment_direction(&part)))
        return FATE_OUT_OF_SIGHT;
    double needed = (double)symbol->ticks * tick_spacing + (double)symbol->arrows * arrow_spacing;
    if (stroke_length(&stroke) < (shortest_side + 2 * needed) * board->size)
        return FATE_NO_ROOM;
    Vec2 direction = direction_of(&stroke);
    add_ticks(board, hairlines, stroke_point(&stroke, 0.5), direction, symbol->ticks);
    Vec2 middle = stroke_point(&stroke, symbol->ticks > 0 ? 0.72 : 0.5);
    for (size_t i = 0; i < symbol->arrows; i++) {
        double offset =
            ((double)i - (double)(symbol->arrows - 1) / 2) * arrow_spacing + head_length / 2;
        add_head(board, hairlines, vec2_step(middle, direction, offset * board->size), direction,
                 0.8);
    }
    return FATE_SHOWN;
}
