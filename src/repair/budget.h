/* What a search may spend. Work is counted, never timed, so a search ends at the same candidate on
 * any machine. The unit is roughly a nanosecond. The costs only have to be in proportion, and
 * changing one can change which repairs are found. */
#ifndef REPAIR_BUDGET_H
#define REPAIR_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

enum {
    WORK_OF_A_RUN = 1600,
    WORK_OF_COMPILING = 35, /* A node. */
    WORK_OF_A_STEP = 14,
    WORK_OF_FOLLOWING = 40,        /* A mark. */
    WORK_OF_READING = 150,         /* A byte. */
    WORK_OF_AN_EDIT = 150,         /* Listing it. */
    WORK_OF_ALIGNING = 100,        /* A pair of statements. */
    WORK_OF_A_LINE = 15,           /* Measuring a point against it. */
    WORK_OF_COVERING = 200,        /* Finding how much of a line lies under a mark. */
    WORK_OF_A_LOOKUP = 200,        /* In a tree of lines. */
    WORK_OF_FINDING_NEAREST = 400, /* There, when any line will not do. */
    WORK_OF_JUDGING = 40000,
    WORK_OF_JUDGING_NO_INK = 5000,
    WORK_OF_A_MARK = 2000,           /* Judging it. */
    WORK_OF_A_CHORD = 500,           /* Judging a line of a wanted figure that has curves. */
    WORK_OF_PAINT = 3000000,         /* Judging painted areas. */
    WORK_OF_MEASURING = 10000,       /* A mark, for a shape check, */
    WORK_OF_FINDING_A_PART = 100000, /* and for each drawing that it must contain. */
};

typedef struct {
    uint64_t spent;
    uint64_t limit;
} Budget;

static inline void budget_spend(Budget *budget, uint64_t work)
{
    budget->spent += work;
}

static inline bool budget_is_spent(const Budget *budget)
{
    return budget->spent >= budget->limit;
}

/* Lowers the limit to a share of what is left. Returns the old limit, for the caller to put back.
 */
static inline uint64_t budget_allow(Budget *budget, double share)
{
    uint64_t limit = budget->limit;
    if (!budget_is_spent(budget))
        budget->limit = budget->spent + (uint64_t)((double)(limit - budget->spent) * share);
    return limit;
}

#endif
