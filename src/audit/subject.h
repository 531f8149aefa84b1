/* One solution under audit, and the counted runs of it and of its mutants. A mutant is the solution
 * with one edit made in its text. */
#ifndef AUDIT_SUBJECT_H
#define AUDIT_SUBJECT_H

#include "grade/checks/judge.h"
#include "repair/budget.h"
#include "repair/edit/outline.h"

typedef ARRAY(const Check *) CheckList;

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const Script *script;
    Budget *budget;
    /* Those that give points and that it passes, with the rules about code last. It fails a check
     * only where that has a solution of its own. */
    CheckList checks;
    ARRAY(const Outline *) outlines; /* One for each part of its file. */
} Subject;

Subject subject_new(Arena *arena, const Assignment *assignment, const Script *script,
                    Budget *budget);

/* Its place among the check's solutions, or SIZE_MAX. */
size_t subject_answer(const Subject *subject, const Check *check);
/* The check, with limits on steps and marks that stop a run far longer than its solutions'. */
Check check_with_near_limits(const Check *check);

/* Runs a script as the check does, and charges for that. */
Trace *subject_run(Arena *arena, const Subject *subject, const Check *check, const Script *script);
/* Charges for making a figure of the trace and comparing it. */
void subject_charge_judging(const Subject *subject, const Check *check, const Trace *trace);
/* The verdict alone, which is much quicker to reach than that of judge_check(). */
bool subject_passes(const Subject *subject, const Check *check, const Script *script);

#endif
