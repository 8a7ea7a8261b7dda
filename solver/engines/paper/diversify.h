/* Diversification: a two-sequence swap with both stretches reversed, then a zero swap. A void half is left out. */
#pragma once

#include "engines/paper/operators.h"

typedef struct {
    DsMove exchange;
    bool exchanged, zeros_swapped;
} DsDiversification;

/* `halfway` gets the vector between the two halves. */
DsDiversification ds_diversify(const DsInstance *instance, DsRandom *random, const int *vector, int length,
                               int *halfway, int *result);
