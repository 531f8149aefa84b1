/* Follows the turtle's path over the other figure, the model. Where a move ends near a landmark,
 * and its numbers are roundings of those that lead there, it is made to end there. The next move
 * starts from that place, so errors of rounding never add up, and a wrong number stays wrong
 * whatever was rounded before it. An arc is laid on the model's circle in the same way.
 *
 * All of this is in the path's own coordinates, in which its lengths are the typed ones. A move
 * takes constant time if the model goes the same way, and otherwise one search of a tree. */
#include "compare/match/unrounding.h"

#include "compare/match/rounding.h"
#include "compare/match/screening.h"
#include "figure/drift.h"

/* After so many lines that the model does not have, the path is another one, and following it
 * further would only cost time. The pupil's is followed for longer, as it gives the score. */
static const size_t most_stray_lines[] = {[EXPECTED] = 8, [ACTUAL] = 64};

/* Moves that go straight on, and have reached no landmark yet. */
typedef struct {
    size_t first, count; /* In the path. */
    Vec3 from, along;
} Leg;

typedef struct {
    const Figure *figure;
    size_t role;
    const Landmarks *landmarks;
    Transform lying_onto_model;       /* Between the figures as they lie. */
    Transform onto_model, from_model; /* Between their paths. */
    Segments corrected;               /* As many pieces as the path has. */
    Drift drift;
    size_t next_stop; /* The one that follows the last landmark that was reached. */
    Leg leg, last_leg;
    /* A rounded angle leaves the turtle askew from then on, which does add up. `skew` is the most
     * that it has been so, in radians, and `swing` is how far that has moved it. */
    double skew;
    Vec3 swing;
    double most_swing;
    size_t strays_left;
} Unrounder;

/* How a leg gets to a landmark. */
typedef struct {
    Vec3 corner_shift; /* Of its start, where the leg before it is corrected too. */
    Vec3 sideways;     /* The part of its error that a rounded angle made. */
} Correction;

/* Moves the end of some pieces, and each point of them by its share of the way there. */
static void pull_end(Unrounder *unrounder, size_t first, size_t count, Vec3 start_shift,
                     Vec3 end_shift)
{
    Segment *pieces = &unrounder->corrected.items[first];
    double length = 0;
    for (size_t i = 0; i < count; i++)
        length += segment_length(&pieces[i]);
    double walked = 0;
    for (size_t i = 0; i < count && length > 0; i++) {
        Vec3 from_shift = vec3_blend(start_shift, end_shift, walked / length);
        walked += segment_length(&pieces[i]);
        pieces[i].from = vec3_add(pieces[i].from, from_shift);
        pieces[i].to = vec3_add(pieces[i].to, vec3_blend(start_shift, end_shift, walked / length));
        drift_note(&unrounder->drift, &unrounder->figure->path.items[first + i], pieces[i].to);
    }
}

static bool is_whole_or_half(double number)
{
    return fabs(2 * number - round(2 * number)) < ROUNDOFF;
}

/* Either program may be the one that rounds: the solution has 141, and the pupil 141.42. But a
 * pupil's whole or half number is no such exact value. */
static bool length_is_right(const Unrounder *unrounder, const Leg *leg, double wanted)
{
    double typed = vec3_length(leg->along);
    double scale = unrounder->onto_model.scale;
    if (unrounder->role == EXPECTED)
        return length_is_rounded(typed, leg->count, wanted) &&
               (!is_whole_or_half(wanted * scale) || fabs(typed - wanted) <= HAIR);
    return length_is_rounded(typed, leg->count, wanted) ||
           (!is_whole_or_half(typed) && length_is_rounded(wanted * scale, 1, typed * scale));
}

/* How far beside its landmark the leg may end for the rounded angles before it. */
static double sideways_so_far(const Unrounder *unrounder)
{
    return vec3_length(unrounder->leg.along) * unrounder->skew +
           HAIR * unrounder->figure->page.step;
}

/* The same, if the turn that began it is rounded too. Nothing shows that a move with the pen up is
 * askew, so that may add only a little. */
