/* Partitions the routes into regions, shares the depots out among them, and gathers them again. */
#include "engines/modern/chains/regions.h"

#include "model/ranking.h"

typedef struct {
    int first, size, depot;
    double load;
    int region;
} RouteSummary;

/* Two nodes that stand for a route's location. Coordinates are not used, since a matrix need not agree with them. */
typedef struct {
    int nodes[2];
} Anchor;

typedef struct {
    const DsMetric *metric;
    RouteSummary *routes;
    Anchor *anchors;
    DsRandom *random;
} Partition;

static double way_to(const Partition *partition, int route, int node) {
    const int *anchors = partition->anchors[route].nodes;
    return (double)ds_metric_round_trip(partition->metric, anchors[0], node) +
           ds_metric_round_trip(partition->metric, anchors[1], node);
}

/* Sorts the routes along a line between two poles: a random route, and the furthest from it of a few others. */
static void sort_along_an_axis(const Partition *partition, DsRanked *routes, int count) {
    enum { POLES_TRIED = 3 };
    int pole = partition->anchors[routes[ds_random_below(partition->random, count)].item].nodes[0];
    int opposite = routes[0].item;
    for (int i = 0; i < POLES_TRIED; i++) {
        int other = routes[ds_random_below(partition->random, count)].item;
        opposite = i == 0 || way_to(partition, other, pole) > way_to(partition, opposite, pole) ? other : opposite;
    }
    for (int i = 0; i < count; i++)
        routes[i].key = way_to(partition, routes[i].item, pole) -
                        way_to(partition, routes[i].item, partition->anchors[opposite].nodes[0]);
    ds_rank(routes, count);
}

static void bisect(const Partition *partition, DsRanked *routes, int count, int first_region, int regions) {
    if (regions == 1) {
        for (int i = 0; i < count; i++)
            partition->routes[routes[i].item].region = first_region;
        return;
    }
    sort_along_an_axis(partition, routes, count);
    int near_regions = regions / 2;
    int customers = 0;
    for (int i = 0; i < count; i++)
        customers += partition->routes[routes[i].item].size;
    int near = 0;
    for (int left = customers * near_regions / regions; near < count - (regions - near_regions); near++) {
        int size = partition->routes[routes[near].item].size;
        if (near >= near_regions && 2 * left < size)
            break;
        left -= size;
    }
    bisect(partition, routes, near, first_region, near_regions);
    bisect(partition, routes + near, count - near, first_region + near_regions, regions - near_regions);
}

static GArray *summarise_routes(const DsSearchProblem *problem, const DsLinks *links) {
    GArray *routes = g_array_new(FALSE, FALSE, sizeof(RouteSummary));
    for (int first = problem->m; first < problem->size; first++) {
        if (!ds_starts_route(problem, links, first))
            continue;
        RouteSummary route = {.first = first, .depot = links[first].previous};
        for (int c = first; c >= problem->m; c = links[c].next) {
            route.size++;
            route.load += problem->demand[c];
        }
        g_array_append_val(routes, route);
    }
    return routes;
}

static int customer_at(const DsLinks *links, int first, int offset) {
    for (; offset > 0; offset--)
        first = links[first].next;
    return first;
}

/* Divides the routes by recursive bisection into regions with about equally many customers. Returns a RouteSummary for
 * each route. */
static GArray *partition_routes(const DsSearchProblem *problem, const DsLinks *links, int count, DsRandom *random) {
    GArray *summaries = summarise_routes(problem, links);
    RouteSummary *routes = (RouteSummary *)(void *)summaries->data;
    int n_routes = (int)summaries->len;
    g_autofree int *served = g_new0(int, problem->m);
    g_autofree Anchor *anchors = g_new(Anchor, n_routes);
    g_autofree DsRanked *order = g_new(DsRanked, n_routes);
    for (int r = 0; r < n_routes; r++)
        served[routes[r].depot] += routes[r].size;
    for (int r = 0; r < n_routes; r++) {
        bool with_depot = served[routes[r].depot] < SMALL_DEPOT * problem->n / count;
        for (int k = 0; k < 2; k++)
            anchors[r].nodes[k] = with_depot
                                      ? routes[r].depot
                                      : customer_at(links, routes[r].first, ds_random_below(random, routes[r].size));
        order[r] = (DsRanked){0, r};
    }
    bisect(&(Partition){&problem->metric, routes, anchors, random}, order, n_routes, 0, count);
    return summaries;
}

