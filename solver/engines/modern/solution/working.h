/* A solution at rest: each customer's two neighbours, indexed by node. A route's ends link to its depot. */
#pragma once

#include "engines/engine.h"
#include "engines/modern/solution/constraints.h"
#include "engines/modern/solution/scan.h"

typedef struct {
    int previous, next;
} DsLinks;

/* Solutions are in the user's numbering, and links in the problem's. */
DsSolution *ds_links_to_solution(const DsSearchProblem *problem, const DsLinks *links);
/* The problem is of single orders. */
void ds_links_from_solution(const DsSearchProblem *problem, const DsSolution *solution, DsLinks *links);
/* Sets a flag for each depot that has a route or is forced open. */
void ds_links_depots(const DsSearchProblem *problem, const DsLinks *links, bool *set);
/* A set of depots as one number, to tell sets apart. */
uint64_t ds_hash_depots(const DsSearchProblem *problem, const bool *set);

static inline void ds_archive_links(DsArchive *archive, const DsSearchProblem *problem, DsLinks *links) {
    ds_archive(archive, links + problem->m, sizeof(DsLinks) * problem->n);
}

static inline bool ds_starts_route(const DsSearchProblem *problem, const DsLinks *links, int customer) {
    return links[customer].previous >= 0 && links[customer].previous < problem->m;
}

/* The solution that a chain works on, or one region of it. Every limit is soft: what breaks it counts as excess, at a
 * penalty that each route and each depot has for itself. change.h alters it. */

enum { DS_MOST_REMOVED = 64, DS_MOST_CHANGED = 3 * DS_MOST_REMOVED };

typedef struct {
    DsRouteState now;
    DsStops stops;
    bool changed, listed; /* by the move that is under way */
} DsWorkingRoute;

/* What is known of a customer between moves. */
typedef struct {
    DsLinks links;
    double leg; /* from the previous node, as ds_problem_leg gives it */
    int position;
    float load_so_far; /* its own included */
} DsVisit;

typedef struct {
    double cost; /* the true one, but with a way round for each banned leg */
    int n_routes;
    int n_slots, n_spare; /* route slots ever used, and those that are free again */
    int routes_over, depots_over;
    int depots_abandoned; /* that must stay, and have no route */
} DsTotals;

/* How things were before the move that is under way. A changed route works on a copy of its stops. */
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
    int *route_of; /* by node; DS_NONE for a customer that is out, or in another region */
    DsVisit *visits;
    DsWorkingRoute *routes; /* by slot; DS_NONE has one too, which counts as listed */
    DsWorkingDepot *depots;
    int *spare_slots;
    DsTotals totals;
    DsFleet fleet;
    double reserve;     /* the spare capacity of open depots that other regions count on */
    double base_cost;   /* of having no routes */
    double new_penalty; /* what a new route starts with */
    double delta;       /* the estimated change in the objective since the move began */
    /* The customers whose links have changed since someone last emptied this list. */
    int *relinked, n_relinked;
    bool *is_relinked;
    int *scratch; /* room for every customer */
    DsJournal journal;
} DsWorking;

void ds_working_init(DsWorking *working, const DsSearchProblem *problem);
void ds_working_clear(DsWorking *working);
void ds_working_archive(DsWorking *working, DsArchive *archive);

/* Drops all routes, and gives the depots their true limits and costs. None is allowed yet. */
void ds_working_reset(DsWorking *working, double penalty);
/* Adds the route that starts at `first`, and returns it. Call ds_working_recount after the last. */
DsWorkingRoute *ds_working_add_route(DsWorking *working, const DsLinks *links, int first);
/* Sums the depots' loads and the totals anew. */
void ds_working_recount(DsWorking *working);
/* Gives a route its exact sums, from its stops. */
void ds_working_measure(const DsWorking *working, DsWorkingRoute *route);
/* Makes `visits` and `route_of` agree with a route's stops. */
void ds_working_note_visits(DsWorking *working, int slot);

/* Of the depots that have routes. */
double ds_working_spare_capacity(const DsWorking *working);
/* Writes the links of its own customers only. */
void ds_working_store(const DsWorking *working, DsLinks *links);
void ds_working_append_routes(const DsWorking *working, DsSolution *solution);

typedef struct {
    double cost, penalty;
} DsShownCost;

/* What a user is shown: the cost as `check` gives it, and the penalties on what `check` would find wrong. */
DsShownCost ds_shown_cost(const DsWorking *working);

static inline bool ds_working_feasible(const DsWorking *working) {
    return working->totals.routes_over == 0 && working->totals.depots_over == 0;
}

/* Whether a route or its depot breaks a limit. An empty route breaks none. */
static inline bool ds_working_violates(const DsWorking *working, const DsRouteState *route) {
    return route->size > 0 &&
           (ds_route_is_over(working->problem, route) || ds_depot_is_over(&working->depots[route->depot]));
}

/* What the search would pay at a depot for more load and more routes, or less. */
static inline double ds_depot_charge(const DsWorking *working, int d, double load, int routes) {
    const DsWorkingDepot *depot = &working->depots[d];
    return ds_depot_objective(working->problem, depot, depot->load + load, depot->routes + routes) -
           ds_depot_objective(working->problem, depot, depot->load, depot->routes);
}
