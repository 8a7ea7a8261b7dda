/* SplitMix64 (Steele, Lea and Flood): one word to checkpoint, and the same stream on every machine. */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} DsRandom;

static inline uint64_t ds_random_bits(DsRandom *random) {
    uint64_t z = random->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* The seed is hashed, so that nearby seeds start far apart. */
static inline DsRandom ds_random_seeded(uint64_t seed) {
    DsRandom mixer = {seed};
    return (DsRandom){ds_random_bits(&mixer)};
}

/* In [0, bound). */
static inline int ds_random_below(DsRandom *random, int bound) {
    return (int)(((ds_random_bits(random) >> 32) * (uint64_t)bound) >> 32);
}

/* In [0, 1). */
static inline double ds_random_unit(DsRandom *random) {
    return (double)(int64_t)(ds_random_bits(random) >> 11) * 0x1p-53;
}

static inline void ds_random_shuffle(DsRandom *random, int *items, int count) {
    for (int i = count - 1; i > 0; i--) {
        int j = ds_random_below(random, i + 1), held = items[i];
        items[i] = items[j];
        items[j] = held;
    }
}
