/* Finds the pupils whose programs are the same, or nearly, but for names, comments, layout, the
 * order of definitions and the language of the keywords. docs/reports.md has the rules. */
#ifndef REPORT_SIMILARITY_SIMILARITY_H
#define REPORT_SIMILARITY_SIMILARITY_H

#include "grade/results/results.h"

typedef struct Similarity Similarity;
typedef struct Specimen Specimen;

typedef struct {
    const char *id;
    size_t position; /* Among the results that were added. */
} SimilarPupil;

typedef ARRAY(SimilarPupil) SimilarGroup;
typedef ARRAY(SimilarGroup) SimilarGroups;

typedef struct {
    const Specimen *one, *other; /* In the order in which they were added. */
    unsigned degree;             /* From 0 to 100. */
    size_t group;                /* Its place among the groups. */
    /* The closest pairs are the fewest that join all of a group, each as alike as can be. */
    bool is_closest;
} SimilarPair;

typedef ARRAY(SimilarPair) SimilarPairs;

Similarity *similarity_new(Arena *arena, const Heading *heading);
void similarity_add(Similarity *similarity, const Result *result);

/* The programs are compared when either of these is first called, so all must be added by then. */

/* Each has the pupils that pairs join. They, and the groups, are in the order of adding. */
SimilarGroups similarity_groups(Similarity *similarity);
/* Group by group, with the most alike first. */
SimilarPairs similarity_pairs(Similarity *similarity);

#endif
