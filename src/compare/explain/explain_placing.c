/* Says how a right shape is misplaced, by comparing again with more freedoms, the fewest first. The
 * command that misplaced it may be anywhere, so these hints name no line. */
#include "compare/explain/explanation.h"

#include "base/maths.h"
#include "base/number.h"

/* A placing changes neither how the ink is spread nor how much there is for its size, and rounding
 * changes each by less than this share. Figures that differ by more are not searched. */
static const double most_unlike = 0.015;

static const char *rounded(const Explanation *explanation, double number)
{
    return number_text(explanation->arena,
                       fabs(number) < 1 ? round(number * 100) / 100 : round(number * 10) / 10);
}

static void say_moved(Explanation *explanation, const Comparison *fit)
{
    Vec3 offset = vec3_scale(fit->placing.shift, -1);
    const double parts[] = {offset.x, offset.y, offset.z};
    static const MessageId ways[][2] = {
        {MSG_TO_THE_LEFT, MSG_TO_THE_RIGHT}, {MSG_DOWNWARD, MSG_UPWARD}, {MSG_FARTHER, MSG_NEARER}};
    static const MessageId by_count[] = {MSG_HINT_MOVED, MSG_HINT_MOVED_BY, MSG_HINT_MOVED_BY_TWO,
                                         MSG_HINT_MOVED_BY_THREE};
    const Saying *how[COUNT_OF(parts)] = {0};
    size_t count = 0;
    for (size_t axis = 0; axis < COUNT_OF(parts); axis++)
        if (fabs(parts[axis]) > UNSEEN_GAP / 2 * fit->expected->step)
            how[count++] =
                saying_keep(explanation->arena, SAY(ways[axis][parts[axis] > 0],
                                                    rounded(explanation, fabs(parts[axis]))));
    bool is_only_fault = fit->options.ignored == FREE_POSITION;
    explanation_add(explanation, NOWHERE,
                    is_only_fault ? SAY(by_count[count], how[0], how[1], how[2])
                                  : SAY(MSG_HINT_MOVED));
}

/* Whether the figures match, without the fit's freedom of scale, once the actual one is so scaled.
 */
static bool matches_at_scale(const Explanation *explanation, const Comparison *fit, double scale)
{
    if (fabs(fit->placing.scale / scale - 1) > LARGEST_LENGTH_ROUNDING)
        return false;
    CompareOptions options = fit->options;
    options.ignored &= ~(unsigned)FREE_SCALE;
    Transform scaling = IDENTITY;
    scaling.scale = scale;
    Figure scaled = figure_moved(explanation->arena, fit->actual, &scaling);
    return fit->placing.scale == scale ||
           figures_match(explanation->arena, fit->expected, &scaled, options);
}

static void say_scaled(Explanation *explanation, const Comparison *fit)
{
    enum { DIGITS = 4 }; /* So many put the far end of a figure within an unseen gap. */
    Buffer factor = {.arena = explanation->arena};
    buffer_add_significant(&factor, 1 / fit->placing.scale, DIGITS);
    Saying saying = SAY(MSG_HINT_SCALED, buffer_finish(&factor));
    if (matches_at_scale(explanation, fit, 2))
        saying = SAY(MSG_HINT_HALF_SIZE);
    else if (matches_at_scale(explanation, fit, 0.5))
        saying = SAY(MSG_HINT_DOUBLE_SIZE);
    explanation_add(explanation, NOWHERE, saying);
}

static void say_rotated(Explanation *explanation, const Comparison *fit)
{
    /* The placing undoes the fault, so its turn to the left is the pupil's to the right. */
    double to_the_right = maths_arctan2(fit->placing.axes[0].y, fit->placing.axes[0].x);
    double tilt = vec3_angle(fit->placing.axes[2], (Vec3){0, 0, 1});
    if (fit->placing.axes[2].z < PARALLEL_COSINE || tilt > fabs(to_the_right) ||
        transform_mirrors(&fit->placing))
        explanation_add(explanation, NOWHERE, SAY(MSG_HINT_ROTATED));
    else
        explanation_add(explanation, NOWHERE,
                        SAY(to_the_right > 0 ? MSG_HINT_ROTATED_RIGHT : MSG_HINT_ROTATED_LEFT,
                            rounded(explanation, fabs(to_the_right))));
}

static void say_placing(Explanation *explanation, const Comparison *fit, unsigned freedoms)
{
    bool swaps_sides =
        fit->placing.axes[0].x < -PARALLEL_COSINE || fit->options.ignored & FREE_ROTATION;
    if (freedoms & FREE_MIRROR)
        explanation_add(explanation, NOWHERE,
                        SAY(swaps_sides ? MSG_HINT_MIRRORED : MSG_HINT_FLIPPED));
    if (freedoms & FREE_SCALE)
        say_scaled(explanation, fit);
    if (freedoms & FREE_ROTATION)
        say_rotated(explanation, fit);
    if (freedoms & FREE_POSITION)
        say_moved(explanation, fit);
}

