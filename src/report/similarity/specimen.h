/* One pupil's program as it is compared, and the words that it shares with another. */
#ifndef REPORT_SIMILARITY_SPECIMEN_H
#define REPORT_SIMILARITY_SPECIMEN_H

#include "repair/hash_set.h"
#include "report/similarity/canonical.h"
#include "report/similarity/similarity.h"

struct Specimen {
    SimilarPupil pupil;
    Parts parts;
    Units units;
    const HashSet *given; /* The grams of the starters. */
    bool draws_as_wanted; /* It passes a check against the solution's drawing. */
};

typedef ARRAY(uint64_t) Grams;

/* Each once, and none that was given. */
Grams specimen_grams(Arena *arena, const Specimen *specimen);
Specimen specimen_without_scene(Arena *arena, const Specimen *specimen);
/* Numbers and signs are words too, but brackets are not, and nor is what was given. */
size_t specimen_word_count(const Specimen *specimen);

typedef ARRAY(const Term *) SharedTerms;

/* The terms of `specimen` that lie in a gram which `other` has too, unit by unit. */
SharedTerms specimen_shared_terms(Arena *arena, const Specimen *specimen, const Specimen *other);
/* How many of a hundred words of the two are shared, rounded down. */
unsigned specimens_degree(Arena *arena, const Specimen *one, const Specimen *other);

#endif
