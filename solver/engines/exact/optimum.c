/* Dynamic programming over subsets of the customers, on three levels: a route, a depot's routes, and here the depots.
 */
#include "engines/exact/optimum.h"

#include "engines/exact/subsets.h"

/* The work grows as depots × 3^customers. A limit is the number of customers that makes as much with these depots. */
enum { USUAL_DEPOTS = 5 };

typedef struct {
    const int *depots;
    int count;
} Sites;

static bool can_send(const DsNode *depot) {
    return depot->force != DS_FORCE_SHUT && depot->max_vehicles > 0;
}

int ds_optimum_most_customers(const DsInstance *instance) {
    int customers = DS_MOST_MEMBERS;
    int depots = 0;
    for (int d = 0; d < instance->n_depots; d++)
        depots += can_send(&instance->nodes[d]);
    for (int allowed = USUAL_DEPOTS; allowed < depots; allowed *= 3)
        customers--;
    return customers;
}

/* The cheapest way to serve each subset from any of the sites. Each site is `share` of the proof's work. */
static double *cost_sites(DsProof *proof, Sites sites, const DsCustomerSet *group, double share) {
    double *costs = ds_subsets_new(group);
    for (int i = 0; i < sites.count && ds_proof_goes_on(proof); i++) {
        g_autofree double *alone = ds_exact_depot_costs(proof, sites.depots[i], group);
        g_autofree double *before = costs;
        costs = ds_subsets_new(group);
        ds_subsets_join(proof, costs, before, alone, group->size);
        proof->fraction += share;
    }
    return costs;
}

/* Finds which customers go to the first half of the sites, and then does the same within each half. That repeats some
 * work, but keeps only a few tables however many depots there are. `work` is this call's share of the proof. */
static bool serve(DsProof *proof, Sites sites, const DsCustomerSet *group, double work, DsSolution *solution) {
    if (group->size == 0)
        return true;
    if (sites.count <= 1)
        return sites.count == 1 && ds_exact_add_depot(proof, sites.depots[0], group, solution);
    Sites first = {sites.depots, sites.count / 2};
    Sites second = {sites.depots + first.count, sites.count - first.count};
    /* At worst, the halves take as long again. */
    double share = work / 2 / sites.count;
    g_autofree double *from_first = cost_sites(proof, first, group, share);
    g_autofree double *from_second = cost_sites(proof, second, group, share);
    DsSubset everyone = ds_group_everyone(group);
    DsSubset part = ds_subsets_split(from_first, from_second, everyone, 0);
    if (proof->cancelled || isinf(from_first[part] + from_second[everyone ^ part]))
        return false;
    g_clear_pointer(&from_first, g_free);
    g_clear_pointer(&from_second, g_free);
    DsCustomerSet for_first = ds_group_part(group, part);
    DsCustomerSet for_second = ds_group_part(group, everyone ^ part);
    double work_each = work / 2 / group->size;
    return serve(proof, first, &for_first, work_each * for_first.size, solution) &&
           serve(proof, second, &for_second, work_each * for_second.size, solution);
}

DsOptimumOutcome ds_optimum(const DsInstance *instance, DsOptimumProgress keep_going, gpointer data,
                            DsSolution **optimum) {
    *optimum = NULL;
    if (instance->n_customers > ds_optimum_most_customers(instance))
        return DS_OPTIMUM_TOO_LARGE;
    DsCustomerSet customers = {0};
    for (int c = instance->n_depots; c < instance->n_nodes; c++)
        customers.members[customers.size++] = c;
    g_autofree int *depots = g_new(int, instance->n_depots + 1);
    Sites sites = {depots, 0};
    for (int d = 0; d < instance->n_depots; d++)
        if (can_send(&instance->nodes[d]))
            depots[sites.count++] = d;

    DsProof proof = {.instance = instance, .keep_going = keep_going, .data = data};
    g_autoptr(DsSolution) solution = ds_solution_new();
    bool feasible = serve(&proof, sites, &customers, 1, solution);
    if (proof.cancelled)
        return DS_OPTIMUM_CANCELLED;
    if (!feasible)
        return DS_OPTIMUM_INFEASIBLE;
    *optimum = g_steal_pointer(&solution);
    return DS_OPTIMUM_PROVEN;
}