static double most_sideways(const Unrounder *unrounder)
{
    const Mark *mark = unrounder->corrected.items[unrounder->leg.first].mark;
    double turn = greater(fabsf(mark->steering.first_turn), fabsf(mark->steering.last_turn));
    double degrees = unrounder->next_stop == 0
                         ? LARGEST_ANGLE_ROUNDING
                         : lesser(LARGEST_ANGLE_ROUNDING, LARGEST_LENGTH_ROUNDING * turn);
    double added = vec3_length(unrounder->leg.along) * degrees * PI / 180;
    return sideways_so_far(unrounder) +
           (mark->is_travel ? lesser(added, ROUNDING_GAP * unrounder->figure->page.step) : added);
}

/* Whether the model has a line along `way` that is more in that direction than in the leg's. If it
 * has none, the leg is a line in the wrong place, and not one that is askew. */
static bool is_askew(const Unrounder *unrounder, Segment way)
{
    const Figure *model = unrounder->landmarks->figure;
    Transform onto = transform_then(&unrounder->onto_model, &model->placing);
    Vec3 middle = transform_point(&onto, segment_point(&way, OFF_MIDDLE));
    const Segment *line =
        segment_tree_find(model->line_tree, &(Probe){middle, UNSEEN_GAP * model->step, true});
    if (!line)
        return false;
    const Vec3 directions[] = {segment_direction(&way), vec3_unit(unrounder->leg.along)};
    double sines[2];
    for (size_t i = 0; i < 2; i++)
        sines[i] = vec3_length(
            vec3_cross(segment_direction(line), transform_direction(&onto, directions[i])));
    return sines[0] < sines[1];
}

/* The change in the length of the leg before, which puts this one in line with its landmark. */
static Vec3 corner_shift_for(const Unrounder *unrounder, Vec3 miss)
{
    const Leg *last = &unrounder->last_leg;
    Vec3 before = vec3_unit(last->along);
    Vec3 direction = vec3_unit(unrounder->leg.along);
    Vec3 across = vec3_step(before, direction, -vec3_dot(before, direction));
    if (last->count == 0 || vec3_length(across) <= JOINT_GAP)
        return (Vec3){0};
    double change = vec3_dot(miss, across) / vec3_dot(across, across);
    return vec3_scale(
        before, length_is_right(unrounder, last, vec3_length(last->along) + change) ? change : 0);
}

/* Whether rounding explains why the leg misses the stop. */
static bool explain_miss(const Unrounder *unrounder, const Segment *stop, Correction *correction)
{
    const Leg *leg = &unrounder->leg;
    Vec3 way = vec3_subtract(transform_point(&unrounder->from_model, stop->to), leg->from);
    correction->corner_shift = corner_shift_for(unrounder, vec3_subtract(way, leg->along));
    way = vec3_subtract(way, correction->corner_shift);
    Vec3 direction = vec3_unit(leg->along);
    correction->sideways = vec3_step(way, direction, -vec3_dot(way, direction));
    double sideways = vec3_length(correction->sideways);
    Vec3 start = vec3_add(leg->from, correction->corner_shift);
    return vec3_dot(way, direction) > 0 && sideways <= most_sideways(unrounder) &&
           vec3_length(vec3_add(unrounder->swing, correction->sideways)) <= unrounder->most_swing &&
           length_is_right(unrounder, leg, vec3_length(way)) &&
           (sideways <= sideways_so_far(unrounder) ||
            unrounder->corrected.items[leg->first].mark->is_travel ||
            is_askew(unrounder, (Segment){start, vec3_add(start, way)}));
}

typedef struct {
    Probe probe;
    const Unrounder *unrounder;
    /* For the stops that are not right there; may be NULL. */
    bool (*accepts)(const Probe *probe, const Segment *stop);
} StopProbe;

static bool is_meant_by_leg(const Probe *probe, const Segment *stop)
{
    Correction unused;
    return explain_miss(((const StopProbe *)probe)->unrounder, stop, &unused);
}

/* A point with whole coordinates needs no rounding to be typed. */
static bool may_need_rounding(const Probe *probe, const Segment *stop)
{
    return ((const StopProbe *)probe)->unrounder->onto_model.scale != 1 ||
           !(number_is_whole(stop->to.x) && number_is_whole(stop->to.y) &&
             number_is_whole(stop->to.z));
}

/* A landmark that is right at the end needs no explaining. */
static bool is_there_or_accepted(const Probe *probe, const Segment *stop)
{
    const StopProbe *search = (const StopProbe *)probe;
    return vec3_distance(stop->to, probe->point) <=
               ROUNDOFF * search->unrounder->onto_model.scale ||
           !search->accepts || search->accepts(probe, stop);
}

