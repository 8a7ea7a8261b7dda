/* Routes, by node index. Reference-counted and read-only once shared. It may be wrong: see check.h. */
#pragma once

#include "model/instance.h"

typedef struct {
    int depot, first, count;
} DsRoute;

typedef struct {
    DsRoute *routes;
    int *stops;
    int n_routes, n_stops;
    int route_room, stop_room;
} DsSolution;

typedef struct {
    double x, y;
} DsPoint;

typedef struct {
    int from, to;
} DsEdge;

DsSolution *ds_solution_new(void);
DsSolution *ds_solution_ref(const DsSolution *solution);
void ds_solution_unref(DsSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsSolution, ds_solution_unref)

/* Points `slot` at `solution`, which may be NULL, and moves the reference. */
void ds_solution_set(DsSolution **slot, const DsSolution *solution);
void ds_solution_add_route(DsSolution *solution, int depot);
/* Appends to the last route. */
void ds_solution_add_stop(DsSolution *solution, int customer);

static inline const int *ds_route_stops(const DsSolution *solution, int route) {
    return solution->stops + solution->routes[route].first;
}

/* Leg 0 leaves the depot and leg `count` returns to it. */
static inline DsEdge ds_route_leg(const DsSolution *solution, int route, int leg) {
    const DsRoute *r = &solution->routes[route];
    const int *stops = ds_route_stops(solution, route);
    return (DsEdge){leg == 0 ? r->depot : stops[leg - 1], leg == r->count ? r->depot : stops[leg]};
}

double ds_route_load(const DsInstance *instance, const DsSolution *solution, int route);
/* The cost of its legs, leaving out those that cannot be driven. */
double ds_route_distance(const DsInstance *instance, const DsSolution *solution, int route);
/* The mean position of the route's customers, taken on the sphere for a geographic instance. */
DsPoint ds_route_centroid(const DsInstance *instance, const DsSolution *solution, int route);
/* The route that visits a customer, or -1. */
int ds_solution_route_of(const DsSolution *solution, int customer);
/* A copy with the routes in the order that a .sol file gives them, so that their numbers outlast saving. */
DsSolution *ds_solution_by_depot(const DsSolution *solution);
bool ds_solution_equal(const DsSolution *a, const DsSolution *b);
/* The DsEdges of `a` that `b` lacks. Direction counts only under a given matrix. */
GArray *ds_solution_edges_not_in(const DsInstance *instance, const DsSolution *a, const DsSolution *b);
