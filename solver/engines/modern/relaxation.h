/* Chooses among hundreds of depots, where annealing over sets would not get far. The estimate is a capacitated facility
 * location problem; its Lagrangian relaxation pays each group's server a price, and lets each depot choose its groups.
 * Subgradient steps move the prices, while the depots that are chosen most often are fixed open one after another. */
#pragma once

#include "engines/modern/estimate.h"

typedef struct {
    float key; /* its cost less its price, for each unit of demand */
    int group;
} CoreEntry;

typedef struct {
    struct {
        double mean_price; /* when it began */
        int64_t iterations;
    } state;
    const DsEstimator *estimator;
    int width;        /* of a depot's core: the groups that it might take */
    CoreEntry *cores; /* a row for each depot, best first */
    int *core_sizes;
    float *prices;    /* by group */
    float *direction; /* the recent subgradients, averaged */
    float *frequency; /* by depot: how often it has been chosen lately */
    bool *fixed;
} DsRelaxation;

DsRelaxation *ds_relaxation_new(const DsEstimator *estimator);
void ds_relaxation_free(DsRelaxation *relaxation);
void ds_relaxation_begin(DsRelaxation *relaxation);
void ds_relaxation_archive(DsRelaxation *relaxation, DsArchive *archive);
/* One step; returns its work. `along` goes from 0 to 1 over the search. */
int64_t ds_relaxation_step(DsRelaxation *relaxation, double along);
/* The most popular depots, as many as the relaxation opens and the demand needs. */
void ds_relaxation_choose(const DsRelaxation *relaxation, bool *set);
