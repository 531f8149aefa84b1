/* Comparing lays one whole figure over another, which decoration throws off. So where the drawing
 * may lie anywhere, the figure is searched for as a part of it, and the two are then compared at
 * each place that was found. What is extra there is forgiven, unless it hides the figure. */
#include "grade/checks/extras.h"

#include "measure/parts.h"

/* The search goes by lines alone. Where colours or texts matter too, the first place that it finds
 * may not be the right one. */
enum { MOST_PLACES = 16 };

/* Only a match scores 1. */
static const double best_mismatch_score = 0.999;

/* Comparing takes a line that runs through paint to be there. But a figure under a scribble cannot
 * be seen, so it must be among the lines that show, or the edges of the paint. */
static bool note_hidden_lines(Arena *arena, Comparison *comparison)
{
    Difference *difference = &comparison->difference;
    if (!figure_may_have_paint(&comparison->placed))
        return false;
    Linework whole = linework_in_place(arena, &comparison->placed);
    Linework part = linework_in_place(arena, comparison->reading);
    Segments unseen = linework_lacking(&whole, &part);
    if (unseen.count == 0)
        return false;
    bool is_hidden = difference->lines[EXPECTED].count + difference->patches[EXPECTED].count == 0;
    if (segments_length(&unseen) > segments_length(&difference->lines[EXPECTED]))
        difference->lines[EXPECTED] = unseen;
    return is_hidden;
}

/* Returns whether lines are hidden. */
static bool forgive_extras(Arena *arena, Comparison *comparison)
{
    Difference *difference = &comparison->difference;
    if (difference->is_match || figure_is_empty(comparison->expected) ||
        figure_is_empty(comparison->actual))
        return false;
    bool is_hidden = note_hidden_lines(arena, comparison);
    difference->lines[ACTUAL] = difference->spots[ACTUAL] = (Segments){0};
    difference->patches[ACTUAL] = (PaintPatches){0};
    if (difference->spots[EXPECTED].count > 0 || difference->patches[EXPECTED].count > 0 ||
        difference->has_other_paper)
        return is_hidden;
    difference->is_match = difference->lines[EXPECTED].count == 0;
    double missing = segments_length(&difference->lines[EXPECTED]);
    difference->score = difference->is_match
                            ? 1
                            : clamp(1 - missing / greater(comparison->reading->length, missing), 0,
                                    best_mismatch_score);
    return is_hidden;
}

/* The search forgives a little of what is not free, as rounding. Comparing has its own rules for
 * that, so it is taken out. */
static Transform within_freedoms(Transform placing, unsigned freedoms, Vec3 anchor)
{
    Vec3 place = transform_point(&placing, anchor);
    for (size_t i = 0; i < COUNT_OF(placing.axes) && !(freedoms & FREE_ROTATION); i++)
        placing.axes[i] =
            vec3_scale(IDENTITY.axes[i], vec3_dot(placing.axes[i], IDENTITY.axes[i]) < 0 ? -1 : 1);
    if (!(freedoms & FREE_SCALE))
        placing.scale = 1;
    placing.shift = (Vec3){0};
    return freedoms & FREE_POSITION ? transform_pinned(placing, anchor, place) : placing;
}

/* The search may reverse several axes where mirrors are free, but two mirrors make a turn. */
static bool turns_unasked(const Transform *placing, unsigned freedoms)
{
    int reversed = 0;
    for (size_t i = 0; i < COUNT_OF(placing->axes); i++)
        reversed += vec3_dot(placing->axes[i], IDENTITY.axes[i]) < 0;
    return !(freedoms & FREE_ROTATION) && reversed > 1;
}

/* The placings of the expected figure at which the actual one has all its lines. */
static Placings places_of(Arena *arena, const Figure *expected, const Figure *actual,
                          unsigned freedoms)
{
    Linework whole = linework_in_place(arena, actual);
    Linework part = linework_in_place(arena, expected);
    return linework_find_part(&whole, &part, freedoms, MOST_PLACES).placings;
}

typedef struct {
    Arena *arena;
    Comparison best;
    bool is_hidden;
} ExtrasSearch;

static void try_placing(ExtrasSearch *search, const Transform *placing)
{
    Arena *arena = search->arena;
    const Comparison *best = &search->best;
    CompareOptions in_place = best->options;
    in_place.ignored = 0;
    Figure *moved = NEW(arena, Figure);
    *moved = figure_moved(arena, best->actual, placing);
    Comparison comparison = compare_figures(arena, best->expected, moved, in_place);
    bool is_hidden = forgive_extras(arena, &comparison);
    if (comparison.difference.score <= best->difference.score)
        return;
    comparison.actual = best->actual;
    comparison.options = best->options;
    comparison.placing = *placing;
    *search = (ExtrasSearch){arena, comparison, is_hidden};
}

static void try_places(ExtrasSearch *search, const Figure *expected, const Figure *actual)
{
    unsigned freedoms = search->best.options.ignored;
    if (search->best.difference.is_match)
        return;
    Placings places = places_of(search->arena, expected, actual, freedoms);
    for (size_t i = 0; i < places.count && !search->best.difference.is_match; i++) {
        Transform place = within_freedoms(places.items[i], freedoms, expected->centre);
        if (expected->is_flat && actual->is_flat) /* Turning the page over is mirroring it. */
            place.axes[2] = IDENTITY.axes[2];
        Transform placing = transform_inverse(&place);
        if (!turns_unasked(&place, freedoms))
            try_placing(search, &placing);
    }
}

Comparison compare_allowing_extras(Arena *arena, const Figure *expected, const Figure *actual,
                                   CompareOptions options, bool *is_hidden)
{
    ExtrasSearch search = {arena, compare_figures(arena, expected, actual, options)};
    search.is_hidden = forgive_extras(arena, &search.best);
    if (options.ignored && !search.best.difference.is_match && !figure_is_empty(actual)) {
        try_placing(&search, &IDENTITY);
        if (expected->ideal)
            try_places(&search, expected->ideal, figure_as_meant(actual));
        try_places(&search, expected, actual);
    }
    *is_hidden = search.is_hidden;
    return search.best;
}
