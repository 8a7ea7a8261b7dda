/* The solution vector: depots, customers and breaks (the paper's zeros), starting with a depot. */
#pragma once

#include "engines/story.h"
#include "model/distance.h"

/* What it takes to cost a vector. */
typedef struct {
    const DsInstance *instance;
    DsDistances distances;
    bool symmetric;
    double *demand; /* by node */
    double vehicle_limit;
    double fixed_cost; /* of the depots that are forced open */
    double penalty;    /* P; 0 switches all penalties off */
    bool penalty_grows;
    bool timed;           /* some depot limits its routes' duration */
    bool restricted;      /* timed, or some leg cannot be driven */
    double time_per_cost; /* of a leg, or 0 where distance is free */
    double dearest_depot; /* with one vehicle. An overrun costs P more, so opening a nearer depot always pays. */
} DsPricing;

typedef struct {
    double total;   /* with the penalty */
    int overloaded; /* depots, and with them routes past their duration limit and legs that cannot be driven */
} DsCost;

void ds_pricing_init(DsPricing *pricing, const DsInstance *instance, double penalty);
void ds_pricing_clear(DsPricing *pricing);

/* Reads along the depot's row where it can, since that stays in the cache. */
static inline double ds_way_home(const DsPricing *pricing, int customer, int depot) {
    return pricing->symmetric ? ds_distances_get(&pricing->distances, depot, customer)
                              : ds_distances_get(&pricing->distances, customer, depot);
}

/* Adds what a depot costs, given all that it sends out. */
static inline void ds_price_depot(const DsPricing *pricing, int depot, double load, int routes, DsCost *cost) {
    const DsNode *node = &pricing->instance->nodes[depot];
    int overloaded = (routes > 0) & ((load > ds_safe_load_limit(node->capacity)) | (routes > node->max_vehicles));
    int opened = (routes > 0) & (node->force != DS_FORCE_OPEN);
    cost->total += opened * node->opening_cost + routes * node->route_cost + overloaded * pricing->penalty;
    cost->overloaded += overloaded;
    if (pricing->penalty_grows && overloaded)
        cost->total += pricing->penalty * (MAX(load - node->capacity, 0) / pricing->instance->vehicle_capacity +
                                           MAX(routes - node->max_vehicles, 0));
}

/* The plain costing: one pass over the whole vector. The tests hold the fast one to it. */
DsCost ds_vector_cost(const DsPricing *pricing, const int *vector, int length);
/* `starts`, if not NULL, gets the position of each route's first customer. */
DsSolution *ds_vector_decode(const DsPricing *pricing, const int *vector, int length, int *starts);
/* Depots in order: an open one with a break between its routes, a closed one with two. Shut depots are left out. */
GArray *ds_vector_encode(const DsInstance *instance, const DsSolution *solution);
