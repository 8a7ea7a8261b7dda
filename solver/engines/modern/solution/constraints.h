/* Constraints. */
#pragma once

#include "engines/modern/problem/problem.h"

typedef struct {
    double load, length, service;
    double penalty; /* for a unit of excess */
    int depot, size;
    int banned; /* legs */
    int tried;  /* whether a move has tried it since its penalty was last adjusted */
} DsRouteState;

typedef struct {
    double load, capacity;
    double penalty;    /* for a unit of excess */
    double multiplier; /* of its capacity, paid on all load, which lets full depots trade customers */
    double opening;    /* the part of its opening cost that counts in this solution's cost */
    double fee;        /* what the search pays for using it: 0 if it counts as paid for */
    double route_cost;
    int routes, max_routes;
    bool allowed;    /* it may get new routes */
    bool may_toggle; /* a depot move may open or close it */
    bool must_stay;  /* other regions use it too, and count on this one to pay for it */
    bool changed;
    int unused; /* no padding, so that checkpoints compare byte for byte */
} DsWorkingDepot;

/* Steers the number of routes. */
typedef struct {
    double refund, surcharge; /* nothing is saved below `fewest` routes, and each past `most` pays more */
    int fewest, most;
    int64_t customers; /* that the routes share */
} DsFleet;

static inline double ds_route_overtime(const DsSearchProblem *problem, const DsRouteState *route) {
    return route->length + route->service - problem->duration_limit[route->depot];
}

static inline double ds_route_excess(const DsSearchProblem *problem, const DsRouteState *route) {
    double excess = ds_positive_part(route->load - problem->vehicle_limit);
    if (problem->metric.timed)
        excess += problem->metric.excess_per_overtime * ds_positive_part(ds_route_overtime(problem, route));
    return excess;
}

static inline bool ds_route_is_over(const DsSearchProblem *problem, const DsRouteState *route) {
    return route->banned > 0 || ds_route_excess(problem, route) > 0;
}

/* Whether a route from this depot may have this load and duration. */
static inline bool ds_route_fits(const DsSearchProblem *problem, int depot, double load, double duration) {
    return load <= problem->vehicle_limit && duration <= problem->duration_limit[depot];
}

/* Whether a route can take this much more demand, and has some time left. */
static inline bool ds_route_has_room(const DsSearchProblem *problem, const DsRouteState *route, double demand) {
    return route->load + demand <= problem->vehicle_limit &&
           (!problem->metric.timed || ds_route_overtime(problem, route) < 0);
}

static inline double ds_route_penalty(const DsSearchProblem *problem, const DsRouteState *route) {
    double penalty = route->penalty * ds_route_excess(problem, route);
    if (G_UNLIKELY(route->banned > 0))
        penalty += route->banned * (double)ds_ban_price(&problem->metric, (float)route->penalty);
    return penalty;
}

/* A vehicle too many counts as half a vehicle's load. */
static inline double ds_depot_excess(const DsSearchProblem *problem, const DsWorkingDepot *depot, double load,
                                     int routes) {
    double excess = ds_positive_part(load - depot->capacity);
    if (G_UNLIKELY(routes > depot->max_routes))
        excess += EXCESS_PER_EXTRA_VEHICLE * (routes - depot->max_routes) *
                  fmax(problem->mean_demand, fmin(problem->vehicle_limit, problem->total_demand));
    return excess;
}

static inline bool ds_depot_is_over(const DsWorkingDepot *depot) {
    return depot->load > depot->capacity || depot->routes > depot->max_routes;
}

/* Its true cost, with its vehicles. */
static inline double ds_depot_cost(const DsWorkingDepot *depot) {
    return depot->routes > 0 ? depot->opening + depot->routes * depot->route_cost : 0;
}

/* The objective that moves are judged by is the sum of these three over all routes and depots. */

static inline double ds_route_objective(const DsSearchProblem *problem, const DsRouteState *route) {
    return problem->rate * route->length + ds_route_penalty(problem, route);
}

static inline double ds_depot_objective(const DsSearchProblem *problem, const DsWorkingDepot *depot, double load,
                                        int routes) {
    if (routes == 0)
        return 0;
    return depot->fee + routes * depot->route_cost + depot->multiplier * (load - depot->capacity) +
           depot->penalty * ds_depot_excess(problem, depot, load, routes);
}

static inline double ds_fleet_objective(const DsFleet *fleet, int routes) {
    return fleet->refund * MAX(fleet->fewest - routes, 0) + fleet->surcharge * MAX(routes - fleet->most, 0);
}
