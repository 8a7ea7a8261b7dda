/* String removal, after Christiaens and Vanden Berghe's SISR. */
#pragma once

#include "model/random.h"
#include "modern/layout.h"

typedef struct {
    int mean_removed, longest_string;
    bool split; /* strings may leave a stretch in their middle */
} DsRuinShape;

/* Takes one string out of each of a few routes around `seed`. Returns how many customers are in `removed`. */
int ds_ruin(DsLayout *layout, DsRandom *random, int seed, DsRuinShape shape, int *removed);
