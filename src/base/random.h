/* SplitMix64 (Steele, Lea and Flood, 2014). A seed keeps its numbers in every release, so nothing
 * here may change. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include "base/map.h"

/* The state starts as the seed. */
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    return hash_mix(random->state);
}

/* From 0 up to, but not including, 1: the top 53 bits. */
static inline double random_fraction(Random *random)
{
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline double random_between(Random *random, double low, double high)
{
    return low + (high - low) * random_fraction(random);
}

#endif
