/* The rounds of a generated test. LAW_ROUNDS in the environment asks for that many times as many.
 */
#ifndef TESTS_ROUNDS_H
#define TESTS_ROUNDS_H

#include "compound.h"

#include <stdlib.h>

static inline size_t rounds(size_t usual)
{
    const char *factor = getenv("LAW_ROUNDS");
    return usual * (factor ? strtoul(factor, NULL, 10) : 1);
}

/* One round of a test. Its memory is freed when the next begins. */
typedef struct {
    World world;
    size_t number;
    bool is_solid;
    unsigned ignored;
    Compound compound;
} Round;

static inline bool next_round(World *world, Round *round, size_t count, int kinds)
{
    static const unsigned freedoms[] = {0, P | R, 0, P, 0, P | R | M, R};
    if (round->world.arena) {
        world->random = round->world.random;
        arena_free(round->world.arena);
        round->number++;
    }
    if (round->number == rounds(count))
        return false;
    round->world = *world;
    round->world.arena = arena_child(world->arena);
    round->is_solid = round->number % 3 == 2;
    round->ignored = freedoms[round->number % COUNT_OF(freedoms)];
    round->compound = compound_new(&round->world, kinds, round->is_solid);
    return true;
}

#endif
