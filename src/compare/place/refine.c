/* Refines a placing by iterative closest points: sample points of one figure are paired with the
 * nearest ink of the other, and the small change that best closes the gaps is found by Gauss and
 * Newton's method. The samples and rounds are few, so it takes logarithmic time after one pass. */
#include "compare/place/placings.h"

#include "base/maths.h"

#include <stdlib.h>

enum { SAMPLES = 160, ROUNDS = 12 };
/* A small change of a placing: a shift, a turn and a growth. */
enum { SHIFT = 0, TURN = 3, GROWTH = 6, UNKNOWNS = 7 };
/* What is added to the diagonal of the equations; see solve(). */
static const double growth_damping = 0.3;
static const double damping = 1e-3;
/* In radians, or as a share of the figure's size. The equations hold only for small changes. */
static const double largest_change = 0.1;
/* After the first round, a gap that is this many times the typical one is an outlier, and is
 * left out. */
static const double outlier_ratio = 2.5;

size_t figure_sample(const Figure *figure, Segment *samples, size_t most)
{
    size_t spots = figure->spots.count < most / 4 ? figure->spots.count : most / 4;
    size_t count = 0;
    for (; count < spots; count++)
        samples[count] = figure->spots.items[count * figure->spots.count / spots];
    double spacing = figure->length / (double)(most - spots);
    double next = OFF_MIDDLE * spacing;
    for (size_t i = 0; i < figure->lines.count; i++) {
        const Segment *line = &figure->lines.items[i];
        double length = segment_length(line);
        while (next < length && count < most) {
            Vec3 point = segment_point(line, next / length);
            samples[count++] = (Segment){point, point, NULL};
            next += spacing;
        }
        next -= length;
    }
    return count;
}

typedef struct {
    Vec3 point;
    Vec3 gap; /* To the nearest ink. */
    double distance;
    Vec3 along; /* The way that it may slide, or zero. */
} Match;

typedef struct {
    double rows[UNKNOWNS][UNKNOWNS + 1];
} Equations;

/* Adds one sample to the normal equations. Only the part of its gap across the ink counts. */
static void add_match(Equations *equations, const Match *match, Vec3 pivot, double size)
{
    Vec3 arm = vec3_scale(vec3_subtract(match->point, pivot), 1 / size);
    Vec3 effects[UNKNOWNS + 1] = {{1, 0, 0},
                                  {0, 1, 0},
                                  {0, 0, 1},
                                  [GROWTH] = arm,
                                  [UNKNOWNS] = vec3_scale(match->gap, 1 / size)};
    for (int axis = 0; axis < 3; axis++)
        effects[TURN + axis] = vec3_cross(effects[SHIFT + axis], arm);
    for (int row = 0; row < UNKNOWNS; row++) {
        Vec3 across = vec3_step(effects[row], match->along, -vec3_dot(effects[row], match->along));
        for (int column = 0; column <= UNKNOWNS; column++)
            equations->rows[row][column] += vec3_dot(across, effects[column]);
    }
}

/* The matrix is positive definite once it is damped, so no pivoting is needed. The damping also
 * keeps a circle from spinning, a line from sliding, and a star of slightly wrong spokes from
 * shrinking to make its gaps smaller. */
static void solve(Equations *equations, const bool is_free[UNKNOWNS], double change[UNKNOWNS])
{
    for (int i = 0; i < UNKNOWNS; i++)
        equations->rows[i][i] += i == GROWTH ? growth_damping : damping;
    for (int i = 0; i < UNKNOWNS; i++) {
        for (int row = 0; row < UNKNOWNS && is_free[i]; row++) {
            double factor = row == i ? 0 : equations->rows[row][i] / equations->rows[i][i];
            for (int column = 0; column <= UNKNOWNS; column++)
                equations->rows[row][column] -= factor * equations->rows[i][column];
        }
    }
    for (int i = 0; i < UNKNOWNS; i++)
        change[i] = is_free[i] ? clamp(equations->rows[i][UNKNOWNS] / equations->rows[i][i],
                                       -largest_change, largest_change)
                               : 0;
}

static int compare_gaps(const void *left, const void *right)
{
    double one = ((const Match *)left)->distance;
    double other = ((const Match *)right)->distance;
    return (one > other) - (one < other);
}

static bool find_match(const SegmentTree *tree, Vec3 point, double radius, Match *match)
{
    const Segment *nearest = segment_tree_find(tree, &(Probe){point, radius, true});
    if (nearest) {
        double share = segment_share(nearest, point);
        Vec3 gap = vec3_subtract(segment_nearest(nearest, point), point);
        *match = (Match){point, gap, vec3_length(gap),
                         share > 0 && share < 1 ? segment_direction(nearest) : (Vec3){0}};
    }
    return nearest != NULL;
}

static Transform transform_of_change(const double change[UNKNOWNS], Vec3 pivot, double size)
{
    Vec3 turn = {change[TURN], change[TURN + 1], change[TURN + 2]};
    Transform step = transform_rotation(vec3_unit(turn), vec3_length(turn) * 180 / PI);
    step.scale += change[GROWTH];
    return transform_pinned(
        step, pivot,
        vec3_step(pivot, (Vec3){change[SHIFT], change[SHIFT + 1], change[SHIFT + 2]}, size));
}

Transform placing_refine(Transform placing, const Figure *expected, const Figure *actual,
                         unsigned freedoms, double tolerance)
{
    if (!(freedoms & (FREE_POSITION | FREE_ROTATION | FREE_SCALE)))
        return placing;
    bool moves = freedoms & FREE_POSITION;
    bool tilts = freedoms & FREE_ROTATION && !(expected->is_flat && actual->is_flat);
    const bool is_free[UNKNOWNS] = {
        moves, moves, moves, tilts, tilts, freedoms & FREE_ROTATION, freedoms & FREE_SCALE};
    Vec3 pivot = moves ? expected->centre : (Vec3){0};
    double size = greater(expected->size, tolerance);
    Segment samples[SAMPLES];
    size_t sample_count = figure_sample(actual, samples, SAMPLES);
    for (int round = 0; round < ROUNDS; round++) {
        Match matches[SAMPLES];
        size_t count = 0;
        for (size_t i = 0; i < sample_count; i++)
            count += find_match(samples[i].mark ? expected->spot_tree : expected->line_tree,
                                transform_point(&placing, samples[i].from), ROUGH_FIT * tolerance,
                                &matches[count]);
        qsort(matches, count, sizeof(Match), compare_gaps);
        /* Four fifths of the gaps are no wider than the typical one. */
        double typical = count > 0 ? matches[count * 4 / 5].distance : 0;
        if (count == 0 || matches[count - 1].distance < NEAR_ZERO * size ||
            (round > 1 && typical < NEAR_ZERO * size))
            break;
        Equations equations = {0};
        for (size_t i = 0;
             i < count && (round == 0 || matches[i].distance <= outlier_ratio * typical); i++)
            add_match(&equations, &matches[i], pivot, size);
        double change[UNKNOWNS];
        solve(&equations, is_free, change);
        Transform step = transform_of_change(change, pivot, size);
        placing = transform_then(&placing, &step);
    }
    return placing;
}
