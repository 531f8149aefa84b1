/* Follows a drawing over the guide while it is made: whether each mark lies on it, and how far
 * along it has come. */
#ifndef REPAIR_FOLLOW_TRACKER_H
#define REPAIR_FOLLOW_TRACKER_H

#include "repair/follow/coverage.h"

/* What a mark must do not to stray, from the strictest down. */
typedef enum {
    RULE_IN_ORDER, /* Go on along the solution's own path. */
    RULE_TIGHT,    /* Lie on any line of the guide. */
    RULE_LOOSE,    /* Lie as near to the guide as the judge might allow. */
} Rule;

/* One way to follow a drawing over a guide: a rule, and a placing. Where the check frees its
 * placing, the drawing's first line is laid on `anchor`, as far as `freedoms` allow. */
typedef struct {
    const Guide *guide;
    Rule rule;
    unsigned freedoms;
    Segment anchor;
    Vec3 mirror; /* What x, y and z are first multiplied by. */
} Strategy;

typedef struct {
    Strategy strategy;
    Budget *budget;
    double tolerance;
    bool is_placed;
    Transform placing;
    double walked;      /* The length of the marks, retraced or not. */
    Coverage *coverage; /* Unless it goes in order. */
    size_t lines_done;  /* If it does: those of the path that are drawn, */
    double part_done;   /* the length of the next that is, */
    double nearness;    /* and how near a stray mark came to the rest of it, from 0 to 1. */
} Tracker;

Tracker *tracker_new(Arena *arena, Strategy strategy, Budget *budget);
/* Starts on an empty page. */
void tracker_clear(Tracker *tracker);
/* Both take points of the world, and return false for a mark that strays from the guide. */
bool tracker_draw(Tracker *tracker, const Segment *drawn);
bool tracker_spot(Tracker *tracker, Vec3 at);

/* From 0 to about 1. */
double tracker_progress(const Tracker *tracker);
bool tracker_is_complete(const Tracker *tracker);
/* Sets the line that should be drawn next, if the strategy goes in order and there is one. */
bool tracker_expects(const Tracker *tracker, Segment *line);

#endif
