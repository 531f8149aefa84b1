#include "compare/compare.h"

/* Of the expected figure's size: about what a careful eye lets pass. */
static const double usual_tolerance = 0.01;

enum { MOST_LINES_TRIED_AS_THEY_LIE = 4000 };
enum { MOST_ATTEMPTS = 8, FIRST_PROBES = 48, PROBES_OF_A_FAULT = 3 };

/* A point of one figure that should land on the other. */
typedef struct {
    Vec3 point;
    size_t figure;
    bool is_spot;
    double weight;
} Witness;

typedef struct {
    Arena *arena;
    const SegmentTree *lines[2];
    const SegmentTree *spots[2];
    ARRAY(Witness) witnesses; /* The newest are asked first. */
    double tolerance;
} Jury;

static double misfit(const Jury *jury, const Transform *placing, double enough)
{
    const Transform onto_other[2] = {transform_inverse(placing), *placing};
    double sum = 0;
    for (size_t i = jury->witnesses.count; i-- > 0 && sum < enough;) {
        const Witness *witness = &jury->witnesses.items[i];
        double reach =
            4 * jury->tolerance * (witness->figure == EXPECTED ? onto_other[EXPECTED].scale : 1);
        const SegmentTree *tree =
            (witness->is_spot ? jury->spots : jury->lines)[1 - witness->figure];
        sum += witness->weight *
               segment_tree_distance(
                   tree, transform_point(&onto_other[witness->figure], witness->point), reach) /
               reach;
    }
    return sum;
}

static int compare_numbers(const void *left, const void *right)
{
    double one = *(const double *)left;
    double other = *(const double *)right;
    return (one > other) - (one < other);
}

/* A fine, symmetric solid has tens of thousands of placings. A few witnesses rule most of them out.
 */
static void shortlist(const Jury *jury, Placings *placings)
{
    enum { MOST_KEPT = 2000, ONE_IN = 12 };
    if (placings->count <= MOST_KEPT)
        return;
    Jury few = {jury->arena,
                {jury->lines[0], jury->lines[1]},
                {jury->spots[0], jury->spots[1]},
                .tolerance = jury->tolerance};
    for (size_t i = 0; i < jury->witnesses.count; i += ONE_IN)
        PUSH(jury->arena, &few.witnesses, jury->witnesses.items[i]);
    double *misfits = NEW_ARRAY(jury->arena, double, 2 * placings->count);
    double *sorted = misfits + placings->count;
    for (size_t i = 0; i < placings->count; i++) {
        misfits[i] = sorted[i] = misfit(&few, &placings->items[i], INFINITY);
        if (i % 1024 == 0)
            arena_tick(jury->arena);
    }
    qsort(sorted, placings->count, sizeof(double), compare_numbers);
    size_t kept = 0;
    for (size_t i = 0; i < placings->count; i++)
        if (i == 0 || misfits[i] <= sorted[MOST_KEPT] + 1e-6)
            placings->items[kept++] = placings->items[i];
    placings->count = kept;
}

static Jury jury_for(Arena *arena, const Comparison *comparison)
{
    const Figure *const figures[] = {comparison->expected, comparison->actual};
    Jury jury = {arena, .tolerance = comparison->tolerance.distance};
    for (size_t side = 0; side < 2; side++) {
        Segment samples[FIRST_PROBES];
        size_t count = figure_sample(figures[side], samples, FIRST_PROBES);
        jury.lines[side] = segment_tree_new(arena, &figures[side]->lines);
        jury.spots[side] = segment_tree_new(arena, &figures[side]->spots);
        for (size_t i = 0; i < count; i++)
            PUSH(arena, &jury.witnesses,
                 (Witness){samples[i].from, side, samples[i].mark != NULL, 1});
    }
    return jury;
}

/* A figure that is nearly symmetric fits many ways but for a detail. That detail now has a say. */
static void learn_from(Jury *jury, const Comparison *failed)
{
    Transform back = transform_inverse(&failed->placing);
    for (size_t i = 0; i < 4; i++) {
        size_t side = i % 2;
        const Segments *faults =
            i < 2 ? &failed->difference.lines[side] : &failed->difference.spots[side];
        size_t count = faults->count < PROBES_OF_A_FAULT ? faults->count : PROBES_OF_A_FAULT;
        for (size_t j = 0; j < count; j++) {
            Vec3 point = segment_point(&faults->items[j * faults->count / count], 0.5);
            PUSH(
                jury->arena, &jury->witnesses,
                (Witness){side == ACTUAL ? transform_point(&back, point) : point, side, i >= 2, 4});
        }
    }
}

