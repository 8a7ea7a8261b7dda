/* Costs and times a solution from nothing but its routes, and lists the limits that it breaks. */
#pragma once

#include "model/fields.h"
#include "model/solution.h"

typedef struct {
    char *message;
    int node, route; /* where to point on the map; -1 if not there */
} DsViolation;

typedef struct {
    double load;
    int routes, customers;
    bool open, overloaded;
} DsDepotUse;

typedef struct {
    double opening, vehicles, distance, cost;
    int open_depots, routes;
    int blocked_legs; /* that cannot be driven: each is a violation, and adds nothing to the cost */
    bool feasible;
    DsDepotUse *depots;
    GArray *violations; /* of DsViolation */
} DsEvaluation;

DsEvaluation *ds_evaluate(const DsInstance *instance, const DsSolution *solution);
void ds_evaluation_add_violation(DsEvaluation *evaluation, int node, int route, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void ds_evaluation_free(DsEvaluation *evaluation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsEvaluation, ds_evaluation_free)

double ds_solution_cost(const DsInstance *instance, const DsSolution *solution);
/* Whether each customer is visited once, which is all that an engine asks of a start. */
bool ds_solution_is_complete(const DsInstance *instance, const DsSolution *solution);

/* How long a route takes: its travel times plus its service times. */

/* Whether any depot limits its routes. Without a limit, speed and service times change no answer. */
bool ds_has_duration_limit(const DsInstance *instance);

/* INFINITY for a leg that cannot be driven. */
double ds_travel_time(const DsInstance *instance, int from, int to);
/* Leaves out legs that cannot be driven, as ds_route_distance does. */
double ds_route_duration(const DsInstance *instance, const DsSolution *solution, int route);

/* The longest that counts as within a limit, and what engines keep to. The allowances are those for loads. */
static inline double ds_duration_limit(double max_duration) {
    return ds_load_limit(max_duration);
}

static inline double ds_safe_duration_limit(double max_duration) {
    return ds_safe_load_limit(max_duration);
}
