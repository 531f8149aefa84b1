/* Groups a class by what its pupils share: a slip, a repair, or a drawing. */
#ifndef REPORT_PAGE_MISTAKES_H
#define REPORT_PAGE_MISTAKES_H

#include "base/map.h"
#include "grade/results/results.h"

typedef enum { SHARES_SLIP, SHARES_REPAIR, SHARES_DRAWING } Shared;

typedef struct {
    Shared shared;
    const char *name;     /* Of the slip's kind, or the repair's edits. */
    const char *sentence; /* The feedback, if all of them got just that; else NULL. */
    size_t number;        /* In the order in which they were first met. */
    size_t count;
} Mistake;

typedef ARRAY(Mistake) MistakeList;

/* Starts as (Mistakes){arena}. */
typedef struct {
    Arena *arena;
    MistakeList list;
    Map number_of;
} Mistakes;

/* The numbers of a pupil's groups, as texts. Each may be empty. */
typedef struct {
    const char *slips; /* Between spaces. */
    const char *repair, *drawing;
} Memberships;

Memberships mistakes_add(Mistakes *mistakes, Arena *scratch, const Heading *heading,
                         const Result *result);
/* Those of one sort, the commonest first. */
MistakeList mistakes_ranked(const Mistakes *mistakes, Shared shared);

#endif
