/* Splits a solution's routes into regions with about equally many customers. */
#pragma once

#include "engines/modern/links.h"
#include "model/random.h"

typedef struct {
    int first, size, depot;
    double load;
    int region;
} DsRouteSummary;

/* Returns DsRouteSummaries. Each region gets at least one route, so `count` is at most their number. */
GArray *ds_partition_routes(const DsSearchProblem *problem, const DsLinks *links, int count, DsRandom *random);
/* Makes `count` regions of twice as many, joining those whose depots have least room with those that have most. */
void ds_pair_regions(const DsSearchProblem *problem, GArray *summaries, int count);
