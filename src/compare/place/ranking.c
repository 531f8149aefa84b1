/* Under the right placing, every point is as far from the one figure's ink as from the other's. A
 * placing's residual is by how much that fails at some sample points. The placings are ordered by
 * sequential halving: all meet a few samples, and the better half go on to meet more. So a bad
 * placing costs a few searches of a tree. */
#include "compare/place/ranking.h"

#include "geometry/keyed.h"

/* In a round of halving, each placing meets the fewest samples, and its share of the searches. */
enum { SAMPLES = 96, SEARCHES_IN_A_ROUND = 5 * SAMPLES, FEWEST_MET = 4 };
/* A point at which another placing failed tells as much as four that were picked blindly. */
static const double stray_weight = 4.0 / SAMPLES;

/* Lengths are as the figure in that role lies before any placing. */
typedef struct {
    Vec3 point;
    size_t role;
    double distance; /* From its own figure's ink. */
    double reach;    /* A placing that is off by more fails at it altogether. */
    double slack;    /* And one that is off by less does not fail at all. */
    Stray ink;       /* Says which ink counts: lines or spots, and of what look. */
} Sample;

struct Ranking {
    const FigurePair *pair;
    Placings placings;
    KeyedList order; /* By residual. That of a placing that was taken is infinite. */
    ARRAY(Sample) strays;
    size_t *strays_met; /* By place in the order. */
};

typedef struct {
    Probe probe;
    const Figure *figures[2]; /* That of the mark, and that which is searched. */
    const Mark *mark;
} LookProbe;

static bool has_look(const Probe *probe, const Segment *other)
{
    const LookProbe *search = (const LookProbe *)probe;
    return marks_look_alike(search->figures[0], search->mark, search->figures[1], other->mark);
}

/* Where the sample falls on the other figure, as a sample of that. */
static Sample sample_placed(const FigurePair *pair, const Transform *placing, Sample sample)
{
    Transform onto = sample.role == EXPECTED ? transform_inverse(placing) : *placing;
    const Figure *other = pair->figures[1 - sample.role];
    LookProbe search = {{transform_point(&onto, sample.point), sample.reach * onto.scale, true,
                         sample.ink.mark ? has_look : NULL},
                        {pair->figures[sample.ink.role], other},
                        sample.ink.mark};
    const Segment *nearest =
        segment_tree_find(sample.ink.is_spot ? other->spot_tree : other->line_tree, &search.probe);
    return (Sample){search.probe.point,
                    1 - sample.role,
                    nearest ? segment_distance(nearest, search.probe.point) : search.probe.radius,
                    search.probe.radius,
                    sample.slack * onto.scale,
                    sample.ink};
}

/* From 0 to 1. The root prefers a placing that fits most samples exactly to one that fits all
 * roughly. */
static double residual_at(const Ranking *ranking, uint32_t placing, const Sample *sample)
{
    Sample there = sample_placed(ranking->pair, &ranking->placings.items[placing], *sample);
    double misfit = fabs(there.distance / there.reach * sample->reach - sample->distance);
    return sqrt(greater(misfit - sample->slack, 0) / (sample->reach - sample->slack));
}

/* In an order that mixes the figures and their parts. Returns how many there are. */
static size_t list_samples(const FigurePair *pair, Sample samples[SAMPLES])
{
    enum { STRIDE = 37 }; /* It is odd, and shares no factor with their number. */
    const Figure *const *figures = pair->figures;
    Segment points[2][SAMPLES / 2];
    const size_t counts[] = {figure_sample(figures[EXPECTED], points[EXPECTED], SAMPLES / 2),
                             figure_sample(figures[ACTUAL], points[ACTUAL], SAMPLES / 2)};
    bool have_sizes = figures[EXPECTED]->size > 0 && figures[ACTUAL]->size > 0;
    const double scales[] = {1, have_sizes ? figures[ACTUAL]->size / figures[EXPECTED]->size : 1};
    /* The strokes of paint lie farther inside its edge, the wider their pen is. */
    double inset = fabs(figures[EXPECTED]->widest_pen - figures[ACTUAL]->widest_pen) / 2;
    size_t count = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        size_t role = i % 2;
        size_t index = i * STRIDE % SAMPLES / 2;
        double slack =
            HAIR * figures[role]->step + pair->may_be_paint * lesser(inset, THINNEST_PAINT);
        double reach = 2 * slack + ROUGH_FIT * pair->tolerance.distance * scales[role];
        if (index < counts[role])
            samples[count++] = (Sample){points[role][index].from,
                                        role,
                                        0,
                                        reach,
                                        slack,
                                        {.is_spot = points[role][index].mark != NULL}};
    }
    return count;
}

