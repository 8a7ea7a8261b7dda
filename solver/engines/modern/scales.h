/* The yardsticks that let one set of parameters serve every instance. */
#pragma once

#include "engines/modern/problem.h"

/* Needs the neighbours and trips. Customers within `address_width` of each other count as one place. */
void ds_scales_measure(DsSearchProblem *problem, double address_width);
/* Gives the problem of single orders the yardsticks of the merged one, and neighbours beyond each order's address. */
void ds_scales_inherit(DsSearchProblem *orders, const DsSearchProblem *merged);
