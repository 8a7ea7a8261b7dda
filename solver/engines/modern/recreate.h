/* Putting customers back, each in its cheapest place. */
#pragma once

#include "engines/modern/nearby.h"
#include "model/random.h"

typedef struct {
    double cost;
    int route; /* its index among the nearby ones, or DS_NONE for a new one */
    int leg;   /* or that route's depot; DS_NONE if there is no place */
} DsInsertion;

/* The cheapest place that costs less than `bound`. Each is overlooked with probability `blink`. */
DsInsertion ds_find_insertion(DsWorking *working, DsRandom *random, const DsNearby *nearby, int customer, double blink,
                              double bound);
void ds_insert(DsWorking *working, DsNearby *nearby, int customer, DsInsertion place);
