/* Instances with the special cases that the modern engine has its own methods for. */
#pragma once

#include "support/fixtures.h"

/* Each customer becomes `fewest` to `most` orders, within `scatter` of its address. Not for a matrix. */
DsInstance *split_into_orders(const DsInstance *instance, int fewest, int most, double scatter, uint64_t seed);
/* Just large enough to be annealed in regions, with depots that are small, or few and shared between the regions. */
DsInstance *large_instance(bool many_depots, uint64_t seed);
