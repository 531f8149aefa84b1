/* One program against one check. */
#ifndef GRADE_CHECKS_JUDGE_H
#define GRADE_CHECKS_JUDGE_H

#include "grade/assignment/assignment.h"
#include "grade/checks/feedback.h"

typedef struct {
    bool passes;
    double share;      /* Of the points, were there partial credit. */
    Feedback feedback; /* It says nothing on a pass. */
    Status status;
    Trace *trace;                 /* If it ran. */
    const Comparison *comparison; /* If it was compared. */
    const Answer *nearest;        /* The solution that it was compared with. */
    const ShapeVerdict *shape;    /* If it was measured. */
    const Diagnostics *file;      /* The program's parts, and its language. */

    /* For verdict_explain(). The last two are set only by a check that calls a procedure. */
    const Check *check;
    const Script *script;
    RunOptions options; /* With the name of the one that was judged. */
    Strings candidates; /* All those that the call may mean. */
} Verdict;

/* `trace` is the program's run for this check, or NULL to run it. */
Verdict judge_check(Arena *arena, const Assignment *assignment, const Check *check,
                    const Script *script, Trace *trace);
/* Adds why a drawing differs, or that a call would pass with its inputs in another order, which can
 * take longer than finding that it does. Returns false if there is nothing to explain. */
bool verdict_explain(Arena *arena, Verdict *verdict);

/* For a check of a run, the verdict alone: 1 if the trace passes, and else less. A call that takes
 * any inputs has other runs too, which only judge_check() makes. */
double check_likeness(Arena *arena, const Check *check, const Trace *trace);

/* As check_run_options(), but a call without a name gets that of the procedure that is judged.
 * One that takes any inputs gets those with which it does worst. */
RunOptions check_run_options_for(Arena *arena, const Assignment *assignment, const Check *check,
                                 const Script *script);
/* The runs that the assignment's checks make of a readable script. */
CodeRuns assignment_runs(Arena *arena, const Assignment *assignment, const Script *script);

/* What was printed, and then what was written on the canvas. */
const char *trace_printed(Arena *arena, const Trace *trace);
/* A program of nothing but calls fits any dialect; then it is taken to be that of a starter. */
const Script *script_for_assignment(Arena *arena, const Assignment *assignment,
                                    const Script *script);

#endif
