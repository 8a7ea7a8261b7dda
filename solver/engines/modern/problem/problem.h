/* The instance in the form that the search uses. It is read-only once set up, and all threads share it. The user's
 * customers are called orders here, because one customer of the search may stand for several at one address. Depots
 * come first among the nodes, and customers are renumbered so that neighbours are close together in memory. */
#pragma once

#include "engines/modern/tuning.h"
#include "model/distance.h"

enum { DS_AXES = 3 };

typedef enum { DS_METRIC_PLANE, DS_METRIC_SPHERE, DS_METRIC_MATRIX } DsMetricKind;

typedef struct {
    float at[DS_AXES];
} DsPosition;

/* Lengths of legs in single precision. Moves are chosen on these, and then costed exactly before they are accepted. */
typedef struct {
    DsMetricKind kind;
    /* In the plane or on the unit sphere, relative to the middle of the map so that little precision is lost. */
    DsPosition *positions;
    /* Adding and then subtracting `rounder` rounds to a whole number; `round_up` makes it round up. Both may be 0. */
    float round_up, rounder;
    float unit;
    /* The matrix and its transpose. A banned leg is stored as minus the length of a way round it. */
    float *out, *in;
    size_t stride;
    float weight;    /* the cost of a unit of length when insertions are compared */
    float short_cut; /* the most that an insertion is expected to shorten a route, as a cost */
    /* Overtime and banned legs are converted to excess load, so that one penalty serves for all three. */
    float excess_per_overtime, excess_per_banned_leg;
    float most_ban_price; /* finite if the banned legs can be driven */
    bool has_banned, timed;
} DsMetric;

/* The ratio of a great-circle arc to its chord, by the series of the arc sine. It works on vectors too. */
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
    DsNodeLists orders; /* by node: the orders that it stands for, in the sequence of their visits */
    DsMetric metric;
    bool symmetric;
    bool has_big_m_legs; /* some banned legs can be driven, and only have a huge length */
    bool obeys_triangle; /* the triangle inequality nearly always holds */

    double rate;       /* the cost of a unit of length */
    double fixed_cost; /* what every solution pays: depots that are forced open, and the legs within addresses */
    double vehicle_limit, total_demand;
    double *demand;
    double *capacity; /* by depot: the most that it may ship, always finite */
    /* Times are stored as the distance that a vehicle would drive in them. */
    double *service;
    double *duration_limit; /* by depot, always finite */

    int *neighbours, n_neighbours; /* a row for each customer, nearest first */
    DsTrip *trips;                 /* a row of round trips to depots for each customer, cheapest first */
    int n_trips;
    int *nearest_customer; /* by depot */

    double short_edge; /* the cost of a typical leg between neighbours: the unit of temperatures */
    float *sparseness; /* by node: its distance from its neighbours, in short edges */
    /* The standard penalty is the unit of penalties. At it, one mean demand of excess load costs one short edge. */
    double mean_demand, standard_penalty;
    double orders_per_address; /* above 1 only in a problem of single orders that also has a merged form */
} DsSearchProblem;

/* Each list of orders becomes one customer. setup.c fills in the metric, neighbours and trips. */
DsSearchProblem *ds_problem_new(const DsInstance *instance, const DsNodeLists *customers);
void ds_problem_free(DsSearchProblem *problem);
void ds_node_lists_clear(DsNodeLists *lists);
/* Sets a flag for each depot that may send vehicles. */
void ds_problem_usable_depots(const DsSearchProblem *problem, bool *set);
/* Returns a new array that maps the user's nodes to those of a problem of single orders. */
int *ds_problem_own_nodes(const DsSearchProblem *problem);

static inline int ds_problem_first_order(const DsSearchProblem *problem, int node) {
    return problem->orders.items[problem->orders.starts[node]];
}

static inline int ds_problem_last_order(const DsSearchProblem *problem, int node) {
    return problem->orders.items[problem->orders.starts[node + 1] - 1];
}

/* The length of a leg in double precision. For a banned leg it is minus the length of a way round. */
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

/* What it costs to open a depot. One that is forced open is paid for anyway, so that costs nothing. */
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

/* Sets the short edge and the other units, once neighbours and trips are listed. Customers within `address_width` of
 * each other count as one. */
void ds_scales_measure(DsSearchProblem *problem, double address_width);
/* Gives the problem of single orders the units of the merged one, and neighbours outside each order's address. */
void ds_scales_inherit(DsSearchProblem *orders, const DsSearchProblem *merged);

/* The greatest distance at which two orders count as one address. It is 0 unless orders form groups that are far
 * tighter than the gaps between them. The problem must be of single orders, with its neighbours and trips listed. */
double ds_address_width(const DsSearchProblem *problem);
/* Lists the orders by address. A large address is divided into several lists, so that vehicles can share it. */
DsNodeLists ds_addresses_list(const DsSearchProblem *problem, double width);
