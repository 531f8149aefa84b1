/* A drawing can be read in up to four ways: by its ideal path, as it was drawn, and each of these
 * as far as it shows on its canvas. Two drawings are the same if they are so in one reading.
 * Drawings without curves that stay on their canvas have only one. */
#include "compare/compare.h"

/* In steps. A single dot has no size, and gets the tolerance of a figure of the usual size. */
static const double usual_size = 100;

static Tolerance tolerance_for(const Figure *expected, CompareOptions options)
{
    double size = expected->size > NEAR_ZERO ? expected->size : usual_size;
    if (options.tolerance == AUTOMATIC)
        return (Tolerance){LARGEST_DRIFT * size, false};
    return (Tolerance){greater(options.tolerance, NEAR_ZERO * size), true};
}

static void try_reading(Arena *arena, Comparison *comparison, const Figure *expected,
                        const Figure *actual, Detail detail)
{
    if (comparison->difference.is_match)
        return;
    Fit fit = fit_figures(arena, expected, actual, comparison->options.ignored,
                          tolerance_for(expected, comparison->options), detail,
                          comparison->differs_in_place);
    bool is_better = detail == WHOLE_DIFFERENCE &&
                     (!comparison->reading || fit.difference.score > comparison->difference.score);
    if (fit.difference.is_match || is_better) {
        comparison->reading = expected;
        comparison->placing = fit.placing;
        comparison->placed = fit.placed;
        comparison->difference = fit.difference;
    }
}

/* A given tolerance is a distance between the lines as they were drawn. Two walked drawings are
 * scored by their ideal paths. Against one that is given by coordinates, the better score counts.
 */
static void try_ideal_and_drawn(Arena *arena, Comparison *comparison, const Figure *expected,
                                const Figure *actual, Detail detail)
{
    bool has_ideal = (expected->ideal || actual->ideal) && !comparison->tolerance.is_given;
    if (has_ideal)
        try_reading(arena, comparison, figure_as_meant(expected), figure_as_meant(actual), detail);
    try_reading(arena, comparison, expected, actual,
                has_ideal && expected->ideal && actual->ideal ? VERDICT_ONLY : detail);
}

static Comparison in_all_readings(Arena *arena, Comparison comparison, Detail detail)
{
    const Figure *expected = comparison.expected;
    const Figure *actual = comparison.actual;
    comparison.tolerance = tolerance_for(expected, comparison.options);
    try_ideal_and_drawn(arena, &comparison, expected, actual, detail);
    if (expected->clipped || actual->clipped)
        try_ideal_and_drawn(arena, &comparison, figure_as_shown(expected), figure_as_shown(actual),
                            VERDICT_ONLY);
    return comparison;
}

Comparison compare_figures_for(Arena *arena, const Figure *expected, const Figure *actual,
                               CompareOptions options, Detail detail)
{
    return in_all_readings(arena, (Comparison){expected, actual, options}, detail);
}

Comparison comparison_freed(Arena *arena, const Comparison *failed, unsigned freedoms)
{
    Comparison freed = {failed->expected, failed->actual, failed->options,
                        .differs_in_place = true};
    freed.options.ignored |= freedoms;
    return in_all_readings(arena, freed, VERDICT_ONLY);
}

Comparison compare_figures(Arena *arena, const Figure *expected, const Figure *actual,
                           CompareOptions options)
{
    return compare_figures_for(arena, expected, actual, options, WHOLE_DIFFERENCE);
}

bool figures_match(Arena *arena, const Figure *expected, const Figure *actual,
                   CompareOptions options)
{
    Arena *scratch = arena_child(arena);
    bool is_match =
        compare_figures_for(scratch, expected, actual, options, VERDICT_ONLY).difference.is_match;
    arena_free(scratch);
    return is_match;
}
