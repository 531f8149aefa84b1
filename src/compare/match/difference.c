/* Finds the difference of two figures in stages: lines (lines.c), then dots and texts (spots.c),
 * and last paint (areas.c). Each stage takes about n log n in the number of lines. */
#include "compare/match/matching.h"

/* Only a match scores 1, however little is wrong with another drawing. */
static const double best_mismatch_score = 0.999;

/* The ink that both have, as a share of the ink that either has. Paint weighs as much as the
 * outline of a square of its area, and a spot or the background as much as one side of a simple
 * figure. */
static double score_of(const Difference *difference, const Figure *expected, Painted painted)
{
    double largest_area = greater(painted.areas[EXPECTED], painted.areas[ACTUAL]);
    double area_weight = largest_area > 0 ? 4 / sqrt(largest_area) : 1;
    double all = greater(expected->length - painted.expected_length, 0) +
                 area_weight * painted.areas[EXPECTED];
    double spot_weight =
        all > 0 ? all / (4 + (double)expected->spots.count) : greater(expected->size, 1);
    all += spot_weight * (double)expected->spots.count;
    double amounts[2];
    for (size_t role = 0; role < 2; role++) {
        amounts[role] = segments_length(&difference->lines[role]) +
                        spot_weight * (double)difference->spots[role].count;
        for (size_t i = 0; i < difference->patches[role].count; i++)
            amounts[role] += area_weight * difference->patches[role].items[i].area;
    }
    amounts[ACTUAL] += difference->has_other_paper * spot_weight;
    return all > 0
               ? clamp((all - amounts[EXPECTED]) / (all + amounts[ACTUAL]), 0, best_mismatch_score)
               : 0;
}

static bool lists_nothing(const Difference *difference)
{
    size_t count = difference->has_other_paper;
    for (size_t role = 0; role < 2; role++)
        count += difference->lines[role].count + difference->spots[role].count +
                 difference->patches[role].count;
    return count == 0;
}

Difference difference_of(Arena *arena, const Figure *expected, const Figure *actual,
                         Tolerance tolerance, Sameness sameness, Detail detail)
{
    double step = greater(expected->step, actual->step);
    Matching matching = {arena,
                         arena_child(arena),
                         {expected, actual},
                         tolerance,
                         sameness,
                         detail,
                         step,
                         sameness_gap(sameness, tolerance, step)};
    matching.difference.has_other_paper =
        expected->required & REQUIRE_COLOR && expected->page.has_chosen_paper &&
        !colors_look_alike(expected->page.paper, actual->page.paper);
    match_lines(&matching);
    match_spots(&matching);
    Painted painted = match_areas(&matching);
    for (size_t role = 0; role < 2 && detail == WHOLE_DIFFERENCE; role++)
        match_suspects(&matching, role);

    Difference difference = matching.difference;
    bool both_show = !figure_is_empty(expected) && !figure_is_empty(actual);
    difference.is_match = both_show && lists_nothing(&difference);
    if (both_show)
        difference.score = difference.is_match ? 1 : score_of(&difference, expected, painted);
    arena_free(matching.scratch);
    return difference;
}
