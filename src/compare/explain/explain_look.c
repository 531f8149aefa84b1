/* Says that a right shape has other colours or widths, by comparing again without requiring them.
 */
#include "compare/explain/explanation.h"

#include "base/number.h"

/* Ink with another look than the figure needs. */
typedef struct {
    const Segment *wrong, *right; /* The first that was drawn, and what it lies on; or NULL. */
    bool is_only_fault;           /* All the other wrong ink has the same two pens. */
} WrongLook;

static bool have_one_look(const Segment *one, const Segment *other, Requirement requirement)
{
    return requirement == REQUIRE_COLOR ? colors_look_alike(stroke_color(one), stroke_color(other))
                                        : one->mark->width == other->mark->width;
}

static WrongLook find_wrong_look(const Comparison *in_place, Requirement requirement)
{
    const Difference *difference = &in_place->difference;
    bool is_spot = difference->lines[ACTUAL].count == 0;
    const Segments *extra = is_spot ? &difference->spots[ACTUAL] : &difference->lines[ACTUAL];
    const SegmentTree *wanted =
        is_spot ? in_place->reading->spot_tree : in_place->reading->line_tree;
    WrongLook look = {.is_only_fault = !difference->has_other_paper};
    for (size_t i = 0; i < extra->count; i++) {
        const Segment *wrong = &extra->items[i];
        const Segment *right = segment_tree_find(
            wanted, &(Probe){segment_point(wrong, OFF_MIDDLE), in_place->reading->size + 1, true});
        if (!right || have_one_look(wrong, right, requirement))
            continue;
        look.is_only_fault &= !look.wrong || (have_one_look(wrong, look.wrong, requirement) &&
                                              have_one_look(right, look.right, requirement));
        if (!look.wrong || wrong->mark < look.wrong->mark)
            look = (WrongLook){wrong, right, look.is_only_fault};
    }
    return look;
}

static void say_wrong_look(Explanation *explanation, const Comparison *in_place,
                           Requirement requirement)
{
    Arena *arena = explanation->arena;
    bool is_color = requirement == REQUIRE_COLOR;
    WrongLook look = find_wrong_look(in_place, requirement);
    Place place = look.wrong ? mark_place(look.wrong->mark) : NOWHERE;
    if (!look.wrong || !is_pupils(explanation, place)) {
        explanation_add(explanation, NOWHERE,
                        SAY(is_color ? MSG_HINT_OTHER_COLOR : MSG_HINT_OTHER_WIDTH));
    } else if (is_color) {
        explanation_add(explanation, place,
                        SAY(look.is_only_fault ? MSG_HINT_WRONG_COLOR : MSG_HINT_WRONG_COLORS,
                            line_phrase(explanation, place),
                            color_text(arena, stroke_color(look.wrong)),
                            color_text(arena, stroke_color(look.right))));
    } else {
        explanation_add(explanation, place,
                        SAY(look.is_only_fault ? MSG_HINT_WRONG_WIDTH : MSG_HINT_WRONG_WIDTHS,
                            line_phrase(explanation, place),
                            number_text(arena, look.wrong->mark->width),
                            number_text(arena, look.right->mark->width)));
    }
}

/* If they would match were `dropped` not required, says so and returns true. */
static bool try_without(Explanation *explanation, unsigned dropped)
{
    Arena *arena = explanation->arena;
    const Comparison *comparison = explanation->comparison;
    CompareOptions options = comparison->options;
    if ((options.required & dropped) != dropped)
        return false;
    options.required &= ~dropped;
    Figure expected = figure_of_trace(arena, explanation->traces[EXPECTED], options.required);
    Figure actual = figure_of_trace(arena, explanation->traces[ACTUAL], options.required);
    Comparison loose = compare_figures_for(arena, &expected, &actual, options, VERDICT_ONLY);
    if (!loose.difference.is_match)
        return false;
    Figure placed = figure_moved(arena, comparison->actual, &loose.placing);
    options = (CompareOptions){0, comparison->options.required, options.tolerance};
    Comparison in_place = compare_figures(arena, comparison->expected, &placed, options);
    if (dropped & REQUIRE_COLOR)
        say_wrong_look(explanation, &in_place, REQUIRE_COLOR);
    if (dropped & REQUIRE_WIDTH)
        say_wrong_look(explanation, &in_place, REQUIRE_WIDTH);
    return true;
}

bool explain_by_look(Explanation *explanation)
{
    return try_without(explanation, REQUIRE_COLOR) || try_without(explanation, REQUIRE_WIDTH) ||
           try_without(explanation, REQUIRE_COLOR | REQUIRE_WIDTH);
}
