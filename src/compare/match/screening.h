/* Quick tests at a few points, which rule most wrong drawings out. */
#ifndef COMPARE_MATCH_SCREENING_H
#define COMPARE_MATCH_SCREENING_H

#include "compare/match/difference.h"

/* A point of one figure's ink that the other lacks, before any placing. */
typedef struct {
    Vec3 point;
    size_t role;
    const Mark *mark; /* NULL if the other has no ink of any look there. */
    bool is_spot;
} Stray;

enum { LINES_SCREENED = 16 };

/* Of lines without a counterpart: how many may be paint, and how many not. */
typedef struct {
    int inside, outside;
} PaintVotes;

/* Returns whether it is then clear that the figures differ. Where paint was laid in other strokes,
 * many lines have no counterpart, and the tip of a star may have none without lying in paint. So
 * those outside paint decide only by a clear lead. */
static inline bool votes_add(PaintVotes *votes, bool is_inside)
{
    enum { DECISIVE_LEAD = 3 };
    votes->inside += is_inside;
    votes->outside += !is_inside;
    return votes->outside >= votes->inside + DECISIVE_LEAD;
}

/* Whether a line without a counterpart may yet be right, as a stroke of paint. Where the first
 * question fails for that, the second is still to come. */
static inline bool sameness_allows_paint(Sameness sameness, Tolerance tolerance)
{
    return sameness == SAME_UP_TO_ROUNDING || tolerance.is_given;
}

/* Returns false only if the figures, with the actual one so placed, lack that sameness, even
 * if one of them is unrounded by up to `shift`. `stray` is then a point at which they differ. */
bool screening_passes(const Figure *expected, const Figure *actual, const Transform *placing,
                      Tolerance tolerance, Sameness sameness, double shift, Stray *stray);

/* Whether `other` has a line that runs about like this one, within reach of a point of it. The
 * reach is as `other` lies. */
bool line_has_counterpart(const Figure *other, const Transform *onto_other, const Segment *line,
                          Vec3 point, double reach);
/* Whether a line of `own` may be lost in paint at a point, or be paint in `other`. `onto_other`
 * takes the one figure to the other. */
bool line_may_be_paint(const Figure *own, const Figure *other, const Transform *onto_other,
                       const Segment *line, Vec3 point);

typedef struct {
    Probe probe;
    Vec3 direction;
} AlongProbe;

/* For an AlongProbe: it accepts the lines that run about in its direction. */
bool probe_is_along(const Probe *probe, const Segment *line);

#endif