/* Joins 2 × `count` regions in pairs, matching those whose depots have least room with those that have most. */
static void pair_regions(const DsSearchProblem *problem, GArray *summaries, int count) {
    RouteSummary *routes = (RouteSummary *)(void *)summaries->data;
    g_autofree double *loads = g_new0(double, problem->m);
    g_autofree DsRanked *by_room = g_new0(DsRanked, 2 * count);
    g_autofree int *pairs = g_new(int, 2 * count);
    for (guint r = 0; r < summaries->len; r++)
        loads[routes[r].depot] += routes[r].load;
    for (guint r = 0; r < summaries->len; r++) {
        double load = loads[routes[r].depot];
        by_room[routes[r].region].item = routes[r].region;
        by_room[routes[r].region].key +=
            load > 0 ? (problem->capacity[routes[r].depot] - load) * routes[r].load / load : 0;
    }
    ds_rank(by_room, 2 * count);
    for (int i = 0; i < 2 * count; i++)
        pairs[by_room[i].item] = MIN(i, 2 * count - 1 - i);
    for (guint r = 0; r < summaries->len; r++)
        routes[r].region = pairs[routes[r].region];
}

void ds_regions_init(DsRegions *regions, const DsSearchProblem *problem) {
    *regions = (DsRegions){g_new0(DsLinks, problem->size), g_new0(double, problem->size),
                           g_new0(DsDepotTerms, problem->m), g_new0(int, problem->m)};
}

void ds_regions_clear(DsRegions *regions) {
    void *arrays[] = {regions->links, regions->penalties, regions->depots, regions->owners};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}

void ds_regions_archive(DsRegions *regions, const DsSearchProblem *problem, DsArchive *archive) {
    ds_archive_links(archive, problem, regions->links);
    for (int c = problem->m; c < problem->size; c++)
        if (ds_starts_route(problem, regions->links, c))
            ds_archive(archive, &regions->penalties[c], sizeof(double));
    ds_archive(archive, regions->depots, sizeof(DsDepotTerms) * problem->m);
    ds_archive(archive, regions->owners, sizeof(int) * problem->m);
}

/* A power of two divides evenly among the usual numbers of threads. */
int ds_regions_wanted(int customers, int routes) {
    int count = MIN(routes, 2);
    while (2 * count <=
           MIN(MIN(customers / LEAST_CUSTOMERS_PER_REGION, routes / LEAST_ROUTES_PER_REGION), MOST_REGIONS))
        count *= 2;
    return count;
}

/* Returns the region's cost. */
static double gather_region(DsRegions *regions, const DsChain *chain) {
    const DsWorking *working = &chain->working;
    bool goes_back = chain->state.keeps_best && isfinite(chain->state.best_cost);
    ds_working_store(working, regions->links);
    for (int i = 0; i < chain->state.n_members; i++) {
        int c = chain->members[i];
        regions->links[c] = goes_back ? chain->best[c] : regions->links[c];
        regions->penalties[c] = working->routes[working->route_of[c]].now.penalty;
    }
    return goes_back ? chain->state.best_cost : working->totals.cost;
}

double ds_regions_gather(DsRegions *regions, DsChain *const *chains, int count) {
    double cost = 0;
    for (int i = 0; i < count; i++)
        cost += gather_region(regions, chains[i]);
    for (int d = 0; d < chains[0]->working.problem->m; d++) {
        const DsWorkingDepot *depot = &chains[count > 1 ? regions->owners[d] : 0]->working.depots[d];
        regions->depots[d] = (DsDepotTerms){depot->penalty, depot->multiplier, depot->allowed};
    }
    return cost;
}

typedef struct {
    double load;
    int routes;
} Use;

typedef struct {
    const DsRegions *regions;
    DsChain *const *chains;
    int count;
    GArray *routes;
    Use *uses; /* a row for each depot, by region */
    uint64_t seeds[MOST_REGIONS];
} Division;

/* A depot's owner is the region with most of its routes. An unused depot goes to the region of its nearest customer. */
static void choose_owners(DsRegions *regions, const Division *division, const DsSearchProblem *problem) {
    g_autofree int *region_of = g_new(int, problem->size);
    for (guint r = 0; r < division->routes->len; r++) {
        const RouteSummary *route = &g_array_index(division->routes, RouteSummary, r);
        for (int c = route->first; c >= problem->m; c = regions->links[c].next)
            region_of[c] = route->region;
    }
    for (int d = 0; d < problem->m; d++) {
        const Use *uses = division->uses + (size_t)d * division->count;
        int owner = region_of[problem->nearest_customer[d]];
        for (int i = 0; i < division->count; i++)
            owner = uses[i].routes > uses[owner].routes ? i : owner;
        regions->owners[d] = owner;
    }
}

