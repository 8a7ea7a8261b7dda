/* The instance as the modern engine uses it: read-only once set up, and shared by all threads. Its customers are
 * renumbered so that neighbours sit together in memory, and each may stand for several orders at one address. */
#pragma once

#include "engines/modern/scan.h"
#include "model/distance.h"

enum { DS_NONE = -1 };

typedef struct {
    int depot;
    float length; /* there and back */
} DsTrip;

/* Lists of the user's nodes: list i is items[starts[i]] up to items[starts[i + 1]]. */
typedef struct {
    int count;
    int *starts, *items;
} DsNodeLists;

typedef struct {
    const DsInstance *instance;
    int m, n, size;     /* depots, customers, both */
    DsNodeLists orders; /* by node: the user's nodes that it stands for, in the order of their visits */
    DsMetric metric;
    DsInsertionScan scan;
    bool symmetric;
    bool has_big_m_legs; /* some banned legs can be driven, and are only very long */
    bool obeys_triangle; /* a detour is hardly ever a short cut */

    double rate;       /* the cost of a unit of length */
    double fixed_cost; /* what every solution pays: depots that are forced open, and the legs within addresses */
    double vehicle_limit, total_demand;
    double *demand;
    double *capacity; /* by depot: the most that it may ship, always finite */
    /* Times are kept as the length that a vehicle drives in them. */
    double *service;
    double *duration_limit; /* by depot, always finite */

    int *neighbours, n_neighbours; /* a row for each customer, nearest first */
    DsTrip *trips;                 /* likewise, cheapest first */
    int n_trips;
    int *nearest_customer; /* by depot */

    double short_edge; /* the cost of a usual leg: the unit of temperatures */
    float *sparseness; /* by node: its distance from its neighbours, in short edges */
    /* At the standard penalty, a usual demand of excess costs a short edge. */
    double mean_demand, standard_penalty;
    double orders_per_address; /* 1 unless orders that share an address are apart here */
} DsSearchProblem;

/* Takes the customers' lists of orders, whose order it keeps. The rest is filled in by setup.c. */
DsSearchProblem *ds_problem_new(const DsInstance *instance, const DsNodeLists *customers);
void ds_problem_free(DsSearchProblem *problem);
void ds_node_lists_clear(DsNodeLists *lists);

static inline int ds_problem_first_order(const DsSearchProblem *problem, int node) {
    return problem->orders.items[problem->orders.starts[node]];
}

static inline int ds_problem_last_order(const DsSearchProblem *problem, int node) {
    return problem->orders.items[problem->orders.starts[node + 1] - 1];
}

/* The exact length of a leg; for a banned one, minus the length of a way round. */
static inline double ds_problem_leg(const DsSearchProblem *problem, int from, int to) {
    if (problem->metric.has_banned && ds_metric_leg(&problem->metric, from, to) < 0)
        return ds_metric_leg(&problem->metric, from, to);
    return ds_leg_length(problem->instance, ds_problem_last_order(problem, from), ds_problem_first_order(problem, to));
}

static inline const int *ds_problem_neighbours(const DsSearchProblem *problem, int customer) {
    return problem->neighbours + (size_t)(customer - problem->m) * problem->n_neighbours;
}

static inline const DsTrip *ds_problem_trips(const DsSearchProblem *problem, int customer) {
    return problem->trips + (size_t)(customer - problem->m) * problem->n_trips;
}

static inline const DsNode *ds_problem_depot(const DsSearchProblem *problem, int depot) {
    return &problem->instance->nodes[depot];
}

/* What opening a depot adds: a depot that is forced open is paid for anyway. */
static inline double ds_problem_opening(const DsSearchProblem *problem, int depot) {
    const DsNode *node = ds_problem_depot(problem, depot);
    return node->force == DS_FORCE_OPEN ? 0 : node->opening_cost;
}

static inline bool ds_problem_usable(const DsSearchProblem *problem, int depot) {
    const DsNode *node = ds_problem_depot(problem, depot);
    return node->force != DS_FORCE_SHUT && node->max_vehicles > 0;
}

static inline double ds_positive_part(double value) {
    return 0.5 * (value + fabs(value)); /* without a branch */
}
