/* Lossy LZW. A GIF's compressor keeps a dictionary of phrases, which are strings of indices. Again
 * and again it writes the code of the longest phrase that the next pixels spell, and adds to the
 * dictionary that phrase with the pixel after it. So the longer the phrases, the smaller the file.
 *
 * This file builds the same dictionary, and finds the longest phrase that the next pixels could
 * spell with any of their choices. giflib then meets just those phrases. Were its dictionary ever
 * to differ from this one, the file would be larger, but still right.
 *
 * One search visits each phrase at most once, and usually only those along its answer. */
#include "animate/lzw_fit.h"

/* Codes have up to 12 bits, and giflib starts a new dictionary before it would use the last one.
 * The first codes are the single indices, of at least two bits, and then two control codes. */
enum { CODE_LIMIT = 4095, FEWEST_BITS = 2, CONTROL_CODES = 2, NO_CODE = CODE_LIMIT };

typedef uint16_t Code;

/* The phrase of `stem`, with `last` after it. */
typedef struct {
    Code stem;
    uint8_t last;
} Phrase;

/* A phrase that the pixels up to `end` could spell. */
typedef struct {
    Code code;
    uint8_t first;
    size_t end;
    size_t next_leeway; /* The first from `end` on. */
    unsigned ranks;     /* The sum of its indices' places among their choices. Less is truer. */
} Match;

struct LzwFitter {
    Phrase phrases[CODE_LIMIT];
    /* By `last` and `stem`. It is never cleared, so an entry holds only if `phrases` agrees. */
    Code codes[MOST_PALETTE_COLORS + 1][CODE_LIMIT];
    Code first_phrase, next_code;
    uint8_t *indices;
    size_t count;
    const Leeways *leeways;
};

LzwFitter *lzw_fitter_new(Arena *arena)
{
    return NEW(arena, LzwFitter);
}

static Code code_of(const LzwFitter *fitter, Phrase phrase)
{
    Code code = fitter->codes[phrase.last][phrase.stem];
    bool holds = code >= fitter->first_phrase && code < fitter->next_code &&
                 fitter->phrases[code].stem == phrase.stem &&
                 fitter->phrases[code].last == phrase.last;
    return holds ? code : NO_CODE;
}

static void add_phrase(LzwFitter *fitter, Phrase phrase)
{
    fitter->codes[phrase.last][phrase.stem] = fitter->next_code;
    fitter->phrases[fitter->next_code++] = phrase;
}

/* Where the first pixel with a choice is, from the match's end on. */
static size_t next_choice_at(const LzwFitter *fitter, Match match)
{
    const Leeways *leeways = fitter->leeways;
    return match.next_leeway < leeways->count ? leeways->items[match.next_leeway].at
                                              : fitter->count;
}

static Match better_of(Match one, Match other)
{
    bool is_better = other.end > one.end || (other.end == one.end && other.ranks < one.ranks);
    return is_better ? other : one;
}

static Match extend(const LzwFitter *fitter, Match match)
{
    for (size_t stop = next_choice_at(fitter, match); match.end < stop; match.end++) {
        Code code = code_of(fitter, (Phrase){match.code, fitter->indices[match.end]});
        if (code == NO_CODE)
            return match;
        match.code = code;
    }
    if (match.end == fitter->count)
        return match;
    Choices choices = fitter->leeways->items[match.next_leeway].choices;
    Match best = match;
    for (unsigned rank = 0; rank < choices.count; rank++) {
        Match longer = {code_of(fitter, (Phrase){match.code, choices.indices[rank]}), match.first,
                        match.end + 1, match.next_leeway + 1, match.ranks + rank};
        if (longer.code != NO_CODE)
            best = better_of(best, extend(fitter, longer));
    }
    return best;
}

/* The dictionary gains a phrase as soon as the first index is known, and the match may use it. */
static Match match_after(LzwFitter *fitter, Match before)
{
    bool has_choice = next_choice_at(fitter, before) == before.end;
    Choices choices = has_choice ? fitter->leeways->items[before.next_leeway].choices
                                 : (Choices){1, {fitter->indices[before.end]}};
    bool gains_phrase = before.code != NO_CODE && fitter->next_code < CODE_LIMIT;
    if (!gains_phrase)
        fitter->next_code = fitter->first_phrase;
    Match best = {0};
    for (unsigned rank = 0; rank < choices.count; rank++) {
        uint8_t first = choices.indices[rank];
        if (gains_phrase)
            add_phrase(fitter, (Phrase){before.code, first});
        Match start = {first, first, before.end + 1, before.next_leeway + has_choice, rank};
        best = better_of(best, extend(fitter, start));
        if (gains_phrase)
            fitter->next_code--;
    }
    if (gains_phrase)
        add_phrase(fitter, (Phrase){before.code, best.first});
    return best;
}

static void spell(LzwFitter *fitter, Match match)
{
    size_t at = match.end - 1;
    for (Code code = match.code; code >= fitter->first_phrase; code = fitter->phrases[code].stem)
        fitter->indices[at--] = fitter->phrases[code].last;
    fitter->indices[at] = match.first;
}

void lzw_fit(LzwFitter *fitter, uint8_t *indices, size_t count, int bits, const Leeways *leeways)
{
    fitter->first_phrase = (Code)((1 << (bits > FEWEST_BITS ? bits : FEWEST_BITS)) + CONTROL_CODES);
    fitter->indices = indices;
    fitter->count = count;
    fitter->leeways = leeways;
    for (Match before = {NO_CODE}; before.next_leeway < leeways->count;) {
        Match match = match_after(fitter, before);
        if (match.next_leeway > before.next_leeway)
            spell(fitter, match);
        before = match;
    }
}
