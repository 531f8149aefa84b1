/* Proposes placings by hypothesis and test. A pivot of each figure is laid on the other's: the
 * start, the centre of gravity, the centre of the smallest ball, or that of one part. Each turn
 * that then takes a chosen corner onto one like it is a proposal. It takes a few passes over the
 * lines, and the number of proposals is bounded. */
#include "compare/place/placings.h"

#include "compare/place/ball.h"
#include "figure/path.h"

const char *const freedom_names[] = {"position", "rotation", "scale", "mirror", NULL};

/* These bound the work for a figure with a very high symmetry, where nearly every corner and part
 * is like every other. */
enum { MOST_EXACT_CORNERS = 2400, MOST_ROUGH_CORNERS = 300, MOST_ANCHORS = 32 };
/* In space, a corner of a globe gives a turn for each corner that is as far from it. */
enum { TURNS_TO_A_CORNER = 20 };

typedef struct {
    Arena *arena;
    const Figure *expected, *actual;
    unsigned freedoms;
    bool is_flat;
    Vec3 pivot, actual_pivot; /* These two are laid on each other. */
    double scale;
    Placings placings;
} PlacingList;

typedef struct {
    Vec3 first, second;
} Pair;

/* Three axes, of which the first points at `pair.first` and the second toward `pair.second`. */
static Transform frame_of(const PlacingList *list, Pair pair, bool is_mirrored)
{
    Transform frame = IDENTITY;
    Vec3 first = list->is_flat ? (Vec3){pair.first.x, pair.first.y, 0} : pair.first;
    frame.axes[0] = vec3_length(first) > 0 ? vec3_unit(first) : frame.axes[0];
    Vec3 normal = list->is_flat ? frame.axes[2] : vec3_cross(frame.axes[0], pair.second);
    /* If the two lie on one line, any axis that is not near that line serves. */
    if (vec3_length(normal) <= NEAR_ZERO * vec3_length(pair.second) && !list->is_flat)
        normal = vec3_cross(frame.axes[0],
                            fabs(frame.axes[0].x) < 0.6 ? (Vec3){1, 0, 0} : (Vec3){0, 1, 0});
    frame.axes[2] = vec3_unit(normal);
    frame.axes[1] = vec3_cross(frame.axes[2], frame.axes[0]);
    if (is_mirrored)
        frame.axes[list->is_flat ? 1 : 2] = vec3_scale(frame.axes[list->is_flat ? 1 : 2], -1);
    return frame;
}

static void add_placing(PlacingList *list, Transform turn)
{
    turn.scale = list->scale;
    PUSH(list->arena, &list->placings, transform_pinned(turn, list->actual_pivot, list->pivot));
}

/* Proposes the turn, and if mirrors are free the mirror too, that takes one pair of points to
 * the other. Both pairs are measured from their pivots. */
static void add_turn(PlacingList *list, Pair expected, Pair actual)
{
    Transform from = frame_of(list, actual, false);
    from = transform_inverse(&from);
    for (int mirrors = 0; mirrors <= !!(list->freedoms & FREE_MIRROR); mirrors++) {
        Transform to = frame_of(list, expected, mirrors);
        add_placing(list, transform_then(&from, &to));
    }
}

static void add_unturned(PlacingList *list)
{
    add_placing(list, IDENTITY);
    for (int axis = 0; list->freedoms & FREE_MIRROR && axis < (list->is_flat ? 2 : 3); axis++) {
        Transform mirror = IDENTITY;
        mirror.axes[axis] = vec3_scale(mirror.axes[axis], -1);
        add_placing(list, mirror);
    }
}

static Pair ends_of(const Segment *line, Vec3 pivot, double scale, bool is_reversed)
{
    Vec3 from = vec3_scale(vec3_subtract(line->from, pivot), scale);
    Vec3 to = vec3_scale(vec3_subtract(line->to, pivot), scale);
    return is_reversed ? (Pair){to, from} : (Pair){from, to};
}

static size_t corner_count(const Figure *figure)
{
    return 2 * figure->lines.count + figure->spots.count;
}

static Vec3 corner_of(const Figure *figure, size_t index, Vec3 pivot, double scale)
{
    size_t ends = 2 * figure->lines.count;
    return ends_of(index < ends ? &figure->lines.items[index / 2]
                                : &figure->spots.items[index - ends],
                   pivot, scale, index % 2)
        .first;
}

