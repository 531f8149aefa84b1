/* Programs are compared by fingerprints of their 4-grams, as in Schleimer, Wilkerson and Aiken,
 * "Winnowing: local algorithms for document fingerprinting" (2003). Pupils' programs are so short
 * that the window is one gram wide: every gram is kept.
 *
 * A gram is no evidence if the task brings it about. So those of the starter are left out, and
 * those that most of the class has. Programs that are nearly the same in the rest form a family,
 * and a gram is left out too if several families have hit on it, or many pupils who drew the wanted
 * figure. What remains is a pupil's own, and two programs are alike if they share enough of that.
 */
#include "report/similarity/similarity.h"

#include "base/number.h"
#include "geometry/sets.h"
#include "report/similarity/overlaps.h"

#include <stdlib.h>

enum {
    /* Two pupils can write a shorter program alike by chance: a polygon as a procedure with a call
     * has some 20 words, and a house 25. */
    LEAST_WORDS = 32,
    /* One word that differs from the rest of the class makes four own grams. This asks for five
     * such words, since pupils make the same slips; or for a stretch of some 17 words. */
    LEAST_OWN_GRAMS = 20,
    /* What is left of those when one word is changed. */
    LEAST_SHARED_GRAMS = LEAST_OWN_GRAMS - GRAM_LENGTH,
    /* Of a hundred own grams of the program that has fewer. One changed word in eight leaves that.
     */
    LEAST_OWN_SHARE = 50,
    /* Of a hundred grams of the program that has more, for the two to be of one family. */
    LEAST_FAMILY_SHARE = 70,
    /* Two pupils who changed much of one program are two families, and a third may be chance. */
    MOST_FAMILIES = 3,
    /* As many as sit at a table, and may share a right answer that is still their own. */
    TABLEFUL = 4,
    /* What more pupils than this have, or more than half of the class, was taught. */
    ROOMFUL = 25,
};

struct Similarity {
    Arena *arena;
    const Lexicon *lexicon;
    const Heading *heading;
    size_t added;
    ARRAY(Specimen) specimens;
    HashSet given; /* The grams of the starters. */
    bool is_compared;
    SimilarPairs pairs;
    SimilarGroups groups;
};

Similarity *similarity_new(Arena *arena, const Heading *heading)
{
    const Starters *starters = &heading->starters;
    Similarity *similarity = NEW(arena, Similarity);
    *similarity = (Similarity){arena, lexicon_new(arena), heading};
    for (size_t i = 0; i < starters->count; i++) {
        const Dialect *dialect = dialect_named(starters->items[i].dialect);
        Parts parts = {0};
        PUSH(arena, &parts, (Part){PART_WHOLE, starters->items[i].text});
        Units units = dialect ? canonical_units(arena, similarity->lexicon, dialect, parts, NULL)
                              : (Units){0};
        for (size_t j = 0; j < units.count; j++)
            for (size_t start = 0; start < unit_gram_count(&units.items[j]); start++)
                hash_set_add(arena, &similarity->given, unit_gram(&units.items[j], start));
    }
    return similarity;
}

static Parts parts_of(Arena *arena, const Result *result)
{
    Parts parts = {0};
    for (size_t i = 0; i < result->listings.count; i++) {
        const Listing *listing = &result->listings.items[i];
        Part part = {PART_WHOLE, text_format(arena, "%s", listing->text)};
        for (PartKind kind = 0; kind < PART_KIND_COUNT; kind++)
            if (listing->part && part_name(kind) && text_equal(listing->part, part_name(kind)))
                part.kind = kind;
        PUSH(arena, &parts, part);
    }
    return parts;
}

static const char *starter_for(const Similarity *similarity, const Dialect *dialect)
{
    const Starters *starters = &similarity->heading->starters;
    for (size_t i = 0; i < starters->count; i++)
        if (text_equal(starters->items[i].dialect, dialect->name))
            return starters->items[i].text;
    return NULL;
}

