/* The plain reading of a vector, an element at a time: where routes end, and what they cost. */
#pragma once

#include "engines/paper/vector.h"
#include "model/evaluation.h"

typedef struct {
    DsCost cost;                /* without the way home, the current depot's own costs, and the next two */
    int blocked_legs, overruns; /* counted apart, since their prices would drown the distances */
    int depot, last;            /* last is the depot between routes */
    int routes;
    double load, duration, depot_load;
} DsWalk;

static inline DsWalk ds_walk_begin(const DsPricing *pricing, int depot) {
    return (DsWalk){.cost = {pricing->fixed_cost, 0}, .depot = depot, .last = depot};
}

/* As in the checker, a leg that cannot be driven takes no time. */
static inline double ds_leg_time(const DsPricing *pricing, int from, int to) {
    if (!ds_can_drive(pricing->instance, from, to))
        return 0;
    if (pricing->time_per_cost > 0)
        return ds_distances_get(&pricing->distances, from, to) * pricing->time_per_cost;
    return ds_travel_time(pricing->instance, from, to);
}

static inline bool ds_walk_is_late(const DsPricing *pricing, const DsWalk *walk, double duration, int from) {
    return duration + ds_leg_time(pricing, from, walk->depot) >
           ds_safe_duration_limit(pricing->instance->nodes[walk->depot].max_duration);
}

static inline double ds_walk_duration_with(const DsPricing *pricing, const DsWalk *walk, int customer) {
    return walk->duration + ds_leg_time(pricing, walk->last, customer) +
           pricing->instance->nodes[customer].service_time;
}

/* Whether the vehicle could take this customer next, and still be home in time. */
static inline bool ds_walk_has_room(const DsPricing *pricing, const DsWalk *walk, int customer) {
    if (walk->load + pricing->demand[customer] > pricing->vehicle_limit)
        return false;
    return !pricing->timed || !ds_walk_is_late(pricing, walk, ds_walk_duration_with(pricing, walk, customer), customer);
}

static inline void ds_walk_drive(const DsPricing *pricing, DsWalk *walk, int to) {
    if (pricing->restricted && !ds_can_drive(pricing->instance, walk->last, to))
        walk->blocked_legs++;
    else
        walk->cost.total += ds_distances_get(&pricing->distances, walk->last, to);
    walk->last = to;
}

static inline void ds_walk_go_home(const DsPricing *pricing, DsWalk *walk) {
    if (walk->last == walk->depot)
        return;
    walk->overruns += pricing->timed && ds_walk_is_late(pricing, walk, walk->duration, walk->last);
    ds_walk_drive(pricing, walk, walk->depot);
    walk->load = walk->duration = 0;
}

/* A route always takes its first customer, so it overruns if that one is too far from this depot. */
static inline void ds_walk_step(const DsPricing *pricing, DsWalk *walk, int element) {
    bool customer = element >= pricing->instance->n_depots;
    if (!customer || !ds_walk_has_room(pricing, walk, element))
        ds_walk_go_home(pricing, walk);
    if (customer) {
        walk->routes += walk->last == walk->depot;
        if (pricing->timed)
            walk->duration = ds_walk_duration_with(pricing, walk, element);
        ds_walk_drive(pricing, walk, element);
        walk->load += pricing->demand[element];
        walk->depot_load += pricing->demand[element];
    } else if (element != DS_BREAK) {
        ds_price_depot(pricing, walk->depot, walk->depot_load, walk->routes, &walk->cost);
        walk->depot = walk->last = element;
        walk->depot_load = 0;
        walk->routes = 0;
    }
}

static inline DsCost ds_walk_finish(const DsPricing *pricing, DsWalk *walk) {
    ds_walk_go_home(pricing, walk);
    ds_price_depot(pricing, walk->depot, walk->depot_load, walk->routes, &walk->cost);
    DsCost cost = walk->cost;
    cost.overloaded += walk->blocked_legs + walk->overruns;
    if (pricing->restricted && pricing->penalty > 0)
        cost.total += walk->blocked_legs * pricing->distances.blocked_cost +
                      walk->overruns * (pricing->penalty + pricing->dearest_depot);
    return cost;
}
