/* The search's test oracle: it says whether a candidate passes a goal, by running it and asking
 * the judge, and counts what that costs. */
#ifndef REPAIR_SEARCH_ORACLE_H
#define REPAIR_SEARCH_ORACLE_H

#include "repair/budget.h"
#include "repair/judge.h"

typedef struct {
    Arena *arena;
    const Judge *judge;
    Budget *budget;
    RunOptions *runs; /* Each goal's, with a limit on steps that a near miss of a solution keeps. */
} Oracle;

/* Runs the program once for each goal, to see how many steps its candidates may need. */
Oracle oracle_new(Arena *arena, const Judge *judge, const Script *script, Budget *budget);

/* About what it costs to judge that run for the goal. */
uint64_t judging_work(const Goal *goal, const Trace *trace);
/* How near a run for that goal comes to it; see Judge. */
double oracle_likeness(const Oracle *oracle, Arena *arena, size_t goal, const Script *script,
                       Trace *trace);
/* Reads the script, runs it, and judges that. */
bool oracle_passes(const Oracle *oracle, size_t goal, const Script *script);

#endif
