/* What two figures, lying as they do, do not share. */
#ifndef COMPARE_MATCH_DIFFERENCE_H
#define COMPARE_MATCH_DIFFERENCE_H

#include "base/json_writer.h"
#include "figure/figure.h"

typedef struct {
    double distance;
    /* The teacher gave it, and it is then the only rule for lines. Otherwise it only sets the scale
     * of the search for a placing, and how far off a text may be. */
    bool is_given;
} Tolerance;

typedef enum {
    /* Is all ink within a hair of the other's, or within a given tolerance? */
    SAME_INK,
    /* Is it within an unseen gap of lines that run the same way? One figure has been unrounded. */
    SAME_UP_TO_ROUNDING,
} Sameness;

/* How far apart two lines may be. `step` is the larger of the figures' own. */
static inline double sameness_gap(Sameness sameness, Tolerance tolerance, double step)
{
    if (tolerance.is_given)
        return tolerance.distance;
    /* In a huge figure, errors of arithmetic are more than a hair. */
    return greater((sameness == SAME_INK ? HAIR : UNSEEN_GAP) * step,
                   ROUNDOFF * tolerance.distance / LARGEST_DRIFT);
}

/* The role of a figure in a comparison. Pairs are indexed by it, and `1 - role` is the other. */
enum { EXPECTED, ACTUAL };

/* A piece of a painted area. */
typedef struct {
    Bounds bounds;
    double area;
    const Mark *mark; /* One that painted it. */
    Segments rows;    /* Level lines that fill it, */
    double row_width; /* with a pen of this width. */
} PaintPatch;

typedef ARRAY(PaintPatch) PaintPatches;

typedef struct {
    /* By EXPECTED and ACTUAL: what is missing, and what is extra. */
    Segments lines[2];
    Segments spots[2];
    PaintPatches patches[2];
    bool has_other_paper; /* Colours are required, and the expected figure chose its background. */
    bool is_match;
    double score;
} Difference;

/* A verdict alone is quicker. Its difference is then incomplete, and its score means nothing. */
typedef enum { VERDICT_ONLY, WHOLE_DIFFERENCE } Detail;

Difference difference_of(Arena *arena, const Figure *expected, const Figure *actual,
                         Tolerance tolerance, Sameness sameness, Detail detail);

/* Writes the keys `missing` and `extra`. */
void difference_write_json(JsonWriter *json, const Difference *difference);

#endif
