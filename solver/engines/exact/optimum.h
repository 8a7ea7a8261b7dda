/* Proves the optimum of a small instance, under every constraint that ds_evaluate checks. */
#pragma once

#include "model/solution.h"

typedef enum {
    DS_OPTIMUM_PROVEN,
    DS_OPTIMUM_INFEASIBLE, /* it is proven that no solution exists */
    DS_OPTIMUM_TOO_LARGE,
    DS_OPTIMUM_CANCELLED,
} DsOptimumOutcome;

/* Called every few milliseconds with the share of the work that is done. Returning false cancels the rest. */
typedef bool (*DsOptimumProgress)(double fraction, gpointer data);

/* `optimum` gets the solution if it is proven, and otherwise NULL. `keep_going` may be NULL. */
DsOptimumOutcome ds_optimum(const DsInstance *instance, DsOptimumProgress keep_going, gpointer data,
                            DsSolution **optimum);
/* The most customers that it takes with this instance's depots: 20 with up to five depots, and never fewer than 15. */
int ds_optimum_most_customers(const DsInstance *instance);