/* A square to the left of the start is moved, turned and mirrored all at once. How the pupil's
 * first line differs from the expected one tells which happened. */
static unsigned likeliest_freedom(const Comparison *comparison)
{
    const Segment *expected = comparison->reading->strokes.items;
    const Segment *actual = figure_as_meant(comparison->actual)->strokes.items;
    double tolerance = comparison->tolerance.distance;
    if (!(comparison->options.ignored & FREE_SCALE) &&
        fabs(figure_as_meant(comparison->actual)->size - comparison->reading->size) > tolerance)
        return FREE_SCALE;
    Vec3 mirrored_end = {-actual->to.x, actual->to.y, actual->to.z};
    if (vec3_distance(expected->to, mirrored_end) <= tolerance)
        return FREE_MIRROR;
    if (fabs(vec3_length(expected->from) - vec3_length(actual->from)) > tolerance)
        return FREE_POSITION;
    return vec3_dot(segment_direction(expected), segment_direction(actual)) < PARALLEL_COSINE
               ? FREE_ROTATION
               : FREE_SCALE;
}

/* Whether a part is right as it was drawn, and less so once the fit has moved it. That part passes
 * then only by its allowance, and it is not the whole drawing that is misplaced. Strokes of paint
 * lie near others anywhere. */
static bool spoils_a_part(const Comparison *failed, const Comparison *fit)
{
    /* A few samples fall where a misplaced line crosses another. */
    enum { SAMPLES = 80, BY_CHANCE = 7 };
    const Figure *expected = figure_as_meant(failed->expected);
    double gap = UNSEEN_GAP / 2 * expected->step;
    Segment samples[SAMPLES];
    size_t spoiled = 0;
    for (size_t i = figure_sample(figure_as_meant(failed->actual), samples, SAMPLES); i-- > 0;) {
        Vec3 point = samples[i].from;
        double before = segment_tree_distance(expected->line_tree,
                                              transform_point(&failed->placing, point), gap);
        Probe after = {transform_point(&fit->placing, point), before + gap};
        spoiled +=
            before < gap && !samples[i].mark && !segment_tree_find(expected->line_tree, &after);
    }
    return spoiled > BY_CHANCE && !figure_may_have_paint(expected);
}

/* Returns whether the figures match with those freedoms. If it `says` so, that adds the hints. */
static bool try_freedoms(Explanation *explanation, unsigned freedoms, bool says)
{
    Arena *scratch = arena_child(explanation->arena);
    Comparison fit = comparison_freed(scratch, explanation->comparison, freedoms);
    if (fit.difference.is_match && says && !spoils_a_part(explanation->comparison, &fit))
        say_placing(explanation, &fit, freedoms);
    arena_free(scratch);
    return fit.difference.is_match;
}

static bool may_be_similar(const Figure *one, const Figure *other)
{
    if (one->size == 0 || other->size == 0) /* A lone text has hints of its own. */
        return one->size == other->size && one->spots.items->mark->kind != MARK_TEXT;
    double scale = one->size / other->size;
    return fabs(one->spread - scale * other->spread) <= most_unlike * one->spread &&
           fabs(one->length - scale * other->length) <= most_unlike * one->length;
}

bool explain_by_placing(Explanation *explanation)
{
    enum { P = FREE_POSITION, R = FREE_ROTATION, S = FREE_SCALE, M = FREE_MIRROR };
    static const unsigned fewest_first[] = {
        S,     M,     P,         R,         S | P,     M | P,     R | P,        S | M,
        S | R, M | R, S | R | P, S | M | P, M | R | P, S | M | R, S | M | R | P};
    const Comparison *comparison = explanation->comparison;
    unsigned ignored = comparison->options.ignored;
    if (ignored == (P | R | S | M) ||
        !may_be_similar(figure_as_meant(comparison->expected), figure_as_meant(comparison->actual)))
        return false;
    /* A search that fails costs several times as much as one that succeeds. So the likeliest cause
     * is tried first, and the others only if all freedoms together give a match. */
    size_t said = explanation->hints.count;
    unsigned likeliest = likeliest_freedom(comparison);
    if (!(likeliest & ignored) && try_freedoms(explanation, likeliest, true))
        return explanation->hints.count > said;
    if (!try_freedoms(explanation, P | R | S | M, false))
        return false;
    for (size_t i = 0; i < COUNT_OF(fewest_first); i++)
        if (fewest_first[i] != likeliest && !(fewest_first[i] & ignored) &&
            try_freedoms(explanation, fewest_first[i], true))
            return explanation->hints.count > said;
    return false;
}