/* The regions' shares add up to the depot's limits, so the whole is feasible if each of them is. */
static void share_depot(const Division *division, int region, int d, DsWorkingDepot *depot) {
    const Use *uses = division->uses + (size_t)d * division->count;
    const DsDepotTerms *terms = &division->regions->depots[d];
    Use own = uses[region];
    Use all = {0, 0};
    int64_t routes_before = 0;
    for (int i = 0; i < division->count; i++) {
        all = (Use){all.load + uses[i].load, all.routes + uses[i].routes};
        routes_before += i < region ? uses[i].routes : 0;
    }
    bool owns = division->regions->owners[d] == region;
    depot->penalty = terms->penalty;
    depot->multiplier = own.routes > 0 ? terms->multiplier : 0;
    depot->allowed = own.routes > 0 || (owns && terms->allowed);
    depot->may_toggle &= owns && own.routes == all.routes;
    if (own.routes == all.routes)
        return;
    depot->must_stay = owns;
    depot->opening *= owns;
    depot->fee = 0;
    double spare = depot->capacity - all.load;
    depot->capacity = own.load + spare * (spare < 0 ? own.load / all.load : (double)own.routes / all.routes);
    depot->max_routes = (int)(depot->max_routes * (routes_before + own.routes) / all.routes -
                              depot->max_routes * routes_before / all.routes);
}

static void start_region(int region, gpointer data) {
    const Division *division = data;
    DsChain *chain = division->chains[region];
    DsWorking *working = &chain->working;
    const DsSearchProblem *problem = working->problem;
    chain->state = (DsChainState){.random = ds_random_seeded(division->seeds[region])};
    ds_working_reset(working, problem->standard_penalty);
    working->base_cost *= region == 0;
    for (int d = 0; d < problem->m; d++) {
        working->depots[d].may_toggle = ds_problem_usable(problem, d);
        share_depot(division, region, d, &working->depots[d]);
    }
    for (guint r = 0; r < division->routes->len; r++) {
        const RouteSummary *summary = &g_array_index(division->routes, RouteSummary, r);
        if (summary->region != region)
            continue;
        DsWorkingRoute *route = ds_working_add_route(working, division->regions->links, summary->first);
        route->now.penalty = division->regions->penalties[summary->first];
        memcpy(chain->members + chain->state.n_members, route->stops.nodes + 1, sizeof(int) * summary->size);
        chain->state.n_members += summary->size;
    }
    chain->state.n_focus = chain->state.n_members;
    ds_chain_ready(chain);
}

/* Regions may close depots only as far as the whole has capacity to spare. If that is little, one region gets it
 * all. */
static void grant_spare_capacity(DsChain *const *chains, int count, DsRandom *random) {
    const DsSearchProblem *problem = chains[0]->working.problem;
    double spare = 0;
    double largest = 0;
    for (int i = 0; i < count; i++)
        spare += chains[i]->working.reserve = ds_working_spare_capacity(&chains[i]->working);
    for (int d = 0; d < problem->m; d++)
        largest = fmax(largest, problem->capacity[d]);
    bool ample = spare >= count * largest;
    int chosen = ds_random_below(random, count);
    for (int i = 0; i < count; i++)
        if (ample || i == chosen)
            chains[i]->working.reserve -= ds_positive_part(spare) / (ample ? count : 1);
}

void ds_regions_divide(DsRegions *regions, DsChain *const *chains, int count, bool paired, DsRandom *random,
                       DsWorkers *workers, int threads) {
    const DsSearchProblem *problem = chains[0]->working.problem;
    g_autoptr(GArray) routes = partition_routes(problem, regions->links, paired ? 2 * count : count, random);
    if (paired)
        pair_regions(problem, routes, count);
    g_autofree Use *uses = g_new0(Use, (size_t)problem->m * count);
    Division division = {regions, chains, count, routes, uses};
    for (guint r = 0; r < routes->len; r++) {
        const RouteSummary *route = &g_array_index(routes, RouteSummary, r);
        uses[route->depot * count + route->region].load += route->load;
        uses[route->depot * count + route->region].routes++;
    }
    choose_owners(regions, &division, problem);
    for (int i = 0; i < count; i++)
        division.seeds[i] = ds_random_bits(random);
    ds_workers_run(workers, threads, count, start_region, &division);
    grant_spare_capacity(chains, count, random);
}
