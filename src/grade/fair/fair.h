/* Fair marks: what a submission earns by the best true account of it. docs/marks.md has the rules.
 *
 * The program is read as it is, and again with its slips of form put right. Each reading has an
 * account by what its results achieve, and one by its repair. The best of these is priced. */
#ifndef GRADE_FAIR_FAIR_H
#define GRADE_FAIR_FAIR_H

#include "grade/fair/ledger.h"
#include "grade/marking/outcome.h"

/* `outcomes` are those of strict grading, and `repair` is the one that it found, or NULL. The
 * script must be readable. */
Ledger fair_ledger(Arena *arena, const Assignment *assignment, const Script *script,
                   const CheckOutcome *outcomes, const Repair *repair);

/* The same from the script alone, which is first graded strictly. Checks that are not fair keep
 * what they have in `outcomes`, which may be NULL if their scores do not matter. */
Ledger fair_ledger_anew(Arena *arena, const Assignment *assignment, const Script *script,
                        const CheckOutcome *outcomes);

/* Where there is no better account: each check has the score and the feedback of its outcome. */
Ledger strict_ledger(Arena *arena, const Assignment *assignment, const CheckOutcome *outcomes);

#endif
