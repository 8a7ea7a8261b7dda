#include "engines/paper/vector.h"

#include "engines/paper/walk.h"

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
    double cost_per_time = instance->cost_per_distance * instance->speed;
    pricing->time_per_cost = isnormal(cost_per_time) ? 1 / cost_per_time : 0;
}

void ds_pricing_clear(DsPricing *pricing) {
    ds_distances_clear(&pricing->distances);
    g_free(pricing->demand);
}

DsCost ds_vector_cost(const DsPricing *pricing, const int *vector, int length) {
    DsWalk walk = ds_walk_begin(pricing, vector[0]);
    for (int p = 1; p < length; p++)
        ds_walk_step(pricing, &walk, vector[p]);
    return ds_walk_finish(pricing, &walk);
}

DsSolution *ds_vector_decode(const DsPricing *pricing, const int *vector, int length, int *starts) {
    DsSolution *solution = ds_solution_new();
    DsWalk walk = ds_walk_begin(pricing, vector[0]);
    for (int p = 1; p < length; p++) {
        int routes = walk.routes;
        ds_walk_step(pricing, &walk, vector[p]);
        if (vector[p] < pricing->instance->n_depots)
            continue;
        if (walk.routes > routes) {
            if (starts)
                starts[solution->n_routes] = p;
            ds_solution_add_route(solution, walk.depot);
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
