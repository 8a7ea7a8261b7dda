/* Costs, decodes and encodes vectors, and builds the first solution. */
#include "engines/paper/vector.h"

#include "model/ranking.h"

void ds_pricing_init(DsPricing *pricing, const DsInstance *instance, double penalty) {
    *pricing = (DsPricing){
        .instance = instance, .vehicle_limit = ds_safe_load_limit(instance->vehicle_capacity), .penalty = penalty};
    ds_distances_init(&pricing->distances, instance);
    pricing->symmetric = ds_is_symmetric(instance);
    pricing->demand = g_new(double, instance->n_nodes);
    for (int i = 0; i < instance->n_nodes; i++)
        pricing->demand[i] = instance->nodes[i].demand;
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        if (depot->force == DS_FORCE_OPEN)
            pricing->fixed_cost += depot->opening_cost;
        pricing->dearest_depot = MAX(pricing->dearest_depot, depot->opening_cost + depot->route_cost);
    }
    pricing->timed = ds_has_duration_limit(instance);
    pricing->restricted = pricing->timed || pricing->distances.blocked_cost > 0;
    double cost_per_time = instance->cost_per_distance * ds_driving_rate(instance);
    pricing->time_per_cost = isnormal(cost_per_time) ? 1 / cost_per_time : 0;
}

void ds_pricing_clear(DsPricing *pricing) {
    ds_distances_clear(&pricing->distances);
    g_free(pricing->demand);
}

DsCost ds_vector_cost(const DsPricing *pricing, const int *vector, int length) {
    DsDecoder decoder = ds_decoder_begin(pricing, vector[0]);
    for (int p = 1; p < length; p++)
        ds_decoder_step(pricing, &decoder, vector[p]);
    return ds_decoder_finish(pricing, &decoder);
}

DsSolution *ds_vector_decode(const DsPricing *pricing, const int *vector, int length, int *starts) {
    DsSolution *solution = ds_solution_new();
    DsDecoder decoder = ds_decoder_begin(pricing, vector[0]);
    for (int p = 1; p < length; p++) {
        int routes = decoder.routes;
        ds_decoder_step(pricing, &decoder, vector[p]);
        if (vector[p] < pricing->instance->n_depots)
            continue;
        if (decoder.routes > routes) {
            if (starts)
                starts[solution->n_routes] = p;
            ds_solution_add_route(solution, decoder.depot);
        }
        ds_solution_add_stop(solution, vector[p]);
    }
    return solution;
}

GArray *ds_vector_encode(const DsInstance *instance, const DsSolution *solution) {
    static const int breaks[] = {DS_BREAK, DS_BREAK};
    GArray *vector = g_array_new(FALSE, FALSE, sizeof(int));
    for (int d = 0; d < instance->n_depots; d++) {
        int routes = 0;
        guint mark = vector->len;
        g_array_append_val(vector, d);
        for (int r = 0; r < solution->n_routes; r++) {
            if (solution->routes[r].depot != d || solution->routes[r].count == 0)
                continue;
            g_array_append_vals(vector, breaks, routes++ > 0);
            g_array_append_vals(vector, ds_route_stops(solution, r), solution->routes[r].count);
        }
        if (routes == 0)
            g_array_append_vals(vector, breaks, 2);
        if (routes == 0 && instance->nodes[d].force == DS_FORCE_SHUT)
            g_array_set_size(vector, mark);
    }
    return vector;
}

/* A depot takes only a few of the unserved customers, so a heap is faster than sorting them all. */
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

/* Gives a depot its nearest unserved customers until one does not fit. Returns how many are still unserved. */
static int fill_depot(const DsPricing *pricing, int depot, bool takes_all, DsRanked *unserved, int count,
                      DsSolution *solution) {
    const DsNode *nodes = pricing->instance->nodes;
    for (int i = 0; i < count; i++)
        unserved[i].key = ds_distances_get(&pricing->distances, depot, unserved[i].item);
    for (int i = count / 2 - 1; i >= 0; i--)
        sift_down(unserved, count, i);
    for (DsDecoder decoder = ds_decoder_begin(pricing, depot); count > 0;) {
        int customer = unserved[0].item;
        int routes = decoder.routes;
        ds_decoder_step(pricing, &decoder, customer);
        bool late = pricing->timed && ds_decoder_is_late(pricing, &decoder, decoder.duration, customer);
        if (!takes_all && (late || decoder.depot_load > ds_safe_load_limit(nodes[depot].capacity) ||
                           decoder.routes > nodes[depot].max_vehicles))
            break;
        if (decoder.routes > routes)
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