/* The landmark for an end at `probe.point`: the model's next, or else the nearest that the probe
 * accepts. Returns NULL if there is none. */
static const Segment *find_stop(const Unrounder *unrounder, Probe probe)
{
    enum { STOPS_AHEAD = 8 }; /* The model may take the same way in more moves. */
    const Landmarks *landmarks = unrounder->landmarks;
    const Transform *onto_model = &unrounder->onto_model;
    StopProbe near = {{transform_point(onto_model, probe.point),
                       greater(probe.radius, ROUNDOFF) * onto_model->scale, true,
                       is_there_or_accepted},
                      unrounder,
                      probe.accepts};
    size_t index = unrounder->next_stop > 0 ? unrounder->next_stop : 1;
    for (size_t i = index; i < landmarks->stops.count && i < index + STOPS_AHEAD; i++) {
        const Segment *next = &landmarks->stops.items[i];
        if (vec3_distance(next->to, near.probe.point) <=
                (i == index ? near.probe.radius : ROUNDOFF * onto_model->scale) &&
            is_there_or_accepted(&near.probe, next))
            return next;
    }
    return segment_tree_find(landmarks->stop_tree, &near.probe);
}

/* Returns how far the stop is from the end of the path so far; zero if it is there already. */
static Vec3 arrive_at(Unrounder *unrounder, const Segment *stop, Vec3 end)
{
    unrounder->next_stop = (size_t)(stop - unrounder->landmarks->stops.items) + 1;
    Vec3 miss = vec3_subtract(transform_point(&unrounder->from_model, stop->to), end);
    return vec3_length(miss) > ROUNDOFF ? miss : (Vec3){0};
}

static void end_legs(Unrounder *unrounder)
{
    unrounder->leg = unrounder->last_leg = (Leg){0};
}

/* Whether a move shows as a line, and the model has none like it within reach. */
static bool is_stray(const Unrounder *unrounder, const Segment *move, double reach)
{
    const Figure *figure = unrounder->figure;
    const Figure *model = unrounder->landmarks->figure;
    if (move->mark->is_travel || figure->has_erasers || figure->has_fillings || figure->is_clipped)
        return false;
    Segment line = figure_piece(figure, move);
    Vec3 point = segment_point(&line, OFF_MIDDLE);
    return !line_has_counterpart(model, &unrounder->lying_onto_model, &line, point,
                                 (reach + UNSEEN_GAP) * figure->placing.scale *
                                         unrounder->lying_onto_model.scale +
                                     model->widest_allowance + model->widest_uncertainty) &&
           !line_may_be_paint(figure, model, &unrounder->lying_onto_model, &line, point);
}

static void follow_walked_move(Unrounder *unrounder, size_t index)
{
    const Segment *move = &unrounder->corrected.items[index];
    Leg *leg = &unrounder->leg;
    Vec3 along = vec3_subtract(move->to, move->from);
    if (leg->count == 0 || vec3_distance(vec3_unit(leg->along), vec3_unit(along)) > JOINT_GAP) {
        unrounder->last_leg = *leg;
        *leg = (Leg){index, 0, move->from};
    }
    leg->count++;
    leg->along = vec3_add(leg->along, along);
    double reach = length_most_rounding(vec3_length(leg->along)) + most_sideways(unrounder) +
                   length_most_rounding(vec3_length(unrounder->last_leg.along));
    const Segment *stop = find_stop(unrounder, (Probe){move->to, reach, true, is_meant_by_leg});
    if (!stop) {
        unrounder->strays_left -= unrounder->figure->lines.count > most_stray_lines[ACTUAL] &&
                                  is_stray(unrounder, move, reach);
        return;
    }
    Correction correction = {0};
    Vec3 miss = vec3_subtract(transform_point(&unrounder->from_model, stop->to), move->to);
    if (vec3_length(miss) > ROUNDOFF && explain_miss(unrounder, stop, &correction)) {
        pull_end(unrounder, unrounder->last_leg.first, unrounder->last_leg.count, (Vec3){0},
                 correction.corner_shift);
        pull_end(unrounder, leg->first, leg->count, correction.corner_shift, miss);
        unrounder->swing = vec3_add(unrounder->swing, correction.sideways);
        if (!move->mark->is_travel)
            unrounder->skew = greater(unrounder->skew,
                                      vec3_length(correction.sideways) / vec3_length(leg->along));
    }
    arrive_at(unrounder, stop, move->to);
    end_legs(unrounder);
}

