/* Says how a right shape is misplaced, by comparing again with more freedoms, the fewest first. The
 * command that misplaced it may be anywhere, so these hints name no line. */
#include "compare/explain/explanation.h"

#include "base/maths.h"
#include "base/number.h"

static const Move *first_drawn(const Moves *moves)
{
    for (size_t i = 0; i < moves->count; i++)
        if (moves->items[i].mark)
            return &moves->items[i];
    return NULL;
}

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
        if (fabs(parts[axis]) > lesser(fit->tolerance.distance, vec3_reach(offset)) / 2)
            how[count++] =
                saying_keep(explanation->arena, SAY(ways[axis][parts[axis] > 0],
                                                    rounded(explanation, fabs(parts[axis]))));
    bool is_only_fault = fit->options.ignored == FREE_POSITION;
    explanation_add(explanation, NOWHERE,
                    is_only_fault ? SAY(by_count[count], how[0], how[1], how[2])
                                  : SAY(MSG_HINT_MOVED));
}

static void say_scaled(Explanation *explanation, const Comparison *fit)
{
    double factor = 1 / fit->placing.scale;
    /* Both allow about three quarters of a per cent, which rounded lengths stay within. */
    bool is_half = fabs(factor - 0.5) < 0.004;
    bool is_double = fabs(factor - 2) < 0.015;
    if (is_half || is_double)
        explanation_add(explanation, NOWHERE,
                        SAY(is_half ? MSG_HINT_HALF_SIZE : MSG_HINT_DOUBLE_SIZE));
    else
        explanation_add(explanation, NOWHERE,
                        SAY(MSG_HINT_SCALED, number_text(explanation->arena, factor)));
}

static void say_rotated(Explanation *explanation, const Comparison *fit)
{
    /* The placing undoes the fault, so its turn to the left is the pupil's to the right. */
    double to_the_right = maths_arctan2(fit->placing.axes[0].y, fit->placing.axes[0].x);
    if (fit->placing.axes[2].z < PARALLEL_COSINE || transform_mirrors(&fit->placing))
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
static unsigned likeliest_freedom(Explanation *explanation)
{
    const Move *expected = first_drawn(explanation_moves(explanation, EXPECTED));
    const Move *actual = first_drawn(explanation_moves(explanation, ACTUAL));
    if (!expected || !actual)
        return FREE_POSITION;
    double tolerance = explanation->comparison->tolerance.distance;
    Vec3 mirrored_end = {-actual->to.x, actual->to.y, actual->to.z};
    if (vec3_distance(expected->to, mirrored_end) <= tolerance)
        return FREE_MIRROR;
    if (fabs(vec3_length(expected->from) - vec3_length(actual->from)) > tolerance)
        return FREE_POSITION;
    return vec3_dot(move_heading(expected), move_heading(actual)) < PARALLEL_COSINE ? FREE_ROTATION
                                                                                    : FREE_SCALE;
}

static bool try_freedoms(Explanation *explanation, unsigned freedoms, bool says)
{
    const Comparison *comparison = explanation->comparison;
    CompareOptions options = comparison->options;
    options.ignored |= freedoms;
    Arena *scratch = arena_child(explanation->arena);
    Comparison fit = compare_figures_for(scratch, comparison->expected, comparison->actual, options,
                                         VERDICT_ONLY);
    if (fit.difference.is_match && says)
        say_placing(explanation, &fit, freedoms);
    arena_free(scratch);
    return fit.difference.is_match;
}

/* Placing changes neither how the ink is spread nor how much there is for its size. Curves in other
 * steps change each by less than this share. Figures that differ by more are not searched. */
static bool may_be_similar(const Figure *one, const Figure *other)
{
    double slack = one->curves.count > 0 ? 0.03 : 0.015;
    if (one->size == 0 || other->size == 0)
        return one->size == other->size;
    double scale = one->size / other->size;
    return fabs(one->spread - scale * other->spread) <= slack * one->spread &&
           fabs(one->length - scale * other->length) <= slack * one->length;
}

/* Only scaling changes a figure's size. Rounding seldom changes it by as much as this share. */
static bool seems_resized(const Comparison *comparison)
{
    static const double noticeable_change = 0.01;
    double size = comparison->expected->size;
    return fabs(comparison->actual->size - size) > noticeable_change * size;
}

bool explain_by_placing(Explanation *explanation)
{
    enum { P = FREE_POSITION, R = FREE_ROTATION, S = FREE_SCALE, M = FREE_MIRROR };
    static const unsigned fewest_first[] = {
        S,     M,     P,         R,         S | P,     M | P,     R | P,        S | M,
        S | R, M | R, S | R | P, S | M | P, M | R | P, S | M | R, S | M | R | P};
    const Comparison *comparison = explanation->comparison;
    unsigned ignored = comparison->options.ignored;
    if (ignored == (P | R | S | M) || !may_be_similar(comparison->expected, comparison->actual))
        return false;
    /* A search that fails costs several times as much as one that succeeds. So the likeliest cause
     * is tried first, and the others only if all freedoms together give a match. */
    unsigned likeliest =
        seems_resized(comparison) && !(ignored & S) ? S : likeliest_freedom(explanation);
    if (!(likeliest & ignored) && try_freedoms(explanation, likeliest, true))
        return true;
    if (!try_freedoms(explanation, P | R | S | M, false))
        return false;
    for (size_t i = 0; i < COUNT_OF(fewest_first); i++)
        if (fewest_first[i] != likeliest && !(fewest_first[i] & ignored) &&
            try_freedoms(explanation, fewest_first[i], true))
            return true;
    return false;
}
