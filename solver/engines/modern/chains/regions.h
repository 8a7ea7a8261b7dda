/* Splits a solution's routes into regions with about equally many customers. */
#pragma once

#include "engines/modern/chains/chain.h"
#include "engines/modern/workers.h"

/* A large solution is annealed in regions: groups of nearby routes, each with a chain of its own and a share of the
 * depots. From time to time they are gathered and divided anew, so that no border lasts. */

typedef struct {
    double penalty, multiplier;
    int64_t allowed;
} DsDepotTerms;

/* The whole solution, as it was last gathered. */
typedef struct {
    DsLinks *links;
    double *penalties; /* by the first customer of a route */
    DsDepotTerms *depots;
    int *owners; /* by depot: the region that pays for it, and may open or close it if no other uses it */
} DsRegions;

void ds_regions_init(DsRegions *regions, const DsSearchProblem *problem);
void ds_regions_clear(DsRegions *regions);
void ds_regions_archive(DsRegions *regions, const DsSearchProblem *problem, DsArchive *archive);

/* How many regions suit a solution. It depends on nothing but its size, so that threads cannot change a run. */
int ds_regions_wanted(int customers, int routes);
/* From the chains of the regions, or from one that has a whole solution. Returns its cost. */
double ds_regions_gather(DsRegions *regions, DsChain *const *chains, int count);
/* There is a route for each region, or two if they are `paired`: made of a part that lacks capacity and one that has
 * some to spare, however far apart. */
void ds_regions_divide(DsRegions *regions, DsChain *const *chains, int count, bool paired, DsRandom *random,
                       DsWorkers *workers, int threads);
