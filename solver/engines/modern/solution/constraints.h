/* The limits of routes and depots, and what it costs to break them. Every limit is soft: a violation is converted to
 * excess load, and priced at a penalty that each route and each depot has for itself.
 *
 * The sums in DsRouteState are computed in ds_working_measure, and updated during a move in change.c. For speed, three
 * places predict the excess without calling the functions here, and must agree with them: the insertion scan (scan.c
 * and scan-vector.h, fed by describe_route in moves/recreate.c), ds_cycle_cost, and overload_after in
 * moves/two-opt.c. */
#pragma once

#include "engines/modern/problem/problem.h"

typedef struct {
    double load, length, service;
    double penalty; /* for a unit of excess */
    int depot, size;
    int banned; /* the number of its banned legs */
    int tried;  /* whether a move has tried it since its penalty was last adjusted */
} DsRouteState;

typedef struct {
    double load, capacity;
    double penalty;    /* for a unit of excess */
    double multiplier; /* Lagrange multiplier of its capacity, paid on all its load */
    double opening;    /* its opening cost, or 0 if another region pays that */
    double fee;        /* its opening cost as moves see it: 0 if it counts as already paid */
    double route_cost;
    int routes, max_routes;
    bool allowed;    /* it may get new routes */
    bool may_toggle; /* a depot move may open or close it */
    bool must_stay;  /* other regions use it too, and count on this one to pay for it */
    bool changed;
    int unused; /* fills the padding, so that checkpoints compare byte for byte */
} DsWorkingDepot;

/* Terms of the objective that steer the number of routes. */
typedef struct {
    double refund, surcharge; /* paid for each route below `fewest`, and each above `most` */
    int fewest, most;
    int64_t customers; /* how many the routes serve */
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

/* The load above the depot's capacity, plus a share of a vehicle's load for each vehicle too many. */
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

/* The true cost of a depot and its vehicles. */
static inline double ds_depot_cost(const DsWorkingDepot *depot) {
    return depot->routes > 0 ? depot->opening + depot->routes * depot->route_cost : 0;
}

/* Moves are judged by the sum of the next three: over all routes, over all depots, and once for the fleet. */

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
