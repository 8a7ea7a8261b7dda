/* Builds first routes, by cheapest insertion or by Clarke and Wright's savings, and repairs infeasible ones. */
#pragma once

#include "engines/modern/solution/working.h"
#include "model/random.h"

void ds_set_penalties(DsWorking *working, double for_routes, double for_depots);
/* Inserts all customers into an empty solution, and leaves the penalties very high. `strict` avoids excess at any
 * cost. */
void ds_build_routes(DsWorking *working, DsRandom *random, bool strict);
/* Removes customers until every limit is kept, and reinserts them, avoiding excess at any cost. */
void ds_repair_routes(DsWorking *working, DsRandom *random);
/* Inserts those of `customers` that are on no route, in the given order. */
void ds_insert_missing(DsWorking *working, DsRandom *random, const int *customers, int count, bool strict);

/* Gives each customer its cheapest allowed depot, multipliers included, and joins routes by savings. The depots' limits
 * are ignored. On a large instance these routes have better shapes than insertion gives, which annealing is slow to
 * fix. */
DsLinks *ds_savings_routes(const DsWorking *working);
