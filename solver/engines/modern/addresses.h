/* Finds orders that share an address or stand next door, so that moves can take them as one customer. */
#pragma once

#include "engines/modern/problem.h"

/* The longest leg that stays within an address: 0 unless the map has groups far tighter than the gaps between them.
 * The problem is of single orders, and has its neighbours and trips. */
double ds_address_width(const DsSearchProblem *problem);
/* Lists the user's customers by address. A large address comes in several parts, so that vehicles can share it. */
DsNodeLists ds_addresses_list(const DsSearchProblem *problem, double width);
