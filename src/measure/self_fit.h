/* Which turns and mirrors lay a drawing on itself. */
#ifndef MEASURE_SELF_FIT_H
#define MEASURE_SELF_FIT_H

#include "compare/place/ball.h"
#include "compare/place/ranking.h"
#include "measure/connections.h"

/* A drawing, made ready to be compared with its images. */
typedef struct {
    Arena *arena;
    /* Each pair holds one figure twice. */
    FigurePair ink;
    FigurePair edges;   /* With the edges of its paint for the strokes, and a tolerance to match. */
    FigurePair inexact; /* The ink with a tolerance, if it closes only up to that. */
    bool has_paint;
    bool has_only_edges; /* They stand for the ink of an outline, and of crowded paint. */
    Ball balls[2];       /* By Sameness. Every symmetry keeps the centre. */
    double slack;        /* The most that rounding may leave a change off by. */
} SelfFit;

SelfFit *self_fit_new(const Linework *linework, const LineEnds *ends);
/* The turns, and if asked for the mirrors too, that take some corner or part to one like it. */
Placings self_fit_proposals(const SelfFit *fit, Sameness sameness, bool with_mirrors);
/* No turn of a higher order can be told from not turning. */
double self_fit_highest_order(const SelfFit *fit, Sameness sameness);
Transform self_fit_turn(const SelfFit *fit, Sameness sameness, Vec3 axis, double degrees);
/* Whether a few points land on ink. That rules most changes out far more quickly than ranking. */
bool self_fit_may_be_exact(const SelfFit *fit, const Transform *change);

/* A search among some changes, the best fit first. */
typedef struct {
    SelfFit *fit;
    Sameness sameness;
    unsigned freedoms; /* In which a change may be refined. */
    Ranking *ranking;
    Placings failed;
} ChangeSearch;

/* It takes over the list. */
ChangeSearch change_search_new(SelfFit *fit, Sameness sameness, unsigned freedoms,
                               Placings changes);
/* Returns false if none is left that may fit, or if too many have failed. */
bool change_search_next(ChangeSearch *search, Transform *change);
/* Whether the change is a symmetry, once it is refined if that is needed. Where it fails counts
 * against the others. */
bool change_search_confirm(ChangeSearch *search, Transform *change);

#endif