static bool draws_as_wanted(const Heading *heading, const Result *result)
{
    for (size_t i = 0; i < heading->checks.count && i < result->checks.count; i++)
        if (heading->checks.items[i].expected.png && result->checks.items[i].passed)
            return true;
    return false;
}

void similarity_add(Similarity *similarity, const Result *result)
{
    Arena *arena = similarity->arena;
    size_t position = similarity->added++;
    const Dialect *dialect = result->dialect ? dialect_named(result->dialect) : NULL;
    if (!dialect || result->listings.count == 0)
        return;
    Parts parts = parts_of(arena, result);
    Units units = canonical_units(arena, similarity->lexicon, dialect, parts,
                                  starter_for(similarity, dialect));
    PUSH(arena, &similarity->specimens,
         (Specimen){{text_format(arena, "%s", result->id), position},
                    parts,
                    units,
                    &similarity->given,
                    draws_as_wanted(similarity->heading, result)});
}

/* Of the grams that most of the class does not have. */
static GramIndex index_rare_grams(Arena *arena, const Specimen *specimens, size_t count)
{
    Grams *programs = NEW_ARRAY(arena, Grams, count);
    for (size_t i = 0; i < count; i++)
        programs[i] = specimen_grams(arena, &specimens[i]);
    return gram_index_new(arena, programs, count, (size_t)clamp((double)count / 2, 2, ROOMFUL));
}

/* The scene of a saved file records what was tried out, which differs even between copies. So it
 * counts only where the editor holds too little. */
static void drop_needless_scenes(Similarity *similarity)
{
    Arena *scratch = arena_child(similarity->arena);
    size_t count = similarity->specimens.count;
    Specimen *editors = NEW_ARRAY(scratch, Specimen, count);
    for (size_t i = 0; i < count; i++)
        editors[i] = specimen_without_scene(similarity->arena, &similarity->specimens.items[i]);
    GramIndex rare = index_rare_grams(scratch, editors, count);
    const size_t *sizes = gram_index_sizes(scratch, &rare, count);
    for (size_t i = 0; i < count; i++)
        if (sizes[i] >= LEAST_OWN_GRAMS && specimen_word_count(&editors[i]) >= LEAST_WORDS)
            similarity->specimens.items[i] = editors[i];
    arena_free(scratch);
}

static Sets find_families(Arena *arena, const GramIndex *rare, size_t count)
{
    Sets families = sets_new(arena, count);
    const size_t *sizes = gram_index_sizes(arena, rare, count);
    Overlaps overlaps = gram_index_overlaps(arena, rare, count, LEAST_SHARED_GRAMS);
    for (size_t i = 0; i < overlaps.count; i++) {
        const Overlap *overlap = &overlaps.items[i];
        double more = greater((double)sizes[overlap->one], (double)sizes[overlap->other]);
        if (100 * (double)overlap->shared >= LEAST_FAMILY_SHARE * more)
            sets_join(&families, overlap->one, overlap->other);
    }
    return families;
}

static size_t count_families(const Sets *families, const Holders *holders)
{
    size_t count = 0;
    for (size_t i = 0; i < holders->count; i++) {
        size_t family = sets_find(families, holders->programs[i]);
        size_t first = 0;
        while (sets_find(families, holders->programs[first]) != family)
            first++;
        count += first == i;
    }
    return count;
}

/* A wanted drawing has only a few natural programs, so pupils who get it right meet in them. */
static bool is_forced_by_drawing(const Similarity *similarity, const Holders *holders)
{
    size_t right = 0;
    for (size_t i = 0; i < holders->count; i++)
        right += similarity->specimens.items[holders->programs[i]].draws_as_wanted;
    return right > TABLEFUL && 4 * right > similarity->specimens.count;
}

static GramIndex index_own_grams(Arena *arena, const Similarity *similarity)
{
    GramIndex rare =
        index_rare_grams(arena, similarity->specimens.items, similarity->specimens.count);
    Sets families = find_families(arena, &rare, similarity->specimens.count);
    GramIndex own = {0};
    for (size_t i = 0; i < rare.count; i++)
        if (count_families(&families, &rare.items[i]) <= MOST_FAMILIES &&
            !is_forced_by_drawing(similarity, &rare.items[i]))
            PUSH(arena, &own, rare.items[i]);
    return own;
}

