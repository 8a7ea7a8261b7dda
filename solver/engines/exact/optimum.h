/* Proves the optimum of a small instance, under every constraint that check.h knows. */
#pragma once

#include "model/solution.h"

typedef enum {
    DS_OPTIMUM_PROVEN,
    DS_OPTIMUM_INFEASIBLE, /* proven too */
    DS_OPTIMUM_TOO_LARGE,
    DS_OPTIMUM_CANCELLED,
} DsOptimumOutcome;

/* Called every few milliseconds with the share of the work that is done. Returning false cancels the rest. */
typedef bool (*DsOptimumProgress)(double fraction, gpointer data);

/* `optimum` gets the solution if it is proven, and otherwise NULL. `keep_going` may be NULL. */
DsOptimumOutcome ds_optimum(const DsInstance *instance, DsOptimumProgress keep_going, gpointer data,
                            DsSolution **optimum);
/* The size limit, given the instance's depots: 20 customers with five of them, and never fewer than 15. */
int ds_optimum_most_customers(const DsInstance *instance);
