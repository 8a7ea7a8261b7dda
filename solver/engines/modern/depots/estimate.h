/* A quick guess at what a set of depots would cost: its opening costs, plus the cost of assigning groups of customers
 * to it, with the depots' capacities priced by a few subgradient steps. */
#pragma once

#include "engines/modern/solution/working.h"

typedef struct {
    const DsSearchProblem *problem;
    int n_groups;
    float *demand;   /* by group, as a share of all demand */
    float *cost;     /* a row for each depot, in short edges */
    float *cheapest; /* scratch, by group */
    int *server;
    int64_t work; /* table cells read so far */
} DsEstimator;

/* Groups are nearby customers, who each pay their share of a full vehicle's trip. */
DsEstimator *ds_estimator_of_customers(const DsSearchProblem *problem);
/* Groups are a solution's routes, kept whole. */
DsEstimator *ds_estimator_of_routes(const DsWorking *working);
void ds_estimator_free(DsEstimator *estimator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsEstimator, ds_estimator_free)

/* A rough estimate is several times as quick, but too low for a set whose depots are all nearly full. */
typedef enum { DS_ESTIMATE_ROUGH, DS_ESTIMATE_CLOSE } DsAccuracy;

/* Stops early once past `ceiling`. INFINITY if the set cannot ship the demand. */
double ds_estimate(DsEstimator *estimator, const bool *set, DsAccuracy accuracy, double ceiling);
/* By depot: what a unit of its capacity is worth in that assignment. */
void ds_estimate_multipliers(DsEstimator *estimator, const bool *set, double *multipliers);
