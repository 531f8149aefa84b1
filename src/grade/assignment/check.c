/* How a check runs a program, and what it pays. Reading an assignment and judging both need these.
 */
#include "grade/assignment/assignment.h"

RunOptions check_run_options(const Assignment *assignment, const Check *check,
                             const Dialect *dialect)
{
    RunOptions options = check->run;
    options.unanswered = UNANSWERED_FAILS_IF_USED;
    for (size_t i = 0; dialects[i]; i++)
        if (dialects[i] == dialect)
            options.starter = assignment->starters[i];
    return options;
}

/* ROUNDOFF keeps a product such as 0.29 * 100 from being rounded down to 28. */
double check_score(const Check *check, double share)
{
    return floor(check->points * share * 100 + ROUNDOFF) / 100;
}
