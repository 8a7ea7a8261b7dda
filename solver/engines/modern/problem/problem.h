/* Lengths of legs in single precision. Moves are made on these estimates, and judged on exact lengths. */
#pragma once

#include "engines/modern/tuning.h"
#include "model/distance.h"

enum { DS_AXES = 3 };

typedef enum { DS_METRIC_PLANE, DS_METRIC_SPHERE, DS_METRIC_MATRIX } DsMetricKind;

typedef struct {
    float at[DS_AXES];
} DsPosition;

typedef struct {
    DsMetricKind kind;
    /* In the plane or on the unit sphere, measured from the middle of the map so that they keep their digits. */
    DsPosition *positions;
    /* Adding and subtracting `rounder` rounds to a whole number, upwards with `round_up`. Both may be 0. */
    float round_up, rounder;
    float unit;
    /* A matrix has a row of legs out of each node, and one of legs into it. A banned leg is stored as minus the length
     * of a way round. */
    float *out, *in;
    size_t stride;
    float weight;    /* what a unit of length counts when a place is chosen */
    float short_cut; /* the most that a detour is expected to save */
    /* Whatever a route breaks is measured as excess load. */
    float excess_per_overtime, excess_per_banned_leg;
    float most_ban_price; /* finite if banned legs can be driven, so that in the end true limits weigh more */
    bool has_banned, timed;
} DsMetric;

/* A great circle's length over its chord, from the series of the arc sine. For scalars and vectors alike. */
#define DS_ARC_PER_CHORD(squared) (1 + (squared) * (1.0F / 24 + (squared) * (3.0F / 640 + (squared) * (5.0F / 7168))))

static inline float ds_metric_between(const DsMetric *metric, const float *a, const float *b) {
    float squared = (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
    if (metric->kind == DS_METRIC_PLANE)
        return (sqrtf(squared) + metric->round_up + metric->rounder - metric->rounder) * metric->unit;
    squared += (a[2] - b[2]) * (a[2] - b[2]);
    return sqrtf(squared) * DS_ARC_PER_CHORD(squared) * metric->unit;
}

static inline float ds_ban_price(const DsMetric *metric, float penalty) {
    return MIN(penalty * metric->excess_per_banned_leg, metric->most_ban_price);
}

/* Negative for a banned leg. */
static inline float ds_metric_leg(const DsMetric *metric, int from, int to) {
    if (metric->kind == DS_METRIC_MATRIX)
        return metric->out[(size_t)from * metric->stride + (size_t)to];
    return ds_metric_between(metric, metric->positions[from].at, metric->positions[to].at);
}

static inline float ds_metric_length(const DsMetric *metric, int from, int to) {
    return fabsf(ds_metric_leg(metric, from, to));
}

static inline float ds_metric_round_trip(const DsMetric *metric, int a, int b) {
    if (metric->kind != DS_METRIC_MATRIX)
        return 2 * ds_metric_leg(metric, a, b);
    size_t cell = (size_t)a * metric->stride + (size_t)b;
    return fabsf(metric->out[cell]) + fabsf(metric->in[cell]);
}

/* The instance as the modern engine uses it: read-only once set up, and shared by all threads. Its customers are
 * renumbered so that neighbours sit together in memory, and each may stand for several orders at one address. */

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
/* Sets a flag for each depot that may send vehicles. */
void ds_problem_usable_depots(const DsSearchProblem *problem, bool *set);
/* For a problem of single orders: its node for each of the user's nodes. Free it. */
int *ds_problem_own_nodes(const DsSearchProblem *problem);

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

/* The yardsticks that let one set of parameters serve every instance. */

/* Needs the neighbours and trips. Customers within `address_width` of each other count as one place. */
void ds_scales_measure(DsSearchProblem *problem, double address_width);
/* Gives the problem of single orders the yardsticks of the merged one, and neighbours beyond each order's address. */
void ds_scales_inherit(DsSearchProblem *orders, const DsSearchProblem *merged);

/* Finds orders that share an address or stand next door, so that moves can take them as one customer. */

/* The longest leg that stays within an address: 0 unless the map has groups far tighter than the gaps between them.
 * The problem is of single orders, and has its neighbours and trips. */
double ds_address_width(const DsSearchProblem *problem);
/* Lists the user's customers by address. A large address comes in several parts, so that vehicles can share it. */
DsNodeLists ds_addresses_list(const DsSearchProblem *problem, double width);
