/* Each program is reduced to units and their 4-grams (canonical.h). A 4-gram is common if the
 * starter has it, or more than a few pupils do; the others are the pupil's own. A program's key is
 * the sum of the hashes of its units that have any own 4-gram, and programs with one key form a
 * group. No two programs are compared, so the cost is that of sorting all the 4-grams. */
#include "report/similarity/similarity.h"

#include "base/number.h"
#include "report/similarity/canonical.h"

#include <stdlib.h>

enum {
    /* Two pupils can write a shorter program alike by chance: a polygon as a procedure with a call
     * has some 20 words, and a house 25. */
    LEAST_WORDS = 32,
    /* One word that differs from the rest of the class makes four own 4-grams. This asks for five
     * such words, since pupils make the same slips; or for a stretch of some 17 words. */
    LEAST_OWN_GRAMS = 20,
    /* So many pupils may share code that is still their own: as many as sit at a table, or a
     * quarter of a larger class, but never more than half of the class or a roomful. */
    TABLEFUL = 4,
    ROOMFUL = 25,
};

typedef struct {
    SimilarPupil pupil;
    Units units;
} Entry;

struct Similarity {
    Arena *arena;
    const Lexicon *lexicon;
    const Starters *starters;
    size_t added;
    ARRAY(Entry) entries;
    Hashes held;   /* Each 4-gram once for each pupil who has it. */
    HashSet given; /* The 4-grams of the starters. */
};

Similarity *similarity_new(Arena *arena, const Starters *starters)
{
    Similarity *similarity = NEW(arena, Similarity);
    *similarity = (Similarity){arena, lexicon_new(arena), starters};
    ARRAY_START(arena, &similarity->held);
    for (size_t i = 0; i < starters->count; i++) {
        const Dialect *dialect = dialect_named(starters->items[i].dialect);
        Parts parts = {0};
        PUSH(arena, &parts, (Part){PART_WHOLE, starters->items[i].text});
        Units units = dialect ? canonical_units(arena, similarity->lexicon, dialect, parts, NULL)
                              : (Units){0};
        for (size_t j = 0; j < units.count; j++)
            for (size_t k = 0; k < units.items[j].grams.count; k++)
                hash_set_add(arena, &similarity->given, units.items[j].grams.items[k]);
    }
    return similarity;
}

static Parts parts_of(Arena *arena, const Result *result)
{
    Parts parts = {0};
    for (size_t i = 0; i < result->listings.count; i++) {
        const Listing *listing = &result->listings.items[i];
        Part part = {PART_WHOLE, listing->text};
        for (PartKind kind = 0; kind < PART_KIND_COUNT; kind++)
            if (listing->part && part_name(kind) && text_equal(listing->part, part_name(kind)))
                part.kind = kind;
        PUSH(arena, &parts, part);
    }
    return parts;
}

static const char *starter_for(const Similarity *similarity, const Dialect *dialect)
{
    for (size_t i = 0; i < similarity->starters->count; i++)
        if (text_equal(similarity->starters->items[i].dialect, dialect->name))
            return similarity->starters->items[i].text;
    return NULL;
}

void similarity_add(Similarity *similarity, Arena *scratch, const Result *result)
{
    Arena *arena = similarity->arena;
    size_t position = similarity->added++;
    const Dialect *dialect = result->dialect ? dialect_named(result->dialect) : NULL;
    if (!dialect || result->listings.count == 0)
        return;
    Units units = canonical_units(arena, similarity->lexicon, dialect, parts_of(scratch, result),
                                  starter_for(similarity, dialect));
    PUSH(arena, &similarity->entries,
         (Entry){{text_format(arena, "%s", result->id), position}, units});
    HashSet seen = {0};
    for (const Unit *unit = units.items; unit && unit < units.items + units.count; unit++)
        for (size_t i = 0; i < unit->grams.count; i++)
            if (hash_set_add(scratch, &seen, unit->grams.items[i]))
                PUSH(arena, &similarity->held, unit->grams.items[i]);
}

static size_t most_holders(size_t class_size)
{
    double few = clamp((double)class_size / 4, TABLEFUL, ROOMFUL);
    return (size_t)greater(lesser(few, (double)class_size / 2), 2);
}

static int by_value(const void *one, const void *other)
{
    uint64_t first = *(const uint64_t *)one;
    uint64_t second = *(const uint64_t *)other;
    return (first > second) - (first < second);
}

static HashSet own_grams(Arena *arena, const Similarity *similarity)
{
    const Hashes *held = &similarity->held;
    size_t most = most_holders(similarity->entries.count);
    HashSet own = {0};
    qsort(held->items, held->count, sizeof *held->items, by_value);
    for (size_t start = 0, end = 0; start < held->count; start = end) {
        while (end < held->count && held->items[end] == held->items[start])
            end++;
        if (end - start <= most && !hash_set_has(&similarity->given, held->items[start]))
            hash_set_add(arena, &own, held->items[start]);
    }
    return own;
}

/* Returns false if too little of the program is the pupil's own to say anything. */
static bool key_of(Arena *arena, const Units *units, const HashSet *own, bool with_scene,
                   uint64_t *key)
{
    HashSet found = {0};
    size_t words = 0;
    *key = 0;
    for (const Unit *unit = units->items; unit && unit < units->items + units->count; unit++) {
        bool has_own = false;
        for (size_t i = 0; i < unit->grams.count && (with_scene || !unit->is_in_scene); i++) {
            if (hash_set_has(own, unit->grams.items[i])) {
                has_own = true;
                hash_set_add(arena, &found, unit->grams.items[i]);
            }
        }
        if (has_own) {
            words += unit->word_count;
            *key += hash_mix(unit->hash);
        }
    }
    return words >= LEAST_WORDS && found.count >= LEAST_OWN_GRAMS;
}

/* The scene of a saved file records what was tried out, which differs even between copies. So it
 * counts only where the editor holds too little. */
static bool entry_key(Arena *arena, const Entry *entry, const HashSet *own, uint64_t *key)
{
    Arena *scratch = arena_child(arena);
    bool has_key = key_of(scratch, &entry->units, own, false, key) ||
                   key_of(scratch, &entry->units, own, true, key);
    arena_free(scratch);
    return has_key;
}

SimilarGroups similarity_groups(const Similarity *similarity)
{
    Arena *arena = similarity->arena;
    HashSet own = own_grams(arena, similarity);
    SimilarGroups groups = {0};
    ARRAY_START(arena, &groups);
    Map group_of = {0};
    for (size_t i = 0; i < similarity->entries.count; i++) {
        const Entry *entry = &similarity->entries.items[i];
        uint64_t key = 0;
        size_t group = groups.count;
        if (!entry_key(arena, entry, &own, &key))
            continue;
        if (!map_find(&group_of, count_text(arena, key), &group)) {
            map_set(arena, &group_of, count_text(arena, key), group);
            PUSH(arena, &groups, (SimilarGroup){0});
        }
        PUSH(arena, &groups.items[group], entry->pupil);
    }
    SimilarGroups shared = {0};
    for (size_t i = 0; i < groups.count; i++)
        if (groups.items[i].count > 1)
            PUSH(arena, &shared, groups.items[i]);
    return shared;
}