/* For a move to coordinates, or a dot, a text or a filling. Each coordinate may be rounded. */
static void follow_to_point(Unrounder *unrounder, size_t index)
{
    Segment *piece = &unrounder->corrected.items[index];
    bool is_move = piece_is_move(&unrounder->figure->path.items[index]);
    Vec3 typed = is_move ? piece->mark->to : piece->mark->from;
    double half = lesser(lesser(half_last_place(typed.x), half_last_place(typed.y)),
                         lesser(half_last_place(typed.z), unrounder->figure->page.step / 2));
    const Segment *stop =
        find_stop(unrounder, (Probe){piece->to, sqrt(3) * half, true, may_need_rounding});
    Vec3 miss = stop ? arrive_at(unrounder, stop, piece->to) : (Vec3){0};
    if (is_move) {
        pull_end(unrounder, index, 1, (Vec3){0}, miss);
        unrounder->swing = (Vec3){0};
    } else {
        piece->from = piece->to = vec3_add(piece->to, miss);
    }
}

typedef struct {
    Visitor visitor;
    const Unrounder *unrounder;
    Curve own;
    double reach; /* Between the centres of two circles of one radius. */
    Curve nearest;
    double least_misfit;
} CircleChoice;

static bool consider_circle(Visitor *visitor, const Segment *centre)
{
    CircleChoice *choice = (CircleChoice *)visitor;
    const Transform *from_model = &choice->unrounder->from_model;
    const Curve *own = &choice->own;
    Curve other = choice->unrounder->landmarks->figure->curves.items[centre->curve - 1];
    other.radius *= from_model->scale;
    other.centre = transform_point(from_model, other.centre);
    other.axis = transform_direction(from_model, other.axis);
    other.axis = vec3_scale(other.axis, vec3_dot(other.axis, own->axis) < 0 ? -1 : 1);
    double growth = fabs(other.radius - own->radius);
    double apart = vec3_distance(other.centre, own->centre) +
                   own->radius * vec3_distance(other.axis, own->axis);
    /* A solution's step of 1 is exact, and no rounding of a pupil's 1.04. */
    if (apart <= choice->reach + growth && apart + growth < choice->least_misfit &&
        arc_size_is_rounded(own->step, own->step * other.radius / own->radius) &&
        (choice->unrounder->role == ACTUAL || growth <= 2 * CURVE_SLACK * own->radius)) {
        choice->nearest = other;
        choice->least_misfit = apart + growth;
    }
    return choice->least_misfit > ROUNDOFF;
}

/* It takes the unit circle to this one, with x toward a point. */
static Transform circle_frame(const Curve *circle, Vec3 toward)
{
    Vec3 outward = vec3_subtract(toward, circle->centre);
    outward = vec3_unit(vec3_step(outward, circle->axis, -vec3_dot(outward, circle->axis)));
    return (Transform){
        {outward, vec3_cross(circle->axis, outward), circle->axis}, circle->radius, circle->centre};
}

/* Lays an arc on the nearest circle of the model that rounding explains. If that moves the arc's
 * start, what is drawn next does not move with it: the allowance is the arc's alone. */
static void follow_arc(Unrounder *unrounder, size_t first, size_t count, Curve arc)
{
    Segment *chords = &unrounder->corrected.items[first];
    const Segment *typed = &unrounder->figure->path.items[first];
    Vec3 start = chords->from;
    arc.centre = vec3_add(arc.centre, vec3_subtract(chords[count / 2].to, typed[count / 2].to));
    double skew = piece_is_move(typed) ? unrounder->skew + LARGEST_ANGLE_ROUNDING * PI / 180 : 0;
    CircleChoice choice = {{consider_circle},
                           unrounder,
                           arc,
                           ROUNDING_GAP * unrounder->figure->page.step +
                               lesser(arc.radius * skew, unrounder->most_swing),
                           .least_misfit = INFINITY};
    Segment centre = segment_at_point(transform_point(&unrounder->onto_model, arc.centre));
    segment_tree_walk(unrounder->landmarks->centre_tree, &centre,
                      (choice.reach + 2 * LARGEST_LENGTH_ROUNDING * arc.radius) *
                          unrounder->onto_model.scale,
                      &choice.visitor);
    if (choice.least_misfit <= ROUNDOFF || isinf(choice.least_misfit))
        return;
    Transform from = circle_frame(&arc, start);
    Transform to = circle_frame(&choice.nearest, start);
    from = transform_inverse(&from);
    Transform laying = transform_then(&from, &to);
    Vec3 jump = vec3_subtract(transform_point(&laying, start), start);
    for (size_t i = 0; i < count; i++) {
        chords[i].from = transform_point(&laying, chords[i].from);
        chords[i].to = transform_point(&laying, chords[i].to);
        if (piece_is_move(&typed[i]))
            drift_note(&unrounder->drift, &typed[i], vec3_subtract(chords[i].to, jump));
    }
}

