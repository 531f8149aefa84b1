/* Ranks placings by their residual: the sum of how far some sample points of each figure lie from
 * the other. The sums are worked out best first. Each placing keeps the sum over the samples that
 * it has met so far, which is a lower bound, and only the placing with the lowest bound meets more.
 * So a bad placing costs a few tree searches, and no sample is tried twice. */
#include "compare/place/ranking.h"

#include "geometry/keyed.h"

#include <string.h>

enum { SAMPLES_OF_A_FIGURE = 48, SAMPLES_AT_A_TIME = 4 };
/* A point at which another placing failed tells more than one that was picked blindly. */
enum { FAULT_WEIGHT = 4 };
/* So few placings can all be worked out in full, and none is dropped. */
enum { FEWEST_HALVED = 64 };

/* In tolerances. A sample that is farther from any ink counts as this far. */
static const double sample_reach = 4;
/* Distances are rounded down to this share of that reach, so that errors of arithmetic cannot
 * decide between placings. Between curves the grain is coarser: their chords never lie exactly
 * on each other, and every placing would have to be tried on every sample. */
static const double exact_grain = ROUNDOFF;
static const double curved_grain = 0.05;

/* A point of one figure that should land on the other. */
typedef struct {
    Vec3 point;
    bool is_expected;
    bool is_spot;
    double weight;
} Sample;

typedef ARRAY(Sample) Samples;

typedef struct {
    double sum;
    uint32_t placing;
    uint16_t samples_met, faults_met;
} Entry;

struct Ranking {
    Arena *arena;
    const Figure *expected, *actual;
    Placings placings;
    double reach;
    double grain;
    Samples samples, faults;
    ARRAY(Entry) heap; /* The lowest sum is first. */
};

Ranking *ranking_new(Arena *arena, const Figure *expected, const Figure *actual, Placings placings,
                     double tolerance)
{
    bool is_curved = expected->curves.count > 0 && actual->curves.count > 0;
    Ranking *ranking = NEW(arena, Ranking);
    *ranking = (Ranking){arena,
                         expected,
                         actual,
                         placings,
                         sample_reach * tolerance,
                         is_curved ? curved_grain : exact_grain};
    Segment points[2][SAMPLES_OF_A_FIGURE];
    const size_t counts[] = {figure_sample(expected, points[0], SAMPLES_OF_A_FIGURE),
                             figure_sample(actual, points[1], SAMPLES_OF_A_FIGURE)};
    /* In an order that mixes the figures and their parts. The stride shares no factor with 96. */
    for (size_t i = 0; i < 2 * (size_t)SAMPLES_OF_A_FIGURE; i++) {
        size_t mixed = i * 37 % (2 * (size_t)SAMPLES_OF_A_FIGURE);
        const Segment *point = &points[mixed % 2][mixed / 2];
        if (mixed / 2 < counts[mixed % 2])
            PUSH(arena, &ranking->samples,
                 (Sample){point->from, mixed % 2 == 0, point->mark != NULL, 1});
    }
    for (uint32_t i = 0; i < placings.count; i++)
        PUSH(arena, &ranking->heap, (Entry){0, i});
    return ranking;
}

void ranking_add_fault(Ranking *ranking, Vec3 point, bool is_expected, bool is_spot)
{
    PUSH(ranking->arena, &ranking->faults, (Sample){point, is_expected, is_spot, FAULT_WEIGHT});
}

static double residual_at(const Ranking *ranking, const Transform *placing, const Sample *sample)
{
    Transform onto_other = sample->is_expected ? transform_inverse(placing) : *placing;
    const Figure *other = sample->is_expected ? ranking->actual : ranking->expected;
    double reach = ranking->reach * (sample->is_expected ? onto_other.scale : 1);
    double distance = segment_tree_distance(sample->is_spot ? other->spot_tree : other->line_tree,
                                            transform_point(&onto_other, sample->point), reach);
    return sample->weight * floor(distance / reach / ranking->grain) * ranking->grain;
}

static bool comes_before(const Entry *one, const Entry *other)
{
    return one->sum != other->sum ? one->sum < other->sum : one->placing < other->placing;
}

static void sink_first(Ranking *ranking)
{
    Entry *heap = ranking->heap.items;
    Entry sinking = heap[0];
    size_t place = 0;
    for (size_t child = 1; child < ranking->heap.count; place = child, child = 2 * child + 1) {
        child += child + 1 < ranking->heap.count && comes_before(&heap[child + 1], &heap[child]);
        if (!comes_before(&heap[child], &sinking))
            break;
        heap[place] = heap[child];
    }
    heap[place] = sinking;
}

/* When no placing fits, all have high sums, and each would have to meet most samples. So whenever
 * each has had two turns on average, only those are kept that did better than the
 * median on the samples that they have met. */
static void keep_likelier_half(Ranking *ranking)
{
    KeyedList means = {0};
    for (uint32_t i = 0; i < ranking->heap.count; i++) {
        const Entry *entry = &ranking->heap.items[i];
        PUSH(ranking->arena, &means,
             (Keyed){entry->sum / (entry->samples_met + entry->faults_met + 1), i});
    }
    keyed_sort(ranking->arena, &means);
    Entry *kept = NEW_ARRAY(ranking->arena, Entry, means.count / 2);
    for (size_t i = 0; i < means.count / 2; i++) {
        Entry entry = ranking->heap.items[means.items[i].index];
        size_t place = i;
        for (; place > 0 && comes_before(&entry, &kept[(place - 1) / 2]); place = (place - 1) / 2)
            kept[place] = kept[(place - 1) / 2];
        kept[place] = entry;
    }
    ranking->heap.count = means.count / 2;
    memcpy(ranking->heap.items, kept, ranking->heap.count * sizeof(Entry));
    arena_release(means.items);
}

/* Adds a fault, or else a few samples, to the entry's sum. Returns false if it has met them all. */
static bool meet_more(const Ranking *ranking, Entry *entry)
{
    const Transform *placing = &ranking->placings.items[entry->placing];
    if (entry->faults_met < ranking->faults.count) {
        entry->sum += residual_at(ranking, placing, &ranking->faults.items[entry->faults_met++]);
        return true;
    }
    if (entry->samples_met == ranking->samples.count)
        return false;
    /* One sample that finds no ink adds 1, which is enough to let another placing go first. */
    double before = entry->sum;
    for (size_t i = 0; i < SAMPLES_AT_A_TIME && entry->samples_met < ranking->samples.count &&
                       entry->sum - before < 1;
         i++)
        entry->sum += residual_at(ranking, placing, &ranking->samples.items[entry->samples_met++]);
    return true;
}

bool ranking_take(Ranking *ranking, Transform *placing, double *residual)
{
    for (size_t turn = 1; ranking->heap.count > 0; turn++) {
        if (ranking->heap.count > FEWEST_HALVED && turn > 2 * ranking->heap.count) {
            keep_likelier_half(ranking);
            turn = 1;
        }
        Entry *best = &ranking->heap.items[0];
        if (!meet_more(ranking, best)) {
            *placing = ranking->placings.items[best->placing];
            *residual = best->sum / (double)(ranking->samples.count + ranking->faults.count + 1);
            *best = ranking->heap.items[--ranking->heap.count];
            sink_first(ranking);
            return true;
        }
        sink_first(ranking);
        if (turn % 256 == 0)
            arena_tick(ranking->arena);
    }
    return false;
}