typedef ARRAY(Vec3) Corners;

/* Those of the actual figure that are as far from its pivot, thinned out if there are many. */
static Corners corners_like(const PlacingList *list, Vec3 wanted, double slack, size_t most)
{
    Corners corners = {0};
    for (size_t i = 0; i < corner_count(list->actual); i++) {
        Vec3 corner = corner_of(list->actual, i, list->actual_pivot, list->scale);
        if (fabs(vec3_length(corner) - vec3_length(wanted)) <= slack &&
            (corners.count == 0 || vec3_distance(corner, LAST(&corners)) > ROUNDOFF))
            PUSH(list->arena, &corners, corner);
    }
    size_t count = corners.count;
    corners.count = count < most ? count : most;
    for (size_t i = 0; i < corners.count; i++)
        corners.items[i] = corners.items[i * count / corners.count];
    return corners;
}

/* By the farthest corner, and the one farthest from its direction. The same ink has exactly these
 * two however it is cut into lines, and a curve in other steps has them nearly. */
static void add_turns_by_corners(PlacingList *list, double slack, size_t most_corners)
{
    Pair wanted = {0};
    for (size_t i = 0; i < corner_count(list->expected); i++) {
        Vec3 corner = corner_of(list->expected, i, list->pivot, 1);
        if (vec3_length(corner) > (1 + ROUNDOFF) * vec3_length(wanted.first))
            wanted = (Pair){corner, corner};
    }
    for (size_t i = 0; i < corner_count(list->expected); i++) {
        Vec3 corner = corner_of(list->expected, i, list->pivot, 1);
        if (vec3_length(vec3_cross(wanted.first, corner)) >
            (1 + ROUNDOFF) * vec3_length(vec3_cross(wanted.first, wanted.second)))
            wanted.second = corner;
    }
    Corners firsts = corners_like(list, wanted.first, slack, most_corners);
    Corners seconds =
        list->is_flat ? (Corners){0} : corners_like(list, wanted.second, slack, most_corners);
    size_t most = list->placings.count + TURNS_TO_A_CORNER * most_corners;
    double apart = vec3_distance(wanted.first, wanted.second);
    for (size_t i = 0; i < firsts.count && list->placings.count < most; i++) {
        if (list->is_flat)
            add_turn(list, wanted, (Pair){firsts.items[i], firsts.items[i]});
        for (size_t j = 0; j < seconds.count; j++)
            if (fabs(vec3_distance(firsts.items[i], seconds.items[j]) - apart) <= slack)
                add_turn(list, wanted, (Pair){firsts.items[i], seconds.items[j]});
    }
}

/* A ball about the pivot, whose radius is the root mean square distance of the ink from it. */
static Ball spread_around(const Figure *figure, Vec3 pivot)
{
    double offset = vec3_distance(figure->centre, pivot);
    return (Ball){pivot, sqrt(figure->spread * figure->spread + offset * offset)};
}

static void set_scale(PlacingList *list, double expected, double actual)
{
    list->scale = list->freedoms & FREE_SCALE && expected > NEAR_ZERO && actual > NEAR_ZERO
                      ? expected / actual
                      : 1;
}

/* Lays one ball on the other. */
static void add_around(PlacingList *list, Ball expected, Ball actual)
{
    list->pivot = expected.centre;
    list->actual_pivot = actual.centre;
    set_scale(list, expected.radius, actual.radius);
    add_unturned(list);
    if (!(list->freedoms & FREE_ROTATION))
        return;
    add_turns_by_corners(list, HAIR * list->expected->step, MOST_EXACT_CORNERS);
    /* The strokes of paint lie farther inside its edge, the wider their pen is. */
    double inset = fabs(list->expected->widest_pen - list->actual->widest_pen * list->scale);
    add_turns_by_corners(list, ROUGH_FIT / 2 * LARGEST_DRIFT * list->expected->size + inset,
                         MOST_ROUGH_CORNERS);
}

/* Ink that is retraced inexactly counts twice, which moves the centre of gravity and the spread.
 * The outlines still agree. */
