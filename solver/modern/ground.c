#include "modern/ground.h"

#include "model/neighbours.h"
#include "model/ranking.h"
#include "model/summary.h"

enum { MOST_NEIGHBOURS = 64, MOST_TRIPS = 32, SPARSENESS_RANK = 5 };

static void renumber(DsGround *ground, const DsInstance *instance) {
    ground->instance = ds_instance_copy(instance);
    ground->original = g_new(int, ground->size);
    g_autofree int *order = instance->matrix ? NULL : ds_spatial_order(instance);
    for (int i = 0; i < ground->size; i++) {
        ground->original[i] = order && i >= ground->m ? order[i - ground->m] : i;
        ground->instance->nodes[i] = instance->nodes[ground->original[i]];
    }
}

static void find_trips(DsGround *ground) {
    for (int d = 0; d < ground->m; d++)
        ground->n_trips += ground->n_trips < MOST_TRIPS && ds_ground_usable(ground, d);
    DsTrip *trip = ground->trips = g_new(DsTrip, (size_t)ground->n * ground->n_trips);
    for (int c = ground->m; c < ground->size; c++) {
        DsRanked cheapest[MOST_TRIPS];
        int count = 0;
        for (int d = 0; d < ground->m; d++)
            if (ds_ground_usable(ground, d))
                count = ds_keep_lowest(
                    cheapest, count, MOST_TRIPS,
                    (DsRanked){ds_ground_round_trip(ground, c, d) + ground->instance->nodes[d].route_cost, d});
        for (int k = 0; k < count; k++)
            *trip++ = (DsTrip){cheapest[k].item, cheapest[k].key};
    }
}

static void measure_sparseness(DsGround *ground) {
    int rank = MIN(SPARSENESS_RANK, ground->n_neighbours);
    ground->sparseness = g_new0(double, ground->size);
    for (int c = ground->m; c < ground->size; c++) {
        double spacing =
            rank > 0 ? ds_ground_distance(ground, c, ds_ground_neighbours(ground, c)[rank - 1]) / ground->short_edge
                     : 1;
        ground->sparseness[c] = CLAMP(spacing, 0.3, 10);
    }
}

void ds_ground_init(DsGround *ground, const DsInstance *instance) {
    *ground = (DsGround){.m = instance->n_depots,
                         .n = instance->n_customers,
                         .size = instance->n_nodes,
                         .symmetric = ds_is_symmetric(instance),
                         .vehicle_limit = ds_safe_load_limit(instance->vehicle_capacity),
                         .total_demand = ds_instance_total_demand(instance),
                         .short_edge = ds_short_edge(instance),
                         .n_neighbours = MIN(MOST_NEIGHBOURS, instance->n_customers - 1)};
    renumber(ground, instance);
    ds_distances_init(&ground->distances, ground->instance);
    ground->demand = g_new(double, ground->size);
    ground->reach = g_new(double, ground->m);
    for (int i = 0; i < ground->size; i++)
        ground->demand[i] = ground->instance->nodes[i].demand;
    for (int d = 0; d < ground->m; d++) {
        ground->reach[d] = fmin(ds_safe_load_limit(ds_depot_reach(instance, d)), 2 * ground->total_demand + 1);
        ground->fixed_cost += instance->nodes[d].opening_cost - ds_ground_opening(ground, d);
    }
    ground->standard_price = ground->short_edge / (ground->total_demand > 0 ? ground->total_demand / ground->n : 1);
    ground->neighbours = ds_nearest_customers(ground->instance, ground->n_neighbours);
    find_trips(ground);
    measure_sparseness(ground);
}

void ds_ground_clear(DsGround *ground) {
    ds_distances_clear(&ground->distances);
    ds_instance_unref(ground->instance);
    void *arrays[] = {ground->original,   ground->demand,     ground->reach,
                      ground->sparseness, ground->neighbours, ground->trips};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_free(arrays[i]);
}
