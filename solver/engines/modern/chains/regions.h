/* A large solution is annealed in regions. A region is a group of nearby routes, with its own chain and its own share
 * of the depots. From time to time the regions are gathered and divided anew, so that no border lasts. */
#pragma once

#include "engines/modern/chains/chain.h"
#include "engines/modern/workers.h"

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
/* Collects the solution from the regions' chains, or from one chain that has all of it. Returns its cost. */
double ds_regions_gather(DsRegions *regions, DsChain *const *chains, int count);
/* Starts `count` chains on new regions. If `paired`, each region joins an area that lacks capacity with one that has
 * some to spare. The solution must have a route for each region, or two if `paired`. */
void ds_regions_divide(DsRegions *regions, DsChain *const *chains, int count, bool paired, DsRandom *random,
                       DsWorkers *workers, int threads);