/* A curve with slack may miss its landmark by that much. The nearer it ends to where it began, the
 * less it may, so that no gap in it is closed. */
static void follow_curve(Unrounder *unrounder, size_t first, size_t count)
{
    const Segment *chords = &unrounder->corrected.items[first];
    const Curve *curve = &unrounder->figure->curves.items[chords->curve - 1];
    if (curve->is_arc)
        follow_arc(unrounder, first, count, *curve);
    if (chords->mark->kind == MARK_CIRCLE)
        return;
    Vec3 end = chords[count - 1].to;
    double reach = 2 * curve->slack * lesser(vec3_distance(chords->from, end) / curve->extent, 1);
    const Segment *stop = find_stop(unrounder, (Probe){end, reach});
    Vec3 miss = stop ? arrive_at(unrounder, stop, end) : (Vec3){0};
    if (vec3_length(miss) > 0)
        pull_end(unrounder, first, count, (Vec3){0}, miss);
}

static void follow_path(Unrounder *unrounder)
{
    const Segments *path = &unrounder->figure->path;
    for (size_t i = 0, count = 0; i < path->count && unrounder->strays_left > 0; i += count) {
        const Segment *first = &path->items[i];
        count = curve_run_length(path, i);
        if (i > 0 && vec3_distance(first[-1].to, first->from) > ROUNDOFF)
            end_legs(unrounder);
        for (size_t j = 0; j < count; j++)
            PUSH(unrounder->drift.arena, &unrounder->corrected,
                 drift_carry(&unrounder->drift, first + j));
        if (!first->curve && piece_is_move(first) && !first->mark->ends_placed) {
            follow_walked_move(unrounder, i);
        } else {
            end_legs(unrounder);
            if (first->curve)
                follow_curve(unrounder, i, count);
            else
                follow_to_point(unrounder, i);
        }
        arena_tick_lightly(unrounder->drift.arena);
    }
}

Unrounded figure_unrounded(Arena *arena, const Figure *figure, size_t role,
                           const Transform *onto_model, const Landmarks *landmarks)
{
    Transform model_back = transform_inverse(&landmarks->figure->placing);
    Transform onto = transform_then(&figure->placing, onto_model);
    onto = transform_then(&onto, &model_back);
    Unrounder unrounder = {figure,
                           role,
                           landmarks,
                           *onto_model,
                           onto,
                           transform_inverse(&onto),
                           segments_with_room(arena, figure->path.count),
                           drift_new(arena_child(arena), &figure->path),
                           .most_swing =
                               (LARGEST_DRIFT * figure->size + ROUNDING_GAP * figure->step) /
                               figure->placing.scale,
                           most_stray_lines[role]};
    follow_path(&unrounder);
    arena_free(unrounder.drift.arena);
    Segments *path = &unrounder.corrected;
    if (unrounder.strays_left == 0)
        path->count = 0;
    double largest_shift = 0;
    size_t kept = 0;
    for (size_t i = 0; i < path->count; i++) {
        const Segment *typed = &figure->path.items[i];
        largest_shift = greater(largest_shift, vec3_distance(path->items[i].to, typed->to));
        /* A move that is left without length was only closing a gap that rounding had made. */
        if (!piece_is_move(typed) || segment_length(&path->items[i]) > ROUNDOFF)
            path->items[kept++] = path->items[i];
    }
    path->count = kept;
    if (largest_shift > HAIR * figure->page.step)
        return (Unrounded){*path, largest_shift * figure->placing.scale};
    arena_release(path->items);
    return (Unrounded){0};
}