static void add_by_outline(PlacingList *list)
{
    const Figure *const figures[] = {list->expected, list->actual};
    Ball balls[2];
    Vec2 proportions[2];
    for (size_t i = 0; i < 2; i++) {
        balls[i] =
            list->freedoms & FREE_POSITION
                ? figure_ball(figures[i])
                : (Ball){.radius = vec3_length(figure_farthest_point(figures[i], (Vec3){0}))};
        proportions[i] = vec2_scale(
            (Vec2){figures[i]->spread, vec3_distance(figures[i]->centre, balls[i].centre)},
            1 / greater(balls[i].radius, 1e-100));
    }
    if (list->freedoms & (FREE_POSITION | FREE_SCALE) &&
        vec2_distance(proportions[0], proportions[1]) > JOINT_GAP)
        add_around(list, balls[0], balls[1]);
}

/* A part of a figure is a side or a curve. This is the ball around a side, or that of a bend. */
static Ball ball_of_part(const Figure *figure, const Segment *line)
{
    if (!line->curve)
        return (Ball){segment_point(line, 0.5), segment_length(line) / 2};
    Curve curve = figure_curve(figure, line);
    return (Ball){curve.centre, curve.radius};
}

static Vec3 middle_of_next(const Figure *figure, const Segment *line)
{
    return segment_point(line == &LAST(&figure->lines) ? figure->lines.items : line + 1, 0.5);
}

/* Lays one part on another, if they are alike. Each is given by its first line. */
static bool add_by_part(PlacingList *list, const Segment *wanted, const Segment *line)
{
    const Ball balls[] = {ball_of_part(list->expected, wanted), ball_of_part(list->actual, line)};
    bool moves = list->freedoms & FREE_POSITION;
    set_scale(list, balls[0].radius, balls[1].radius);
    double misfit = fabs(balls[1].radius * list->scale - balls[0].radius);
    if (!moves)
        misfit += fabs(vec3_length(balls[1].centre) * list->scale - vec3_length(balls[0].centre));
    if (!wanted->curve != !line->curve || misfit > LARGEST_LENGTH_ROUNDING * balls[0].radius)
        return false;
    list->pivot = moves ? balls[0].centre : (Vec3){0};
    list->actual_pivot = moves ? balls[1].centre : (Vec3){0};
    if (!(list->freedoms & FREE_ROTATION) || line->curve)
        add_unturned(list);
    for (int end = 0; end < (line->curve ? 1 : 2) && list->freedoms & FREE_ROTATION; end++) {
        Pair ends[] = {ends_of(wanted, list->pivot, 1, false),
                       ends_of(line, list->actual_pivot, 1, end)};
        if (moves && !line->curve) { /* A side alone would leave a solid free to roll about it. */
            ends[0].second = vec3_subtract(middle_of_next(list->expected, wanted), list->pivot);
            ends[1].second = vec3_subtract(middle_of_next(list->actual, line), list->actual_pivot);
        }
        add_turn(list, ends[0], ends[1]);
    }
    return true;
}

/* Missing or extra ink moves the centres of a whole figure, but a part that is right still finds
 * its counterpart. The longest line of each is tried, and a few more from all over. */
static void add_by_parts(PlacingList *list)
{
    enum { PARTS_TRIED = 8 };
    const Segments *const lines[] = {&list->expected->lines, &list->actual->lines};
    for (size_t i = 0; i < PARTS_TRIED && i / 2 <= lines[i % 2]->count; i++) {
        const Segments *own = lines[i % 2];
        const Segments *others = lines[1 - i % 2];
        const Segment *part =
            i < 2 ? segments_longest(own) : segments_sample(own, i - 2, PARTS_TRIED - 2);
        while (part && part > own->items && part->curve && part[-1].curve == part->curve)
            part--;
        for (size_t j = 0, found = 0; part && j < others->count && found < MOST_ANCHORS;
             j += curve_run_length(others, j))
            found += i % 2 ? add_by_part(list, &others->items[j], part)
                           : add_by_part(list, part, &others->items[j]);
    }
}

/* From the pivot, as the figure lies: the end of a stroke, and the first end after it that is not
 * in line with that. The pivot becomes the stroke's start if it `may_move`. */
