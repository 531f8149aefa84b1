/* A submission as a kind marker reads it: with its slips of form put right, and asked in the way
 * that it expects. */
#ifndef GRADE_FAIR_REREADING_H
#define GRADE_FAIR_REREADING_H

#include "grade/assignment/assignment.h"
#include "grade/fair/account.h"
#include "grade/marking/outcome.h"

typedef struct {
    const Assignment *assignment; /* Its checks may call and answer otherwise than they were set. */
    const Script *script; /* Its lines keep the numbers that they have in the pupil's file. */
    const CheckOutcome *outcomes; /* Of strict grading, by check. */
    Account slips;                /* What was put right. */
} Rereading;

/* Whether fair marks have to find out what a check earns. */
static inline bool rereading_is_open(const Rereading *rereading, size_t check)
{
    return rereading->assignment->checks.items[check].partial == PARTIAL_FAIR &&
           !rereading->outcomes[check].result.passed;
}

/* Each of these puts right the slips of its kind that it finds, and charges them. They are guided
 * by the checks that are not hidden. Of a hidden one, they may learn only whether it passes. */

/* Typos, lost signs, and prose among the commands. */
void reread_typos(Arena *arena, Rereading *rereading);
/* A procedure with another name or other inputs, and a question too many. */
void reread_inputs(Arena *arena, Rereading *rereading);
/* A procedure that is never called, and a clearing of the finished drawing. */
void reread_blank_page(Arena *arena, Rereading *rereading);

#endif
