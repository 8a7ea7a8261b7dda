/* Tables with a cost for each subset of a few customers, and the one operation that the proof is made of. */
#pragma once

#include "engines/exact/optimum.h"

enum { DS_MOST_MEMBERS = 20 };

/* Bit i stands for member i of a group. */
typedef uint32_t DsSubset;

typedef struct {
    int size;
    int members[DS_MOST_MEMBERS]; /* customers, by node index */
} DsCustomerSet;

/* A proof under way. Once it is cancelled, tables are left unfinished. */
typedef struct {
    const DsInstance *instance;
    DsOptimumProgress keep_going;
    gpointer data;
    double fraction;
    bool cancelled;
} DsProof;

bool ds_proof_goes_on(DsProof *proof);

static inline DsSubset ds_group_everyone(const DsCustomerSet *group) {
    return ((DsSubset)1 << group->size) - 1;
}

DsCustomerSet ds_group_part(const DsCustomerSet *group, DsSubset subset);

/* Serving nobody is free, and INFINITY says that the other subsets cannot be served. */
double *ds_subsets_new(const DsCustomerSet *group);
/* For each subset, the sum of one of its members' fields, given by its offset in DsNode. */
double *ds_subsets_sum(const DsInstance *instance, const DsCustomerSet *group, size_t field);
/* Lowers out[S] to the least a[T] + b[S − T], for each subset S of `size` members. That takes 3^size steps at most. */
void ds_subsets_join(DsProof *proof, double *out, const double *a, const double *b, int size);
/* The T that gives that least sum for one subset, among those that include `required`. */
DsSubset ds_subsets_split(const double *a, const double *b, DsSubset subset, DsSubset required);

/* One vehicle: the shortest route from a depot through each subset, by Held and Karp's recurrence. */

/* What one route costs, with its vehicle. INFINITY if it is too heavy or too long, or cannot be driven. */
double *ds_exact_route_costs(DsProof *proof, int depot, const DsCustomerSet *group);
/* Adds the shortest route through a whole group that has one. */
void ds_exact_add_route(DsProof *proof, int depot, const DsCustomerSet *group, DsSolution *solution);

/* One depot: the cheapest way to divide each subset into its routes. */

/* What the depot adds to the cost by serving each subset. One that is forced open is paid for anyway. */
double *ds_exact_depot_costs(DsProof *proof, int depot, const DsCustomerSet *group);
/* Adds the cheapest routes for a whole group. False if the depot cannot serve it. */
bool ds_exact_add_depot(DsProof *proof, int depot, const DsCustomerSet *group, DsSolution *solution);