static Pair way_from(const Figure *figure, size_t first, bool may_move, Vec3 *pivot)
{
    const double least_sine = 0.2; /* A smaller angle fixes a plane badly. */
    const Segments *strokes = &figure->strokes;
    if (may_move)
        *pivot = figure_piece(figure, &strokes->items[first]).from;
    Pair ends = {0};
    for (size_t i = first; i < strokes->count; i++) {
        Vec3 end = vec3_subtract(figure_piece(figure, &strokes->items[i]).to, *pivot);
        ends = (Pair){vec3_length(ends.first) > ROUNDOFF ? ends.first : end, end};
        if (vec3_length(vec3_cross(vec3_unit(ends.first), vec3_unit(end))) > least_sine)
            break;
    }
    /* A lone text has no way but that of its baseline. */
    if (figure->lines.count == 0 && figure->spots.items->mark->kind == MARK_TEXT &&
        vec3_length(ends.first) <= ROUNDOFF)
        ends.first = figure_text_direction(figure, figure->spots.items->mark);
    return ends;
}

/* A wide stroke has no corners where its paint has, and lies on none of the thin strokes that paint
 * the same. But it runs along them, through their middle. */
static void add_wide_on_thin(PlacingList *list)
{
    const Figure *expected = list->expected;
    const Figure *actual = list->actual;
    if (!list->is_flat || expected->lines.count == 0 || actual->lines.count == 0 ||
        fabs(expected->widest_pen - actual->widest_pen) < THINNEST_PAINT * expected->step)
        return;
    const Segment *wanted = segments_longest(&expected->lines);
    const Segment *drawn = segments_longest(&actual->lines);
    list->pivot = list->freedoms & FREE_POSITION ? expected->centre : (Vec3){0};
    list->actual_pivot = list->freedoms & FREE_POSITION ? actual->centre : (Vec3){0};
    set_scale(list, segment_length(wanted) + expected->widest_pen,
              segment_length(drawn) + actual->widest_pen);
    if (!(list->freedoms & FREE_ROTATION))
        add_unturned(list);
    for (int way = 1; way >= -1 && list->freedoms & FREE_ROTATION; way -= 2)
        add_turn(list, (Pair){segment_direction(wanted)},
                 (Pair){vec3_scale(segment_direction(drawn), way)});
}

Placings placings_by_path(Arena *arena, const Figure *expected, const Figure *actual,
                          unsigned freedoms)
{
    PlacingList list = {arena, expected, actual, freedoms, expected->is_flat && actual->is_flat};
    PUSH(arena, &list.placings, IDENTITY);
    const Segments *strokes = &expected->strokes;
    Segment first = figure_piece(actual, actual->strokes.items);
    Pair drawn = way_from(actual, 0, freedoms & FREE_POSITION, &list.actual_pivot);
    for (size_t i = 0, found = 0; i < strokes->count && found < MOST_ANCHORS;
         i += curve_run_length(strokes, i)) {
        Segment stroke = figure_piece(expected, &strokes->items[i]);
        double misfit = fabs(segment_length(&stroke) - segment_length(&first));
        if (!stroke.curve != !first.curve ||
            (!(freedoms & FREE_SCALE) &&
             misfit > LARGEST_LENGTH_ROUNDING * segment_length(&stroke)))
            continue;
        found++;
        Pair wanted = way_from(expected, i, freedoms & FREE_POSITION, &list.pivot);
        set_scale(&list, vec3_length(wanted.first), vec3_length(drawn.first));
        if (freedoms & FREE_ROTATION)
            add_turn(&list, wanted, drawn);
        else
            add_unturned(&list);
    }
    add_wide_on_thin(&list);
    return list.placings;
}

Placings placings_to_try(Arena *arena, const Figure *expected, const Figure *actual,
                         unsigned freedoms)
{
    PlacingList list = {arena, expected, actual, freedoms, expected->is_flat && actual->is_flat};
    PUSH(arena, &list.placings, IDENTITY);
    add_around(&list, spread_around(expected, (Vec3){0}), spread_around(actual, (Vec3){0}));
    if (freedoms & FREE_POSITION)
        add_around(&list, spread_around(expected, expected->centre),
                   spread_around(actual, actual->centre));
    add_by_outline(&list);
    add_by_parts(&list);
    return list.placings;
}
