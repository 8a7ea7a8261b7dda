/* Each customer's nearest customers, found without looking at every pair. */
#pragma once

#include "model/instance.h"

/* Row c - n_depots has the node indices of customer c's `width` nearest, nearest first. `width` < n_customers. */
int *ds_nearest_customers(const DsInstance *instance, int width);
/* The mean distance to a customer's fifth-nearest neighbour: a positive yardstick in the instance's own units. */
double ds_short_edge(const DsInstance *instance);
/* The customers' node indices, in an order that keeps nearby ones together. */
int *ds_spatial_order(const DsInstance *instance);
