/* The words of every dialect, indexed by their folded spellings. Build it once for a process. */
#ifndef SYNTAX_LEXICON_H
#define SYNTAX_LEXICON_H

#include "base/map.h"
#include "syntax/dialect.h"

typedef struct {
    const Dialect *dialect;
    const Word *word;
    const char *spelling;
    Language language;
    size_t next; /* The same folded spelling in another dialect, or SIZE_MAX. */
} Keyword;

typedef struct {
    ARRAY(Keyword) keywords;
    Map index;
} Lexicon;

const Lexicon *lexicon_new(Arena *arena);

/* Finds a word as it was typed, whatever its case, accents and look-alikes; or returns NULL. */
const Keyword *lexicon_find(const Lexicon *lexicon, Arena *arena, const Dialect *dialect,
                            const char *typed);

#endif
