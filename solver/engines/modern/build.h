/* Builds routes by cheapest insertion. */
#pragma once

#include "engines/modern/working.h"
#include "model/random.h"

void ds_set_penalties(DsWorking *working, double for_routes, double for_depots);
/* For all customers, from no routes. It leaves the penalties very high; `strict` avoids excess at any cost. */
void ds_build_routes(DsWorking *working, DsRandom *random, bool strict);
/* Takes customers out until every limit is kept, and puts them back strictly. */
void ds_repair_routes(DsWorking *working, DsRandom *random);
/* Those of the customers that are out, in their order. */
void ds_insert_missing(DsWorking *working, DsRandom *random, const int *customers, int count, bool strict);
