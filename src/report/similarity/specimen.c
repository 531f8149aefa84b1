/* A term is covered by a set of grams if one of the grams that it lies in is in the set. A changed
 * number spoils four grams, but leaves only itself uncovered. */
#include "report/similarity/specimen.h"

static bool is_covered(const Unit *unit, size_t term, const HashSet *grams)
{
    size_t start = term < GRAM_LENGTH ? 0 : term - GRAM_LENGTH + 1;
    for (; start <= term && start < unit_gram_count(unit); start++)
        if (hash_set_has(grams, unit_gram(unit, start)))
            return true;
    return false;
}

Grams specimen_grams(Arena *arena, const Specimen *specimen)
{
    Arena *scratch = arena_child(arena);
    HashSet seen = {0};
    Grams grams = {0};
    for (size_t i = 0; i < specimen->units.count; i++) {
        const Unit *unit = &specimen->units.items[i];
        for (size_t start = 0; start < unit_gram_count(unit); start++) {
            uint64_t gram = unit_gram(unit, start);
            if (!hash_set_has(specimen->given, gram) && hash_set_add(scratch, &seen, gram))
                PUSH(arena, &grams, gram);
        }
    }
    arena_free(scratch);
    return grams;
}

Specimen specimen_without_scene(Arena *arena, const Specimen *specimen)
{
    Specimen rest = *specimen;
    rest.units = (Units){0};
    for (size_t i = 0; i < specimen->units.count; i++)
        if (!specimen->units.items[i].is_in_scene)
            PUSH(arena, &rest.units, specimen->units.items[i]);
    return rest;
}

size_t specimen_word_count(const Specimen *specimen)
{
    size_t count = 0;
    for (size_t i = 0; i < specimen->units.count; i++) {
        const Unit *unit = &specimen->units.items[i];
        for (size_t term = 0; term < unit->terms.count; term++)
            count +=
                !unit->terms.items[term].is_bracket && !is_covered(unit, term, specimen->given);
    }
    return count;
}

SharedTerms specimen_shared_terms(Arena *arena, const Specimen *specimen, const Specimen *other)
{
    Arena *scratch = arena_child(arena);
    Grams grams = specimen_grams(scratch, other);
    HashSet theirs = {0};
    for (size_t i = 0; i < grams.count; i++)
        hash_set_add(scratch, &theirs, grams.items[i]);
    SharedTerms shared = {0};
    for (size_t i = 0; i < specimen->units.count; i++) {
        const Unit *unit = &specimen->units.items[i];
        for (size_t term = 0; term < unit->terms.count; term++)
            if (is_covered(unit, term, &theirs) && !is_covered(unit, term, specimen->given))
                PUSH(arena, &shared, &unit->terms.items[term]);
    }
    arena_free(scratch);
    return shared;
}

static size_t count_shared_words(Arena *arena, const Specimen *specimen, const Specimen *other)
{
    Arena *scratch = arena_child(arena);
    SharedTerms shared = specimen_shared_terms(scratch, specimen, other);
    size_t count = 0;
    for (size_t i = 0; i < shared.count; i++)
        count += !shared.items[i]->is_bracket;
    arena_free(scratch);
    return count;
}

unsigned specimens_degree(Arena *arena, const Specimen *one, const Specimen *other)
{
    size_t words = specimen_word_count(one) + specimen_word_count(other);
    size_t shared = count_shared_words(arena, one, other) + count_shared_words(arena, other, one);
    return words > 0 ? (unsigned)(100 * shared / words) : 0;
}
