/* The two forms of a solution. Links are compact, and are used to store one. A working solution is what a chain
 * anneals, and may be just one region of the whole. change.h alters it. */
#pragma once

#include "engines/engine.h"
#include "engines/modern/solution/constraints.h"
#include "engines/modern/solution/scan.h"

/* A customer's neighbours in its route; the first and last link to the depot. A solution is an array of these, by
 * node. */
typedef struct {
    int previous, next;
} DsLinks;

/* A DsSolution uses the user's numbering of the nodes, and links use the problem's. */
DsSolution *ds_links_to_solution(const DsSearchProblem *problem, const DsLinks *links);
/* The problem must be of single orders. */
void ds_links_from_solution(const DsSearchProblem *problem, const DsSolution *solution, DsLinks *links);
/* Sets a flag for each depot that has a route or is forced open. */
void ds_links_depots(const DsSearchProblem *problem, const DsLinks *links, bool *set);
/* A key that tells sets of depots apart. */
uint64_t ds_hash_depots(const DsSearchProblem *problem, const bool *set);

static inline void ds_archive_links(DsArchive *archive, const DsSearchProblem *problem, DsLinks *links) {
    ds_archive(archive, links + problem->m, sizeof(DsLinks) * problem->n);
}

static inline bool ds_starts_route(const DsSearchProblem *problem, const DsLinks *links, int customer) {
    return links[customer].previous >= 0 && links[customer].previous < problem->m;
}

enum { DS_MOST_REMOVED = 64, DS_MOST_CHANGED = 3 * DS_MOST_REMOVED };

typedef struct {
    DsRouteState now;
    DsStops stops;
    bool changed, listed; /* by the present move; `listed` is among its nearby routes */
} DsWorkingRoute;

/* Where a customer was when the last move was committed. */
typedef struct {
    DsLinks links;
    double leg; /* from the previous node, as ds_problem_leg gives it */
    int position;
    float load_so_far; /* its own demand included */
} DsVisit;

typedef struct {
    double cost; /* without penalties; a banned leg counts as its way round */
    int n_routes;
    int n_slots, n_spare; /* route slots ever used, and those that are free again */
    int routes_over, depots_over;
    int depots_abandoned; /* depots that must stay open for other regions, but have no route here */
} DsTotals;

/* What the present move has changed, as it was before, so that it can be undone. A changed route works on a copy. */
typedef struct {
    DsTotals totals;
    int n_routes, n_depots;
    int routes[DS_MOST_CHANGED], depots[2 * DS_MOST_CHANGED];
    DsWorkingRoute old_routes[DS_MOST_CHANGED];
    DsWorkingDepot old_depots[2 * DS_MOST_CHANGED];
    DsStops copies[DS_MOST_CHANGED];
} DsJournal;

typedef struct {
    const DsSearchProblem *problem;
    DsInsertionScan scan;
    int *route_of; /* each customer's slot; DS_NONE if it is removed, or in another region */
    DsVisit *visits;
    DsWorkingRoute *routes; /* by slot; routes[DS_NONE] exists and is always listed, which saves a branch */
    DsWorkingDepot *depots;
    int *spare_slots;
    DsTotals totals;
    DsFleet fleet;
    double reserve;     /* the spare capacity of open depots that other regions count on */
    double base_cost;   /* the part of the cost that no route causes */
    double new_penalty; /* the penalty that a new route starts with */
    double delta;       /* the estimated change in the objective since the move began */
    /* The customers whose links have changed since the chain last saved its best solution. */
    int *relinked, n_relinked;
    bool *is_relinked;
    int *scratch; /* room for every customer */
    DsJournal journal;
} DsWorking;

void ds_working_init(DsWorking *working, const DsSearchProblem *problem);
void ds_working_clear(DsWorking *working);
void ds_working_archive(DsWorking *working, DsArchive *archive);

/* Drops all routes, and gives the depots their true limits and costs. No depot is allowed new routes yet. */
void ds_working_reset(DsWorking *working, double penalty);
/* Adds the route that starts at `first`, and returns it. Call ds_working_recount after the last. */
DsWorkingRoute *ds_working_add_route(DsWorking *working, const DsLinks *links, int first);
/* Recomputes the depots' loads and the totals from the routes. */
void ds_working_recount(DsWorking *working);
/* Recomputes a route's length, load and service time exactly, from its stops. */
void ds_working_measure(const DsWorking *working, DsWorkingRoute *route);
/* Makes `visits` and `route_of` agree with a route's stops. */
void ds_working_note_visits(DsWorking *working, int slot);

/* Summed over the depots that have routes. */
double ds_working_spare_capacity(const DsWorking *working);
/* Writes the links of its own customers only. */
void ds_working_store(const DsWorking *working, DsLinks *links);
void ds_working_append_routes(const DsWorking *working, DsSolution *solution);

typedef struct {
    double cost, penalty;
} DsShownCost;

/* The figures that a user sees: the cost as ds_evaluate gives it, and penalties only for what that would reject. */
DsShownCost ds_shown_cost(const DsWorking *working);

static inline bool ds_working_feasible(const DsWorking *working) {
    return working->totals.routes_over == 0 && working->totals.depots_over == 0;
}

/* Whether a route or its depot breaks a limit. An empty route breaks none. */
static inline bool ds_working_violates(const DsWorking *working, const DsRouteState *route) {
    return route->size > 0 &&
           (ds_route_is_over(working->problem, route) || ds_depot_is_over(&working->depots[route->depot]));
}

/* The change in the objective if a depot gained this load and this many routes. Both may be negative. */
static inline double ds_depot_charge(const DsWorking *working, int d, double load, int routes) {
    const DsWorkingDepot *depot = &working->depots[d];
    return ds_depot_objective(working->problem, depot, depot->load + load, depot->routes + routes) -
           ds_depot_objective(working->problem, depot, depot->load, depot->routes);
}
