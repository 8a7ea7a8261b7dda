/* A quick estimate of what a set of depots would cost, without routes: its opening costs, plus the cost of assigning
 * groups of customers to it. The depots' capacities are relaxed, and priced by a few subgradient steps. */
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

/* Each group is a few nearby customers, and pays its share of a full vehicle's round trip. */
DsEstimator *ds_estimator_of_customers(const DsSearchProblem *problem);
/* Each group is one of a solution's routes. */
DsEstimator *ds_estimator_of_routes(const DsWorking *working);
void ds_estimator_free(DsEstimator *estimator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsEstimator, ds_estimator_free)

/* A rough estimate is several times as quick, but too low for a set whose depots are all nearly full. */
typedef enum { DS_ESTIMATE_ROUGH, DS_ESTIMATE_CLOSE } DsAccuracy;

/* Stops early once the estimate is above `ceiling`. Returns INFINITY if the set cannot ship the demand. */
double ds_estimate(DsEstimator *estimator, const bool *set, DsAccuracy accuracy, double ceiling);
/* Fills in the Lagrange multiplier of each depot's capacity in that assignment. */
void ds_estimate_multipliers(DsEstimator *estimator, const bool *set, double *multipliers);
