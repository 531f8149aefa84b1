/* Counts the pupils who failed one check for one cause, and those who need the same repair. */
#ifndef REPORT_PAGE_MISTAKES_H
#define REPORT_PAGE_MISTAKES_H

#include "base/map.h"
#include "grade/results/results.h"

typedef struct {
    bool is_repair;
    const char *subject;  /* The check's name, or the repair's edits. */
    const char *code;     /* Of the cause; "" for a repair. */
    const char *sentence; /* The first that there is in the teacher's language, or NULL. */
    bool is_example;      /* Other pupils among them were told something else. */
    size_t number;        /* In the order in which they were first met. */
    size_t count;
} Mistake;

typedef ARRAY(Mistake) MistakeList;

/* Starts as (Mistakes){arena}. */
typedef struct {
    Arena *arena;
    MistakeList list;
    Map number_of; /* By check and code, or by edits. */
} Mistakes;

/* Counts the pupil's mistakes, and returns their numbers between spaces. */
const char *mistakes_add(Mistakes *mistakes, Arena *scratch, const Heading *heading,
                         const Result *result);
/* Those of one sort, the commonest first. */
MistakeList mistakes_ranked(const Mistakes *mistakes, bool are_repairs);

#endif
