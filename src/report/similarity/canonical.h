/* A program without its names, comments, layout, order of definitions and language of keywords. */
#ifndef REPORT_SIMILARITY_CANONICAL_H
#define REPORT_SIMILARITY_CANONICAL_H

#include "repair/hash_set.h"
#include "syntax/lexicon.h"

typedef ARRAY(uint64_t) Hashes;

/* One procedure, or all that stands outside the procedures in one part of the file. */
typedef struct {
    uint64_t hash;     /* Of its words, and of the procedures that it calls. */
    Hashes grams;      /* Of each four words in a row, with all names alike. */
    size_t word_count; /* Numbers and signs are words too, but brackets are not. */
    bool is_in_scene;
} Unit;

typedef ARRAY(Unit) Units;

/* The hidden code of a saved file gives no units, and nor does `starter`, which may be NULL. Their
 * procedures may be called. */
Units canonical_units(Arena *arena, const Lexicon *lexicon, const Dialect *dialect, Parts parts,
                      const char *starter);

#endif
