#include "paper/vector.h"

void ds_pricing_init(DsPricing *pricing, const DsInstance *instance, double penalty) {
    *pricing = (DsPricing){
        .instance = instance, .vehicle_limit = ds_safe_load_limit(instance->vehicle_capacity), .penalty = penalty};
    ds_distances_init(&pricing->distances, instance);
    pricing->symmetric = ds_is_symmetric(instance);
    pricing->demand = g_new(double, instance->n_nodes);
    for (int i = 0; i < instance->n_nodes; i++)
        pricing->demand[i] = instance->nodes[i].demand;
    for (int d = 0; d < instance->n_depots; d++)
        if (instance->nodes[d].force == DS_FORCE_OPEN)
            pricing->fixed_cost += instance->nodes[d].opening_cost;
}

void ds_pricing_clear(DsPricing *pricing) {
    ds_distances_clear(&pricing->distances);
    g_free(pricing->demand);
}

DsCost ds_vector_cost(const DsPricing *pricing, const int *vector, int length) {
    const DsInstance *instance = pricing->instance;
    DsCost cost = {pricing->fixed_cost, 0};
    int depot = vector[0], last = depot, routes = 0;
    double load = 0, depot_load = 0;
    for (int p = 1; p <= length; p++) {
        int node = p < length ? vector[p] : depot;
        bool customer = node >= instance->n_depots;
        double demand = customer ? instance->nodes[node].demand : 0;
        if (last != depot && (!customer || load + demand > pricing->vehicle_limit)) {
            cost.total += ds_distances_get(&pricing->distances, last, depot);
            last = depot;
            load = 0;
        }
        if (customer) {
            routes += last == depot;
            cost.total += ds_distances_get(&pricing->distances, last, node);
            load += demand;
            depot_load += demand;
            last = node;
        } else if (node != DS_BREAK) {
            ds_price_depot(pricing, depot, depot_load, routes, &cost);
            depot = last = node;
            depot_load = 0;
            routes = 0;
        }
    }
    return cost;
}

DsSolution *ds_vector_decode(const DsPricing *pricing, const int *vector, int length, int *starts) {
    const DsInstance *instance = pricing->instance;
    DsSolution *solution = ds_solution_new();
    double load = INFINITY;
    for (int p = 0, depot = vector[0]; p < length; p++) {
        if (vector[p] < instance->n_depots) {
            depot = vector[p] == DS_BREAK ? depot : vector[p];
            load = INFINITY;
            continue;
        }
        load += instance->nodes[vector[p]].demand;
        if (load > pricing->vehicle_limit) {
            if (starts)
                starts[solution->n_routes] = p;
            ds_solution_add_route(solution, depot);
            load = instance->nodes[vector[p]].demand;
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