Ranking *ranking_new(const FigurePair *pair, Placings placings)
{
    Ranking *ranking = NEW(pair->arena, Ranking);
    *ranking =
        (Ranking){pair, placings, .strays_met = NEW_ARRAY(pair->arena, size_t, placings.count)};
    for (uint32_t i = 0; i < placings.count; i++)
        PUSH(pair->arena, &ranking->order, (Keyed){0, i});
    Sample samples[SAMPLES];
    size_t count = list_samples(pair, samples);
    KeyedList left = ranking->order;
    for (size_t met = 0; met < count && left.count > 0; left.count = (left.count + 1) / 2) {
        size_t end = met + FEWEST_MET + SEARCHES_IN_A_ROUND / left.count;
        end = end < count ? end : count;
        for (Keyed *entry = left.items; entry < left.items + left.count; entry++) {
            double sum = entry->key * (double)met;
            for (size_t i = met; i < end; i++)
                sum += residual_at(ranking, entry->index, &samples[i]);
            entry->key = sum / (double)end;
            arena_tick_lightly(pair->arena);
        }
        keyed_sort(pair->arena, &left);
        met = end;
    }
    /* One that dropped out early may have met only the samples that suit it. */
    for (size_t i = 1; i < placings.count; i++)
        left.items[i].key = greater(left.items[i].key, left.items[i - 1].key);
    return ranking;
}

/* The one figure has ink there, and the other has none. Either may be what marks that place out in
 * a figure that is otherwise symmetric, so both become samples. */
static void add_stray(Ranking *ranking, const Transform *failed, Stray stray)
{
    const FigurePair *pair = ranking->pair;
    const Figure *own = pair->figures[stray.role];
    Sample inked = {stray.point, stray.role, 0, greater(own->size, 1), HAIR * own->step, stray};
    Sample blank = sample_placed(pair, failed, inked);
    if (blank.distance <= 2 * blank.slack)
        return;
    inked.reach *= blank.distance / blank.reach;
    blank.reach = blank.distance;
    PUSH(pair->arena, &ranking->strays, blank);
    PUSH(pair->arena, &ranking->strays, inked);
}

void ranking_note_failure(Ranking *ranking, const Fit *failed)
{
    const Difference *difference = &failed->difference;
    const Transform backs[] = {IDENTITY, transform_inverse(&failed->placing)};
    if (failed->is_screened_out)
        add_stray(ranking, &failed->placing, failed->stray);
    for (size_t role = 0; role < 2; role++) {
        bool is_spot = difference->spots[role].count > 0;
        const Segment *ink =
            is_spot ? difference->spots[role].items : segments_longest(&difference->lines[role]);
        if (ink)
            add_stray(ranking, &failed->placing,
                      (Stray){transform_point(&backs[role], segment_point(ink, 0.5)), role,
                              ink->mark, is_spot});
    }
}

/* Strays only add to a residual, so a placing meets no more of them once it cannot be the best. */
double ranking_take(Ranking *ranking, Transform *placing)
{
    Keyed none = {INFINITY};
    Keyed *best = &none;
    for (size_t i = 0; i < ranking->order.count; i++) {
        Keyed *entry = &ranking->order.items[i];
        for (size_t *met = &ranking->strays_met[i];
             *met < ranking->strays.count && entry->key < best->key; ++*met)
            entry->key +=
                stray_weight * residual_at(ranking, entry->index, &ranking->strays.items[*met]);
        best = entry->key < best->key ? entry : best;
        arena_tick_lightly(ranking->pair->arena);
    }
    double residual = best->key;
    if (best != &none)
        *placing = ranking->placings.items[best->index];
    best->key = INFINITY;
    return residual;
}
