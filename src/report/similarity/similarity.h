/* Finds the pupils whose programs are the same but for names, comments, layout, the order of
 * definitions and the language of the keywords. docs/reports.md has the rules. */
#ifndef REPORT_SIMILARITY_SIMILARITY_H
#define REPORT_SIMILARITY_SIMILARITY_H

#include "grade/results/results.h"

typedef struct Similarity Similarity;

typedef struct {
    const char *id;
    size_t position; /* Among the results that were added. */
} SimilarPupil;

typedef ARRAY(SimilarPupil) SimilarGroup;
typedef ARRAY(SimilarGroup) SimilarGroups;

Similarity *similarity_new(Arena *arena, const Starters *starters);
void similarity_add(Similarity *similarity, Arena *scratch, const Result *result);
/* Each has at least two pupils. They, and the groups, are in the order in which they were added. */
SimilarGroups similarity_groups(const Similarity *similarity);

#endif