/* Takes the best fit out of the list. Of equal ones the first wins. */
static Transform take_best(const Jury *jury, Placings *placings)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < placings->count && least > 0; i++) {
        double found = misfit(jury, &placings->items[i], least);
        if (found < least) {
            best = i;
            least = found - 1e-6;
        }
        if (i % 64 == 0)
            arena_tick(jury->arena);
    }
    Transform placing = placings->items[best];
    placings->items[best] = placings->items[--placings->count];
    return placing;
}

static void search_placings(Arena *arena, Comparison *best)
{
    Arena *scratch = arena_child(arena);
    Arena *kept = NULL;
    unsigned freedoms = best->options.ignored;
    Placings placings = placings_to_try(scratch, best->expected, best->actual, freedoms);
    Jury jury = jury_for(scratch, best);
    shortlist(&jury, &placings);
    for (int attempt = 0;
         attempt < MOST_ATTEMPTS && placings.count > 0 && !best->difference.is_match; attempt++) {
        Arena *own = arena_child(arena);
        Comparison tried = *best;
        tried.placing =
            placing_refine(take_best(&jury, &placings), best->expected, jury.lines[EXPECTED],
                           jury.spots[EXPECTED], best->actual, freedoms, jury.tolerance);
        tried.placed = figure_transformed(own, best->actual, &tried.placing);
        tried.difference = difference_of(own, best->expected, &tried.placed, best->tolerance);
        learn_from(&jury, &tried);
        /* Once nearly all is known to fit exactly, a blurred fit must not hide what does not. */
        bool blurs = best->difference.exact_share > 0.9 && tried.difference.exact_share < 0.5;
        /* A poor fit is best shown as it was drawn, unless moving it gains much. */
        double gain = tried.difference.score < 0.5 ? 0.15 : 1e-6;
        bool is_better = !blurs && tried.difference.score > best->difference.score + gain;
        arena_free(is_better ? kept : own);
        if (is_better) {
            *best = tried;
            kept = own;
        }
        bool is_only_incomplete = best->difference.exact_share > 0.9 &&
                                  fabs(best->placed.length / best->expected->length - 1) > 1e-5;
        if (attempt > 0 && (best->difference.score < 0.7 || is_only_incomplete))
            break; /* It is not a detail that another symmetric placing could mend. */
    }
    arena_free(scratch);
}

/* A fine drawing that is slightly off passes whether or not a line is missing. If nudging it makes
 * nearly all of it exact, what is left over shows. */
static void look_closer(Arena *arena, Comparison *comparison)
{
    const Figure *expected = comparison->expected;
    Transform placing =
        placing_refine(comparison->placing, expected, segment_tree_new(arena, &expected->lines),
                       segment_tree_new(arena, &expected->spots), comparison->actual,
                       FREE_POSITION | FREE_ROTATION | FREE_SCALE, comparison->tolerance.distance);
    Figure placed = figure_transformed(arena, comparison->actual, &placing);
    Difference closer = difference_of(arena, expected, &placed, comparison->tolerance);
    if (closer.exact_share > 0.9 && !closer.is_match) {
        comparison->placing = placing;
        comparison->placed = placed;
        comparison->difference = closer;
    }
}

Comparison compare_figures(Arena *arena, const Figure *expected, const Figure *actual,
                           CompareOptions options)
{
    double size = expected->size > 1e-9 ? expected->size : 100;
    bool is_usual = options.tolerance == AUTOMATIC;
    Comparison comparison = {
        expected,
        actual,
        options,
        {is_usual ? usual_tolerance * size : greater(options.tolerance, 1e-9 * size), is_usual},
        IDENTITY,
        *actual};
    bool searches = options.ignored && !figure_is_empty(expected) && !figure_is_empty(actual);
    /* Listing how two large figures differ as they lie is slow, and the search would supersede it.
     */
    if (searches && expected->lines.count + actual->lines.count > MOST_LINES_TRIED_AS_THEY_LIE)
        comparison.difference.score = -1;
    else
        comparison.difference = difference_of(arena, expected, actual, comparison.tolerance);
    if (searches && !comparison.difference.is_match)
        search_placings(arena, &comparison);
    if (is_usual && comparison.difference.is_match && comparison.difference.exact_share < 0.9 &&
        expected->lines.count > 20)
        look_closer(arena, &comparison);
    return comparison;
}
