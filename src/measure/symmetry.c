/* Counts symmetries. As in comparing, the exact ones are looked for first, and then those that hold
 * up to rounding. Symmetries form a group, so few need to be confirmed: the turns about an axis are
 * the multiples of the smallest, and if one plane of symmetry holds an axis, there is one for each
 * of its turns. */
#include "measure/symmetry.h"

/* That of a turn by a tenth of a degree, the finest that pupils repeat. */
enum { HIGHEST_ORDER = 3600 };
/* No solid has two axes of a higher order, or more axes than the dodecahedron unless one of them
 * has a higher order. */
enum { HIGHEST_SHARED_ORDER = 5, MOST_AXES = 31 };

/* The cosine and the sine of 2 degrees. Axes or planes that are nearer are one. */
static const double same_cosine = 0.99939;
static const double same_sine = 0.0349;
/* In degrees. No drawing is likely to have a symmetry with both of these turns, though the first is
 * near one of a polygon of 11 sides. */
static const double unlikely_turns[] = {131.7131, 83.5413};

typedef ARRAY(Vec3) Directions;

/* Its angle is kept as it is, and only its centre may be refined. */
static bool has_turn(SelfFit *fit, Sameness sameness, Vec3 axis, double degrees)
{
    Transform turn = self_fit_turn(fit, sameness, axis, degrees);
    ChangeSearch search = change_search_new(fit, sameness, FREE_POSITION, (Placings){&turn, 1, 1});
    return change_search_next(&search, &turn) && change_search_confirm(&search, &turn);
}

static bool fits_unlikely_turns(SelfFit *fit, Vec3 axis)
{
    for (size_t i = 0; i < COUNT_OF(unlikely_turns); i++)
        if (!has_turn(fit, SAME_UP_TO_ROUNDING, axis, unlikely_turns[i]))
            return false;
    return true;
}

/* Whether an odd share of the order's turn fits too. Round ink slides along itself, so a small
 * turn fits it and proves no order. */
static bool slides(SelfFit *fit, Sameness sameness, Vec3 axis, size_t order)
{
    return has_turn(fit, sameness, axis, OFF_MIDDLE * 360 / (double)order);
}

static size_t order_of_turn(const Transform *turn, Vec3 axis)
{
    Vec3 across = segment_normal(&(Segment){{0}, axis});
    return (size_t)round(360 / vec3_angle(across, transform_direction(turn, across)));
}

/* What a turn is off by adds up in its multiples, so an order that is only near the true one fails
 * when the turn is doubled often enough. */
static bool may_have_exact_order(const Turning *known, size_t order)
{
    for (size_t times = 1; times < order / known->order; times *= 2) {
        Transform turn =
            self_fit_turn(known->fit, SAME_INK, known->axis, 360 * (double)times / (double)order);
        if (!self_fit_may_be_exact(known->fit, &turn))
            return false;
    }
    return true;
}

/* For the same reason, the multiple that lies farthest from the known turns is confirmed too. */
static bool fits_far_multiple(const Turning *known, Sameness sameness, size_t order)
{
    size_t times = order / known->order / 2;
    return times == 1 ||
           has_turn(known->fit, sameness, known->axis, 360 * (double)times / (double)order);
}

/* Those of the multiples of the known order, the highest first. */
static Placings turns_to_try(const Turning *known, Sameness sameness, size_t highest)
{
    const SelfFit *fit = known->fit;
    Placings turns = {0};
    for (size_t order = highest - highest % known->order; order > known->order;
         order -= known->order)
        if (sameness != SAME_INK || may_have_exact_order(known, order))
            PUSH(fit->arena, &turns,
                 self_fit_turn(fit, sameness, known->axis, 360 / (double)order));
    return turns;
}

/* Raises the order to its highest multiple that holds too. If the drawing may be round, a turn that
 * slides ends the search, and the result is then false. */
static bool raise_order(Turning *turning, Sameness sameness, bool may_be_round)
{
    SelfFit *fit = turning->fit;
    size_t highest = (size_t)lesser(self_fit_highest_order(fit, sameness), HIGHEST_ORDER);
    ChangeSearch search =
        change_search_new(fit, sameness, FREE_POSITION, turns_to_try(turning, sameness, highest));
    for (Transform turn; change_search_next(&search, &turn);) {
        size_t order = order_of_turn(&turn, turning->axis);
        if (order <= turning->order || order > highest || order % turning->order != 0 ||
            !change_search_confirm(&search, &turn))
            continue;
        bool is_sliding = slides(fit, sameness, turning->axis, order);
        if (is_sliding && may_be_round)
            return false;
        if (is_sliding) /* A true order's odd share must be a wider turn than this one. */
            highest = (size_t)(OFF_MIDDLE * (double)order);
        else if (fits_far_multiple(turning, sameness, order))
            turning->order = order;
        else
            PUSH(fit->arena, &search.failed, turn);
    }
    return true;
}

static Turning turning_about(Turning turning)
{
    Vec3 axis = turning.axis;
    /* Straight lines that show one by one can be counted, however many they are. */
    const SelfFit *fit = turning.fit;
    bool may_be_round = (fit->has_paint || fit->ink.figures[ACTUAL]->curves.count > 0) &&
                        fits_unlikely_turns(turning.fit, axis);
    turning.is_round =
        !raise_order(&turning, SAME_INK, may_be_round) ||
        !raise_order(&turning, SAME_UP_TO_ROUNDING, may_be_round) ||
        (may_be_round && slides(turning.fit, SAME_UP_TO_ROUNDING, axis, turning.order));
    turning.order = turning.is_round ? CIRCLE_SYMMETRY : turning.order;
    return turning;
}

