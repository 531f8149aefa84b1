/* How much a reading of some bytes looks like Greek or Korean that a person wrote. */
#ifndef SOURCE_LIKELIHOOD_H
#define SOURCE_LIKELIHOOD_H

#include "base/map.h"
#include "source/conversion.h"

typedef struct {
    const Map *keywords;  /* Folded. It may be NULL. */
    CodePoints syllables; /* The Hangul syllables in everyday use, in order. */
} Vocabulary;

Vocabulary vocabulary_new(Arena *arena, const Map *keywords);

/* Higher is likelier. Only scores of the same bytes can be compared. */
long text_likelihood(Arena *arena, const char *text, const Vocabulary *vocabulary);

#endif
