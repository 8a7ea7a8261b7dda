/* String removal, after Christiaens and Vanden Berghe's SISR. */
#pragma once

#include "engines/modern/change.h"
#include "model/random.h"

typedef struct {
    double mean_removed, longest_string;
    bool split;         /* strings may leave a stretch in their middle */
    bool across_depots; /* each string is of another depot, so that they can trade load */
} DsRuinShape;

/* Takes one string out of each of a few routes around `centre`. Returns how many customers are in `removed`. */
int ds_ruin(DsWorking *working, DsRandom *random, int centre, DsRuinShape shape, int *removed);
/* At random, by demand, far from the depot first, or near first. */
void ds_order_removed(const DsSearchProblem *problem, DsRandom *random, int depot, int *removed, int count);