/* Whether that direction, or its opposite, is among them. */
static bool is_among(const Directions *directions, Vec3 direction)
{
    for (size_t i = 0; i < directions->count; i++)
        if (fabs(vec3_dot(directions->items[i], direction)) >= same_cosine)
            return true;
    return false;
}

/* The direction that a turn keeps, or that a mirror reverses; zero for no turn at all. */
static Vec3 axis_of(const Transform *change)
{
    double sign = transform_mirrors(change) ? -1 : 1;
    Vec3 moves[3];
    for (size_t i = 0; i < 3; i++)
        moves[i] = vec3_step(change->axes[i], IDENTITY.axes[i], -sign);
    Vec3 best = {0};
    for (size_t i = 0; i < 3; i++) {
        Vec3 normal = vec3_cross(moves[i], moves[(i + 1) % 3]);
        best = vec3_length(normal) > vec3_length(best) ? normal : best;
    }
    return vec3_length(best) > ROUNDOFF ? vec3_unit(best) : (Vec3){0};
}

/* It is 1 + 2 cos(angle) for a turn, and 2 cos(angle) - 1 for a mirror with a turn. */
static double trace_of(const Transform *change)
{
    return change->axes[0].x + change->axes[1].y + change->axes[2].z;
}

/* Every axis has a turn of 120 degrees or more. A small turn would give its axis less exactly. */
static Placings wide_turns(const SelfFit *fit, Sameness sameness)
{
    Placings turns = self_fit_proposals(fit, sameness, false);
    size_t kept = 0;
    for (size_t i = 0; i < turns.count; i++)
        if (trace_of(&turns.items[i]) < 1)
            turns.items[kept++] = turns.items[i];
    turns.count = kept;
    return turns;
}

/* It goes through the axes of the turns that hold, until one has an order that no other can have.
 */
static Turning best_axis(Turning best, Sameness sameness)
{
    SelfFit *fit = best.fit;
    Directions axes = {0};
    ChangeSearch search =
        change_search_new(fit, sameness, FREE_POSITION | FREE_ROTATION, wide_turns(fit, sameness));
    for (Transform turn; best.order <= HIGHEST_SHARED_ORDER && axes.count <= MOST_AXES &&
                         change_search_next(&search, &turn);) {
        if (is_among(&axes, axis_of(&turn)) || !change_search_confirm(&search, &turn))
            continue;
        PUSH(fit->arena, &axes, axis_of(&turn));
        Turning turning = {1, LAST(&axes), .is_solid = true, .fit = fit};
        if (sameness == SAME_INK)
            raise_order(&turning, sameness, false);
        else
            turning = turning_about(turning);
        best = turning.order > best.order ? turning : best;
    }
    return best;
}

static Turning turning_of_solid(Turning none)
{
    Turning exact = best_axis(none, SAME_INK);
    return exact.order > HIGHEST_SHARED_ORDER ? turning_about(exact)
                                              : best_axis(exact, SAME_UP_TO_ROUNDING);
}

Turning linework_turning(const Linework *linework, const LineEnds *ends)
{
    Turning turning = {1, {0, 0, !linework->is_solid}, .is_solid = linework->is_solid};
    if (linework->lines.count == 0 && linework->dots.count <= 1)
        return turning;
    turning.fit = self_fit_new(linework, ends);
    return turning.is_solid ? turning_of_solid(turning) : turning_about(turning);
}

/* A mirror, and not a mirror with a turn, leaves a whole plane in its place. */
static bool is_plain_mirror(const Transform *change)
{
    return transform_mirrors(change) && trace_of(change) > 2 * same_cosine - 1;
}

/* Counts, up to `most`, the planes of symmetry that hold the axis, or else those that do not. */
static size_t count_planes(const Turning *turning, bool hold_axis, size_t most)
{
    SelfFit *fit = turning->fit;
    Directions normals = {0};
    for (Sameness sameness = SAME_INK; sameness <= SAME_UP_TO_ROUNDING && normals.count < most;
         sameness++) {
        Placings mirrors = self_fit_proposals(fit, sameness, true);
        size_t kept = 0;
        for (const Transform *one = mirrors.items; one < mirrors.items + mirrors.count; one++)
            if (is_plain_mirror(one) &&
                (fabs(vec3_dot(axis_of(one), turning->axis)) < same_sine) == hold_axis)
                mirrors.items[kept++] = *one;
        mirrors.count = kept;
        ChangeSearch search =
            change_search_new(fit, sameness, FREE_POSITION | FREE_ROTATION, mirrors);
        for (Transform mirror; normals.count < most && change_search_next(&search, &mirror);)
            if (!is_among(&normals, axis_of(&mirror)) && change_search_confirm(&search, &mirror) &&
                !is_among(&normals, axis_of(&mirror)))
                PUSH(fit->arena, &normals, axis_of(&mirror));
    }
    return normals.count;
}

size_t turning_mirrors(const Turning *turning)
{
    enum { MOST_PLANES = 15 }; /* Those of the dodecahedron. */
    if (!turning->fit || turning->is_round)
        return turning->fit ? CIRCLE_SYMMETRY : 0;
    size_t count = turning->order * count_planes(turning, true, 1);
    /* An axis that has no like can only be crossed at right angles. */
    if (turning->is_solid && turning->order > 1)
        count +=
            count_planes(turning, false, turning->order > HIGHEST_SHARED_ORDER ? 1 : MOST_PLANES);
    return count;
}