static void find_pairs(Similarity *similarity, Arena *scratch)
{
    size_t count = similarity->specimens.count;
    GramIndex own = index_own_grams(scratch, similarity);
    const size_t *sizes = gram_index_sizes(scratch, &own, count);
    Overlaps overlaps = gram_index_overlaps(scratch, &own, count, LEAST_SHARED_GRAMS);
    for (size_t i = 0; i < overlaps.count; i++) {
        const Overlap *overlap = &overlaps.items[i];
        const Specimen *one = &similarity->specimens.items[overlap->one];
        const Specimen *other = &similarity->specimens.items[overlap->other];
        double fewer = lesser((double)sizes[overlap->one], (double)sizes[overlap->other]);
        if (fewer >= LEAST_OWN_GRAMS && 100 * (double)overlap->shared >= LEAST_OWN_SHARE * fewer &&
            specimen_word_count(one) >= LEAST_WORDS && specimen_word_count(other) >= LEAST_WORDS)
            PUSH(similarity->arena, &similarity->pairs,
                 (SimilarPair){one, other, specimens_degree(scratch, one, other)});
    }
}

static int in_order_of_pairs(const void *left, const void *right)
{
    const SimilarPair *first = left;
    const SimilarPair *second = right;
    if (first->group != second->group)
        return first->group < second->group ? -1 : 1;
    if (first->degree != second->degree)
        return first->degree > second->degree ? -1 : 1;
    if (first->one != second->one)
        return first->one < second->one ? -1 : 1;
    return (first->other > second->other) - (first->other < second->other);
}

/* The pairs join the groups from the most alike down, as in Kruskal's spanning tree. */
static void find_groups(Similarity *similarity, Arena *scratch)
{
    const Specimen *specimens = similarity->specimens.items;
    size_t count = similarity->specimens.count;
    SimilarPairs *pairs = &similarity->pairs;
    Sets sets = sets_new(scratch, count);
    bool *is_paired = NEW_ARRAY(scratch, bool, count);
    qsort(pairs->items, pairs->count, sizeof *pairs->items, in_order_of_pairs);
    for (SimilarPair *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        size_t one = (size_t)(pair->one - specimens);
        size_t other = (size_t)(pair->other - specimens);
        pair->is_closest = sets_find(&sets, one) != sets_find(&sets, other);
        sets_join(&sets, one, other);
        is_paired[one] = is_paired[other] = true;
    }
    size_t *group_of = NEW_ARRAY(scratch, size_t, count);
    for (size_t i = 0; i < count; i++) {
        if (!is_paired[i])
            continue;
        group_of[i] =
            sets_find(&sets, i) == i ? similarity->groups.count : group_of[sets_find(&sets, i)];
        if (group_of[i] == similarity->groups.count)
            PUSH(similarity->arena, &similarity->groups, (SimilarGroup){0});
        PUSH(similarity->arena, &similarity->groups.items[group_of[i]], specimens[i].pupil);
    }
    for (SimilarPair *pair = pairs->items; pair < pairs->items + pairs->count; pair++)
        pair->group = group_of[pair->one - specimens];
    qsort(pairs->items, pairs->count, sizeof *pairs->items, in_order_of_pairs);
}

static void compare_once(Similarity *similarity)
{
    if (similarity->is_compared)
        return;
    similarity->is_compared = true;
    Arena *scratch = arena_child(similarity->arena);
    ARRAY_START(similarity->arena, &similarity->pairs);
    ARRAY_START(similarity->arena, &similarity->groups);
    drop_needless_scenes(similarity);
    find_pairs(similarity, scratch);
    find_groups(similarity, scratch);
    arena_free(scratch);
}

SimilarGroups similarity_groups(Similarity *similarity)
{
    compare_once(similarity);
    return similarity->groups;
}

SimilarPairs similarity_pairs(Similarity *similarity)
{
    compare_once(similarity);
    return similarity->pairs;
}
