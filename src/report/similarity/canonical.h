/* A program without its names, comments, layout, order of definitions and language of keywords. */
#ifndef REPORT_SIMILARITY_CANONICAL_H
#define REPORT_SIMILARITY_CANONICAL_H

#include "base/diagnostic.h"
#include "syntax/lexicon.h"

/* Words in a row that make one gram. */
enum { GRAM_LENGTH = 4 };

/* A word, a number, a sign or a bracket. */
typedef struct {
    uint64_t hash; /* The same for all names of variables, and for all names of procedures. */
    Place place;   /* In the parts that were given. */
    bool is_bracket;
} Term;

/* One procedure, or all that stands outside the procedures in one part of the file. */
typedef struct {
    ARRAY(Term) terms;
    bool is_in_scene;
} Unit;

typedef ARRAY(Unit) Units;

/* A unit has a gram for each term that starts one. A unit that is too short has one shorter gram.
 */
size_t unit_gram_count(const Unit *unit);
uint64_t unit_gram(const Unit *unit, size_t start);

/* The hidden code of a saved file gives no units, and nor does `starter`, which may be NULL. Their
 * procedures may be called. */
Units canonical_units(Arena *arena, const Lexicon *lexicon, const Dialect *dialect, Parts parts,
                      const char *starter);

#endif
