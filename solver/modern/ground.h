/* The instance as the modern engine uses it: read-only, and shared by all its threads. */
#pragma once

#include "model/distance.h"

typedef struct {
    int depot;
    double cost; /* of a route to this customer alone */
} DsTrip;

typedef struct {
    DsInstance *instance; /* its customers are renumbered so that neighbours sit together in memory */
    int *original;        /* each node's index in the user's instance */
    int m, n, size;       /* depots, customers, both */
    DsDistances distances;
    bool symmetric;
    double *demand, *reach; /* by node; by depot, the most that it may ship, always finite */
    double vehicle_limit, total_demand, short_edge, fixed_cost;
    double *sparseness;            /* by node: its distance from its neighbours, in short edges */
    double standard_price;         /* of a unit of excess load */
    int *neighbours, n_neighbours; /* a row for each customer, nearest first */
    DsTrip *trips;                 /* likewise, cheapest first */
    int n_trips;
} DsGround;

void ds_ground_init(DsGround *ground, const DsInstance *instance);
void ds_ground_clear(DsGround *ground);

static inline double ds_ground_distance(const DsGround *ground, int from, int to) {
    return ds_distances_get(&ground->distances, from, to);
}

static inline double ds_ground_round_trip(const DsGround *ground, int customer, int depot) {
    double out = ds_ground_distance(ground, customer, depot);
    return out + (ground->symmetric ? out : ds_ground_distance(ground, depot, customer));
}

static inline const int *ds_ground_neighbours(const DsGround *ground, int customer) {
    return ground->neighbours + (size_t)(customer - ground->m) * ground->n_neighbours;
}

static inline const DsTrip *ds_ground_trips(const DsGround *ground, int customer) {
    return ground->trips + (size_t)(customer - ground->m) * ground->n_trips;
}

/* What opening a depot adds: a depot that is forced open is paid for anyway. */
static inline double ds_ground_opening(const DsGround *ground, int depot) {
    return ground->instance->nodes[depot].force == DS_FORCE_OPEN ? 0 : ground->instance->nodes[depot].opening_cost;
}

static inline bool ds_ground_usable(const DsGround *ground, int depot) {
    return ground->instance->nodes[depot].force != DS_FORCE_SHUT && ground->instance->nodes[depot].max_vehicles > 0;
}
