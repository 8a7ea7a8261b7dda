#include "engines/paper/start.h"

#include "engines/paper/walk.h"
#include "model/ranking.h"

/* A depot takes few of the free customers, so a heap spares sorting them all. */
static void sift_down(DsRanked *heap, int count, int at) {
    for (int child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && ds_ranked_compare(&heap[child + 1], &heap[child]) < 0;
        if (ds_ranked_compare(&heap[child], &heap[at]) > 0)
            return;
        DsRanked held = heap[at];
        heap[at] = heap[child];
        heap[child] = held;
    }
}

/* Returns how many customers are still free. */
static int fill_depot(const DsPricing *pricing, int depot, bool takes_all, DsRanked *unserved, int count,
                      DsSolution *solution) {
    const DsNode *nodes = pricing->instance->nodes;
    for (int i = 0; i < count; i++)
        unserved[i].key = ds_distances_get(&pricing->distances, depot, unserved[i].item);
    for (int i = count / 2 - 1; i >= 0; i--)
        sift_down(unserved, count, i);
    for (DsWalk walk = ds_walk_begin(pricing, depot); count > 0;) {
        int customer = unserved[0].item;
        int routes = walk.routes;
        ds_walk_step(pricing, &walk, customer);
        bool late = pricing->timed && ds_walk_is_late(pricing, &walk, walk.duration, customer);
        if (!takes_all && (late || walk.depot_load > ds_safe_load_limit(nodes[depot].capacity) ||
                           walk.routes > nodes[depot].max_vehicles))
            break;
        if (walk.routes > routes)
            ds_solution_add_route(solution, depot);
        ds_solution_add_stop(solution, customer);
        unserved[0] = unserved[--count];
        sift_down(unserved, count, 0);
    }
    return count;
}

DsSolution *ds_greedy_start(const DsPricing *pricing, DsRandom *random) {
    const DsInstance *instance = pricing->instance;
    g_autofree int *depots = g_new(int, instance->n_depots);
    int n_depots = 0, count = instance->n_customers;
    for (int d = 0; d < instance->n_depots; d++)
        if (instance->nodes[d].force != DS_FORCE_SHUT)
            depots[n_depots++] = d;
    ds_random_shuffle(random, depots, n_depots);
    g_autofree DsRanked *unserved = g_new0(DsRanked, count);
    for (int i = 0; i < count; i++)
        unserved[i].item = instance->n_depots + i;
    DsSolution *solution = ds_solution_new();
    for (int i = 0; i < n_depots && count > 0; i++)
        count = fill_depot(pricing, depots[i], i == n_depots - 1, unserved, count, solution);
    return solution;
}
