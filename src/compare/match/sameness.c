/* Asks two questions. Is it the same ink, to a hair? That needs no reading of the lines, so no way
 * of drawing them can fail it. If not, is it the same once the rounding is taken out of the pupil's
 * path, or else out of the solution's? Each is screened first. */
#include "compare/match/sameness.h"

#include "compare/match/unrounding.h"

const Landmarks *pair_landmarks(FigurePair *pair, size_t role)
{
    if (!pair->landmarks[role].figure)
        pair->landmarks[role] = landmarks_of_figure(pair->arena, pair->figures[role]);
    return &pair->landmarks[role];
}

static bool passes_screening(const FigurePair *pair, Sameness sameness, double shift, Fit *fit)
{
    fit->is_screened_out =
        !screening_passes(pair->figures[EXPECTED], pair->figures[ACTUAL], &fit->placing,
                          pair->tolerance, sameness, shift, &fit->stray);
    return !fit->is_screened_out;
}

static Figure placed_as_drawn(Arena *arena, const FigurePair *pair, const Transform *placing)
{
    return transform_is_identity(placing)
               ? *pair->figures[ACTUAL]
               : figure_transformed(arena, pair->figures[ACTUAL], placing);
}

Fit pair_judge_ink(Arena *arena, const FigurePair *pair, const Transform *placing, Detail detail)
{
    Fit fit = {*placing};
    if (detail == WHOLE_DIFFERENCE || passes_screening(pair, SAME_INK, 0, &fit)) {
        fit.placed = placed_as_drawn(arena, pair, placing);
        fit.difference = difference_of(arena, pair->figures[EXPECTED], &fit.placed, pair->tolerance,
                                       SAME_INK, detail);
    }
    return fit;
}

/* Unrounds the figure in that role. Returns false, and asks nothing, if that is the expected one
 * and it has no rounding to take out. */
static bool ask_same_up_to_rounding(Arena *arena, FigurePair *pair, const Transform *placing,
                                    size_t role, Detail detail, Fit *fit)
{
    *fit = (Fit){*placing};
    Transform onto_model = role == ACTUAL ? fit->placing : transform_inverse(&fit->placing);
    Unrounded unrounded = figure_unrounded(arena, pair->figures[role], role, &onto_model,
                                           pair_landmarks(pair, 1 - role));
    double shift = unrounded.largest_shift * (role == ACTUAL ? fit->placing.scale : 1);
    fit->is_unrounded = shift > 0;
    if (role == EXPECTED && shift == 0)
        return false;
    if (detail == VERDICT_ONLY && !passes_screening(pair, SAME_UP_TO_ROUNDING, shift, fit))
        return true;
    Figure expected =
        role == EXPECTED ? figure_redrawn(arena, pair->figures[EXPECTED], unrounded.path, &IDENTITY)
                         : *pair->figures[EXPECTED];
    fit->placed = role == ACTUAL && shift > 0
                      ? figure_redrawn(arena, pair->figures[ACTUAL], unrounded.path, &fit->placing)
                      : placed_as_drawn(arena, pair, placing);
    fit->difference =
        difference_of(arena, &expected, &fit->placed, pair->tolerance, SAME_UP_TO_ROUNDING, detail);
    return true;
}

/* Strokes of paint or of an eraser that are moved to the other figure's may leave gaps between
 * them, which the pupil never drew. So such a drawing is also judged as it was drawn. */
static void rejudge_paint(Arena *arena, const FigurePair *pair, const Transform *placing,
                          Detail detail, Fit *fit)
{
    const Difference *difference = &fit->difference;
    bool only_paint_differs =
        difference->lines[EXPECTED].count + difference->lines[ACTUAL].count == 0 &&
        difference->patches[EXPECTED].count + difference->patches[ACTUAL].count > 0;
    if (!fit->is_unrounded || fit->is_screened_out || difference->is_match ||
        !(only_paint_differs || pair->figures[ACTUAL]->has_erasers))
        return;
    Fit drawn = {fit->placing, placed_as_drawn(arena, pair, placing)};
    drawn.difference = difference_of(arena, pair->figures[EXPECTED], &drawn.placed, pair->tolerance,
                                     SAME_UP_TO_ROUNDING, detail);
    if (drawn.difference.is_match ||
        (detail == WHOLE_DIFFERENCE && drawn.difference.score > difference->score))
        *fit = drawn;
}

Fit pair_judge(Arena *arena, FigurePair *pair, const Transform *placing, Detail detail)
{
    Fit fit =
        pair_judge_ink(arena, pair, placing, pair->tolerance.is_given ? detail : VERDICT_ONLY);
    if (fit.difference.is_match || pair->tolerance.is_given)
        return fit;
    double most_shift = LARGEST_LENGTH_ROUNDING * pair->figures[EXPECTED]->size;
    bool may_match = passes_screening(pair, SAME_UP_TO_ROUNDING, most_shift, &fit);
    if (may_match || detail == WHOLE_DIFFERENCE)
        ask_same_up_to_rounding(arena, pair, placing, ACTUAL, detail, &fit);
    rejudge_paint(arena, pair, placing, detail, &fit);
    Fit reverse;
    if (may_match && !fit.difference.is_match &&
        ask_same_up_to_rounding(arena, pair, placing, EXPECTED, VERDICT_ONLY, &reverse) &&
        reverse.difference.is_match)
        return reverse;
    return fit;
}
