/* Matches dots, texts and the fillings of circles. Each searches the other figure's tree for its
 * counterpart, and that one searches back, so the cost is n log n. */
#include "compare/match/matching.h"

#include "printed/texts.h"

/* The cosine of 2 degrees: a line of text that is turned by more visibly slopes. */
static const double text_cosine = 0.99939;

typedef struct {
    Probe probe;
    const Matching *matching;
    size_t role;
    const Segment *own;
} SpotProbe;

/* Texts that turn with a figure are right, and so are texts that stay as they were when the figure
 * is turned, since some dialects cannot turn them.
 */
static bool texts_point_alike(const Matching *matching, const Mark *expected, const Mark *actual)
{
    const Figure *const *figures = matching->figures;
    return maths_cos(expected->text.angle - actual->text.angle) >= text_cosine ||
           vec3_dot(figure_text_direction(figures[EXPECTED], expected),
                    figure_text_direction(figures[ACTUAL], actual)) >= text_cosine;
}

static double filling_radius(const Figure *figure, const Segment *spot)
{
    return stroke_kind(spot) == STROKE_FILLING ? spot->mark->circle.radius * figure->placing.scale
                                               : 0;
}

static bool is_same_spot(const Probe *probe, const Segment *other)
{
    const SpotProbe *search = (const SpotProbe *)probe;
    const Matching *matching = search->matching;
    size_t role = search->role;
    const Segment *own = search->own;
    StrokeKind kind = stroke_kind(own);
    if (kind != stroke_kind(other))
        return false;
    if (kind == STROKE_TEXT)
        return matching_looks_alike(matching, role, own->mark, other->mark) &&
               texts_point_alike(matching, role == EXPECTED ? own->mark : other->mark,
                                 role == EXPECTED ? other->mark : own->mark) &&
               texts_likeness(own->mark->text.characters, other->mark->text.characters, 0) == 1;
    if (kind == STROKE_DOT)
        return matching_looks_alike(matching, role, own->mark, other->mark);
    bool has_same_color = !(matching->figures[role]->required & REQUIRE_COLOR) ||
                          colors_look_alike(stroke_color(own), stroke_color(other));
    return has_same_color &&
           fabs(filling_radius(matching->figures[role], own) -
                filling_radius(matching->figures[1 - role], other)) <= probe->radius;
}

/* A dot is exact up to rounding. A text is only roughly at its place, which dialects set apart. */
static double allowed_distance(const Matching *matching, const Segment *spot)
{
    if (matching->tolerance.is_given)
        return matching->tolerance.distance;
    double rounding = ROUNDING_GAP * matching->step;
    return stroke_kind(spot) == STROKE_TEXT ? greater(rounding, matching->tolerance.distance)
                                            : rounding;
}

static const Segment *like_of(const Matching *matching, size_t role, const Segment *own,
                              double distance)
{
    SpotProbe search = {{own->from, distance, true, is_same_spot}, matching, role, own};
    return segment_tree_find(matching->figures[1 - role]->spot_tree, &search.probe);
}

void match_spots(Matching *matching)
{
    if (matching->figures[EXPECTED]->spots.count + matching->figures[ACTUAL]->spots.count == 0)
        return;
    for (size_t role = 0; role < 2; role++) {
        const Segments *spots = &matching->figures[role]->spots;
        for (size_t i = 0; i < spots->count; i++) {
            const Segment *own = &spots->items[i];
            double distance = allowed_distance(matching, own);
            const Segment *other = like_of(matching, role, own, distance);
            /* Among close dots, one does not also answer for its neighbour. */
            const Segment *rival = other && !matching->tolerance.is_given
                                       ? like_of(matching, 1 - role, other, distance)
                                       : NULL;
            if (!other ||
                (rival && vec3_distance(rival->from, own->from) > ROUNDING_GAP * matching->step))
                PUSH(matching->arena, &matching->difference.spots[role], *own);
            if (i % 256 == 0)
                arena_tick(matching->arena);
        }
    }
}
