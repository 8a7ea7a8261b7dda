/* Builds routes by cheapest insertion. */
#pragma once

#include "engines/modern/solution/working.h"
#include "model/random.h"

void ds_set_penalties(DsWorking *working, double for_routes, double for_depots);
/* For all customers, from no routes. It leaves the penalties very high; `strict` avoids excess at any cost. */
void ds_build_routes(DsWorking *working, DsRandom *random, bool strict);
/* Takes customers out until every limit is kept, and puts them back strictly. */
void ds_repair_routes(DsWorking *working, DsRandom *random);
/* Those of the customers that are out, in their order. */
void ds_insert_missing(DsWorking *working, DsRandom *random, const int *customers, int count, bool strict);

/* Clarke and Wright's savings: every customer starts on a route of its own, and routes are joined end to end. On a
 * large instance this gives routes a better shape than insertion does, and annealing is slow to mend their shape. */

/* Routes from the allowed depots, chosen at their multipliers. Only the depots' limits are left out of account. */
DsLinks *ds_savings_routes(const DsWorking *working);
